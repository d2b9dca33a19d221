// Package planning answers the questions that are more than "choose some sites, each point to its nearest":
// those with rules on the sites, shared capacities, competitors or a second cover. It hands the others to engine.
//
// It first asks for any solution, and says which rule is to blame if there is none. It then optimises with
// package constrained, directly or by bisection.
package planning

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/mediana-gis/mediana/solver/internal/curve"
	"github.com/mediana-gis/mediana/solver/internal/distance"
	"github.com/mediana-gis/mediana/solver/internal/engine"
	"github.com/mediana-gis/mediana/solver/internal/model"
)

// Result is engine's, with what only these questions have. solver.Result describes it.
type Result struct {
	engine.Result
	Closed []int
	Parts  []model.Part
	Kappa  float64
}

// Solve is engine.Solve for any instance.
func Solve(ctx context.Context, p *model.Instance, options engine.Options, started time.Time) (*Result, error) {
	ctx, cancel := options.WithTimeLimit(ctx, p.Distances.Points)
	defer cancel()
	options.TimeLimit = 0
	if p.Takes(model.InputKappa) {
		return solveEquity(ctx, p, options, started)
	}
	return solve(ctx, p, options, started)
}

func byEngine(ctx context.Context, p *model.Instance, options engine.Options, started time.Time) (*Result, error) {
	r, err := engine.Solve(ctx, p, options, started)
	if err != nil {
		return nil, err
	}
	return &Result{Result: *r}, nil
}

// planner is one solve. It keeps the best plan and bound, in the terms of Result.
type planner struct {
	ctx     context.Context
	problem *model.Instance
	options engine.Options
	started time.Time

	best  *plan
	bound float64
	// suggested holds the open sites from which the next search starts.
	suggested         []int
	work              int64
	nodes, iterations int
}

func search(ctx context.Context, p *model.Instance, options engine.Options, started time.Time) (*Result, error) {
	if !p.NeedsPlanning() {
		return byEngine(ctx, p, options, started)
	}
	if needsFewestSites(p) {
		return solveWithFewestSites(ctx, p, options, started)
	}
	if err := checkReach(p); err != nil {
		return nil, err
	}
	s := &planner{ctx: ctx, problem: p, options: options, started: started, suggested: options.Start}
	s.bound = trivialBound(p)
	if r := s.solveWithoutRules(); r != nil {
		return r, nil
	}
	s.startWithCapacities()
	if err := s.findAnyPlan(); err != nil {
		return nil, err
	}
	switch {
	case p.Form == model.Minimax:
		s.bisect(longestTrip(p))
	case p.Form == model.Maximin:
		s.disperse()
	case sparesSome(p):
		s.prove(float64(fewestForShare(p)))
		s.bisect(siteCount(p))
	default:
		s.optimise()
	}
	s.shortenTrips()
	return s.result()
}

func needsFewestSites(p *model.Instance) bool {
	return p.Form == model.DoubleCovering && p.P == 0 && p.Budget == 0 && !p.UpToP
}

// solveWithFewestSites gives the backup model as many sites as it takes to reach everyone.
func solveWithFewestSites(
	ctx context.Context, p *model.Instance, options engine.Options, started time.Time,
) (*Result, error) {
	fewest, err := solve(ctx, p.Subproblem(model.CoverAll{}, p.Inputs, p.Weights), silent(options), started)
	if err != nil {
		return nil, err
	}
	inputs := p.Inputs
	inputs.P = len(fewest.Sites)
	inputs.UpToP = true
	s := &planner{ctx: ctx, problem: p.Subproblem(p.Model, inputs, p.Weights), options: options, started: started}
	s.bound = trivialBound(p)
	s.consider(nearestPlan(p, fewest.Sites, fewest.Closed))
	s.optimise()
	r, err := s.result()
	if err == nil && r.Status == engine.Optimal {
		// The cover is the best for so many sites, which are the fewest only if that was proven too.
		r.Status = fewest.Status
	}
	return r, err
}

func silent(options engine.Options) engine.Options {
	options.Progress = nil
	options.Resumable = false
	options.Continue = nil
	return options
}

func trivialBound(p *model.Instance) float64 {
	switch {
	case p.Sense == model.Minimise:
		return 0
	case p.Form == model.MaxBenefit:
		return p.TotalDemand() * p.Rate * p.Benefit
	case p.Form == model.Maximin:
		return widestSpacing(p)
	}
	return p.TotalDemand()
}

