package lagrange

import (
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/problem"
)

// Residue is what the relaxation leaves for the other methods to decide: a
// core, with multipliers to start from. Its bounds hold for the whole problem.
type Residue struct {
	*problem.Core
	Lambda, Scale []float64
	// Share is how far each column was open in the relaxation.
	Share []float64
	Bound float64
	// Provisional is set if some cap is lower than a proof may need, and more pairs would fit.
	Provisional bool

	run      *problem.Run
	ruledOut float64
}

// fewPairs is the size up to which leaving pairs out is not worth a second try.
const fewPairs = 50_000

// Residue stores the pairs of the sites alive, up to room × Scale above each
// multiplier. It uses less room where the pairs would not fit, and returns nil
// where too few would.
func (d *Dual) Residue(room float64) *Residue {
	run := d.run
	relaxed := d.Price(d.Lambda)
	d.fix(relaxed, run.Cutoff())
	gap := max(0, run.Best.Cost-relaxed.Value)
	r := &Residue{Lambda: d.Lambda, Scale: d.Scale, Bound: d.Value, run: run, ruledOut: d.ruledOut}
	limit := make([]float64, run.Points())
	fits := func(room float64) bool {
		r.Provisional = false
		for i, l := range d.Lambda {
			enough := min(run.Cap[i], l+gap)
			limit[i] = min(enough, l+room*d.Scale[i])
			r.Provisional = r.Provisional || limit[i] < enough
		}
		return run.Pairs(limit, d.Alive) <= problem.MostPairs
	}
	if len(d.Alive)*run.Points() <= fewPairs {
		room = math.MaxFloat64
	}
	asked := room
	for !fits(room) {
		if room /= 2; room < 0.05 {
			return nil
		}
	}
	r.Provisional = r.Provisional && room == asked
	r.Core, r.Share = run.Core(slices.Clone(d.Alive), limit, run.Threads), matrix.Gather(d.Share, d.Alive)
	r.reduce()
	return r
}

// Everything stores every pair, with nothing ruled out, as the papers do.
func (d *Dual) Everything() *Residue {
	run := d.run
	return &Residue{
		Core: run.Core(d.Alive, slices.Clone(run.Cap), run.Threads), Lambda: d.Lambda, Scale: d.Scale, Share: d.Share,
		Bound: math.Inf(-1), run: run, ruledOut: d.ruledOut,
	}
}

// Prove records a bound on the residue's solutions.
func (r *Residue) Prove(bound float64) { r.run.Prove(min(bound, r.ruledOut)) }

// Unit returns the size of a typical point's cost.
func (r *Residue) Unit() float64 {
	total := 0.0
	for _, scale := range r.Scale {
		total += scale
	}
	if total == 0 {
		return 1
	}
	return total / float64(len(r.Scale))
}

// Tighten shrinks the residue by what its multipliers and the best solution now
// rule out. A solution that serves point i at cost c costs at least
// L(λ) + c − λ_i, so a cap of λ_i plus the gap hides no better solution.
func (r *Residue) Tighten() {
	sites := matrix.Sequence(r.Sites())
	relaxed := Relaxed{Reduced: make([]float64, len(sites))}
	r.run.Spend(r.Gains(r.Lambda, sites, relaxed.Reduced, r.run.Threads))
	relaxed.Pick(&r.Terms, r.Opening, r.Lambda)
	cutoff, limit := r.run.Cutoff(), slices.Clone(r.Lambda)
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

func (r *Residue) keep(columns []int32, limit []float64) {
	r.Core, r.Share = r.Keep(columns, limit), matrix.Gather(r.Share, columns)
}

// reduce drops dominated sites and merges equal points, while that pays.
func (r *Residue) reduce() {
	for before := math.MaxInt / 10; 10*r.Entries() < 9*before && !r.run.Stopped(); {
		before = r.Entries()
		r.run.Spend(20 * before)
		r.keep(r.Undominated(), r.Cap)
		core, index := r.WithPointsMerged()
		lambda, scale := make([]float64, core.Points()), make([]float64, core.Points())
		for old, i := range index {
			if i != matrix.None {
				lambda[i] = min(lambda[i]+r.Lambda[old], core.Cap[i])
				scale[i] += r.Scale[old]
			}
		}
		r.Core, r.Lambda, r.Scale = core, lambda, scale
	}
}
