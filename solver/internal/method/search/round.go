package search

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// Rounder turns fractional solutions of a core into feasible ones, by randomised rounding and
// swaps. Its methods may run at the same time.
type Rounder struct {
	core *costmodel.Core
	rows *matrix.Sparse
}

// NewRounder searches among the core's sites.
func NewRounder(core *costmodel.Core, threads int) *Rounder {
	return &Rounder{core: core, rows: core.TransposeOn(threads, core.Points())}
}

// Descend improves a set of columns by swaps. It returns the sites that the
// core's columns stand for, their cost in the core, and the work done.
func (r *Rounder) Descend(columns []int32, stopped func() bool) (sites []int32, cost float64, work int) {
	s := NewSwapper(r.core, r.rows, columns)
	s.Descend(stopped)
	return matrix.Gather(r.core.Site, s.Sites()), s.Cost(), s.Work + 20*(r.core.Points()+r.core.Sites())
}

// Round descends from a random rounding of the solution in which column k is
// open by share[k], and point i pays lambda[i].
func (r *Rounder) Round(
	share, lambda []float64, random *rand.Rand, stopped func() bool,
) (sites []int32, cost float64, work int) {
	return r.Descend(r.pack(share, lambda, random), stopped)
}

// pack takes sites in a random order that favours large shares, and keeps each
// whose points are mostly unclaimed. Taking the p largest shares would open
// several of a group of neighbours that stand for one facility.
func (r *Rounder) pack(share, lambda []float64, random *rand.Rand) []int32 {
	const leastShare, mostlyUnclaimed = 0.01, 0.7
	var order, packed []int32
	arrival := make([]float64, len(share))
	for k, s := range share {
		if s > leastShare {
			order = append(order, int32(k))
			arrival[k] = random.ExpFloat64() / (s * s)
		}
	}
	slices.SortFunc(order, func(a, b int32) int { return cmp.Compare(arrival[a], arrival[b]) })
	unclaimed := slices.Clone(lambda)
	for _, k := range order {
		if share[k] < 1-leastShare && r.core.Gain(unclaimed, k) < mostlyUnclaimed*r.core.Gain(lambda, k) {
			continue
		}
		packed = append(packed, k)
		points, costs := r.core.Column(k)
		for e, i := range points {
			if costs[e] < lambda[i] {
				unclaimed[i] = 0
			}
		}
	}
	return packed
}
