package streets

import (
	"cmp"
	"math"
	"slices"
)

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
	count := 0
	for _, k := range edges {
		count += len(n.edges[k].line) - 1
	}
	segments := make([]segment, 0, count)
	for _, k := range edges {
		line := n.edges[k].line
		for vertex, a := 0, n.space(line[0]); vertex+1 < len(line); vertex++ {
			b := n.space(line[vertex+1])
			segments, a = append(segments, segment{a, b, k, int32(vertex)}), b
		}
	}
	if count == 0 {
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

// hit is the position on a segment that is nearest to a point.
type hit struct {
	distance2, fraction float64
	edge, vertex        int32
}

func (h hit) metres() float64 { return math.Sqrt(h.distance2) }

// offset is how far along its edge a hit lies.
func (n *Network) offset(h hit) float64 {
	offsets := n.edges[h.edge].offsets[h.vertex:]
	return min(offsets[1], offsets[0]+h.fraction*(offsets[1]-offsets[0]))
}

func (s *segment) nearest(p vector) hit {
	along, fraction := s.b.minus(s.a), 0.0
	if length2 := along.dot(along); length2 > 0 {
		fraction = max(0, min(1, p.minus(s.a).dot(along)/length2))
	}
	away := p.minus(s.a).minus(vector{fraction * along[0], fraction * along[1], fraction * along[2]})
	return hit{away.dot(away), fraction, s.edge, s.vertex}
}

// within appends the nearest position on each segment that passes within a radius.
func (t *segmentTree) within(p vector, radius float64, hits []hit) []hit {
	if t == nil || t.distance2(p) > radius*radius {
		return hits
	}
	for k := range t.segments {
		if h := t.segments[k].nearest(p); h.distance2 <= radius*radius {
			hits = append(hits, h)
		}
	}
	return t.halves[1].within(p, radius, t.halves[0].within(p, radius, hits))
}

// nearest is infinitely far in a nil tree.
func (t *segmentTree) nearest(p vector) hit {
	best := hit{distance2: math.Inf(1)}
	if t != nil {
		t.improve(p, &best)
	}
	return best
}

func (t *segmentTree) improve(p vector, best *hit) {
	for k := range t.segments {
		if h := t.segments[k].nearest(p); h.distance2 < best.distance2 {
			*best = h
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
			half.improve(p, best)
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
