package streets

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// Place is a point, joined to the nearest position on a street that it may use.
type Place struct {
	Point orb.Point
	// Leg is the straight distance to the street, in metres. It counts in every trip.
	Leg float64
	// Part is the same for places that can reach each other, both ways.
	Part int
	// OffScrap says that the nearest street is a scrap, which nothing joins,
	// and that the point was moved to a street materially farther away.
	OffScrap bool

	edge   int32
	offset float64
}

// Join puts points on the network. They must be finite.
func (n *Network) Join(points []orb.Point) []Place {
	places := make([]Place, len(points))
	for k, p := range points {
		best := hit{distance2: math.Inf(1)}
		n.index.nearest(n.space(p), &best)
		e := &n.edges[best.edge]
		start, end := e.offsets[best.vertex], e.offsets[best.vertex+1]
		places[k] = Place{p, math.Sqrt(best.distance2), int(n.part[e.from]), false, best.edge, min(end, start+best.fraction*(end-start))}
	}
	return places
}

// segment runs from one vertex of an edge to the next.
type segment struct {
	a, b         vector
	edge, vertex int32
}

// segmentTree is a hierarchy of boxes. A leaf has segments, and any other node two halves.
type segmentTree struct {
	low, high vector
	halves    [2]*segmentTree
	segments  []segment
}

// newSegmentTree returns nil for no edges.
func (n *Network) newSegmentTree(edges []int32) *segmentTree {
	var segments []segment
	for _, k := range edges {
		line := n.edges[k].line
		for vertex, a := 0, n.space(line[0]); vertex+1 < len(line); vertex++ {
			b := n.space(line[vertex+1])
			segments, a = append(segments, segment{a, b, k, int32(vertex)}), b
		}
	}
	if segments == nil {
		return nil
	}
	return split(segments)
}

func split(segments []segment) *segmentTree {
	const leafSize = 16
	t := &segmentTree{low: segments[0].a, high: segments[0].a}
	for k := range segments {
		for axis, a := range segments[k].a {
			t.low[axis], t.high[axis] = min(t.low[axis], a, segments[k].b[axis]), max(t.high[axis], a, segments[k].b[axis])
		}
	}
	if len(segments) <= leafSize {
		t.segments = segments
		return t
	}
	size := t.high.minus(t.low)
	axis, half := slices.Index(size[:], slices.Max(size[:])), 0
	for k := range segments {
		if segments[k].a[axis]+segments[k].b[axis] < t.low[axis]+t.high[axis] {
			segments[k], segments[half], half = segments[half], segments[k], half+1
		}
	}
	// Cutting the box in the middle is quick, but a lopsided cut needs the median.
	if min(half, len(segments)-half) <= len(segments)/16 {
		slices.SortFunc(segments, func(s, r segment) int { return cmp.Compare(s.a[axis]+s.b[axis], r.a[axis]+r.b[axis]) })
		half = len(segments) / 2
	}
	t.halves = [2]*segmentTree{split(segments[:half]), split(segments[half:])}
	return t
}

type hit struct {
	distance2, fraction float64
	edge, vertex        int32
}

func (t *segmentTree) nearest(p vector, best *hit) {
	for _, s := range t.segments {
		along, fraction := s.b.minus(s.a), 0.0
		if length2 := along.dot(along); length2 > 0 {
			fraction = max(0, min(1, p.minus(s.a).dot(along)/length2))
		}
		away := p.minus(s.a).minus(vector{fraction * along[0], fraction * along[1], fraction * along[2]})
		if away.dot(away) < best.distance2 {
			*best = hit{away.dot(away), fraction, s.edge, s.vertex}
		}
	}
	if t.segments != nil {
		return
	}
	halves := t.halves
	if halves[1].distance2(p) < halves[0].distance2(p) {
		halves[0], halves[1] = halves[1], halves[0]
	}
	for _, half := range halves {
		if half.distance2(p) < best.distance2 {
			half.nearest(p, best)
		}
	}
}

func (t *segmentTree) distance2(p vector) (sum float64) {
	for axis, value := range p {
		outside := max(0, t.low[axis]-value, value-t.high[axis])
		sum += outside * outside
	}
	return sum
}
