package streets

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata"
)

const direct, detour = 300, 1300

// shortcut is a GeoJSON layer with a direct line between two doors, and a detour of three others.
func shortcut(t *testing.T, travel Travel, properties, others string) *Network {
	t.Helper()
	const feature = `{"type":"Feature","properties":{%s},"geometry":{"type":"LineString","coordinates":%s}}`
	features := []string{fmt.Sprintf(feature, properties, "[[0,0],[300,0]]")}
	for _, line := range []string{"[[0,0],[0,500]]", "[[0,500],[300,500]]", "[[300,500],[300,0]]"} {
		features = append(features, fmt.Sprintf(feature, others, line))
	}
	text := `{"type":"FeatureCollection","features":[` + strings.Join(features, ",") + "]}"
	files := []geodata.File{{Name: "a.geojson", Data: []byte(text)}}
	n, err := OpenFiles(t.Context(), files, geodata.Options{CRS: "none"}, travel)
	if err != nil {
		t.Fatal(err)
	}
	return n
}

func TestFieldsAsPeopleHaveThem(t *testing.T) {
	const osm, geofabrik = `"highway":"residential"`, `"fclass":"residential","oneway":"B"`
	for _, c := range []struct {
		properties, others string
		there, back        float64
		warnings           []string
	}{
		{`"highway":"['tertiary', 'service']"`, osm, direct, direct, nil},
		{`"highway":["tertiary","service"]`, osm, direct, direct, nil},
		{`"highway":"(2:tertiary,service)"`, osm, direct, direct, nil},
		{`"highway":["tertiary","steps"]`, osm, detour, detour, nil},
		{osm + `,"access":"['yes', 'private']"`, osm, detour, detour, nil},
		{osm + `,"access":"nan","oneway":"False"`, osm, direct, direct, nil},
		{osm + `,"oneway":true,"reversed":true`, osm, direct, detour, nil},
		{osm + `,"oneway":"[False, True]"`, osm, direct, detour, nil},
		{osm + `,"vehicle:forward":"no","reversed":"True"`, osm, direct, detour, nil},
		{`"fclass":"unknown","oneway":"T"`, geofabrik, detour, direct, nil},
		{`"fclass":"track_grade2","oneway":"F","maxspeed":0`, geofabrik, direct, detour, nil},
		{osm + `,"MOTOR_VEHI":"no"`, osm, detour, detour, nil},
		{osm + `,"oneway_mot":"yes"`, osm, direct, detour, nil},
		{osm + `,"other_tags":"\"name\"=>\"a \\\"b\",\"oneway\"=>\"-1\",\"cut\"=>\"sh"`, osm, detour, direct, nil},
		{`"other_tags":"\"route\"=>\"ferry\""`, osm, direct, direct, nil},
		{`"waterway":"river"`, osm, detour, detour, nil},
		{`"highway":"lane"`, osm, detour, detour, []string{`1 line whose class is not understood: "lane"`}},
		{``, osm, detour, detour, []string{"1 line whose class is not understood: blank"}},
		{`"fclass":"A1"`, `"fclass":"B2"`, direct, direct, []string{`4 lines of the classes "b2" (3), "a1" (1)`}},
		{`"ONE_WAY":"Y"`, `"ONE_WAY":"N"`, direct, detour, nil},
		{`"OneWay":"tf"`, ``, detour, direct, nil},
		{`"DIR_TRAVEL":"F"`, `"DIR_TRAVEL":"B"`, direct, detour, nil},
		{`"Dir":-1`, `"Dir":0`, detour, direct, nil},
		{`"Dir":"N"`, `"Dir":"W"`, direct, direct, nil},
		{`"ONEWAY":"FT"`, `"ONEWAY":"N"`, direct, detour, []string{`3 lines with the one-way code "N" can be driven`}},
		{`"ONEWAY":"X"`, ``, direct, direct, []string{`one-way codes that are not understood, on 1 line: "X"`}},
	} {
		t.Run(c.properties, func(t *testing.T) {
			n := shortcut(t, Travel{Mode: Drive}, c.properties, c.others)
			wantTable(t, n, []orb.Point{{0, 0}, {300, 0}}, 0, c.there, c.back, 0)
			wantWarnings(t, n, c.warnings...)
			if n.OpenStreetMap != (c.others == osm || c.others == geofabrik) {
				t.Errorf("OpenStreetMap is %v", n.OpenStreetMap)
			}
		})
	}
}

