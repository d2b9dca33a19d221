// Package lsos bounds the cost model by Lagrangean/surrogate relaxation.
//
// Relaxing "each point is served once" with multipliers 0 ≤ λ_i ≤ Penalty_i leaves
//
//	L(λ) = Offset + Σ_i λ_i + the sum of the (at most P) most negative ρ_j,
//	ρ_j  = Opening_j − Σ_i max(0, λ_i − c_ij),
//
// and L(λ) bounds every solution, whatever λ is.
package lsos

import (
	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// Relaxed is the solution of the relaxed problem over a list of sites.
type Relaxed struct {
	// Value is L(λ), less the most that rounding can have added to it.
	Value float64
	// Reduced holds ρ_j, and Picked the open sites, by position in the list.
	Reduced []float64
	Picked  []int32
	// lastIn and firstOut are the ρ of the worst pick and the best site left out.
	// Each is 0 where leaving a place empty is the alternative.
	lastIn, firstOut float64
	scratch          []float64
}

// Pick solves the relaxed problem. On entry Reduced holds the gains
// Σ_i max(0, λ_i − c_ij), and opening the sites' costs.
func (r *Relaxed) Pick(terms *costmodel.Terms, opening, lambda []float64) {
	// Both lists are filled without branches, which would be mispredicted half the time.
	reduced := r.Reduced
	scratch := resize(r.scratch, len(r.Reduced))
	count := 0
	for k, gain := range reduced {
		reduced[k] = opening[k] - gain
		scratch[count] = reduced[k]
		count += oneIf(reduced[k] < 0)
	}
	r.scratch = scratch[:count]
	r.lastIn, r.firstOut = 0, 0
	most := terms.MaxSites()
	places := min(most, len(r.scratch))
	if len(r.scratch) > places {
		r.firstOut = smallest(r.scratch, places)
	}
	picked := resize(r.Picked, len(reduced))
	count = 0
	for k, value := range reduced {
		picked[count] = int32(k)
		count += oneIf(value < r.firstOut)
	}
	r.Picked = picked[:count]
	for k := 0; len(r.Picked) < places; k++ {
		if r.Reduced[k] == r.firstOut {
			r.Picked = append(r.Picked, int32(k))
		}
	}
	paid := terms.Offset + matrix.Sum(lambda)
	saved := 0.0
	opened := 0.0
	for n, k := range r.Picked {
		saved -= r.Reduced[k]
		opened += opening[k]
		if places == most && (n == 0 || r.Reduced[k] > r.lastIn) {
			r.lastIn = r.Reduced[k]
		}
	}
	r.Value = paid - saved - costmodel.RoundingError(len(lambda))*(paid+saved+opened)
}

// IfOpen bounds the solutions in which the site at position k is open.
func (r *Relaxed) IfOpen(k int) float64 {
	return r.Value + max(0, r.Reduced[k]-r.lastIn)*(1-1e-12)
}

// IfClosed bounds the solutions in which the site at position k is closed.
func (r *Relaxed) IfClosed(k int) float64 {
	return r.Value + max(0, r.firstOut-r.Reduced[k])*(1-1e-12)
}

// smallest returns the value of the given rank, from 0, and reorders values.
func smallest(values []float64, rank int) float64 {
	for len(values) > 1 {
		a := values[0]
		b := values[len(values)/2]
		c := values[len(values)-1]
		pivot := max(min(a, b), min(max(a, b), c))
		below := partition(values, func(v float64) bool { return v < pivot })
		if rank < below {
			values = values[:below]
			continue
		}
		if below == 0 {
			below = partition(values, func(v float64) bool { return v == pivot })
			if rank < below {
				return pivot
			}
		}
		values = values[below:]
		rank -= below
	}
	return values[0]
}

// partition moves the values that pass to the front. It swaps unconditionally,
// which compiles without the branch that random data would mispredict.
func partition(values []float64, passes func(float64) bool) int {
	count := 0
	for k, v := range values {
		values[k], values[count] = values[count], v
		count += oneIf(passes(v))
	}
	return count
}

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
