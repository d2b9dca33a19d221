package solver

import (
	"time"

	"github.com/mediana-gis/mediana/solver/internal/engine"
	"github.com/mediana-gis/mediana/solver/internal/model"
	"github.com/mediana-gis/mediana/solver/internal/planning"
	"github.com/mediana-gis/mediana/solver/internal/verify"
)

// Status says why a solve ended.
type Status string

// The statuses.
const (
	// Optimal means proven, to 1e-9 relative.
	Optimal Status = "optimal"
	// WithinGap means that the gap asked for was reached.
	WithinGap Status = "within-gap"
	// Converged means that the method can do no more, or with no gap asked for, has stopped gaining.
	Converged Status = "converged"
	// TimeLimit means that Options.TimeLimit or the context's deadline passed.
	TimeLimit Status = "time-limit"
	// Stopped means that the context was cancelled.
	Stopped Status = "stopped"
)

// Result is a solution with a proof of its quality.
type Result struct {
	// Method is the one that ran, never Auto. Phases names any tree that Auto added.
	Method Method
	Status Status
	// Objective is the measure that the Model names.
	Objective float64
	// Bound is a value that no solution beats.
	Bound float64
	// Sites are the new sites in ascending order, without Problem.Existing.
	Sites []int
	// Allocation gives each demand point its nearest open site, new or existing,
	// or Unallocated, and Distance how far away that is. With capacities the
	// site need not be the nearest, and under Cover a point that is not served is
	// Unallocated, so a site's load is that of the points allocated to it.
	Allocation []int
	Distance   []float64
	// Parts lists every part of each point that is split, the largest first. Allocation has that one.
	Parts []Part
	// Closed are the existing sites that close, in ascending order.
	Closed []int
	// Kappa is the κ of Equity.
	Kappa float64
	// OpeningCost and TravelCost add up to the objective under FixedCost.
	OpeningCost, TravelCost float64
	// Nodes counts the tree nodes explored, Iterations the subgradient steps and
	// rounds of pricing, and Columns the most clusters that a master held.
	Nodes, Iterations, Columns int
	Elapsed                    time.Duration
	// Phases splits Elapsed among the steps that ran, in order.
	Phases []Phase
	// Continuation is for Options.Continue. It is set if Options.Resumable asked for it, the method
	// was Auto, there are no capacities and the result is not yet proven.
	Continuation *Continuation `json:"-"`
}

// Part is the share of a point that goes to one site, or is Unallocated.
type Part struct {
	Point, Site     int
	Share, Distance float64
}

// Phase is the time spent in one step of a solve.
type Phase struct {
	Name    string
	Elapsed time.Duration
}

// Gap returns |objective − bound| / objective: 0 when the two are equal, and
// +Inf when only the objective is 0.
func Gap(objective, bound float64) float64 { return engine.Gap(objective, bound) }

func newResult(found *planning.Result) *Result {
	r := &Result{
		Method:      Method(found.Method),
		Status:      Status(found.Status),
		Objective:   found.Objective,
		Bound:       found.Bound,
		Sites:       found.Sites,
		Allocation:  found.Allocation,
		Distance:    found.Distance,
		OpeningCost: found.OpeningCost,
		TravelCost:  found.TravelCost,
		Nodes:       found.Nodes,
		Iterations:  found.Iterations,
		Columns:     found.Columns,
		Closed:      found.Closed,
		Kappa:       found.Kappa,
	}
	for _, part := range found.Parts {
		r.Parts = append(r.Parts, Part(part))
	}
	if found.Continuation != nil {
		r.Continuation = &Continuation{found.Continuation}
	}
	for _, phase := range found.Phases {
		r.Phases = append(r.Phases, Phase(phase))
	}
	return r
}

func (r *Result) claims() *verify.Result {
	var parts []model.Part
	for _, part := range r.Parts {
		parts = append(parts, model.Part(part))
	}
	return &verify.Result{
		Parts:       parts,
		Closed:      r.Closed,
		Kappa:       r.Kappa,
		Sites:       r.Sites,
		Allocation:  r.Allocation,
		Distance:    r.Distance,
		Objective:   r.Objective,
		Bound:       r.Bound,
		OpeningCost: r.OpeningCost,
		TravelCost:  r.TravelCost,
		Optimal:     r.Status == Optimal,
	}
}
