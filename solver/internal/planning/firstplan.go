package planning

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/mediana-gis/mediana/solver/internal/engine"
	"github.com/mediana-gis/mediana/solver/internal/model"
)

// slowFirstPlan is the number of points from which a search's first plan can keep a planner waiting.
const slowFirstPlan = 5000

// solve is search, with a constructed plan to show meanwhile, and to return if the search ends with none as good.
// The search does not start from that plan, which is too poor to guide it.
func solve(ctx context.Context, p *model.Instance, options engine.Options, started time.Time) (*Result, error) {
	if !isConstructible(p) {
		return search(ctx, p, options, started)
	}
	first := &planner{ctx: ctx, problem: p, options: options, started: started}
	isSlow := p.Distances.Points >= slowFirstPlan && mustServe(p)
	if isSlow {
		first.construct()
	}
	if first.best != nil && options.Progress != nil {
		options.Progress = first.relay
	}
	r, err := search(ctx, p, options, started)
	foundNone := errors.Is(err, engine.ErrNoSolution)
	if foundNone && !isSlow {
		first.construct()
	}
	switch {
	case first.best == nil:
	case foundNone:
		return first.result()
	case err == nil && p.Beats(first.best.objective, r.Objective) && !isRounding(p, first.best.objective, r.Objective):
		first.prove(r.Bound)
		return first.result()
	}
	return r, err
}

// isConstructible reports whether the search may end with no plan, and a construction can give one.
func isConstructible(p *model.Instance) bool {
	switch {
	case needsFewestSites(p) || p.Form == model.Capture && sparesSome(p):
		return false
	case p.Capacities != nil:
		return p.ServesAll()
	}
	return p.NeedsPlanning()
}

func (s *planner) construct() {
	// A poor plan must not pass for a κ that is too large.
	if found := construct(s.problem); found != nil && !isTooSteep(s.problem, longestOf(s.problem, found.trips)) {
		s.bound = trivialBound(s.problem)
		s.consider(found)
	}
}

// relay passes another search's progress on, with the best plan in place of a worse one.
func (s *planner) relay(progress engine.Progress) {
	if s.problem.Beats(s.best.objective, progress.Objective) {
		progress.Sites = slices.Clone(s.best.sites)
		progress.Objective = s.best.objective
	}
	s.options.Progress(progress)
}
