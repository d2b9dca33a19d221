package geoparquet

import (
	"math"

	"github.com/parquet-go/parquet-go"
	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata/internal/limit"
	"github.com/mediana-gis/mediana/internal/message"
)

// nativeEncoding is one of GeoArrow's: lists within lists of x and y. Each is read as a multipolygon, and cut down.
type nativeEncoding struct {
	lists int
	shape func(orb.MultiPolygon) orb.Geometry
}

var nativeEncodings = map[string]nativeEncoding{
	"point":        {0, func(m orb.MultiPolygon) orb.Geometry { return m[0][0][0] }},
	"multipoint":   {1, func(m orb.MultiPolygon) orb.Geometry { return orb.MultiPoint(m[0][0]) }},
	"linestring":   {1, func(m orb.MultiPolygon) orb.Geometry { return orb.LineString(m[0][0]) }},
	"polygon":      {2, func(m orb.MultiPolygon) orb.Geometry { return m[0] }},
	"multipolygon": {3, func(m orb.MultiPolygon) orb.Geometry { return m }},
	"multilinestring": {2, func(m orb.MultiPolygon) orb.Geometry {
		lines := make(orb.MultiLineString, len(m[0]))
		for k, ring := range m[0] {
			lines[k] = orb.LineString(ring)
		}
		return lines
	}},
}

// readNative takes the columns of a geometry's axes, by name.
func (t *Table) readNative(file *parquet.File, encoding string, axes map[string]parquet.LeafColumn) error {
	native, known := nativeEncodings[encoding]
	x, hasX := axes["x"]
	y, hasY := axes["y"]
	if !known || !hasX || !hasY || x.MaxRepetitionLevel != native.lists {
		return message.New("format.parquet-encoding", "encoding", encoding)
	}
	northings, err := readAxis(file, y)
	if err != nil {
		return err
	}
	var rows []orb.MultiPolygon
	// begun counts the lists that the next vertex begins: its ring, its polygon, and its row.
	const wholeRow = 3
	begun := 0
	err = eachValue(file, x, func(value parquet.Value) error {
		if len(northings) == 0 {
			return message.New("format.parquet-encoding", "encoding", encoding)
		}
		vertex := orb.Point{coordinate(value), northings[0]}
		northings = northings[1:]
		begun = max(begun, native.lists-value.RepetitionLevel())
		if value.RepetitionLevel() == 0 || len(rows) == 0 {
			rows = append(rows, nil)
			begun = wholeRow
		}
		// A null or an empty list has no numbers, and an empty point has NaN.
		if math.Abs(vertex[0]) < limit.Coordinate && math.Abs(vertex[1]) < limit.Coordinate {
			rows[len(rows)-1] = withVertex(rows[len(rows)-1], vertex, begun)
			begun = 0
		}
		return nil
	})
	t.Placed = true
	t.Geometries = make([]orb.Geometry, len(rows))
	for k, row := range rows {
		if row != nil {
			t.Geometries[k] = native.shape(row)
		}
	}
	return err
}

func readAxis(file *parquet.File, leaf parquet.LeafColumn) (values []float64, err error) {
	err = eachValue(file, leaf, func(value parquet.Value) error {
		if values = append(values, coordinate(value)); len(values) > limit.Vertices {
			return limit.ErrVertices
		}
		return nil
	})
	return values, err
}

func coordinate(value parquet.Value) float64 {
	if value.Kind() != parquet.Double {
		return math.NaN()
	}
	return value.Double()
}

func withVertex(shape orb.MultiPolygon, vertex orb.Point, begun int) orb.MultiPolygon {
	if begun >= 2 {
		shape = append(shape, nil)
	}
	polygon := &shape[len(shape)-1]
	if begun >= 1 {
		*polygon = append(*polygon, nil)
	}
	ring := &(*polygon)[len(*polygon)-1]
	*ring = append(*ring, vertex)
	return shape
}
