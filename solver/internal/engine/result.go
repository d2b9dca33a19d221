package engine

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/curve"
	"github.com/mediana-gis/mediana/solver/internal/model"
)

// Status says why a solve ended.
type Status string

// The statuses.
const (
	Optimal   Status = "optimal"
	WithinGap Status = "within-gap"
	Converged Status = "converged"
	TimeLimit Status = "time-limit"
	Stopped   Status = "stopped"
)

// Result is a solution with its bound. solver.Result describes it.
type Result struct {
	Method                     Method
	Status                     Status
	Objective, Bound           float64
	Sites, Allocation          []int
	Distance                   []float64
	OpeningCost, TravelCost    float64
	Nodes, Iterations, Columns int
	Phases                     []Phase
	// Work is the counted work, but for that of capacities and of breaking ties.
	Work         int64
	Continuation *Continuation
}

// Phase is the time spent in one step of a solve.
type Phase struct {
	Name    string
	Elapsed time.Duration
}

// Gap returns |objective − bound| / objective, and 0 when the two are equal.
func Gap(objective, bound float64) float64 {
	if objective == bound {
		return 0
	}
	return math.Abs(objective-bound) / objective
}

// StatusOf says why a solve with this gap would have ended.
func StatusOf(ctx context.Context, gap, target float64) Status {
	switch err := ctx.Err(); {
	case gap <= costmodel.OptimalGap:
		return Optimal
	case gap <= target:
		return WithinGap
	case errors.Is(err, context.DeadlineExceeded):
		return TimeLimit
	case err != nil:
		return Stopped
	}
	return Converged
}

// allocate sends each point to the nearest of some new sites and the existing ones.
func allocate(p *model.Instance, sites []int) (allocation []int, trips []float64) {
	return p.Distances.Allocate(slices.Concat(sites, p.Existing))
}

// score gives a result the plain objective of its sites and distances.
func (r *Result) score(p *model.Instance) {
	r.Objective = p.Objective(r.Sites, r.Distance)
	if p.Takes(model.InputCosts) {
		r.OpeningCost = p.OpeningCost(r.Sites)
		r.TravelCost = p.Objective(nil, r.Distance)
	}
}

// setBound gives a result its bound and status, from the run that found it and its cost there.
// The methods and the plain formula add up in different orders. Within that
// error the two are made to agree; past it, one of them is wrong.
func (r *Result) setBound(p *model.Instance, run *costmodel.Run, cost float64) error {
	goal := run.Target
	plain := goal.Cost(r.Objective)
	tolerance := sumError(goal, plain)
	// A stopped run may have skipped pairs, and so think its solution dearer than it is.
	if !(plain <= cost+tolerance) || plain < cost-tolerance && !run.Stopped() {
		return message.New("solver.failed-check", "cause", fmt.Errorf("the solution costs %v, not %v", plain, cost))
	}
	r.Bound = goal.Objective(min(run.Bound, cost))
	tolerance = sumError(goal, r.Objective)
	proven := run.Bound >= cost || p.Beats(r.Objective, r.Bound) || coversNoOne(p, r.Bound+tolerance)
	if proven && math.Abs(r.Bound-r.Objective) <= tolerance {
		r.Bound = r.Objective
	}
	r.Status = StatusOf(run.Context, Gap(r.Objective, r.Bound), goal.Gap)
	return nil
}

// sumError is how far two orders of adding up a value may differ.
func sumError(goal costmodel.Goal, value float64) float64 { return 1e-10 * max(value, goal.Total) }

// coversNoOne reports whether a bound on the demand covered is below any one point's.
func coversNoOne(p *model.Instance, bound float64) bool {
	counts := func(w float64) bool { return w > 0 && w*p.Rate*p.Benefit <= bound }
	return isMaximalCovering(p) && p.Weights != nil && !slices.ContainsFunc(p.Weights, counts)
}

func isCovering(p *model.Instance) bool { return p.Curve.Shape == curve.StepShape }

func isMaximalCovering(p *model.Instance) bool { return isCovering(p) && p.Form == model.MaxBenefit }
