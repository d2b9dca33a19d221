package geojson

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"
	"github.com/paulmach/orb/clip/smartclip"
	"github.com/paulmach/orb/project"
)

// world stops just short of the antimeridian, which keeps out parts that only touch it.
var world = orb.Bound{Min: orb.Point{-180 + 1e-9, -91}, Max: orb.Point{180 - 1e-9, 91}}

// cutAtAntimeridian brings longitudes within ±180°, and cuts what crosses there (RFC 7946, 3.1.9).
// A shape may cross by running on past 180°, or by a step of over 180°, which goes the short way round.
func cutAtAntimeridian(geometry orb.Geometry) orb.Geometry {
	box := geometry.Bound()
	west, east := box.Min[0], box.Max[0]
	if west >= -180 && east <= 180 && east-west <= 180 || !(west >= -720 && east <= 720) {
		return geometry
	}
	switch g := geometry.(type) {
	case orb.Point, orb.MultiPoint:
		return project.Geometry(orb.Clone(g), func(p orb.Point) orb.Point {
			return orb.Point{math.Remainder(p[0], 360), p[1]}
		})
	case orb.LineString:
		return single(cutLine(g))
	case orb.MultiLineString:
		return cutEach(g, cutLine)
	case orb.Ring:
		return single(cutPolygon(orb.Polygon{g}))
	case orb.Bound:
		return single(cutPolygon(g.ToPolygon()))
	case orb.Polygon:
		return single(cutPolygon(g))
	case orb.MultiPolygon:
		return cutEach(g, cutPolygon)
	}
	return geometry
}

func cutEach[Parts ~[]Part, Part any](parts Parts, cut func(Part) Parts) (pieces Parts) {
	for _, part := range parts {
		pieces = append(pieces, cut(part)...)
	}
	return pieces
}

func single[Parts interface {
	~[]Part
	orb.Geometry
}, Part orb.Geometry](parts Parts) orb.Geometry {
	if len(parts) == 1 {
		return parts[0]
	}
	return parts
}

// unwrapped returns a path with no step of over 180°.
func unwrapped[Path ~[]orb.Point](path Path) Path {
	path = slices.Clone(path)
	for k := 1; k < len(path); k++ {
		if step := path[k][0] - path[k-1][0]; math.Abs(step) > 180 {
			path[k][0] -= 360 * math.Round(step/360)
		}
	}
	return path
}

// turnsOver lists the copies of the world that a box reaches into, counted eastwards from the usual one.
func turnsOver(box orb.Bound) (turns []float64) {
	const touch = 1e-8
	first := math.Floor((box.Min[0] + 180 + touch) / 360)
	for turn := first; turn == first || 360*turn-180 < box.Max[0]-touch; turn++ {
		turns = append(turns, turn)
	}
	return turns
}

func westwards(turns float64) orb.Projection {
	return func(p orb.Point) orb.Point { return orb.Point{p[0] - 360*turns, p[1]} }
}

func cutLine(line orb.LineString) (pieces orb.MultiLineString) {
	line = unwrapped(line)
	turns := turnsOver(line.Bound())
	for _, turn := range turns {
		moved := project.LineString(line.Clone(), westwards(turn))
		if len(turns) == 1 {
			return orb.MultiLineString{moved}
		}
		pieces = append(pieces, clip.LineString(world, moved)...)
	}
	return pieces
}

func cutPolygon(polygon orb.Polygon) (pieces orb.MultiPolygon) {
	if len(polygon) == 0 || len(polygon[0]) < 4 || spansTheWorld(polygon[0]) {
		return orb.MultiPolygon{polygon}
	}
	whole := orb.Polygon{wound(unwrappedRing(polygon[0]), orb.CCW)}
	centre := whole.Bound().Center()
	for _, hole := range polygon[1:] {
		if len(hole) >= 4 {
			hole = wound(unwrappedRing(hole), orb.CW)
			whole = append(whole, project.Ring(hole, westwards(math.Round((hole[0][0]-centre[0])/360))))
		}
	}
	turns := turnsOver(whole.Bound())
	for _, turn := range turns {
		moved := project.Polygon(whole.Clone(), westwards(turn))
		if len(turns) == 1 {
			return orb.MultiPolygon{moved}
		}
		pieces = append(pieces, smartclip.Polygon(world, moved, orb.CCW)...)
	}
	return pieces
}

// spansTheWorld knows a ring that is cut already, and has a side from −180° to 180°: a band or a polar cap.
func spansTheWorld(ring orb.Ring) bool {
	for k := 1; k < len(ring); k++ {
		if math.Abs(ring[k][0]) == 180 && ring[k][0] == -ring[k-1][0] {
			box := unwrapped(ring).Bound()
			return box.Min[0] == box.Max[0] || box.Max[0]-box.Min[0] >= 360
		}
	}
	return false
}

// unwrappedRing closes a ring that goes round a pole by way of that pole.
func unwrappedRing(ring orb.Ring) orb.Ring {
	ring = unwrapped(ring)
	first, last := ring[0], ring[len(ring)-1]
	if math.Abs(last[0]-first[0]) < 180 {
		return ring
	}
	pole := math.Copysign(90, ring.Bound().Center()[1])
	return append(ring, orb.Point{last[0], pole}, orb.Point{first[0], pole}, first)
}

func wound(ring orb.Ring, way orb.Orientation) orb.Ring {
	if ring.Orientation() != way {
		ring.Reverse()
	}
	return ring
}
