package geojson

import (
	"math"
	"slices"
	"strconv"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/internal/message"
)

// AppendGeometry encodes a geometry, with outer rings anticlockwise and holes
// clockwise. Lon/lat is rounded to about a millimetre, and cut at the antimeridian.
func AppendGeometry(out []byte, geometry orb.Geometry, lonLat bool) ([]byte, error) {
	e := encoder{out: out, lonLat: lonLat}
	e.geometry(geometry)
	return e.out, e.err
}

type encoder struct {
	out    []byte
	lonLat bool
	err    error
}

func (e *encoder) geometry(geometry orb.Geometry) {
	if geometry == nil {
		e.out = append(e.out, "null"...)
		return
	}
	if collection, ok := geometry.(orb.Collection); ok {
		e.out = append(e.out, `{"type":"GeometryCollection","geometries":`...)
		list(e, collection, e.geometry)
		e.out = append(e.out, '}')
		return
	}
	if e.lonLat {
		geometry = cutAtAntimeridian(geometry)
	}
	e.out = append(e.out, `{"type":"`+geometry.GeoJSONType()+`","coordinates":`...)
	switch g := geometry.(type) {
	case orb.Point:
		e.point(g)
	case orb.MultiPoint:
		list(e, g, e.point)
	case orb.LineString:
		list(e, g, e.point)
	case orb.MultiLineString:
		list(e, g, func(line orb.LineString) { list(e, line, e.point) })
	case orb.Ring:
		e.polygon(orb.Polygon{g})
	case orb.Bound:
		e.polygon(g.ToPolygon())
	case orb.Polygon:
		e.polygon(g)
	case orb.MultiPolygon:
		list(e, g, e.polygon)
	}
	e.out = append(e.out, '}')
}

func (e *encoder) polygon(polygon orb.Polygon) {
	wrongWay := orb.CW
	list(e, polygon, func(ring orb.Ring) {
		if len(ring) > 2 && ring.Orientation() == wrongWay {
			ring = ring.Clone()
			slices.Reverse(ring)
		}
		list(e, ring, e.point)
		wrongWay = orb.CCW
	})
}

func (e *encoder) point(p orb.Point) {
	list(e, p[:], func(v float64) {
		if math.IsNaN(v) || math.IsInf(v, 0) {
			e.err = message.New("format.unwritable-coordinate", "value", v)
		}
		if e.lonLat {
			v = math.Round(v*1e8) / 1e8
		}
		e.out = strconv.AppendFloat(e.out, v, 'f', -1, 64)
	})
}

func list[T any](e *encoder, items []T, encode func(T)) {
	e.out = append(e.out, '[')
	for k, item := range items {
		if k > 0 {
			e.out = append(e.out, ',')
		}
		encode(item)
	}
	e.out = append(e.out, ']')
}
