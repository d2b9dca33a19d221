package streets

import (
	"errors"
	"math"
	"testing"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata"
)

// metresAt is a point so many metres east and north of 0°, 0°.
func metresAt(east, north float64) orb.Point { return orb.Point{east / 111_319.49, north / 110_574.27} }

// bay has a road of 3 km along each side, linked at the far end, and another way across its mouth.
func bay(width float64, across string) osmFile {
	return osmFile{
		nodes: []orb.Point{metresAt(0, 0), metresAt(3000, 0), metresAt(3000, width), metresAt(0, width)},
		ways:  []osmWay{{"highway=residential", []int64{1, 2, 3, 4}}, {across, []int64{1, 4}}},
	}
}

func TestAFerryTakesItsDurationAtAnySpeed(t *testing.T) {
	file := bay(600, "route=ferry|duration=00:12|motorcar=no")
	from, to := metresAt(0, 0), metresAt(0, 600)
	wantTrip(t, file.open(t, Travel{}), from, to, 600)
	wantTrip(t, file.open(t, Travel{Minutes: true}), from, to, 12)
	wantTrip(t, file.open(t, Travel{Minutes: true, Speed: 2}), from, to, 12)
	wantTrip(t, file.open(t, Travel{Mode: Drive}), from, to, 6600)
}

func TestAWayWithoutDoorsIsJoinedOnlyFarFromOtherStreets(t *testing.T) {
	for _, across := range []string{
		"highway=primary|tunnel=yes", "highway=primary|bridge=viaduct", "highway=trunk|motorroad=yes", "route=ferry",
	} {
		n := bay(4000, across).open(t, Travel{Mode: Drive})
		wantTrip(t, n, metresAt(0, 200), metresAt(1000, 0), 1200)
		places := n.Join([]orb.Point{metresAt(0, 200), metresAt(10, 2000)})
		if math.Round(places[0].Leg) != 200 || math.Round(places[1].Leg) != 10 {
			t.Errorf("%s: got %+v", across, places)
		}
	}
	passage := bay(4000, "highway=service|tunnel=building_passage").open(t, Travel{})
	if leg := passage.Join([]orb.Point{metresAt(10, 200)})[0].Leg; math.Round(leg) != 10 {
		t.Errorf("the leg to a passage is %v", leg)
	}
}

func TestPositionsOnWays(t *testing.T) {
	file := bay(600, "man_made=pier")
	file.onWays = true
	n := file.open(t, Travel{})
	wantTrip(t, n, metresAt(100, 0), metresAt(0, 600), 700)
	if wantWarnings(t, n); !n.OpenStreetMap {
		t.Error("an extract is OpenStreetMap's")
	}
}

func TestAStreetCrossesTheAntimeridian(t *testing.T) {
	file := osmFile{
		nodes: []orb.Point{{179.99, 0}, {180, 0}, {-180, 0}, {-179.99, 0}},
		ways:  []osmWay{{"highway=primary", []int64{1, 2}}, {"highway=primary", []int64{3, 4}}},
	}
	wantTrip(t, file.open(t, Travel{}), file.nodes[0], file.nodes[3], 2226.39)
}

func TestAnExtractWarnsOfValuesNotUnderstood(t *testing.T) {
	file := bay(600, "route=ferry|duration=a while")
	for _, tags := range []string{
		"highway=lane", "highway=lane", "highway=alley", "highway=proposed", "building=yes",
		"highway=road|access=members", "highway=road|oneway=maybe",
	} {
		file.ways = append(file.ways, osmWay{tags, []int64{1, 2}})
	}
	wantWarnings(t, file.open(t, Travel{Mode: Drive}),
		`3 lines whose class is not understood: "lane" (2), "alley" (1)`,
		`on 1 line: "members"`, `on 1 line: "maybe"`, `on 1 line: "a while"`)
}

func TestSnappingDoesNotOpenABarrierOrAClosedStreet(t *testing.T) {
	file := osmFile{
		nodes: []orb.Point{metresAt(0, 0), metresAt(1000, 0), metresAt(1005, 0), metresAt(2000, 0)},
		ways:  []osmWay{{"highway=road", []int64{1, 2}}, {"highway=road", []int64{3, 4}}},
	}
	travel := Travel{Mode: Drive, Snap: 10}
	wantTrip(t, file.open(t, travel), file.nodes[0], file.nodes[3], 2000)
	file.ways = append(file.ways, osmWay{"highway=footway", []int64{2, 3}})
	wantTrip(t, file.open(t, travel), file.nodes[0], file.nodes[3], never)
	file.ways[2].tags = "highway=road"
	file.nodeTags = map[int64]string{2: "barrier=bollard"}
	wantTrip(t, file.open(t, travel), file.nodes[0], file.nodes[3], never)
}

func TestABollardStopsOnlyCars(t *testing.T) {
	for mode, want := range map[Mode]float64{Walk: 2226, Drive: never} {
		n, err := OpenFiles(t.Context(), []geodata.File{{Name: "a.osm.pbf", Data: extract()}}, geodata.Options{},
			Travel{Mode: mode})
		if err != nil {
			t.Fatal(err)
		}
		ends := n.Join([]orb.Point{{0, 0}, {0.02, 0}})
		if _, cost := n.Route(ends[0], ends[1]); math.Round(cost) != want || len(n.Warnings) != 1 {
			t.Errorf("%s: got %v, %q", mode, cost, n.Warnings)
		}
	}
}

func FuzzOSM(f *testing.F) {
	for k := range extract() {
		for _, flip := range []byte{1, 0x80, 0xFF} {
			damaged := extract()
			damaged[k] ^= flip
			f.Add(damaged)
		}
		f.Add(extract()[:k])
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		n, err := OpenFiles(t.Context(), []geodata.File{{Name: "a.pbf", Data: data}}, geodata.Options{}, Travel{})
		if err == nil {
			ends := n.Join([]orb.Point{{0, 0}, {0.02, 0}})
			n.Route(ends[0], ends[1])
		} else if !errors.As(err, new(*geodata.InputError)) {
			t.Fatal(err)
		}
	})
}
