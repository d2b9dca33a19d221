package solver

import (
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"github.com/mediana-gis/mediana/solver/internal/capacity"
	"github.com/mediana-gis/mediana/solver/internal/problem"
)

// capacitated is one solve of a problem with capacities.
type capacitated struct {
	*problem.Run
	model   *capacityModel
	options Options
	started time.Time
}

func solveCapacitated(ctx context.Context, p *Problem, options Options, started time.Time) (*Result, error) {
	if err := p.checkCapacities(); err != nil {
		return nil, err
	}
	c := &capacitated{Run: options.newRun(ctx), options: options, started: started}
	c.model = formulateCapacities(p, c.Stopped)
	c.Wanted, c.Changed = options.goal(c.model.goal), c.report
	start, err := c.start()
	if err != nil {
		return nil, err
	}
	startTime := time.Since(started)
	plan, startBound := start, c.Bound
	for again := true; again; again = c.OutOfScale() {
		c.rescale()
		c.Bound = startBound // any later one was worked out with too few digits
		plan = capacity.Solve(c.Run, &c.model.Model, plan)
	}
	r, err := c.result(plan)
	if err == nil {
		r.Phases = []Phase{{"start", startTime}, {string(LSOS), time.Since(started) - startTime}}
	}
	return r, err
}

// start solves the problem without its capacities, which gives sites and a
// bound. If they turn out not to matter, that solve is given more work.
func (c *capacitated) start() (*capacity.Plan, error) {
	p := *c.model.source
	p.Capacities, p.Loads = nil, nil
	options := c.options
	options.Progress, options.Method = nil, Auto
	var best *capacity.Plan
	for _, work := range []int64{max(proofWork/10, 10_000*int64(len(c.model.point))), 20 * proofWork} {
		s := newSession(c.Context, &p, options, time.Now())
		s.WorkLimit = work
		s.solve()
		r, err := s.result()
		if err != nil && !errors.Is(err, ErrNoSolution) {
			return nil, err
		}
		options.Start = s.model.newSites(s.Best)
		plan, fits := c.model.nearestPlan(options.Start)
		if best == nil || plan.Cost < best.Cost {
			best = plan
			c.Offer(&problem.Solution{Sites: plan.Open, Cost: plan.Cost})
		}
		if err != nil {
			break
		}
		if c.Prove(c.Wanted.Objective(r.Bound) - noise(c.Wanted, r.Bound)/100); !fits || c.Done() {
			break
		}
	}
	if len(c.options.Start) > 0 {
		c.model.Suggested = c.model.openColumns(c.options.Start)
	}
	return best, nil
}

func (c *capacitated) report() {
	if c.options.Progress != nil && !c.Strands() {
		c.options.Progress(Progress{
			Elapsed: time.Since(c.started), Method: LSOS, Nodes: c.Nodes, Sites: c.model.newSites(c.Best.Sites),
			Objective: c.Wanted.Objective(c.Best.Cost), Bound: c.Wanted.Objective(min(c.Bound, c.Best.Cost)),
		})
	}
}

func (c *capacitated) result(plan *capacity.Plan) (*Result, error) {
	p := c.model.source
	r := &Result{Method: LSOS, Sites: c.model.newSites(plan.Open), Nodes: c.Nodes, Iterations: c.Iterations}
	r.Allocation, r.Distance = c.model.allocation(plan, r.Sites)
	if c.Strands() {
		if c.Bound >= c.Wanted.Ceiling {
			return nil, p.cannotPack(r.Distance)
		}
		return nil, ErrNoSolution
	}
	r.Objective = p.objective(r.Sites, r.Distance)
	return r, p.settle(r, c.Run, plan.Cost)
}

// allocation translates a plan back. Points outside the model take no room, and go to the nearest site.
func (m *capacityModel) allocation(plan *capacity.Plan, sites []int) ([]int, []float64) {
	p := m.source
	allocation, distance := make([]int, p.Distances.points), make([]float64, p.Distances.points)
	if len(m.point) < len(allocation) {
		allocation, distance = p.Distances.Allocate(slices.Concat(sites, p.Existing))
	}
	for i, d := range distance {
		if p.Model == Cover && (p.load(i) > 0 || !Covers(d, p.Radius)) {
			allocation[i], distance[i] = Unallocated, math.Inf(1)
		}
	}
	for row, i := range m.point {
		if allocation[i], distance[i] = Unallocated, math.Inf(1); plan.Home[row] >= 0 {
			allocation[i] = int(m.site[plan.Home[row]])
			distance[i] = p.Distances.Between(int(i), allocation[i])
		}
	}
	return allocation, distance
}