func TestNBesideFTClosesAStreetToCars(t *testing.T) {
	rows := []string{"0 0,300 0;N", "0 0,0 500,300 500,300 0;", "0 0,-100 0;FT"}
	n := plane(t, Travel{Mode: Drive}, "ONE_WAY", rows...)
	wantTrip(t, n, orb.Point{0, 0}, orb.Point{300, 0}, detour)
	wantWarnings(t, n, `closed 1 line with the one-way code "N"`)
	wantTrip(t, plane(t, Travel{}, "ONE_WAY", rows...), orb.Point{0, 0}, orb.Point{300, 0}, direct)
}

func TestALineForEachDirectionIsOneStreet(t *testing.T) {
	for _, oneway := range []string{"True", "False"} {
		n := plane(t, Travel{Mode: Drive}, "oneway", "0.1 0.7,3000.1 4000.7;"+oneway, "3000.1 4000.7,0.1 0.7;"+oneway)
		for k := range 40 {
			x, y := 0.1+33*float64(k), 0.7+44*float64(k)
			wantTable(t, n, []orb.Point{{x, y}, {x + 30, y + 40}}, 0, 50, 50, 0)
		}
	}
}

func TestALineThatEndsOnAnotherJoinsIt(t *testing.T) {
	n := plane(t, Travel{}, "", "0 0,4000 0", "1000 0,1000 900", "3000 0.25,3000 900", "2000 -900,2000 0.25")
	wantTrip(t, n, orb.Point{1000, 900}, orb.Point{3000, 900}, 3800)
	wantTrip(t, n, orb.Point{0, 0}, orb.Point{2000, -900}, 2900.5)
	wantWarnings(t, n)
	loop := plane(t, Travel{}, "", "0 0,2000 0,2000 500,1000 500,1000 0")
	wantTrip(t, loop, orb.Point{0, 0}, orb.Point{1000, 400}, 1400)
}

func TestLevels(t *testing.T) {
	const street = "-1000 0,0 0,1000 0;;;"
	for name, c := range map[string]struct {
		rows  []string
		meets bool
	}{
		"a crossroads":      {[]string{street, "0 -1000,0 0,0 1000;F;F;0"}, true},
		"a bridge":          {[]string{street, "0 -1000,0 0,0 1000;T;F;"}, false},
		"a near vertex":     {[]string{street, "0 -1000,0 0.2,0 1000;F;T;-1"}, false},
		"a layer alone":     {[]string{street, "0 -1000,0 0,0 1000;;;2"}, false},
		"a drawing's layer": {[]string{street, "0 -1000,0 0,0 1000;;;31"}, true},
		"all cut at a crossing": {[]string{"-1000 0,0 0;;;", "0 0,1000 0;;;", "0 -1000,0 0;T;;", "0 0,0 1000;T;;"},
			false},
		"a bridge cut above":    {[]string{"-1000 0,1000 0;;;", "0 -1000,0 0;T;;", "0 0,0 1000;T;;"}, false},
		"a bridge's end":        {[]string{"-1000 0,0 0;;;", "0 0,0 1000;T;;1"}, true},
		"a bridge that lands":   {[]string{"-1000 0,1000 0;;;", "0 0,0 1000;T;;1"}, true},
		"two bridges that land": {[]string{street, "0 0,0 1000;T;;1", "0 0,90 1000;T;;1"}, true},
		"an end under a bridge": {[]string{"-1000 0,0 0;;;", "0 -1000,0 1000;T;;1"}, false},
		"an end over a tunnel":  {[]string{"-1000 0,0 0;;;", "0 -1000,0 0,0 1000;;yes;"}, false},
	} {
		t.Run(name, func(t *testing.T) {
			want := never
			if c.meets {
				want = 2000
			}
			wantTrip(t, plane(t, Travel{}, "bridge;tunnel;layer", c.rows...), orb.Point{-1000, 0}, orb.Point{0, 1000},
				want)
		})
	}
}

