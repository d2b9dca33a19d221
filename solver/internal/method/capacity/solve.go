package capacity

import (
	"cmp"
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// Amounts of work, in the units of costmodel.Run.Spend.
const (
	// The search ends when it has gained next to nothing for patience × points
	// of work, kept between the two limits.
	patience, leastPatience, mostPatience = 2_000_000, 1_000_000_000, 6_000_000_000
	// A point's share of a task's work starts at firstEffort, and doubles as rounds fail.
	firstEffort, mostEffort = 20_000, 640_000
	// A search that settles has settlingPatience, and gives a task on the whole plan
	// settlingTaskWork, but each point leastSettlingEffort.
	settlingPatience, settlingTaskWork, leastSettlingEffort = 800_000_000, 40_000_000, 2000
	// mostTaskWork keeps one heuristic from holding up the others on a large problem.
	mostTaskWork = 500_000_000
	// A pricing of every site that takes mostPricingWork is given up, and the bound with it.
	mostPricingWork = 20_000_000_000
	// ascentWork is the most that a round spends on the bound, before it turns to plans.
	ascentWork = 1_500_000_000
)

const (
	// Each point can go to the sites of about firstWidth clusters, and widthGrowth times as many
	// while some find no place.
	firstWidth, widthGrowth = 8, 3
	// mostTreePairs is the size up to which a tree is tried on the whole problem. A median's pairs
	// are not even listed past mostListedPairs, as that could mean searching every street from every point.
	mostTreePairs, mostListedPairs = 300_000, 10 * mostTreePairs
	// With more than fewPoints, a tree can close no more than the relative smallGap.
	fewPoints, smallGap = 300, 0.005
	// A relative gain of noticeableGain renews the search's patience. A round that gains less
	// than goodGain has failed.
	noticeableGain, goodGain = 1e-4, 1e-3
	// settlingGain replaces noticeableGain in a search that settles.
	settlingGain = 5e-4
	// The first ascent stalls when it closes under this fraction of the gap, the nth at 1/n of it.
	firstAscentProgress = 0.02
	// A round searches among searchBest × P sites with the best gains, searchRecent × P that
	// the relaxation opened lately, and searchNearby × P near the open ones.
	searchBest, searchRecent, searchNearby = 1, 3, 1
)

type solver struct {
	*Model
	dual
	run  *costmodel.Run
	best *Plan
	// spacing is about each point's distance to its second site, and scale the cost of that.
	spacing, scale []float64
	width, streams int
	// nearestSite holds each point's nearest among all the sites.
	nearestSite []matrix.Service
	// boundByTotal is set if the total capacity gives the best first bound, which the ascent then seldom beats.
	boundByTotal bool
	// walked is the best end of a walk, where clusters are large.
	walked *pricedSites
}

// Solve improves on a plan until the run is done or it can do no more. It
// records costs and bounds in the run, whose Problem it does not use.
func Solve(run *costmodel.Run, m *Model, start *Plan) *Plan {
	s := &solver{Model: m, run: run, width: firstWidth}
	s.offer(start)
	if run.Done() {
		return s.best
	}
	if !m.MustServe {
		s.proveByTotal()
	}
	s.begin()
	switch {
	case run.Done():
	case s.walked == nil:
		s.startDual()
		s.search()
	default:
		s.walkAndAscend()
	}
	if !run.Stopped() && s.walked == nil {
		s.onSitesOf(s.best.Open, func(t *task, plan *Plan) *Plan {
			l := t.settle(plan.Open, plan.Home)
			l.tidy()
			return l.plan()
		})
	}
	return s.best
}

func (s *solver) offer(plan *Plan) {
	if s.best == nil || plan.Cost <= s.best.Cost {
		s.best = plan
		s.run.Offer(&costmodel.Solution{Sites: plan.Open, Cost: plan.Cost})
	}
}

func (s *solver) newTask(c *core) *task {
	s.streams++
	return &task{core: c, random: s.run.Random(s.streams), stopped: s.run.Stopped}
}

// sideRun returns a run whose plans, bounds and work are its own.
func (s *solver) sideRun(threads int) *costmodel.Run {
	seed := s.newTask(nil).random.Uint64()
	return &costmodel.Run{Context: s.run.Context, Threads: threads, Seed: seed, Changed: func() {}}
}

// onSitesOf runs a search on the core of some sites, which include the best plan's.
func (s *solver) onSitesOf(sites []int32, search func(t *task, plan *Plan) *Plan) {
	count := min(s.width*len(sites)/len(s.best.Open), s.mostPairs()/s.points())
	if c := s.nearest(sites, count, s.best); c != nil {
		t := s.newTask(c)
		s.offer(search(t, s.best.renumber(positions(sites, s.sites()))).renumber(sites))
		s.run.Spend(t.work)
	}
}

// widen lets points go farther if some have no place, and reports whether it did.
func (s *solver) widen() bool {
	if !s.best.strands(&s.Terms) || s.width >= len(s.best.Open) || s.width*s.points() >= s.mostPairs() {
		return false
	}
	s.width *= widthGrowth
	return true
}

// search takes turns at the bound, at plans and, on small problems, at a proof.
func (s *solver) search() {
	run := s.run
	wait := min(max(patience*int64(s.points()), leastPatience), mostPatience)
	noticeable, largestEffort := noticeableGain, mostEffort
	if s.Settles {
		wait, noticeable = settlingPatience, settlingGain
		largestEffort = min(mostEffort, max(leastSettlingEffort, settlingTaskWork/s.points()))
	}
	mark := s.best.Cost
	markedAt := run.Spent()
	treeWork := 0
	for round, effort := 0, min(firstEffort, largestEffort); !run.Done() && run.Spent()-markedAt < wait; round++ {
		before := s.best.Cost
		began := run.Spent()
		s.raiseBound(round)
		if !run.Done() {
			sites := listed(s.nearby(s.promising(searchBest, searchRecent), searchNearby))
			s.onSitesOf(sites, func(t *task, plan *Plan) *Plan { return s.round(t, sites, plan, effort) })
			s.widen()
		}
		if s.best.Cost > before-goodGain*run.Target.Magnitude(before) {
			effort = min(2*effort, largestEffort)
		}
		// A tree starts afresh, so it waits until it can have far more work than the last.
		if earned := int(run.Spent()-began) + treeWork; !run.Done() && round%2 == 0 {
			treeWork = earned
			s.prove(min(treeWork, int(wait/2)))
		}
		if s.best.Cost < mark-noticeable*math.Abs(run.Target.Magnitude(mark)) {
			mark = s.best.Cost
			markedAt = run.Spent()
		}
	}
}

// raiseBound is a round's ascent. A walk, if there is one, goes on beside it.
func (s *solver) raiseBound(round int) {
	// Within this gap of a bound by the total capacity, an ascent has next to nothing to gain.
	const nearTotal = 0.02
	ascend := func() { s.ascend(firstAscentProgress/float64(1+round), ascentWork) }
	isNear := s.best.Cost-s.run.Bound < nearTotal*s.run.Target.Magnitude(s.best.Cost)
	switch {
	case s.walked != nil:
		s.walkBeside(ascend)
	case !s.boundByTotal || !s.Settles || !isNear || s.points() <= fewPoints:
		ascend()
	}
}

// prove runs a tree on the whole problem, if all its pairs can be stored.
func (s *solver) prove(work int) {
	near := s.best.strands(&s.Terms) || s.best.Cost-s.run.Bound < smallGap*s.run.Target.Magnitude(s.best.Cost)
	if s.points() > fewPoints && !near || s.MustServe && s.points()*s.sites() > mostListedPairs {
		return
	}
	c := s.below(s.Unserved, matrix.Sequence(s.sites()), mostTreePairs)
	if c == nil {
		return
	}
	c.rows = sortedRows(c)
	t := s.newTask(c)
	goal := s.run.Goal()
	best, bound, nodes := t.branchAndBound(s.best, s.lambda, goal.Cutoff, work)
	s.run.Nodes += nodes
	s.run.Spend(t.work)
	s.offer(best)
	s.run.Prove(bound)
}

// sortedRows returns a core's pairs by point, cheapest first.
func sortedRows(c *core) *matrix.Sparse {
	type pair struct {
		cost float64
		site int32
	}
	rows := c.columns.Transpose(c.points())
	var pairs []pair
	for i := range int32(c.points()) {
		sites, costs := rows.Column(i)
		pairs = pairs[:0]
		for n, j := range sites {
			pairs = append(pairs, pair{costs[n], j})
		}
		slices.SortStableFunc(pairs, func(a, b pair) int { return cmp.Compare(a.cost, b.cost) })
		for n, p := range pairs {
			sites[n], costs[n] = p.site, p.cost
		}
	}
	return rows
}
