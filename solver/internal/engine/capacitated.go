package engine

import (
	"context"
	"errors"
	"time"

	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/method/capacity"
	"github.com/mediana-gis/mediana/solver/internal/model"
)

const (
	// The problem without capacities first gets this much work, or so much for each point if that is
	// more. If its solution fits the capacities, it gets lastUncapacitatedWork.
	firstUncapacitatedWork, uncapacitatedWorkPerPoint = ProofWork / 10, 10_000
	lastUncapacitatedWork                             = 20 * ProofWork
)

// capacitated is one solve of a problem with capacities.
type capacitated struct {
	*costmodel.Run
	model   *capacityModel
	options Options
	started time.Time
}

func solveCapacitated(ctx context.Context, p *model.Instance, options Options, started time.Time) (*Result, error) {
	if err := checkCapacities(p); err != nil {
		return nil, err
	}
	c := &capacitated{Run: options.NewRun(ctx), options: options, started: started}
	c.model = formulateCapacities(p, c.Stopped)
	c.model.Settles = options.Gap == nil
	c.Target = options.target(c.model.goal)
	c.Changed = c.report
	plan, err := c.start()
	if err != nil {
		return nil, err
	}
	startTime := time.Since(started)
	startBound := c.Bound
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
	options.Progress = nil
	options.Method = Auto
	var best *capacity.Plan
	firstWork := max(firstUncapacitatedWork, uncapacitatedWorkPerPoint*int64(len(c.model.point)))
	for _, work := range []int64{firstWork, lastUncapacitatedWork} {
		s := NewSession(c.Context, &p, options, time.Now())
		s.WorkLimit = work
		s.Solve()
		r, err := s.Result()
		if err != nil && !errors.Is(err, ErrNoSolution) {
			return nil, err
		}
		options.Start = s.bestSites()
		plan, fits := c.model.nearestPlan(options.Start)
		if best == nil || plan.Cost < best.Cost {
			best = plan
			c.Offer(&costmodel.Solution{Sites: plan.Open, Cost: plan.Cost})
		}
		if err != nil {
			break
		}
		// The margin covers the rounding of two conversions, and is too small to spoil a proof.
		c.Prove(c.Target.Cost(r.Bound) - sumError(c.Target, r.Bound)/100)
		if !fits || c.Done() {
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
		c.options.Progress(progress(c.Run, LSOS, c.model.newSites(c.Best.Sites), c.started))
	}
}

func (c *capacitated) result(plan *capacity.Plan) (*Result, error) {
	p := c.model.source
	r := &Result{Method: LSOS, Sites: c.model.newSites(plan.Open), Nodes: c.Nodes, Iterations: c.Iterations}
	r.Allocation, r.Distance = c.model.allocation(plan, r.Sites)
	if c.Strands() {
		if c.Bound >= c.Target.InfeasibleCost {
			return nil, cannotPack(p, r.Distance)
		}
		return nil, ErrNoSolution
	}
	r.score(p)
	return r, r.setBound(p, c.Run, plan.Cost)
}
