package capacity

import (
	"cmp"
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/parallel"
	"github.com/mediana-gis/mediana/solver/internal/problem"
)

// Amounts of work, in the units of problem.Run.Spend.
const (
	// The search ends when it has gained next to nothing for patience × points
	// of work, kept between the two limits.
	patience, leastPatience, mostPatience = 15_000_000, 1_000_000_000, 10_000_000_000
	// A point's share of a task's work starts at firstEffort, and grows as rounds fail.
	firstEffort, mostEffort = 20_000, 640_000
	mostTaskWork            = 500_000_000
	mostPricingWork         = 20_000_000_000
	ascentWork              = 1_000_000_000
)

const (
	// Each point can go to the sites of about this many clusters, more while some find no place.
	firstWidth = 8
	// mostTreePairs is the size up to which a tree is tried on the whole problem.
	mostTreePairs = 200_000
	// noticeable is the relative gain that renews the search's patience.
	noticeable = 1e-4
)

type solver struct {
	*Model
	dual
	run  *problem.Run
	best *Plan
	// spacing is about each point's distance to its second site, and scale the cost of that.
	spacing, scale []float64
	width, streams int
	candidateSites []int32
}

// Solve improves on a plan until the run is done or it can do no more. It
// records costs and bounds in the run, whose Problem it does not use.
func Solve(run *problem.Run, m *Model, start *Plan) *Plan {
	s := &solver{Model: m, run: run, width: firstWidth}
	if s.offer(start); run.Done() {
		return s.best
	}
	s.measure()
	s.startDual()
	s.allocate(s.best.Open)
	if m.Suggested != nil && !run.Done() {
		s.allocate(m.Suggested)
	}
	s.search()
	if !run.Stopped() {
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
		s.run.Offer(&problem.Solution{Sites: plan.Open, Cost: plan.Cost})
	}
}

func (s *solver) newTask(c *core) *task {
	s.streams++
	return &task{core: c, random: s.run.Random(s.streams), stopped: s.run.Stopped}
}

