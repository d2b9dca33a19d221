package engine

import (
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/formulate"
	"github.com/mediana-gis/mediana/solver/internal/method/covering"
	"github.com/mediana-gis/mediana/solver/internal/method/lsos"
	"github.com/mediana-gis/mediana/solver/internal/method/search"
	"github.com/mediana-gis/mediana/solver/internal/model"
)

const (
	// searchPatience is the work without a gain after which the row-weighting search has converged.
	// A large problem gets patiencePerPoint, as each check of a plan reads every point.
	searchPatience, patiencePerPoint = ProofWork, 20_000
	// An annealing walk lifts each site about walkSweeps times, in at most longestWalk work.
	walkSweeps, longestWalk = 2000, ProofWork / 3
	// matrixError is how far a matrix's distance may be from the plain formula's.
	matrixError = 1e-13
)

// coverSearch is the covering methods' state on an instance of set covering or the p-center.
type coverSearch struct {
	*covering.Solver
	trips *formulate.Trips
	stall costmodel.Stall
}

// startCoverSearch finds a first plan and bound. It leaves no search if that plan strands a point.
func (b *bisection) startCoverSearch() {
	p := b.problem
	threads := b.threads()
	problem := &covering.Problem{Stopped: func() bool { return b.ctx.Err() != nil }}
	trips := formulate.NewTrips(p, p.Curve.Reach, threads, problem.Stopped)
	problem.Costs, problem.Sites, problem.Served = trips.Costs, len(trips.Sites), trips.Served
	if p.Form == model.Minimax {
		problem.Count = p.P - p.Count(model.Pinned)
	} else {
		problem.Limit = math.Nextafter(p.Curve.Reach, math.Inf(1))
	}
	first, bound := problem.Spread(threads)
	if problem.Stopped() {
		bound = 0
	}
	if first.Longest >= trips.Beyond {
		return
	}
	if start := trips.Columns(b.options.Start); len(start) > 0 {
		first = problem.Better(first, start, threads)
	}
	b.cover = &coverSearch{Solver: covering.NewSolver(problem, first, bound, b.options.Seed), trips: trips}
	b.cover.stall.Patience = max(searchPatience, patiencePerPoint*int64(len(trips.Points)))
	b.cover.stall.Gain = searchGain
	b.takeCoverBound()
	b.takeCoverPlan()
}

func (b *bisection) takeCoverBound() {
	switch p := b.problem; {
	case p.Form != model.Minimax:
		b.prove(b.cover.Bound + float64(p.Count(model.Pinned)))
	case p.Distances.Whole:
		b.prove(math.Ceil(b.cover.Bound))
	default:
		b.prove(b.cover.Bound * (1 - matrixError))
	}
}

func (b *bisection) takeCoverPlan() {
	sites := b.cover.trips.WithPinned(b.problem, b.cover.Best.Sites)
	if b.problem.Form == model.Minimax {
		sites = b.complete(sites)
	}
	b.consider(sites)
}

// searchCovers runs the covering methods until the run is done, or isFinished says so.
func (b *bisection) searchCovers(isFinished func() bool) {
	for c := b.cover; c != nil && !b.done() && !c.Closed() && !isFinished(); {
		before, plan := c.Work, c.Best
		c.Round(b.threads())
		b.work += c.Work - before
		if !slices.Equal(plan.Sites, c.Best.Sites) {
			b.takeCoverPlan()
		}
		b.takeCoverBound()
	}
}

func (b *bisection) searchCoversFor(work int64) {
	until := b.work + work
	b.searchCovers(func() bool { return b.work >= until })
}

func (c *coverSearch) converged(best Result) bool {
	deadline := c.stall.Deadline(best.Objective-best.Bound, c.Work)
	return !c.Bounding() && c.Work >= deadline
}

// hardPoints adds the points that the search found hard to cover to those that decisions are about.
func (b *bisection) hardPoints() {
	if b.subset == nil {
		b.subset = make([]float64, b.problem.Distances.Points)
	}
	if b.cover != nil {
		for _, i := range b.cover.Points() {
			b.subset[b.cover.trips.Points[i]] = 1
		}
	}
}

// fewestForAll closes set covering by asking for one site fewer, until that is refuted.
func (b *bisection) fewestForAll() error {
	for !b.done() {
		count := len(b.best.Sites) - 1
		if !b.hasSolution() {
			count = len(b.problem.Roles)
		}
		reached, refuted, _ := b.reachWithin(b.problem.Radius, count)
		if refuted {
			b.prove(float64(count + 1))
		}
		if !reached {
			break
		}
	}
	return nil
}

// annealCover improves maximal covering on a core, until so many tries in a row gain little.
func (s *Session) annealCover(dual *lsos.Dual, patience int) {
	if s.Done() {
		return
	}
	annealer := covering.NewAnnealer(s.Run, dual.Lambda, dual.Share)
	if annealer == nil {
		return
	}
	s.watchForStall()
	defer s.stopWatching()
	s.Persist(patience, func() {
		for _, found := range annealer.Try(s.Best.Sites, s.MaxSites(), s.walkWork(annealer, s.MaxSites())) {
			search.Absorb(s.Run, found)
		}
	})
	s.endPhase("annealing")
}

// walkWork keeps a walk in proportion to the run so far, since an easy problem needs none.
func (s *Session) walkWork(annealer *covering.Annealer, count int) int {
	return min(walkSweeps*annealer.SweepWork(count), longestWalk, int(s.Spent()/2))
}
