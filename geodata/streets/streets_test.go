package streets

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/wkt"
	"github.com/paulmach/orb/planar"

	"github.com/mediana-gis/mediana/geodata"
)

// plane makes a network of rows such as "0 0,100 0;yes", under a header of further fields.
func plane(t testing.TB, travel Travel, fields string, rows ...string) *Network {
	t.Helper()
	table := []byte("wkt;" + fields + "\n")
	for _, row := range rows {
		line, values, _ := strings.Cut(row, ";")
		table = append(table, "LINESTRING("+line+");"+values+"\n"...)
	}
	n, err := OpenFiles(t.Context(), []geodata.File{{Name: "a.csv", Data: table}}, geodata.Options{CRS: "none"}, travel)
	if err != nil {
		t.Fatal(err)
	}
	return n
}

func wantTable(t *testing.T, n *Network, points []orb.Point, want ...float64) {
	t.Helper()
	places := n.Join(points)
	if got := tableOf(n.Router(places, places)); !slices.EqualFunc(got, want, near) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// wantTrip allows for the 1 cm to which OSM keeps positions.
func wantTrip(t *testing.T, n *Network, from, to orb.Point, want float64) {
	t.Helper()
	places := n.Join([]orb.Point{from, to})
	if _, got := n.Route(places[0], places[1]); got != want && !(math.Abs(got-want) < 0.05) {
		t.Errorf("from %v to %v costs %v, want %v", from, to, got, want)
	}
}

// wantWarnings takes some words of each warning.
func wantWarnings(t *testing.T, n *Network, words ...string) {
	t.Helper()
	if !slices.EqualFunc(n.Warnings, words, strings.Contains) {
		t.Errorf("got the warnings %q, want %q", n.Warnings, words)
	}
}

// tableOf has every cost, demand point by demand point.
func tableOf(r *Router) []float64 {
	table := slices.Repeat([]float64{never}, len(r.demand)*len(r.sites))
	for i := range r.demand {
		for _, trip := range r.Near(i, never) {
			table[i*len(r.sites)+trip.Site] = trip.Cost
		}
	}
	return table
}

func near(a, b float64) bool { return a == b || math.Abs(a-b) <= 1e-6 }

var never = math.Inf(1)

func TestARiverIsCrossedAtItsBridge(t *testing.T) {
	n := plane(t, Travel{}, "", "0 0,1000 0", "0 100,1000 100", "1000 0,1000 100")
	homes := []orb.Point{{100, -10}, {100, 120}}
	wantTable(t, n, homes, 0, 1930, 1930, 0)
	route, cost := n.Route(n.Join(homes)[0], n.Join(homes)[1])
	if got := wkt.MarshalString(route); got != "LINESTRING(100 -10,100 0,1000 0,1000 100,100 100,100 120)" ||
		cost != 1930 {
		t.Errorf("got %s at %v", got, cost)
	}
}

var block = []string{"0 0,1000 0;yes;60", "1000 0,1000 500,0 500,0 0;no;"}

func TestAOneWayStreetBindsOnlyDrivers(t *testing.T) {
	doors := []orb.Point{{200, 0}, {700, 0}}
	wantTable(t, plane(t, Travel{Mode: Drive}, "oneway;maxspeed", block...), doors, 0, 500, 2500, 0)
	wantTable(t, plane(t, Travel{Mode: Drive, Minutes: true}, "oneway;maxspeed", block...), doors, 0, 0.5, 4.5, 0)
	wantTable(t, plane(t, Travel{Mode: Drive, Minutes: true, Speed: 15}, "oneway;maxspeed", block...), doors, 0, 2, 10,
		0)
	wantTable(t, plane(t, Travel{Minutes: true}, "oneway;maxspeed", block...), doors, 0, 6.25, 6.25, 0)
}

func TestReachIsTheStreetsThatLeadToTheSite(t *testing.T) {
	for mode, want := range map[Mode]orb.Bound{Drive: {Max: orb.Point{200, 100}}, Walk: {Max: orb.Point{500, 100}}} {
		n := plane(t, Travel{Mode: mode}, "oneway;maxspeed", block...)
		lines := n.Reach(n.Join([]orb.Point{{200, -10}})[0], 310)
		if !near(planar.Distance(lines.Bound().Max, want.Max), 0) || !near(planar.Length(lines), want.Max[0]+100) {
			t.Errorf("%s: got %v", mode, lines)
		}
	}
}

func TestAnIslandIsUnreachableAndAScrapIsNotJoined(t *testing.T) {
	n := plane(t, Travel{}, "", "0 0,5000 0", "0 1000,3000 1000", "90 30,110 30")
	points := []orb.Point{{0, 0}, {100, 31}, {0, 990}}
	wantTable(t, n, points, 0, 131, never, 131, 0, never, never, never, 0)
	places := n.Join(points)
	if moved := n.Join([]orb.Point{{100, 31}, {100, 20}, {4000, 400}}); slices.ContainsFunc(moved, offScrap) {
		t.Errorf("a short move, or none, is reported: %+v", moved)
	}
	if route, _ := n.Route(places[0], places[2]); route != nil || places[0].Part != places[1].Part ||
		places[0].Part == places[2].Part {
		t.Errorf("got %v between %+v", route, places)
	}
}

func offScrap(p Place) bool { return p.OffFragment }

func TestAPointMovedOffAScrapIsMarked(t *testing.T) {
	n := plane(t, Travel{}, "", "0 0,9000 0", "0 300,600 300")
	if p := n.Join([]orb.Point{{100, 310}})[0]; !p.OffFragment || p.Leg != 310 {
		t.Errorf("got %+v", p)
	}
}

func TestLinesMeetAtNearVerticesButNotWhereTheyCross(t *testing.T) {
	ends := []orb.Point{{0, 0}, {2000, 0}}
	wantTable(t, plane(t, Travel{}, "", "0 0,999.95 0", "1000.05 0,2000 0"), ends, 0, 2000, 2000, 0)
	wantTable(t, plane(t, Travel{}, "", "0 0,999 0", "1000 0,2000 0"), ends, 0, never, never, 0)
	wantTable(t, plane(t, Travel{}, "", "0 0,1500 0", "1000 -500,1000 500,2000 0"), ends, 0, never, never, 0)
}

func TestALoneRingRoad(t *testing.T) {
	wantTable(t, plane(t, Travel{}, "", "0 0,1000 0,1000 1000,0 1000,0 0"), []orb.Point{{0, 300}, {200, 0}}, 0, 500,
		500, 0)
}

func TestDegreesTakenForMetresAreRefused(t *testing.T) {
	table := []byte("n;wkt\n")
	for k := range 1000 {
		table = fmt.Appendf(table, "1;LINESTRING(0.%03d 0,0.%03[1]d 0.1)\n", k)
	}
	if _, err := OpenFiles(t.Context(), []geodata.File{{Name: "a.csv", Data: table}}, geodata.Options{CRS: "none"},
		Travel{}); err == nil || !strings.Contains(err.Error(), "--crs") {
		t.Errorf("got %v", err)
	}
}

func TestAnyCoordinateSystem(t *testing.T) {
	file := geodata.File{Name: "a.csv", Data: []byte("wkt\n\"LINESTRING(179.99 0,-179.99 0)\"\n")}
	n, err := OpenFiles(t.Context(), []geodata.File{file}, geodata.Options{CRS: "EPSG:4326"}, Travel{})
	if err != nil {
		t.Fatal(err)
	}
	places := n.Join([]orb.Point{{179.995, 0}, {-179.995, 0}})
	if route, cost := n.Route(places[0], places[1]); math.Abs(cost-1113.19) > 0.2 ||
		math.Abs(route[1][0]-179.995) > 1e-6 {
		t.Errorf("got %v at %v", route, cost)
	}
}

func TestMistakes(t *testing.T) {
	points := []geodata.File{{Name: "a.csv", Data: []byte("x,y\n1,2\n")}}
	for travel, words := range map[Travel]string{
		{}: "no lines", {Mode: "fly"}: "walk, drive or bike",
		{Speed: -1}: "km/h", {Snap: -1}: "snap", {Snap: 1e6}: "snap",
	} {
		if _, err := OpenFiles(t.Context(), points, geodata.Options{}, travel); !errors.As(err,
			new(*geodata.InputError)) || !strings.Contains(err.Error(), words) {
			t.Errorf("%+v: got %v", travel, err)
		}
	}
}

func TestReadingALayerStopsWithItsContext(t *testing.T) {
	file := geodata.File{Name: "a.csv", Data: []byte("n;wkt\n1;LINESTRING(0 0,900 0)\n")}
	layer, err := geodata.OpenFiles([]geodata.File{file}, geodata.Options{CRS: "none"})
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	endless := func() (*geodata.Layer, error) {
		cancel()
		<-t.Context().Done()
		return layer, nil
	}
	_, whileParsing := openLayer(ctx, endless, Travel{})
	_, whileBuilding := fromLayer(ctx, layer, Travel{})
	_, before := OpenFiles(ctx, []geodata.File{file}, geodata.Options{}, Travel{})
	for _, err := range []error{whileParsing, whileBuilding, before} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("got %v", err)
		}
	}
}