// solveWithoutRules has engine answer the same question without its rules and capacities. That gives a bound and
// a start, and if the answer happens to keep to them, the result.
func (s *planner) solveWithoutRules() *Result {
	p := s.problem
	least, most := p.NewSiteRange()
	inputs := p.Inputs
	inputs.Rules = model.Rules{}
	inputs.Capacities, inputs.Loads, inputs.Split = nil, nil, false
	if p.Form == model.Minimax && p.Budget > 0 && mostAffordable(p) > 0 {
		// A site never lengthens a trip, so no plan beats the best with as many as the budget can buy.
		most = min(most, mostAffordable(p))
		least, inputs.P = most, most
	}
	relaxed := p.Subproblem(p.Model, inputs, p.Weights)
	switch {
	case p.Close > 0 || p.Takes(model.InputP) && least < most && p.Form != model.DoubleCovering:
		return nil
	case p.Form == model.DoubleCovering:
		relaxed = p.Subproblem(model.CoverAll{}, model.Inputs{Radius: p.Radius}, p.Weights)
	case p.Form == model.MaxBenefit && p.MaxDistance > 0:
		relaxed = p.Subproblem(model.CoverAll{}, model.Inputs{Radius: p.MaxDistance}, p.Weights)
	case relaxed.NeedsPlanning():
		return nil
	}
	options := silent(s.options)
	options.Gap = nil
	options.Method = engine.Auto
	r, err := byEngine(s.ctx, relaxed, options, s.started)
	if err != nil {
		return nil
	}
	s.suggested = r.Sites
	if relaxed.Form != p.Form {
		return nil
	}
	s.prove(r.Bound)
	if p.Capacities != nil || !keepsToRules(p, r.Sites) {
		return nil
	}
	if engine.Gap(r.Objective, r.Bound) <= s.options.TargetGap() || s.options.Gap == nil || r.Status == engine.Optimal {
		return r
	}
	s.consider(nearestPlan(p, r.Sites, nil))
	return nil
}

// consider keeps a valid plan if it is the best so far.
func (s *planner) consider(candidate *plan) {
	p := s.problem
	candidate.objective = candidate.score(p)
	if s.best == nil || p.Beats(candidate.objective, s.best.objective) {
		s.best = candidate
		s.suggested = candidate.open(p)
		s.report(candidate.sites, candidate.objective, s.bound)
	}
}

func (s *planner) prove(bound float64) {
	if s.problem.Beats(s.bound, bound) {
		s.bound = bound
	}
	if s.best != nil {
		s.report(s.best.sites, s.best.objective, s.bound)
	}
}

func (s *planner) report(sites []int, objective, bound float64) {
	if s.problem.Beats(objective, bound) {
		bound = objective
	}
	if s.options.Progress != nil {
		s.options.Progress(engine.Progress{
			Elapsed: time.Since(s.started), Method: engine.LSOS, Nodes: s.nodes, Sites: slices.Clone(sites),
			Objective: objective, Bound: bound,
		})
	}
}

func (s *planner) result() (*Result, error) {
	p, best := s.problem, s.best
	r := &Result{Closed: best.closed, Parts: best.parts}
	r.Result = engine.Result{
		Method: engine.LSOS, Sites: best.sites, Allocation: best.allocation, Distance: best.trips,
		Objective: best.objective, Bound: s.bound, Nodes: s.nodes, Iterations: s.iterations,
		Phases: []engine.Phase{{Name: "rules", Elapsed: time.Since(s.started)}},
	}
	// The methods and the plain formula add up in different orders. Past that error, Verify refuses the result.
	if p.Beats(r.Objective, r.Bound) && isRounding(p, r.Objective, r.Bound) ||
		r.Objective == 0 && r.Bound < leastGain(p) {
		r.Bound = r.Objective
	}
	if p.Takes(model.InputCosts) {
		r.OpeningCost = p.OpeningCost(r.Sites)
		r.TravelCost = r.Objective - r.OpeningCost
	}
	r.Status = engine.StatusOf(s.ctx, engine.Gap(r.Objective, r.Bound), s.options.TargetGap())
	return r, nil
}

// negligible stands for a weight or a length that must not be 0.
const negligible = 1e-100

// leastGain is what any objective above 0 must reach.
func leastGain(p *model.Instance) float64 {
	if p.Curve.Shape != curve.StepShape || p.Split || p.Sense == model.Minimise {
		return 2 * negligible
	}
	lightest := math.Inf(1)
	for i := range p.Distances.Points {
		if w := p.Weight(i); w > 0 {
			lightest = min(lightest, w)
		}
	}
	return lightest / 2
}

// isRounding reports whether two objectives differ by no more than the order of adding up explains.
func isRounding(p *model.Instance, a, b float64) bool {
	const sumError, negligibleCosts = 1e-10, negligible * distance.LargestInput
	size := max(a, b)
	if p.Sense == model.Maximise && p.Form != model.Maximin {
		size = trivialBound(p)
	}
	return max(a-b, b-a) <= sumError*size+negligibleCosts
}