func TestOSMnxEdgesMeetAtTheirNodesOnAnyLevel(t *testing.T) {
	n := plane(t, Travel{}, "osmid;bridge",
		"-1000 0,0 0;1;", "0 0,1000 0;2;", "0 -1000,0 0;[3, 4];yes", "0 0,0 1000;[5, 6];yes")
	wantTrip(t, n, orb.Point{-1000, 0}, orb.Point{20, 300}, 1320)
}

func TestAPointJoinsALayersBridgeOnlyIfItStandsOnIt(t *testing.T) {
	n := plane(t, Travel{}, "bridge", "-2000 0,2000 0;F", "0 -2000,0 2000;T")
	for at, leg := range map[orb.Point]float64{{0, 40}: 40, {15, 200}: 200, {0, 200}: 0} {
		if got := n.Join([]orb.Point{at})[0].Leg; got != leg {
			t.Errorf("%v: the leg is %v", at, got)
		}
	}
}

func TestALongSegmentFollowsTheGround(t *testing.T) {
	text := "n;wkt\n1;LINESTRING(420000 6600000,480000 6600000)\n2;LINESTRING(450000 6600000,450000 6601000)\n"
	files := []geodata.File{{Name: "a.csv", Data: []byte(text)}}
	layer, err := geodata.OpenFiles(files, geodata.Options{CRS: "EPSG:32633"})
	if err != nil {
		t.Fatal(err)
	}
	n, err := FromLayer(layer, Travel{})
	if err != nil {
		t.Fatal(err)
	}
	places := n.Join([]orb.Point{
		layer.CRS.ToWGS84(orb.Point{449_600, 6_600_000}), layer.CRS.ToWGS84(orb.Point{450_000, 6_600_600}),
	})
	const gridScale = 0.99963
	if _, cost := n.Route(places[0], places[1]); places[0].Leg > 0.01 || !(math.Abs(cost-1000/gridScale) < 0.05) {
		t.Errorf("got %v from %+v", cost, places[0])
	}
}

func TestASpeedMayBeWrittenAsASpreadsheetDoes(t *testing.T) {
	for _, speed := range []string{"7.5", "7,5", "7.5E+00"} {
		file := geodata.File{Name: "a.csv", Data: []byte("WKT;maxspeed\nLINESTRING(0 0,1000 0);" + speed + "\n")}
		n, err := OpenFiles(t.Context(), []geodata.File{file}, geodata.Options{}, Travel{Mode: Drive, Minutes: true})
		if err != nil {
			t.Fatal(err)
		}
		ends := n.Join([]orb.Point{{0, 0}, {1000, 0}})
		if _, minutes := n.Route(ends[0], ends[1]); !near(minutes, 8) {
			t.Errorf("1 km at %s km/h took %v minutes", speed, minutes)
		}
	}
}

func TestEndsMeetOnlyAtTheLevelThatTheyState(t *testing.T) {
	const ground = `"F_ZLEV":0,"T_ZLEV":0`
	for properties, want := range map[string]float64{
		ground:                        direct + 20,
		`"F_ZLEV":0,"T_ZLEV":1`:       detour - 20,
		`"F_ZLEV":-1,"T_ZLEV":0`:      detour - 20,
		ground + `,"bridge":"Y"`:      direct + 20,
		`"F_ZLEV":1609,"T_ZLEV":1611`: direct + 20,
	} {
		t.Run(properties, func(t *testing.T) {
			wantTable(t, shortcut(t, Travel{}, properties, ground), []orb.Point{{0, 10}, {300, 10}}, 0, want, want, 0)
		})
	}
}
