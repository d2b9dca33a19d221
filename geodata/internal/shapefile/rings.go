package shapefile

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

type ring struct {
	points orb.Ring
	box    orb.Bound
	// area is positive for an anticlockwise ring.
	area float64
	// outer is the ring that this one is a hole in, or nil.
	outer   *ring
	polygon int
}

// Polygons sorts rings into outer ones and their holes. The format winds outer
// rings clockwise, but not every writer obeys, so a hole must also lie in one.
func Polygons(parts [][]orb.Point) orb.Geometry {
	switch len(parts) {
	case 0:
		return nil
	case 1:
		return orb.Polygon{closed(parts[0])}
	}
	rings := make([]*ring, len(parts))
	for k, part := range parts {
		points := closed(part)
		rings[k] = &ring{points: points, box: points.Bound(), area: planar.Area(points)}
	}
	findHoles(slices.SortedStableFunc(slices.Values(rings), func(a, b *ring) int {
		return cmp.Compare(math.Abs(b.area), math.Abs(a.area))
	}))
	var multi orb.MultiPolygon
	for _, r := range rings {
		if r.outer == nil {
			r.polygon = len(multi)
			multi = append(multi, orb.Polygon{r.points})
		}
	}
	for _, r := range rings {
		if r.outer != nil {
			multi[r.outer.polygon] = append(multi[r.outer.polygon], r.points)
		}
	}
	return simplest(multi)
}

func findHoles(largestFirst []*ring) {
	woundAsSpecified := largestFirst[0].area < 0
	for k, r := range largestFirst {
		if woundAsSpecified && r.area < 0 {
			continue
		}
		for _, around := range slices.Backward(largestFirst[:k]) {
			if around.contains(r) {
				if around.outer == nil {
					r.outer = around
				}
				break
			}
		}
	}
}

// contains tries several vertices, because rings may touch.
func (r *ring) contains(inner *ring) bool {
	if !r.box.Contains(inner.box.Min) || !r.box.Contains(inner.box.Max) {
		return false
	}
	const probes = 3
	for k := range probes {
		if !planar.RingContains(r.points, inner.points[k*len(inner.points)/probes]) {
			return false
		}
	}
	return true
}

func closed(points []orb.Point) orb.Ring {
	if points[0] != points[len(points)-1] {
		return append(points, points[0])
	}
	return points
}

func simplest(multi orb.MultiPolygon) orb.Geometry {
	switch len(multi) {
	case 0:
		return nil
	case 1:
		return multi[0]
	}
	return multi
}

// patches returns a multipatch's faces, as seen from above.
func patches(parts [][]orb.Point, kinds []uint32) orb.Geometry {
	const strip, fan, innerRing, furtherRing = 0, 1, 3, 5
	var faces orb.MultiPolygon
	for k, part := range parts {
		switch kind := kinds[k]; {
		case kind == strip || kind == fan:
			for v := 2; v < len(part); v++ {
				apex := part[v-2]
				if kind == fan {
					apex = part[0]
				}
				faces = append(faces, orb.Polygon{{apex, part[v-1], part[v], apex}})
			}
		case (kind == innerRing || kind == furtherRing) && len(faces) > 0:
			faces[len(faces)-1] = append(faces[len(faces)-1], closed(part))
		default:
			faces = append(faces, orb.Polygon{closed(part)})
		}
	}
	return simplest(faces)
}
