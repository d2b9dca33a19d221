package engine

import (
	"time"

	"github.com/mediana-gis/mediana/solver/internal/method/covering"
	"github.com/mediana-gis/mediana/solver/internal/method/lsos"
	"github.com/mediana-gis/mediana/solver/internal/method/search"
	"github.com/mediana-gis/mediana/solver/internal/model"
)

const (
	// greedyExcess is about how many sites the greedy plan takes for each that is needed. It only
	// picks the first count to relax.
	greedyExcess = 1.15
	// sharePatience is the number of tries at one count, after which the search has converged.
	sharePatience = 3
)

// coverWith poses maximal covering with so many sites, the pinned ones included.
func (b *bisection) coverWith(count int) *Session {
	p := b.problem
	options := Options{Seed: b.options.Seed, Threads: b.options.Threads, Gap: new(defaultGap)}
	question := p.Subproblem(model.Cover{}, model.Inputs{P: count, Radius: p.Radius}, p.Weights)
	return NewSession(b.ctx, question, options, time.Now())
}

// considerCover offers a solution of maximal covering as it is, without fillers.
func (b *bisection) considerCover(s *Session, columns []int32) {
	b.consider(s.formulation.Chosen(columns))
}

// searchShare solves partial set covering from one relaxation of maximal covering, whose
// multipliers bound every count. Annealing then takes sites away one by one.
func (b *bisection) searchShare() {
	p := b.problem
	pinned, spare := p.Count(model.Pinned), spareDemand(p)
	s := b.coverWith(pinned + p.Count(model.Free))
	b.prove(float64(pinned + covering.FewestSites(s.Run, s.Penalty, spare)))
	sites := covering.Greedy(s.Run, spare)
	b.considerCover(s, sites)
	if b.done() || !b.hasSolution() {
		return
	}
	var ascent *lsos.Ascent
	// A second relaxation follows if the first was at a count far from the bound that it gave.
	count := max(1, int(float64(len(sites))/greedyExcess))
	for range 2 {
		b.work += s.Spent()
		s = b.coverWith(pinned + count)
		s.Offer(search.Seed(s.Run, sites))
		ascent = lsos.New(s.Run, true)
		ascent.Ascend(handOverProgress)
		fewest := covering.FewestSites(s.Run, ascent.Lambda, spare)
		b.prove(float64(pinned + fewest))
		b.considerCover(s, s.Best.Sites)
		if b.done() || max(fewest-count, count-fewest) <= 1+count/20 {
			break
		}
		count = max(1, fewest)
	}
	if !b.done() {
		b.annealShare(s, covering.NewAnnealer(s.Run, ascent.Lambda, ascent.Share))
	}
	b.work += s.Spent()
	b.best.Iterations += s.Iterations
	b.raiseShareBound()
}

// raiseShareBound tries to refute the bound's own count, which is far easier than the counts near the best plan's.
// Among many sites, one more is not worth that work.
func (b *bisection) raiseShareBound() {
	const mostSites = 50
	b.workLimit = firstDecisionWork
	for b.best.Bound+1 < b.best.Objective && b.best.Objective <= mostSites && !b.done() {
		if _, refuted := b.tryCount(int(b.best.Bound)); !refuted {
			return
		}
	}
}

// tryCount asks whether so many sites can leave out no more than the spare demand, and records the answer.
func (b *bisection) tryCount(count int) (reached, refuted bool) {
	p := b.problem
	question := p.Subproblem(model.Cover{}, model.Inputs{P: count, Radius: p.Radius}, p.Weights)
	sites, refuted := b.decide(question, spareDemand(p))
	if refuted {
		b.prove(float64(count + 1))
	}
	_, trips := b.consider(sites)
	return isFeasible(p, trips), refuted
}

// annealShare goes up from the bound with short walks until the share is covered, and then down with long ones.
func (b *bisection) annealShare(s *Session, annealer *covering.Annealer) {
	const shortWalks = 8
	if annealer == nil {
		return
	}
	pinned, spare := b.problem.Count(model.Pinned), spareDemand(b.problem)
	best := s.Best
	// try keeps the best solution with count sites, or starts from the last with another number.
	try := func(count, parts int) bool {
		for _, found := range annealer.Try(best.Sites, count, s.walkWork(annealer, count)/parts) {
			best = covering.MergeAt(s.Run, count, best, found)
		}
		b.considerCover(s, best.Sites)
		return best.Cost <= spare
	}
	for count := max(1, int(b.best.Bound)-pinned); count < len(b.best.Sites)-pinned && !b.done(); {
		if try(count, shortWalks) {
			break
		}
		count += 1 + count/50
	}
	for failures := 0; failures < sharePatience && !b.done(); failures++ {
		count := len(b.best.Sites) - pinned - 1
		if count < 1 {
			return
		}
		if try(count, 1) && len(b.best.Sites)-pinned <= count {
			failures = -1
		}
	}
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
		if reached, _ := b.tryCount(count); !reached {
			low = count + 1
		}
	}
	return nil
}
