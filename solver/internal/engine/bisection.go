package engine

import (
	"context"
	"math"
	"time"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/model"
)

const (
	// Decision problems first get little work each, so that a hard one cannot hold up the rest.
	// If any was cut short, the open range is tried again with workGrowth times as much.
	firstDecisionWork = ProofWork / 4
	workGrowth        = 4
	// Before each pass of decisions, the covering methods get searchRatio times one decision's work.
	searchRatio = 8
	// decisionWork is the work of posing a decision and checking its answer, for each point and site.
	decisionWork = 400
	// A smallProblem has up to so many pairs.
	smallProblem = 1_000_000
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
	cutShort, setUp bool
	// subset has weight 1 at the points that the p-center's decisions cover.
	subset []float64
	cover  *coverSearch
	// decisionsEnd, if positive, is the total work from which no decision is asked.
	decisionsEnd int64
}

func (b *bisection) threads() int { return b.options.NewRun(b.ctx).Threads }

func (b *bisection) solve() (*Result, error) {
	start, pass := b.startCoverSearch, b.fewestForAll
	switch {
	case b.problem.Form == model.Minimax:
		pass = b.shortestLongestTrip
	case spareDemand(b.problem) > 0:
		start, pass = b.searchShare, b.fewestForShare
	}
	if b.options.isAuto() && !b.setUp {
		start()
		b.setUp = b.ctx.Err() == nil
	}
	b.report()
	return b.run(pass)
}

func (b *bisection) canResume() bool { return b.setUp }

func (b *bisection) resume(ctx context.Context, options Options, started time.Time) {
	b.ctx, b.options, b.started = ctx, options, started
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
	b.work += s.Spent() + decisionWork*int64(question.Distances.Points+question.Distances.Sites)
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
	allowed := p.Rule.Allows(matrix.Convert[int32](sites))
	if allowed && isFeasible(p, trips) && (!b.hasSolution() || p.Beats(objective, b.best.Objective)) {
		b.best.Sites = sites
		b.best.Allocation, b.best.Distance = allocation, trips
		b.best.Objective = objective
		b.report()
	}
	return allocation, trips
}

func (b *bisection) prove(bound float64) {
	if bound > b.best.Bound {
		b.best.Bound = bound
		b.report()
	}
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
	gap := b.options.TargetGap()
	if b.options.Gap == nil && b.work < ProofWork {
		gap = 0
	}
	if b.decisionsEnd > 0 && b.work >= b.decisionsEnd {
		return true
	}
	return b.ctx.Err() != nil ||
		b.hasSolution() && StatusOf(b.ctx, Gap(b.best.Objective, b.best.Bound), gap) != Converged
}

// decideFor makes a pass of decisions, within about so much work once there is a solution.
func (b *bisection) decideFor(work int64, pass func() error) error {
	b.cutShort = false
	if b.hasSolution() {
		b.decisionsEnd = b.work + work
	}
	err := pass()
	b.cutShort = b.cutShort || b.decisionsEnd > 0 && b.work >= b.decisionsEnd
	b.decisionsEnd = 0
	return err
}

// nearProof reports whether decisions may well close the gap: it is worth about one site, or the problem is small.
func (b *bisection) nearProof() bool {
	p := b.problem
	sites := b.best.Objective - b.best.Bound
	if p.Form == model.Minimax {
		// On a map, the number of sites falls with the square of the radius.
		sites *= 2 * float64(p.P) / b.best.Objective
	}
	return sites <= 1 || isSmall(b.problem)
}

func isSmall(p *model.Instance) bool { return p.Distances.Points*p.Distances.Sites <= smallProblem }

// run takes turns between the covering methods and a pass of decisions over the open range, with
// more work each time. A run that settles ends with the turn in which those methods converge.
func (b *bisection) run(pass func() error) (*Result, error) {
	b.workLimit = firstDecisionWork
	// The first turn is in proportion to the problem, so that a small one comes to its proof at once.
	b.searchCoversFor(min(b.workLimit, 100*int64(b.problem.Distances.Points*b.problem.Distances.Sites)))
	for b.cutShort = true; b.cutShort && !b.done(); b.workLimit *= workGrowth {
		settling := b.options.settles() && b.options.isAuto() && b.hasSolution()
		if !settling || isSmall(b.problem) {
			if err := b.decideFor(2*b.workLimit, pass); err != nil {
				return nil, err
			}
		}
		if settling {
			if err := b.settle(pass); err != nil {
				return nil, err
			}
			break
		}
		if b.cutShort {
			b.searchCoversFor(searchRatio * b.workLimit)
		}
	}
	return b.result()
}

// settle searches until that has converged. It tries for a proof as soon as one is near, and
// again at the end if the search has gained since.
func (b *bisection) settle(pass func() error) error {
	b.workLimit = ProofWork / 2
	if isSmall(b.problem) {
		b.workLimit = leastPatience
	}
	tried := math.Inf(1)
	for _, early := range []bool{true, false} {
		b.searchCovers(func() bool {
			return b.cover.converged(b.best) || early && !b.cover.Bounding() && b.nearProof()
		})
		mayProve := b.nearProof() && (b.cover != nil || isSmall(b.problem))
		if b.done() || !mayProve || b.best.Objective >= tried {
			continue
		}
		if err := b.decideFor(b.workLimit, pass); err != nil {
			return err
		}
		tried = b.best.Objective
	}
	return nil
}

func (b *bisection) result() (*Result, error) {
	if !b.hasSolution() {
		return nil, ErrNoSolution
	}
	if Gap(b.best.Objective, b.best.Bound) <= 2*matrixError {
		b.best.Bound = b.best.Objective
	}
	b.best.Status = StatusOf(b.ctx, Gap(b.best.Objective, b.best.Bound), b.options.TargetGap())
	b.best.Work = b.work
	b.best.Phases = []Phase{{Name: "bisection", Elapsed: time.Since(b.started)}}
	return new(b.best), nil
}
