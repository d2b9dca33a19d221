package planning

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/distance"
	"github.com/mediana-gis/mediana/solver/internal/engine"
	"github.com/mediana-gis/mediana/solver/internal/method/constrained"
	"github.com/mediana-gis/mediana/solver/internal/model"
)

// patience is the work without a gain after which a run with no gap to reach has converged.
const patience = 2 * engine.ProofWork

func (s *planner) account(run *costmodel.Run) {
	s.work += run.Spent()
	s.nodes += run.Nodes
	s.iterations += run.Iterations
}

// optimise improves on the best plan, and bounds it.
func (s *planner) optimise() {
	p := s.problem
	if s.isDone() {
		return
	}
	run := s.options.NewRun(s.ctx)
	f := wholeProblem(p, run, s.best)
	run.Target = f.goal
	run.Target.Gap = s.options.TargetGap()
	known := &costmodel.Solution{Sites: f.columns(s.best.open(p)), Cost: f.goal.Cost(s.best.objective)}
	run.Best = known
	// The margin covers the rounding of two conversions.
	run.Bound = max(0, f.goal.Cost(s.bound)-1e-12*max(known.Cost, f.goal.Total))
	run.Changed = func() {
		sites, _ := newAndClosed(p, f.site, run.Best.Sites)
		s.nodes += run.Nodes
		s.report(sites, f.goal.Objective(run.Best.Cost), f.goal.Objective(run.Bound))
		s.nodes -= run.Nodes
	}
	if s.options.Progress == nil {
		run.Changed = func() {}
	}
	if s.options.Gap == nil {
		f.Patience = patience
	}
	f.Anneals = p.Capacities == nil && (p.Spacing > 0 || p.MaxDistance > 0 || p.Form == model.DoubleCovering)
	parts := constrained.Solve(run, &f.Problem, f.columns(s.options.Start))
	s.account(run)
	if run.Best != known {
		s.consider(f.plan(run.Best.Sites, parts))
	}
	bound := f.goal.Objective(min(run.Bound, run.Best.Cost))
	if run.Bound >= run.Best.Cost && isRounding(p, bound, s.best.objective) {
		bound = s.best.objective
	}
	s.prove(bound)
}

func (s *planner) isDone() bool {
	gap := s.options.TargetGap()
	if s.options.Gap == nil && s.work < engine.ProofWork {
		gap = 0
	}
	return engine.StatusOf(s.ctx, engine.Gap(s.best.objective, s.bound), gap) != engine.Converged
}

// decision asks for a plan that leaves out no more than so much demand.
type decision struct {
	problem *model.Instance
	spare   float64
}

// reaching asks for a plan under some inputs that brings the points within a radius, or with spare demand the rest.
func reaching(p *model.Instance, inputs model.Inputs, radius float64) decision {
	inputs.Radius = radius
	inputs.MaxDistance = 0
	least, most := (&model.Problem{Model: p.Model, Distances: p.Distances, Inputs: inputs}).NewSiteRange()
	inputs.P = most
	inputs.UpToP = least == 0
	if sparesSome(p) {
		m := model.Model(model.Cover{})
		if p.Form == model.Capture {
			m = model.Market{}
		}
		// The allowance keeps 95% of 100 from becoming 95.00000000000001.
		return decision{p.Subproblem(m, inputs, p.Weights), p.TotalDemand() * (1 - inputs.Share + 1e-12)}
	}
	mayFail := radius < distance.LargestInput || p.Distances.Gaps || p.Capacities != nil
	isBinding := mayFail && mustServe(p)
	needs := make([]float64, p.Distances.Points)
	inputs.Loads = nil
	for i := range needs {
		needs[i] = oneIf(isBinding && p.NeedsSite(i))
		inputs.Loads = append(inputs.Loads, p.Load(i))
	}
	if !isBinding {
		inputs.Capacities = nil
	}
	return decision{problem: p.Subproblem(model.Cover{}, inputs, needs)}
}

// anyPlan asks for a solution under some inputs, however poor.
func anyPlan(p *model.Instance, inputs model.Inputs) decision {
	if p.Form == model.SetCovering || p.Form == model.DoubleCovering || sparesSome(p) {
		return reaching(p, inputs, inputs.Radius)
	}
	return reaching(p, inputs, cmp.Or(inputs.MaxDistance, distance.LargestInput))
}

// sparesSome reports whether the question is how few sites serve a share of the demand.
func sparesSome(p *model.Instance) bool {
	return p.Share > 0 && (p.Share < 1 || p.Form == model.Capture)
}

