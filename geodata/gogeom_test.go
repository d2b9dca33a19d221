package geodata

import (
	"encoding/binary"
	"encoding/json"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/twpayne/go-geom"
	geomjson "github.com/twpayne/go-geom/encoding/geojson"
	geomwkb "github.com/twpayne/go-geom/encoding/wkb"
	geomwkt "github.com/twpayne/go-geom/encoding/wkt"

	"github.com/mediana-gis/mediana/geodata/internal/geojson"
	"github.com/mediana-gis/mediana/geodata/internal/wkb"
)

// go-geom is the oracle of our WKB, WKT and GeoJSON. docs/data.md says why it does not replace them.

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// flatPath is a closed path of so many vertices, whose last repeats its first.
func flatPath(random *rand.Rand, layout geom.Layout, vertices int) []float64 {
	flat := make([]float64, (vertices-1)*layout.Stride())
	for k := range flat {
		flat[k] = float64(random.IntN(160e6)-80e6) / 1e6
	}
	return append(flat, flat[:layout.Stride()]...)
}

func randomGeometry(random *rand.Rand, layout geom.Layout, depth int) geom.T {
	first := flatPath(random, layout, 4+random.IntN(5))
	both := slices.Concat(first, flatPath(random, layout, 4))
	ends := []int{len(first), len(both)}
	switch random.IntN(6 + min(depth, 1)) {
	case 0:
		return geom.NewPointFlat(layout, first[:layout.Stride()])
	case 1:
		return geom.NewLineStringFlat(layout, first)
	case 2:
		return geom.NewPolygonFlat(layout, both, ends)
	case 3:
		return geom.NewMultiPointFlat(layout, first)
	case 4:
		return geom.NewMultiLineStringFlat(layout, both, ends)
	case 5:
		return geom.NewMultiPolygonFlat(layout, both, [][]int{ends[:1], ends[1:]})
	}
	return geom.NewGeometryCollection().
		MustPush(randomGeometry(random, layout, depth-1), randomGeometry(random, layout, depth-1))
}

func orbPoints(g geom.T) []orb.Point {
	flat := g.FlatCoords()
	points := make([]orb.Point, len(flat)/g.Stride())
	for k := range points {
		points[k] = orb.Point(flat[k*g.Stride():])
	}
	return points
}

func orbParts[Part ~[]orb.Point](g geom.T) []Part {
	points := orbPoints(g)
	parts := make([]Part, len(g.Ends()))
	start := 0
	for k, end := range g.Ends() {
		parts[k] = points[start : end/g.Stride()]
		start = end / g.Stride()
	}
	return parts
}

// toOrb is the step that a layer would need after each of go-geom's readers.
func toOrb(g geom.T) orb.Geometry {
	switch g := g.(type) {
	case *geom.Point:
		return orb.Point{g.X(), g.Y()}
	case *geom.LineString:
		return orb.LineString(orbPoints(g))
	case *geom.MultiPoint:
		return orb.MultiPoint(orbPoints(g))
	case *geom.Polygon:
		return orb.Polygon(orbParts[orb.Ring](g))
	case *geom.MultiLineString:
		return orb.MultiLineString(orbParts[orb.LineString](g))
	case *geom.MultiPolygon:
		polygons := make(orb.MultiPolygon, g.NumPolygons())
		for k := range polygons {
			polygons[k] = orbParts[orb.Ring](g.Polygon(k))
		}
		return polygons
	}
	var members orb.Collection
	for _, member := range g.(*geom.GeometryCollection).Geoms() {
		members = append(members, toOrb(member))
	}
	return members
}

// codec is a format with go-geom's writer, and both readers.
type codec struct {
	name         string
	write        func(geom.T) []byte
	ours, theirs func([]byte) orb.Geometry
}

func wkbCodec(name string, order binary.ByteOrder) codec {
	return codec{
		name:   name,
		write:  func(g geom.T) []byte { return must(geomwkb.Marshal(g, order)) },
		ours:   func(data []byte) orb.Geometry { return must(new(wkb.Reader).Read(data)) },
		theirs: func(data []byte) orb.Geometry { return toOrb(must(geomwkb.Unmarshal(data))) },
	}
}

