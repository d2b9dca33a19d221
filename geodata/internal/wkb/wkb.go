// Package wkb reads well-known binary and text into flat geometry. Unlike the
// libraries' binary readers, it checks every count and the depth before it allocates.
package wkb

import (
	"encoding/binary"
	"math"
	"math/bits"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata/internal/limit"
	"github.com/mediana-gis/mediana/internal/message"
)

// Reader reads the geometries of one layer, and counts their vertices.
type Reader struct {
	vertices int
	data     []byte
	order    binary.ByteOrder
	err      error
}

// The codes of the geometry types.
const (
	point = 1 + iota
	line
	polygon
	multiPoint
	multiLine
	multiPolygon
	collection
	circularString
	compoundCurve
	curvePolygon
	multiCurve
	multiSurface
	_
	_
	polyhedralSurface
	tin
	triangle
)

const (
	// A geometry starts with its byte order and its type.
	headerBytes = 5
	floatBytes  = 8
	// PostGIS's flags in the type.
	hasZ, hasM = 1 << 31, 1 << 30
)

var errShort = message.New("format.short-geometry")

// Read returns a geometry without Z and M, and nil for an empty one.
func (r *Reader) Read(data []byte) (orb.Geometry, error) {
	r.data, r.err = data, nil
	geometry := r.geometry(0)
	return geometry, r.err
}

// fail empties the input, so that every loop ends.
func (r *Reader) fail(err error) {
	r.data = nil
	if r.err == nil {
		r.err = err
	}
}

// count reads how many items follow, each of at least the given size.
func (r *Reader) count(itemBytes int) int {
	if len(r.data) < 4 || int64(r.order.Uint32(r.data))*int64(itemBytes) > int64(len(r.data)-4) {
		r.fail(errShort)
		return 0
	}
	n := int(r.order.Uint32(r.data))
	r.data = r.data[4:]
	return n
}

func (r *Reader) geometry(depth int) orb.Geometry {
	if depth > limit.Nesting {
		r.fail(limit.ErrNesting)
	}
	if len(r.data) < headerBytes || r.data[0] > 1 {
		r.fail(errShort)
		return nil
	}
	r.order = []binary.ByteOrder{binary.BigEndian, binary.LittleEndian}[r.data[0]]
	// Z and M show in the thousands, or in the two top bits.
	code := r.order.Uint32(r.data[1:])
	iso := code &^ (hasZ | hasM)
	kind := iso % 1000
	extra := bits.OnesCount32(code&(hasZ|hasM)) + int(iso/1000+1)/2
	stride := floatBytes * (2 + min(extra, 2))
	r.data = r.data[headerBytes:]
	switch kind {
	case point:
		if len(r.data) >= stride && math.IsNaN(r.float(0)) && math.IsNaN(r.float(floatBytes)) {
			r.data = r.data[stride:]
		} else if points := r.points(1, stride); points != nil {
			return points[0]
		}
		return nil
	case line:
		return filled(orb.LineString(r.points(r.count(stride), stride)))
	case polygon, triangle:
		return filled(r.polygon(stride))
	case multiPoint:
		return filled(members[orb.MultiPoint](r, depth))
	case multiLine, multiCurve:
		return filled(members[orb.MultiLineString](r, depth))
	case multiPolygon, multiSurface, polyhedralSurface, tin:
		return filled(members[orb.MultiPolygon](r, depth))
	case collection:
		return filled(members[orb.Collection](r, depth))
	case compoundCurve:
		return filled(joined(members[orb.MultiLineString](r, depth)))
	case curvePolygon:
		return filled(enclosed(members[orb.MultiLineString](r, depth)))
	case circularString:
		if r.count(stride) > 0 {
			r.fail(ErrArc)
		}
		return nil
	}
	r.fail(message.New("format.geometry-type", "type", kind))
	return nil
}

func filled[List interface {
	~[]Item
	orb.Geometry
}, Item any](list List) orb.Geometry {
	if len(list) == 0 {
		return nil
	}
	return list
}

func members[List ~[]Item, Item any](r *Reader, depth int) (list List) {
	for range r.count(headerBytes) {
		member := r.geometry(depth + 1)
		if item, fits := member.(Item); fits {
			list = append(list, item)
		} else if member != nil {
			r.fail(message.New("format.mixed-parts"))
		}
	}
	return list
}

func (r *Reader) polygon(stride int) (polygon orb.Polygon) {
	for range r.count(4) {
		ring := r.points(r.count(stride), stride)
		if len(ring) == 0 {
			continue
		}
		if ring[0] != ring[len(ring)-1] {
			ring = append(ring, ring[0])
		}
		polygon = append(polygon, ring)
	}
	return polygon
}

func (r *Reader) addVertices(count int) {
	if r.vertices += count; r.vertices > limit.Vertices {
		r.fail(limit.ErrVertices)
	}
}

func (r *Reader) points(count, stride int) []orb.Point {
	r.addVertices(count)
	if count*stride > len(r.data) {
		r.fail(errShort)
		return nil
	}
	points := make([]orb.Point, count)
	for k := range points {
		points[k] = orb.Point{r.float(k * stride), r.float(k*stride + floatBytes)}
		if !(math.Abs(points[k][0])+math.Abs(points[k][1]) < limit.Coordinate) {
			r.fail(message.New("format.bad-position", "x", points[k][0], "y", points[k][1]))
			return nil
		}
	}
	r.data = r.data[count*stride:]
	return points
}

func (r *Reader) float(offset int) float64 {
	return math.Float64frombits(r.order.Uint64(r.data[offset:]))
}
