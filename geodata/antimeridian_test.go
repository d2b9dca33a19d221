package geodata

import (
	"math"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/wkt"
	"github.com/paulmach/orb/planar"
)

func TestGeoJSONIsCutAtTheAntimeridian(t *testing.T) {
	for _, c := range []struct {
		shape string
		parts int
		// size is the area or the length, in degrees.
		size float64
	}{
		{"POINT(181 5)", 1, 0},
		{"LINESTRING(179 0,182 4)", 2, 5},
		{"LINESTRING(-179 0,178 0,178 1,-179 1)", 3, 7},
		{"LINESTRING(179 0,-180 0)", 1, 1},
		{"LINESTRING(-120 0,0 0,120 0)", 1, 240},
		{"MULTILINESTRING((-181 0,-179 0),(170 0,171 0),(-171 0,-170 0))", 4, 4},
		{"POLYGON((179 0,182 0,182 1,179 1,179 0))", 2, 3},
		{"POLYGON((-181 0,-181 1,-179 1,-179 0,-181 0))", 2, 2},
		{"POLYGON((179 0,180 0,-179 0,-179 1,-180 1,179 1,179 0))", 2, 2},
		{"POLYGON((178 0,-178 0,-178 1,179 1,179 2,-178 2,-178 3,178 3,178 0))", 3, 9},
		{"POLYGON((176 0,-176 0,-176 5,176 5,176 0),(179 1,-179 1,-179 2,179 2,179 1)," +
			"(-178 3,-177 3,-177 4,-178 4,-178 3))", 2, 37},
		{"POLYGON((176 0,-176 0,-176 5,176 5,176 0),(-178 3,-177 3,-177 4,-178 4,-178 3))", 2, 39},
		{"MULTIPOLYGON(((179 0,180 0,180 1,179 1,179 0)),((-180 0,-179 0,-179 1,-180 1,-180 0)))", 2, 2},
		{"POLYGON((-180 0,180 0,180 1,-180 1,-180 0))", 1, 360},
		{"POLYGON((0 80,120 80,-120 80,0 80))", 2, 3600},
	} {
		shape, err := wkt.Unmarshal(c.shape)
		if err != nil {
			t.Fatal(err)
		}
		out := output(system(t, "EPSG:4326"), nil, record{shape, nil})
		out.LonLat = true
		got := mustOpen(t, Options{}, written(t, "a.geojson", out)).Features[0].Geometry
		parts, size := 1, planar.Area(got)
		switch g := got.(type) {
		case orb.MultiLineString:
			parts = len(g)
		case orb.MultiPolygon:
			parts = len(g)
		}
		if got.Dimensions() == 1 {
			size = planar.Length(got)
		}
		if box := got.Bound(); parts != c.parts || math.Abs(size-c.size) > 1e-6 || box.Min[0] < -180 ||
			box.Max[0] > 180 {
			t.Errorf("%s became %s", c.shape, wkt.MarshalString(got))
		}
	}
}
