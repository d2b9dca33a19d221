package spatial

import (
	"cmp"
	"math"
	"slices"
)

// Segment runs from one vertex of an edge to the next.
type Segment struct {
	A, B         Vector
	Edge, Vertex int32
}

// Tree is a bounding volume hierarchy. A leaf has segments, and any other node two halves.
type Tree struct {
	box
	halves   [2]*Tree
	segments []Segment
}

// NewTree keeps and reorders the segments. It returns nil for none.
func NewTree(segments []Segment) *Tree {
	if len(segments) == 0 {
		return nil
	}
	// A cut is lopsided when one side has no more than one segment in so many.
	const leafSize, lopsided = 16, 16
	t := &Tree{box: boxAround(segments)}
	if len(segments) <= leafSize {
		t.segments = segments
		return t
	}
	size := t.high.Minus(t.low)
	axis := slices.Index(size[:], slices.Max(size[:]))
	half := 0
	for k := range segments {
		if segments[k].A[axis]+segments[k].B[axis] < t.low[axis]+t.high[axis] {
			segments[k], segments[half] = segments[half], segments[k]
			half++
		}
	}
	// Cutting the box in the middle is quick, but a lopsided cut needs the median.
	if min(half, len(segments)-half) <= len(segments)/lopsided {
		slices.SortFunc(segments, func(s, r Segment) int {
			return cmp.Compare(s.A[axis]+s.B[axis], r.A[axis]+r.B[axis])
		})
		half = len(segments) / 2
	}
	t.halves = [2]*Tree{NewTree(segments[:half]), NewTree(segments[half:])}
	return t
}

// Hit is the position on a segment that is nearest to a point.
type Hit struct {
	distance2 float64
	// Fraction is how far along the segment it lies.
	Fraction     float64
	Edge, Vertex int32
}

// Metres is the distance to the point.
func (h Hit) Metres() float64 { return math.Sqrt(h.distance2) }

func (s *Segment) nearest(p Vector) Hit {
	along := s.B.Minus(s.A)
	fraction := 0.0
	if length2 := along.Dot(along); length2 > 0 {
		fraction = max(0, min(1, p.Minus(s.A).Dot(along)/length2))
	}
	away := p.Minus(s.A).Minus(Vector{fraction * along[0], fraction * along[1], fraction * along[2]})
	return Hit{away.Dot(away), fraction, s.Edge, s.Vertex}
}

// Within appends the nearest position on each segment that passes within a radius.
func (t *Tree) Within(p Vector, radius float64, hits []Hit) []Hit {
	if t != nil {
		around := box{low: p.Minus(Vector{radius, radius, radius}), high: p.Minus(Vector{-radius, -radius, -radius})}
		t.visit(&around, func(s *Segment) {
			if h := s.nearest(p); h.distance2 <= radius*radius {
				hits = append(hits, h)
			}
		})
	}
	return hits
}

// visit finds the segments whose own boxes overlap a box.
func (t *Tree) visit(around *box, found func(*Segment)) {
	for k := range t.segments {
		if s := &t.segments[k]; around.mayMeet(&s.A, &s.B) {
			found(s)
		}
	}
	for _, half := range t.halves {
		if half != nil && around.mayMeet(&half.low, &half.high) {
			half.visit(around, found)
		}
	}
}

// Nearest is infinitely far in a nil tree.
func (t *Tree) Nearest(p Vector) Hit {
	best := Hit{distance2: math.Inf(1)}
	if t != nil {
		t.improve(p, &best)
	}
	return best
}

func (t *Tree) improve(p Vector, best *Hit) {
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

func (t *Tree) distance2(p Vector) (sum float64) {
	for axis, value := range p {
		outside := max(0, t.low[axis]-value, value-t.high[axis])
		sum += outside * outside
	}
	return sum
}
