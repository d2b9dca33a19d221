package solver

import (
	"fmt"
	"math"
	"slices"

	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/solver/internal/problem"
)

// settle gives a result its bound and status, from the run that found it and its cost there.
// The methods and the plain formula add up in different orders. Within that
// noise the two are made to agree; past it, one of them is wrong.
func (p *Problem) settle(r *Result, run *problem.Run, cost float64) error {
	noise := noise(run.Wanted, r.Objective)
	plain := run.Wanted.Objective(r.Objective)
	// A stopped run may have skipped pairs, and so think its solution dearer than it is.
	if !(plain <= cost+noise) || plain < cost-noise && !run.Stopped() {
		return message.New("solver.failed-check", "cause", fmt.Errorf("the solution costs %v, not %v", plain, cost))
	}
	r.Bound = run.Wanted.Objective(min(run.Bound, cost))
	if math.Abs(r.Bound-r.Objective) <= noise && (run.Bound >= cost || p.beats(r.Objective, r.Bound) || p.coversNoOne(r.Bound+noise)) {
		r.Bound = r.Objective
	}
	r.Status = status(run.Context, Gap(r.Objective, r.Bound), run.Wanted.Gap)
	return nil
}

// noise is how far two orders of adding up an objective may differ.
func noise(goal problem.Goal, objective float64) float64 { return 1e-10 * max(objective, goal.Total) }

// beats reports whether objective a is better than b.
func (p *Problem) beats(a, b float64) bool {
	if p.Model == Cover {
		return a > b
	}
	return a < b
}

// coversNoOne reports whether a bound on the demand covered is below any one point's.
func (p *Problem) coversNoOne(bound float64) bool {
	return p.Model == Cover && p.Weights != nil && !slices.ContainsFunc(p.Weights, func(w float64) bool { return w > 0 && w <= bound })
}
