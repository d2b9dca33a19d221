package engine

import (
	"context"
	"time"

	"github.com/mediana-gis/mediana/solver/internal/model"
)

const (
	// Decision problems first get little work each, so that a hard one cannot hold up the rest.
	// If any was cut short, the open range is tried again with workGrowth times as much.
	firstDecisionWork = proofWork / 4
	workGrowth        = 4
)

// bisection answers a model that is a series of covering decision problems.
// It keeps the best solution and bound, in the terms of Result.
type bisection struct {
	ctx     context.Context
	problem *model.Instance
	options Options
	started time.Time
	best    Result
	// work is the total so far, and workLimit the most for one decision.
	work, workLimit int64
	cutShort        bool
	// subset has weight 1 at the points that the p-center's decisions cover.
	subset []float64
}

// decide looks for a solution that costs at most the threshold in the cost model. It
// returns the best found, and whether it is proven that there is no such solution.
func (b *bisection) decide(question *model.Instance, threshold float64) (sites []int, refuted bool) {
	options := b.options
	options.Gap = new(0.0)
	options.Progress = nil
	options.Start = b.best.Sites
	s := NewSession(b.ctx, question, options, time.Now())
	s.Threshold = &threshold
	s.WorkLimit = b.workLimit
	s.Solve()
	b.work += s.Spent()
	b.cutShort = b.cutShort || s.Exhausted()
	b.best.Method = s.method
	b.best.Nodes += s.Nodes
	b.best.Iterations += s.Iterations
	return s.bestSites(), s.Bound > threshold
}

func (b *bisection) hasSolution() bool { return b.best.Allocation != nil }

// consider keeps a set of sites if it is a better solution, and returns its allocation.
func (b *bisection) consider(sites []int) (allocation []int, trips []float64) {
	p := b.problem
	allocation, trips = allocate(p, sites)
	objective := p.Objective(sites, trips)
	if isFeasible(p, trips) && (!b.hasSolution() || p.Beats(objective, b.best.Objective)) {
		b.best.Sites = sites
		b.best.Allocation, b.best.Distance = allocation, trips
		b.best.Objective = objective
		b.report()
	}
	return allocation, trips
}

func (b *bisection) prove(bound float64) {
	b.best.Bound = max(b.best.Bound, bound)
	b.report()
}

func (b *bisection) report() {
	if r := &b.best; b.options.Progress != nil && b.hasSolution() {
		b.options.Progress(Progress{
			Elapsed: time.Since(b.started), Method: r.Method, Nodes: r.Nodes, Sites: r.Sites,
			Objective: r.Objective, Bound: r.Bound,
		})
	}
}

func (b *bisection) done() bool {
	gap := b.options.gap()
	if b.options.Gap == nil && b.work < proofWork {
		gap = 0
	}
	return b.ctx.Err() != nil || b.hasSolution() && status(b.ctx, Gap(b.best.Objective, b.best.Bound), gap) != Converged
}

// run repeats a pass over the open range, with more work each time.
func (b *bisection) run(pass func() error) (*Result, error) {
	b.cutShort = true
	for b.workLimit = firstDecisionWork; b.cutShort && !b.done(); b.workLimit *= workGrowth {
		b.cutShort = false
		if err := pass(); err != nil {
			return nil, err
		}
	}
	if !b.hasSolution() {
		return nil, ErrNoSolution
	}
	b.best.Status = status(b.ctx, Gap(b.best.Objective, b.best.Bound), b.options.gap())
	b.best.Phases = []Phase{{Name: "bisection", Elapsed: time.Since(b.started)}}
	return &b.best, nil
}

// fewestForShare solves partial set covering by bisection on p: can maximal covering with p sites
// leave out no more than the spare demand?
func (b *bisection) fewestForShare() error {
	p := b.problem
	pinned := p.Count(model.Pinned)
	// Every count below low has been refuted or given up on.
	low := max(pinned, int(b.best.Bound))
	high := pinned + p.Count(model.Free)
	b.prove(float64(low))
	for !b.done() {
		count := min(high, 2*low)
		if b.hasSolution() {
			high = len(b.best.Sites) - 1
			count = (low + high) / 2
		}
		if low > high {
			break
		}
		question := p.Subproblem(model.Cover{}, model.Inputs{P: count, Radius: p.Radius}, p.Weights)
		sites, refuted := b.decide(question, spareDemand(p))
		if refuted {
			b.prove(float64(count + 1))
		}
		if _, trips := b.consider(sites); !isFeasible(p, trips) {
			low = count + 1
		}
	}
	return nil
}