var codecs = []codec{
	wkbCodec("wkb", binary.LittleEndian),
	wkbCodec("big-endian-wkb", binary.BigEndian),
	{
		name:  "wkt",
		write: func(g geom.T) []byte { return []byte(must(geomwkt.Marshal(g))) },
		ours: func(data []byte) orb.Geometry {
			geometry, _, err := new(wkb.Reader).ReadText(string(data))
			return must(geometry, err)
		},
		theirs: func(data []byte) orb.Geometry { return toOrb(must(geomwkt.Unmarshal(string(data)))) },
	},
	{
		name:   "geojson",
		write:  func(g geom.T) []byte { return must(geomjson.Marshal(g)) },
		ours:   func(data []byte) orb.Geometry { return must(geojson.Read(string(data))).Geometries[0] },
		theirs: theirGeoJSON,
	},
}

func theirGeoJSON(data []byte) orb.Geometry {
	var g geom.T
	err := geomjson.Unmarshal(data, &g)
	return toOrb(must(g, err))
}

func TestWeReadWhatGoGeomWrites(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, layout := range []geom.Layout{geom.XY, geom.XYZ, geom.XYM, geom.XYZM} {
		for range 100 {
			g := randomGeometry(random, layout, 2)
			for _, c := range codecs {
				if got, want := c.ours(c.write(g)), toOrb(g); !orb.Equal(got, want) {
					t.Fatalf("%s, %v: got %v, want %v", c.name, layout, got, want)
				}
			}
		}
	}
}

func TestGoGeomReadsTheGeoJSONThatWeWrite(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 300 {
		shape := toOrb(randomGeometry(random, geom.XY, 0))
		data := must(geojson.AppendGeometry(nil, shape, false))
		if got, want := theirGeoJSON(data), wound(shape); !orb.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	}
}

// wound turns rings in place, as RFC 7946 asks.
func wound(shape orb.Geometry) orb.Geometry {
	switch g := shape.(type) {
	case orb.MultiPolygon:
		for _, polygon := range g {
			wound(polygon)
		}
	case orb.Polygon:
		for k, ring := range g {
			if (ring.Orientation() == orb.CCW) != (k == 0) {
				ring.Reverse()
			}
		}
	}
	return shape
}

// BenchmarkBesideGoGeom takes polygons of 40 vertices, about those of a census block.
func BenchmarkBesideGoGeom(b *testing.B) {
	random := rand.New(rand.NewPCG(5, 6))
	var collection geomjson.FeatureCollection
	for k := range 2000 {
		flat := flatPath(random, geom.XY, 40)
		collection.Features = append(collection.Features, &geomjson.Feature{
			Geometry:   geom.NewPolygonFlat(geom.XY, flat, []int{len(flat)}),
			Properties: map[string]any{"id": k, "name": "block", "pop": random.IntN(500)},
		})
	}
	run := func(name string, work func()) {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				work()
			}
		})
	}
	for _, c := range []codec{codecs[0], codecs[2]} {
		var encoded [][]byte
		for _, feature := range collection.Features {
			encoded = append(encoded, c.write(feature.Geometry))
		}
		readAll := func(read func([]byte) orb.Geometry) func() {
			return func() {
				for _, data := range encoded {
					read(data)
				}
			}
		}
		run(c.name+"/ours", readAll(c.ours))
		run(c.name+"/go-geom", readAll(c.theirs))
	}
	file := must(json.Marshal(&collection))
	run("geojson/ours", func() { must(geojson.Read(string(file))) })
	run("geojson/go-geom", func() {
		var read geomjson.FeatureCollection
		err := read.UnmarshalJSON(file)
		for _, feature := range must(read, err).Features {
			toOrb(feature.Geometry)
		}
	})
	shapes := must(geojson.Read(string(file))).Geometries
	run("writing-geojson/ours", func() {
		var line []byte
		for _, shape := range shapes {
			line = must(geojson.AppendGeometry(line[:0], shape, false))
		}
	})
	run("writing-geojson/go-geom", func() {
		for _, feature := range collection.Features {
			must(geomjson.Marshal(feature.Geometry))
		}
	})
}