// measure finds the sizes that guide steps, temperatures and searches for near sites.
func (s *solver) measure() {
	s.spacing, s.scale = make([]float64, s.points()), slices.Clone(s.Unserved)
	total, count := 0.0, 0.0
	for i, near := range s.Distances.Nearest(slices.Repeat([]float64{s.Farthest}, s.points()), slices.Sorted(slices.Values(s.best.Open)), s.run.Threads) {
		if near.NextSite != none {
			s.spacing[i] = near.NextCost
		} else if near.Site != none {
			s.spacing[i] = 2 * near.Cost
		}
		if s.spacing[i] > 0 {
			total, count = total+s.spacing[i], count+1
		}
	}
	mean, meanRate := 1.0, sum(s.Rate)/float64(s.points())
	if count > 0 {
		mean = total / count
	}
	for i, rate := range s.Rate {
		if s.spacing[i] == 0 {
			s.spacing[i] = mean
		}
		if s.MustServe {
			// Even a weightless point takes room, which has a price.
			s.scale[i] = max(rate, 0.05*meanRate, math.SmallestNonzeroFloat32) * s.spacing[i]
		}
	}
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

// allocate looks for a first plan that serves everyone who must be served, on
// the starting sites or, if they are too small, on larger ones.
func (s *solver) allocate(start []int32) {
	open := slices.Clone(start)
	slices.SortStableFunc(open, func(a, b int32) int { return cmp.Compare(s.Capacity[a], s.Capacity[b]) })
	keep, larger := marked(open, s.sites()), s.ranked(s.Capacity)
	short := sum(s.Load) - sum(matrix.Gather(s.Capacity, open))
	for k, j := range open {
		for len(larger) > 0 && keep[larger[0]] {
			larger = larger[1:]
		}
		if s.MustServe && short > 0 && !s.Fixed[j] && len(larger) > 0 && s.Capacity[larger[0]] > s.Capacity[j] {
			open[k], keep[larger[0]], short = larger[0], true, short-s.Capacity[larger[0]]+s.Capacity[j]
		}
	}
	for _, j := range s.best.Open {
		keep[j] = true
	}
	for sites := listed(keep); !s.run.Stopped(); {
		s.onSitesOf(sites, func(t *task, plan *Plan) *Plan {
			plan = cheaper(plan, t.transport(matrix.Gather(positions(sites, s.sites()), open)))
			return t.anneal(plan, gentleHeat/30, min(2000*t.points(), mostTaskWork/10))
		})
		if !s.widen() {
			return
		}
	}
}

// widen lets points go farther if some have no place, and reports whether it did.
func (s *solver) widen() bool {
	if !s.best.strands(&s.Terms) || s.width >= len(s.best.Open) || s.width*s.points() >= s.mostPairs() {
		return false
	}
	s.width *= 3
	return true
}

// search takes turns at the bound, at plans and, on small problems, at a proof.
func (s *solver) search() {
	run := s.run
	wait := min(max(patience*int64(s.points()), leastPatience), mostPatience)
	mark, markedAt, treeWork := s.best.Cost, run.Spent(), 0
	for round, effort := 0, firstEffort; !run.Done() && run.Spent()-markedAt < wait; round++ {
		before, began := s.best.Cost, run.Spent()
		s.ascend(0.02/float64(1+round), ascentWork)
		if !run.Done() {
			s.onSitesOf(s.candidates(), func(t *task, plan *Plan) *Plan { return s.round(t, plan, effort) })
			s.widen()
		}
		if s.best.Cost > before-10*noticeable*run.Wanted.Objective(before) {
			effort = min(2*effort, mostEffort)
		}
		// A tree starts afresh, so it waits until it can have far more work than the last.
		if earned := int(run.Spent()-began) + treeWork; !run.Done() && round%2 == 0 {
			treeWork = earned
			s.prove(min(treeWork, int(wait/2)))
		}
		if s.best.Cost < mark-noticeable*math.Abs(run.Wanted.Objective(mark)) {
			mark, markedAt = s.best.Cost, run.Spent()
		}
	}
}

// candidates lists the sites for a round of search: the promising ones, some
// at random, and the neighbours in number, and so in place, of those open.
func (s *solver) candidates() []int32 {
	keep, random := s.promising(2), s.newTask(nil).random
	if s.P > 0 {
		spread := 1 + s.sites()/(4*s.P)
		for n := range 2*s.P + 30 {
			j := int(s.best.Open[n%len(s.best.Open)]) + random.IntN(2*spread+1) - spread
			if n%4 == 3 || j < 0 || j >= s.sites() {
				j = random.IntN(s.sites())
			}
			keep[j] = true
		}
	}
	s.candidateSites = listed(keep)
	return s.candidateSites
}

// round tries each tactic on the whole plan and on regions of several sizes.
func (s *solver) round(t *task, plan *Plan, effort int) *Plan {
	for _, size := range []int{math.MaxInt, 48, 24, 12, 6} {
		for how := range tactics {
			if s.run.Done() || size < math.MaxInt && size >= len(plan.Open) {
				break
			}
			if size < math.MaxInt {
				plan = s.improveRegions(t, plan, size, how, effort)
			} else if how != byBranching || t.points() > largeCluster*len(plan.Open) {
				plan = s.improveWhole(t, plan, how, effort)
			}
			s.offer(plan.renumber(s.candidateSites))
		}
	}
	return plan
}

func (s *solver) improveWhole(t *task, plan *Plan, how tactic, effort int) *Plan {
	tasks, found := [2]*task{s.newTask(t.core), s.newTask(t.core)}, [2]*Plan{}
	parallel.Each(s.run.Threads, len(tasks), func(k int) {
		found[k] = tasks[k].improve(plan, s.lambda, how, effort)
		s.run.Spend(tasks[k].work)
	})
	return cheaper(found[0], found[1])
}

func (s *solver) improveRegions(t *task, plan *Plan, size int, how tactic, effort int) *Plan {
	l := t.settle(plan.Open, plan.Home)
	plan = l.plan()
	regions := l.regions(size)
	tasks, found := make([]*task, len(regions)), make([]*Plan, len(regions))
	for k := range tasks {
		tasks[k] = s.newTask(nil)
	}
	parallel.Each(s.run.Threads, len(regions), func(k int) {
		if part := tasks[k]; !part.stopped() {
			part.core, found[k] = regions[k].cut(t.core, plan)
			found[k] = part.improve(found[k], matrix.Gather(s.lambda, regions[k].points), how, effort)
			s.run.Spend(part.work)
			part.core = nil
		}
	})
	for k, part := range found {
		if part != nil {
			regions[k].paste(part, l)
		}
	}
	return l.plan()
}

// prove runs a tree on the whole problem, if all its pairs can be stored.
func (s *solver) prove(work int) {
	c := s.below(s.Unserved, matrix.Sequence(s.sites()), mostTreePairs)
	if c == nil {
		return
	}
	c.rows = sortedRows(c)
	t, goal := s.newTask(c), s.run.Goal()
	best, bound, nodes := t.branchAndBound(s.best, s.lambda, goal.Cutoff, work)
	s.run.Nodes += nodes
	s.run.Spend(t.work)
	s.offer(best)
	s.run.Prove(bound)
}

func sortedRows(c *core) *matrix.Sparse {
	rows, sorted := c.columns.Transpose(c.points()), matrix.NewSparse()
	for i := range int32(c.points()) {
		sites, costs := rows.Column(i)
		order := matrix.Sequence(len(sites))
		slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(costs[a], costs[b]) })
		for _, n := range order {
			sorted.Add(sites[n], costs[n])
		}
		sorted.EndColumn()
	}
	return sorted
}
