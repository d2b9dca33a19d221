package spatial

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestTheTreeFindsWhatAPlainScanDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	point := func(size float64) Vector {
		return Vector{size * random.NormFloat64(), size * random.NormFloat64(), size * random.Float64()}
	}
	segments := make([]Segment, 500)
	for k := range segments {
		start := point(100)
		segments[k] = Segment{A: start, B: start.Minus(point(10)), Edge: int32(k)}
	}
	tree := NewTree(slices.Clone(segments))
	found := 0
	for range 300 {
		p := point(100)
		radius := 40 * random.Float64()
		var want []Hit
		nearest := math.Inf(1)
		for k := range segments {
			h := segments[k].nearest(p)
			nearest = min(nearest, h.Metres())
			if h.Metres() <= radius {
				want = append(want, h)
			}
		}
		got := tree.Within(p, radius, nil)
		slices.SortFunc(got, func(a, b Hit) int { return cmp.Compare(a.Edge, b.Edge) })
		if !slices.Equal(got, want) || tree.Nearest(p).Metres() != nearest {
			t.Fatalf("at %v: got %v and %v, want %v and %v", p, got, tree.Nearest(p).Metres(), want, nearest)
		}
		found += len(got)
	}
	if found == 0 {
		t.Error("no search found a segment")
	}
}
