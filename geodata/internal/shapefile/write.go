package shapefile

import (
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/internal/message"
)

// WriteShapes returns a .shp and its .shx. The shapes must all be points, all
// lines or all polygons, or nil.
func WriteShapes(shapes []orb.Geometry) (shp, shx []byte, err error) {
	kind := uint32(pointShape)
	all := orb.Collection{}
	for _, shape := range shapes {
		if _, point := shape.(orb.Point); shape != nil && !point {
			kind = [...]uint32{multiPointShape, lineShape, polygonShape}[max(0, shape.Dimensions())]
		}
		if shape != nil {
			all = append(all, shape)
		}
	}
	shp, shx = make([]byte, headerBytes), make([]byte, headerBytes)
	for k, shape := range shapes {
		content := encodeShape(kind, shape)
		shx = big.AppendUint32(big.AppendUint32(shx, uint32(len(shp)/2)), uint32(len(content)/2))
		shp = append(big.AppendUint32(big.AppendUint32(shp, uint32(k+1)), uint32(len(content)/2)), content...)
		if len(shp) > math.MaxInt32 {
			return nil, nil, message.New("format.large-shapefile")
		}
	}
	for _, file := range [][]byte{shp, shx} {
		const version = 1000
		big.PutUint32(file, fileCode)
		big.PutUint32(file[24:], uint32(len(file)/2))
		little.PutUint32(file[28:], version)
		little.PutUint32(file[32:], kind)
		if len(all) > 0 {
			copy(file[36:], appendPoints(nil, all.Bound().Min, all.Bound().Max))
		}
	}
	return shp, shx, nil
}

func encodeShape(kind uint32, shape orb.Geometry) []byte {
	parts := paths(shape)
	points := slices.Concat(parts...)
	if len(points) == 0 {
		return little.AppendUint32(nil, nullShape)
	}
	content := little.AppendUint32(nil, kind)
	if kind == pointShape {
		return appendPoints(content, points[0])
	}
	box := orb.MultiPoint(points).Bound()
	content = appendPoints(content, box.Min, box.Max)
	if kind == multiPointShape {
		return appendPoints(little.AppendUint32(content, uint32(len(points))), points...)
	}
	content = little.AppendUint32(little.AppendUint32(content, uint32(len(parts))), uint32(len(points)))
	start := 0
	for _, part := range parts {
		content = little.AppendUint32(content, uint32(start))
		start += len(part)
	}
	return appendPoints(content, points...)
}

// paths winds outer rings clockwise and holes anticlockwise. Of a collection it
// keeps the members of the highest dimension.
func paths(shape orb.Geometry) (parts [][]orb.Point) {
	switch g := shape.(type) {
	case orb.Point:
		return [][]orb.Point{{g}}
	case orb.MultiPoint:
		return [][]orb.Point{g}
	case orb.LineString:
		return [][]orb.Point{g}
	case orb.Ring:
		return paths(orb.Polygon{g})
	case orb.Bound:
		return paths(g.ToPolygon())
	case orb.Polygon:
		for k, ring := range g {
			if len(ring) > 2 && (ring.Orientation() == orb.CCW) == (k == 0) {
				ring = ring.Clone()
				ring.Reverse()
			}
			parts = append(parts, ring)
		}
	case orb.MultiLineString:
		return memberPaths(g, 1)
	case orb.MultiPolygon:
		return memberPaths(g, 2)
	case orb.Collection:
		return memberPaths(g, g.Dimensions())
	}
	return parts
}

func memberPaths[G orb.Geometry](members []G, dimensions int) (parts [][]orb.Point) {
	for _, member := range members {
		if member.Dimensions() == dimensions {
			parts = append(parts, paths(member)...)
		}
	}
	return parts
}

func appendPoints(out []byte, points ...orb.Point) []byte {
	for _, p := range points {
		out = little.AppendUint64(little.AppendUint64(out, math.Float64bits(p[0])), math.Float64bits(p[1]))
	}
	return out
}
