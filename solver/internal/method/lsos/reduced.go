package lsos

import (
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// ReducedProblem is what the relaxation leaves for the other methods to decide: a
// core, with multipliers to start from. Its bounds hold for the whole problem.
type ReducedProblem struct {
	*costmodel.Core
	Lambda, Scale []float64
	// Share is how far each column was open in the relaxation.
	Share []float64
	Bound float64
	// Provisional is set if some penalty is lower than a proof may need, and more pairs would fit.
	Provisional bool

	run      *costmodel.Run
	ruledOut float64
}

// fewPairs is the size up to which leaving pairs out is not worth a second try.
const fewPairs = 50_000

// leastMargin is the narrowest at which a reduced problem still says something of the whole.
const leastMargin = 0.05

// ReducedProblem stores the pairs of the active sites, up to margin × Scale above each
// multiplier. It narrows the margin where the pairs would not fit, and returns nil
// where too few would.
func (d *Dual) ReducedProblem(margin float64) *ReducedProblem {
	run := d.run
	relaxed := d.Price(d.Lambda)
	d.fix(relaxed, run.Cutoff())
	gap := max(0, run.Best.Cost-relaxed.Value)
	r := &ReducedProblem{Lambda: d.Lambda, Scale: d.Scale, Bound: d.Value, run: run, ruledOut: d.ruledOut}
	limit := make([]float64, run.Points())
	fits := func(margin float64) bool {
		r.Provisional = false
		for i, l := range d.Lambda {
			needed := min(run.Penalty[i], l+gap)
			limit[i] = min(needed, l+margin*d.Scale[i])
			r.Provisional = r.Provisional || limit[i] < needed
		}
		return run.Fits(run.Pairs(limit, d.Active))
	}
	if len(d.Active)*run.Points() <= fewPairs {
		margin = math.MaxFloat64
	}
	asked := margin
	for !fits(margin) {
		margin /= 2
		if margin < leastMargin {
			return nil
		}
	}
	r.Provisional = r.Provisional && margin == asked
	r.Core = run.Core(slices.Clone(d.Active), limit, run.Threads)
	r.Share = matrix.Gather(d.Share, d.Active)
	r.reduce()
	return r
}

// Everything stores every pair, with nothing ruled out, as the papers do.
func (d *Dual) Everything() *ReducedProblem {
	run := d.run
	return &ReducedProblem{
		Core:     run.Core(d.Active, slices.Clone(run.Penalty), run.Threads),
		Lambda:   d.Lambda,
		Scale:    d.Scale,
		Share:    d.Share,
		Bound:    math.Inf(-1),
		run:      run,
		ruledOut: d.ruledOut,
	}
}

// Prove records a bound on the reduced problem's solutions.
func (r *ReducedProblem) Prove(bound float64) { r.run.Prove(min(bound, r.ruledOut)) }

// Unit returns the size of a typical point's cost.
func (r *ReducedProblem) Unit() float64 {
	total := 0.0
	for _, scale := range r.Scale {
		total += scale
	}
	if total == 0 {
		return 1
	}
	return total / float64(len(r.Scale))
}

// Tighten shrinks the reduced problem by what its multipliers and the best solution now
// rule out. A solution that serves point i at cost c costs at least
// L(λ) + c − λ_i, so a penalty of λ_i plus the gap hides no better solution.
func (r *ReducedProblem) Tighten() {
	sites := matrix.Sequence(r.Sites())
	relaxed := Relaxed{Reduced: make([]float64, len(sites))}
	r.run.Spend(r.Gains(r.Lambda, sites, relaxed.Reduced, r.run.Threads))
	relaxed.Pick(&r.Terms, r.Opening, r.Lambda)
	cutoff := r.run.Cutoff()
	limit := slices.Clone(r.Lambda)
	sites = slices.DeleteFunc(sites, func(j int32) bool {
		bound := relaxed.IfOpen(int(j))
		if bound >= cutoff {
			r.ruledOut = min(r.ruledOut, bound)
		}
		return bound >= cutoff
	})
	for i := range limit {
		limit[i] += max(0, r.run.Best.Cost-relaxed.Value)
	}
	r.keep(sites, limit)
	r.reduce()
}

func (r *ReducedProblem) keep(columns []int32, limit []float64) {
	r.Core = r.Keep(columns, limit)
	r.Share = matrix.Gather(r.Share, columns)
}

// reduce drops dominated sites and merges equal points, while that pays.
func (r *ReducedProblem) reduce() {
	for before := math.MaxInt / 10; 10*r.Entries() < 9*before && !r.run.Stopped(); {
		before = r.Entries()
		r.run.Spend(20 * before)
		if columns := r.Undominated(); len(columns) < r.Sites() && !r.run.Stopped() {
			r.keep(columns, r.Penalty)
		}
		if r.run.Stopped() {
			return
		}
		core, index := r.WithPointsMerged()
		lambda := make([]float64, core.Points())
		scale := make([]float64, core.Points())
		for old, i := range index {
			if i != matrix.None {
				lambda[i] = min(lambda[i]+r.Lambda[old], core.Penalty[i])
				scale[i] += r.Scale[old]
			}
		}
		r.Core = core
		r.Lambda = lambda
		r.Scale = scale
	}
}
