package solver

import (
	"context"
	"slices"
	"time"
)

// bisection answers a model that is a series of yes-or-no covering questions.
// It keeps the best solution and bound, in the terms of Result.
type bisection struct {
	ctx     context.Context
	problem *Problem
	options Options
	started time.Time
	best    Result
	// Questions first get little work each, so that a hard one cannot hold up the
	// rest. If any was cut short, the open range is tried again with more.
	work, allowance int64
	cutShort        bool
	// witnesses has weight 1 at the points that Center asks about.
	witnesses []float64
}

// ask looks for a solution that costs at most enough in the methods' model. It
// returns the best found, and whether it is proven that there is no such solution.
func (b *bisection) ask(question Problem, enough float64) (sites []int, refuted bool) {
	options := b.options
	options.Gap, options.Progress, options.Start = new(0.0), nil, b.best.Sites
	s := newSession(b.ctx, &question, options, time.Now())
	s.Enough, s.WorkLimit = &enough, b.allowance
	s.solve()
	b.work, b.cutShort = b.work+s.Spent(), b.cutShort || s.Exhausted()
	b.best.Method = s.method
	b.best.Nodes, b.best.Iterations = b.best.Nodes+s.Nodes, b.best.Iterations+s.Iterations
	return s.model.newSites(s.Best), s.Bound > enough
}

// consider keeps a set of sites if it is a better solution, and returns its allocation.
func (b *bisection) consider(sites []int) ([]int, []float64) {
	p := b.problem
	allocation, distance := p.Distances.Allocate(slices.Concat(sites, p.Existing))
	if objective := p.objective(sites, distance); p.allows(distance) && (b.best.Allocation == nil || objective < b.best.Objective) {
		b.best.Sites, b.best.Allocation, b.best.Distance, b.best.Objective = sites, allocation, distance, objective
		b.report()
	}
	return allocation, distance
}

func (b *bisection) prove(bound float64) {
	b.best.Bound = max(b.best.Bound, bound)
	b.report()
}

func (b *bisection) report() {
	if r := &b.best; b.options.Progress != nil && r.Allocation != nil {
		b.options.Progress(Progress{Elapsed: time.Since(b.started), Method: r.Method, Objective: r.Objective, Bound: r.Bound, Nodes: r.Nodes, Sites: r.Sites})
	}
}

func (b *bisection) done() bool {
	gap := b.options.gap()
	if b.options.Gap == nil && b.work < proofWork {
		gap = 0
	}
	return b.ctx.Err() != nil || b.best.Allocation != nil && status(b.ctx, Gap(b.best.Objective, b.best.Bound), gap) != Converged
}

// run repeats a pass over the open range, with more work each time.
func (b *bisection) run(pass func() error) (*Result, error) {
	for b.allowance, b.cutShort = proofWork/4, true; b.cutShort && !b.done(); b.allowance *= 4 {
		b.cutShort = false
		if err := pass(); err != nil {
			return nil, err
		}
	}
	if b.best.Allocation == nil {
		return nil, ErrNoSolution
	}
	b.best.Status = status(b.ctx, Gap(b.best.Objective, b.best.Bound), b.options.gap())
	b.best.Phases = []Phase{{Name: "bisection", Elapsed: time.Since(b.started)}}
	return &b.best, nil
}

// question returns a covering problem on the same sites.
func (b *bisection) question(model Model, radius float64, weights []float64) Problem {
	p := b.problem
	return Problem{Model: model, Distances: p.Distances, Radius: radius, Weights: weights, Existing: p.Existing, Pinned: p.Pinned, Forbidden: p.Forbidden}
}

// fewestForShare solves CoverAll with a target share: can p sites cover that much?
func (b *bisection) fewestForShare() error {
	p := b.problem
	question := b.question(Cover, p.Radius, p.Weights)
	roles, _ := p.roles()
	count := countRoles(roles)
	// Every count below low has been refuted or given up on.
	low, most := max(count[pinned], int(b.best.Bound)), count[pinned]+count[free]
	b.prove(float64(low))
	for !b.done() {
		if question.P = min(most, 2*low); b.best.Allocation != nil {
			most = len(b.best.Sites) - 1
			question.P = (low + most) / 2
		}
		if low > most {
			break
		}
		sites, refuted := b.ask(question, p.spare())
		if refuted {
			b.prove(float64(question.P + 1))
		}
		if _, distance := b.consider(sites); !p.allows(distance) {
			low = question.P + 1
		}
	}
	return nil
}
