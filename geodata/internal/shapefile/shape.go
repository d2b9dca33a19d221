package shapefile

import (
	"math"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata/internal/limit"
	"github.com/mediana-gis/mediana/internal/message"
)

// The shape types. Adding 10 gives the one with Z, and 20 the one with M.
const (
	nullShape       = 0
	pointShape      = 1
	lineShape       = 3
	polygonShape    = 5
	multiPointShape = 8
	multiPatchShape = 31

	pointBytes = 16
	boxBytes   = 32
)

var errShortShape = message.New("format.short-shape")

type shapeReader struct{ verticesLeft int }

func (r *shapeReader) shape(content []byte) (orb.Geometry, error) {
	if len(content) < 4 {
		return nil, errShortShape
	}
	body := content[4:]
	switch kind := little.Uint32(content); kind {
	case nullShape:
		return nil, nil
	case pointShape, pointShape + 10, pointShape + 20:
		if len(body) >= pointBytes && noData(float(body)) && noData(float(body[8:])) {
			return nil, nil
		}
		points, err := r.points(body, 1)
		if err != nil {
			return nil, err
		}
		return points[0], nil
	case multiPointShape, multiPointShape + 10, multiPointShape + 20:
		if len(body) < boxBytes+4 {
			return nil, errShortShape
		}
		points, err := r.points(body[boxBytes+4:], int64(little.Uint32(body[boxBytes:])))
		if len(points) == 0 {
			return nil, err
		}
		return orb.MultiPoint(points), nil
	case lineShape, lineShape + 10, lineShape + 20:
		parts, _, err := r.parts(body, false)
		return lines(parts), err
	case polygonShape, polygonShape + 10, polygonShape + 20:
		parts, _, err := r.parts(body, false)
		return Polygons(parts), err
	case multiPatchShape:
		parts, kinds, err := r.parts(body, true)
		return patches(parts, kinds), err
	default:
		return nil, message.New("format.shape-type", "type", kind)
	}
}

// parts returns the parts that have points, and for a multipatch their kinds.
func (r *shapeReader) parts(body []byte, patch bool) (parts [][]orb.Point, kinds []uint32, err error) {
	if len(body) < boxBytes+8 {
		return nil, nil, errShortShape
	}
	count := int64(little.Uint32(body[boxBytes:]))
	vertices := int64(little.Uint32(body[boxBytes+4:]))
	table := body[boxBytes+8:]
	tableBytes := 4 * count
	if patch {
		tableBytes *= 2
	}
	if tableBytes > int64(len(table)) {
		return nil, nil, errShortShape
	}
	points, err := r.points(table[tableBytes:], vertices)
	if err != nil {
		return nil, nil, err
	}
	for k := range count {
		start := int64(little.Uint32(table[4*k:]))
		end := vertices
		if k+1 < count {
			end = int64(little.Uint32(table[4*k+4:]))
		}
		if start > end || end > vertices {
			return nil, nil, message.New("format.shape-parts")
		}
		if start == end {
			continue
		}
		parts = append(parts, points[start:end:end])
		if patch {
			kinds = append(kinds, little.Uint32(table[4*(count+k):]))
		}
	}
	return parts, kinds, nil
}

func (r *shapeReader) points(data []byte, count int64) ([]orb.Point, error) {
	if count*pointBytes > int64(len(data)) {
		return nil, errShortShape
	}
	if r.verticesLeft -= int(count); r.verticesLeft < 0 {
		return nil, message.New("format.shapes-overlap", "most", limit.Vertices)
	}
	points := make([]orb.Point, count)
	for k := range points {
		x, y := float(data[k*pointBytes:]), float(data[k*pointBytes+8:])
		if noData(x) || noData(y) {
			return nil, message.New("format.bad-position", "x", x, "y", y)
		}
		points[k] = orb.Point{x, y}
	}
	return points, nil
}

func float(data []byte) float64 { return math.Float64frombits(little.Uint64(data)) }

// noData follows the format, which marks a missing number by a huge one.
func noData(v float64) bool { return !(math.Abs(v) < limit.Coordinate) }

func lines(parts [][]orb.Point) orb.Geometry {
	switch len(parts) {
	case 0:
		return nil
	case 1:
		return orb.LineString(parts[0])
	}
	multi := make(orb.MultiLineString, len(parts))
	for k, part := range parts {
		multi[k] = part
	}
	return multi
}
