package cartography

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/internal/fixture"
)

// village has a crossroads, a park, a lake of two ways around an island, and a lake that the extract cuts open.
const village = `n1 x0 y0
n2 x0.01 y0
n3 x0.02 y0
n4 x0.01 y0.01
n5 x0.03 y0.03
n6 x0.05 y0.03
n7 x0.05 y0.05
n8 x0.03 y0.05
n9 x0.04 y0.04
n10 x0.041 y0.04
n11 x0.041 y0.041
n12 Tplace=suburb,name=Hillside x0.012 y0.003
w1 Thighway=primary,name=High%20%Street Nn1,n2,n3
w2 Thighway=residential,name=Mill%20%Lane Nn2,n4
w3 Thighway=proposed Nn1,n4
w4 Tleisure=park Nn1,n2,n4,n1
w5 Nn5,n6,n7
w300 Nn5,n8,n7
w301 Nn9,n10,n11,n9
r1 Ttype=multipolygon,natural=water Mw5@outer,w301@inner,w300@outer
r2 Ttype=multipolygon,natural=water Mw5@outer,w999@outer
`

func TestAnExtractGivesStreetsWaterParksAndAddresses(t *testing.T) {
	path := filepath.Join(t.TempDir(), "village.osm.pbf")
	fixture.Run(t, "osmium", "cat", fixture.File(t, "village.opl", village), "-o", path)
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	m, err := Read(t.Context(), []geodata.File{{Name: path, Data: data}}, geodata.Options{})
	if err != nil {
		t.Fatal(err)
	}
	var kinds []Kind
	for _, feature := range m.Features {
		kinds = append(kinds, feature.Kind)
	}
	if !slices.Equal(kinds, []Kind{Community, MainRoad, Street, Park, Water}) || !m.OpenStreetMap {
		t.Fatalf("got %+v", m)
	}
	if lake := m.Features[4].Geometry.(orb.MultiPolygon); len(lake) != 1 || len(lake[0]) != 2 || len(lake[0][0]) != 5 {
		t.Errorf("the lake is %v", lake)
	}
	got := m.Addresses([]orb.Point{{0.0101, 0.001}, {0.016, -0.001}, {0.5, 0.5}})
	want := []Address{{"Mill Lane", "High Street", "Hillside"}, {"High Street", "", "Hillside"}, {}}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestALayerGivesItsNamesAndClasses(t *testing.T) {
	const lines = "wkt,highway,NAME\n\"LINESTRING (0 0, 90 0)\",\"['trunk', 'primary']\",A1\n" +
		"\"LINESTRING (0 0, 0 90)\",x,\n"
	m, err := Read(t.Context(), []geodata.File{{Name: "a.csv", Data: []byte(lines)}}, geodata.Options{CRS: "none"})
	if err != nil || m.OnGlobe || m.Features[0].Kind != Highway || m.Features[1].Kind != Street {
		t.Fatalf("got %+v, %v", m, err)
	}
	if got := m.Addresses([]orb.Point{{1, 50}})[0]; got != (Address{Street: "A1"}) {
		t.Errorf("got %q", got)
	}
}