// decide returns a plan, or nil and whether it is proven that there is none. Zero work means no limit.
func (s *planner) decide(d decision, work int64) (found *plan, refuted bool) {
	run := s.options.NewRun(s.ctx)
	run.Threshold = &d.spare
	run.WorkLimit = work
	run.Changed = func() {}
	f := shortfall(d.problem, run, d.spare == 0)
	parts := constrained.Solve(run, &f.Problem, f.columns(s.suggested))
	s.account(run)
	if run.Best.Cost > d.spare {
		return nil, run.Bound > d.spare
	}
	found = f.plan(run.Best.Sites, parts)
	if p := s.problem; p.Capacities != nil && d.problem.Capacities == nil {
		// No one had to be served, and so far no one is.
		found.allocation = slices.Repeat([]int{distance.Unallocated}, len(found.trips))
		found.trips = slices.Repeat([]float64{math.Inf(1)}, len(found.trips))
	}
	return found, false
}

// findAnyPlan returns an *engine.InfeasibleError or engine.ErrNoSolution if it finds none.
func (s *planner) findAnyPlan() error {
	// With no gap to reach, a search that has found nothing gives up after so much.
	const longestSearch = 8 * patience
	if s.best != nil {
		return nil
	}
	work := int64(0)
	if s.options.Gap == nil {
		work = longestSearch
	}
	found, refuted := s.decideInSteps(s.problem.Inputs, work)
	switch {
	case found != nil:
		s.consider(found)
		return nil
	case refuted:
		return s.blame()
	}
	return engine.ErrNoSolution
}

// decideInSteps asks for any plan. For a market it doubles the number of sites, since all would not fit in memory.
func (s *planner) decideInSteps(inputs model.Inputs, work int64) (found *plan, refuted bool) {
	const mostPairs = 20_000_000
	p := s.problem
	if p.Form == model.Capture && sparesSome(p) {
		target := inputs.Share * (1 - 1e-9)
		if bestShare(s.ctx, p, target) < target {
			return nil, s.ctx.Err() == nil
		}
		for count := 1; count < p.Distances.Sites && s.ctx.Err() == nil; count *= 2 {
			if count*p.Distances.Points > mostPairs {
				return nil, false
			}
			limited := inputs
			limited.P, limited.UpToP = count, true
			if found, _ = s.decide(anyPlan(p, limited), firstDecisionWork); found != nil {
				return found, false
			}
		}
	}
	return s.decide(anyPlan(p, inputs), work)
}

// bestShare returns the share of a market that all the sites together would win. It stops adding sites
// once they win the target, or the context ends.
func bestShare(ctx context.Context, p *model.Instance, target float64) (share float64) {
	const batch = 64
	if p.TotalDemand() == 0 {
		return 1
	}
	// Neighbours in the list are often so on the map, and would win the same people.
	sites := p.Usable()
	random := rand.New(rand.NewPCG(0, 0))
	random.Shuffle(len(sites), func(a, b int) { sites[a], sites[b] = sites[b], sites[a] })
	pull := make([]float64, p.Distances.Points)
	for some := range slices.Chunk(sites, batch) {
		for i, more := range p.Pull(some) {
			pull[i] += more
		}
		share = p.Captured(pull, p.RivalPull()) / p.TotalDemand()
		if share >= target || ctx.Err() != nil {
			break
		}
	}
	return share
}

// shortenTrips shares the points out anew among the best plan's sites, where any trips within reach were as good.
func (s *planner) shortenTrips() {
	p, best := s.problem, s.best
	if p.Capacities == nil || p.Form != model.Minimax && (p.Form != model.SetCovering || sparesSome(p)) {
		return
	}
	inputs := model.Inputs{Capacities: p.Capacities, Loads: p.Loads, Split: p.Split, MaxDistance: p.Radius}
	if p.Form == model.Minimax {
		inputs.MaxDistance = best.objective
	}
	if inputs.MaxDistance == 0 {
		return
	}
	open := best.open(p)
	fixed := p.Subproblem(model.Median{}, inputs, p.Weights).WithOnly(open)
	options := silent(s.options)
	options.Gap, options.Start = nil, nil
	median := &planner{ctx: s.ctx, problem: fixed, options: options, started: s.started}
	median.consider(&plan{allocation: best.allocation, trips: best.trips, parts: best.parts})
	median.optimise()
	shorter := *median.best
	shorter.sites, shorter.closed = best.sites, best.closed
	if shorter.objective = shorter.score(p); !p.Beats(best.objective, shorter.objective) {
		s.best = &shorter
	}
}
