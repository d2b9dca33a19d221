package capacity

import (
	"math"
	"math/rand/v2"

	"github.com/mediana-gis/mediana/internal/parallel"
	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// nearby marks a few times P more sites: those of random points, mostly the
// ones close to an open site, where a better centre is likeliest.
func (s *solver) nearby(keep []bool, times int) []bool {
	if s.P == 0 {
		return keep
	}
	random := s.newTask(nil).random
	members := make([][]int32, s.sites())
	for i, j := range s.best.Home {
		if j != none {
			members[j] = append(members[j], int32(i))
		}
	}
	for n := range times*s.P + 30 {
		i := int32(random.IntN(s.points()))
		if cluster := members[s.best.Open[n%len(s.best.Open)]]; len(cluster) > 0 && random.IntN(8) > 0 {
			i = cluster[random.IntN(len(cluster))]
			for range int(math.Pow(float64(len(cluster))/3, random.Float64())) {
				other := cluster[random.IntN(len(cluster))]
				if s.best.Paid[other]*s.Rate[i] < s.best.Paid[i]*s.Rate[other] {
					i = other
				}
			}
		}
		if j := s.nearestSite[i].Site; j != none && !keep[j] {
			keep[j] = true
		} else {
			keep[random.IntN(s.sites())] = true
		}
	}
	return keep
}

// regionSizes lists the numbers of clusters that are improved at a time, from the whole plan down.
var regionSizes = [...]int{math.MaxInt, 48, 24, 12, 6}

// round tries each heuristic on the whole plan and on regions of several sizes.
func (s *solver) round(t *task, sites []int32, plan *Plan, effort int) *Plan {
	for _, size := range regionSizes {
		for how := range heuristics {
			if s.run.Done() || size < math.MaxInt && size >= len(plan.Open) {
				break
			}
			if how == byDiving && s.Settles && s.hasLargeClusters() {
				continue // A walk finds better sites, in a fraction of the time.
			}
			if size < math.MaxInt {
				plan = s.improveRegions(t, plan, size, how, effort)
			} else if how != byBranching || t.points() > largeCluster*len(plan.Open) {
				plan = s.improveWhole(t, plan, how, effort)
			}
			s.offer(plan.renumber(sites))
		}
	}
	return plan
}

func (s *solver) improveWhole(t *task, plan *Plan, how heuristic, effort int) *Plan {
	tasks := [2]*task{s.newTask(t.core), s.newTask(t.core)}
	found := [2]*Plan{}
	parallel.Each(s.run.Threads, len(tasks), func(k int) {
		found[k] = tasks[k].improve(plan, s.lambda, how, effort)
		s.run.Spend(tasks[k].work)
	})
	return cheaper(found[0], found[1])
}

func (s *solver) improveRegions(t *task, plan *Plan, size int, how heuristic, effort int) *Plan {
	l := t.settle(plan.Open, plan.Home)
	plan = l.plan()
	regions := l.regions(size)
	tasks := make([]*task, len(regions))
	found := make([]*Plan, len(regions))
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

// Annealing starts at these fractions of a point's typical cost: to polish a plan, and to leave it.
const lowTemperature, highTemperature = 0.05, 0.2

const (
	// No one temperature suits oscillation on every problem, so each task draws its own, evenly in
	// logarithm over a range of temperatureRange, of which the fraction belowLow is under lowTemperature.
	temperatureRange, belowLow = 8, 0.2
	// Large clusters start this many times colder, as they would not have the work to cool again.
	largeClusterCooling = 10
	// regionGap is the gap at which a region's tree stops. It seeks plans, and proves nothing.
	regionGap = 1e-6
)

// task is a search on one core. It has its own random choices and count of
// work, so tasks can run side by side and end the same on any machine.
type task struct {
	*core
	random  *rand.Rand
	stopped func() bool
	work    int
}

type heuristic int

const (
	byDiving heuristic = iota
	byOscillation
	byAnnealing
	// Large clusters are past a tree, and relocate their sites instead.
	byBranching
	heuristics
)

// largeCluster is the number of points per site from which allocation is close
// to a flow, and a single point's moves matter less than a site's.
const largeCluster = 60

// improve looks for a cheaper plan, with about the given work for each point. Where steps follow one
// another, each gets half of the work of the one before.
func (t *task) improve(start *Plan, lambda []float64, how heuristic, effort int) *Plan {
	work := min(effort*t.points(), mostTaskWork)
	large := t.points() > largeCluster*len(start.Open)
	randomTemperature := lowTemperature * math.Pow(temperatureRange, t.random.Float64()-belowLow)
	switch {
	case how == byDiving:
		open := t.dive(lambda, start.Cost)
		if t.stopped() {
			return start
		}
		plan := t.alternate(open)
		if large && !t.stopped() {
			plan = t.transport(t.relocate(plan.Open, work/2))
			work /= 2
		}
		plan = t.oscillate(plan, startTemperature(randomTemperature, large), work)
		work /= 2
		return cheaper(start, t.anneal(plan, startTemperature(lowTemperature, large), work))
	case how == byOscillation:
		return t.oscillate(start, startTemperature(randomTemperature, large), 2*work)
	case how == byAnnealing:
		return t.anneal(start, startTemperature(highTemperature, large), work)
	case large:
		return cheaper(
			start, t.anneal(t.transport(t.relocate(start.Open, work)), startTemperature(lowTemperature, large), work/2),
		)
	}
	best, _, _ := t.branchAndBound(start, lambda, costmodel.Goal{Gap: regionGap}.Cutoff, work)
	return best
}

func startTemperature(initial float64, large bool) float64 {
	if large {
		return initial / largeClusterCooling
	}
	return initial
}

// transport sends each point to the site that holds most of it in the flow.
// Where that overloads a site, the flow is asked to leave it more capacity.
func (t *task) transport(open []int32) *Plan {
	const mostRetries = 8
	f := newFlow(t.core, open)
	home := make([]int32, t.points())
	for retry, overloaded := 0, true; retry == 0 || overloaded && retry <= mostRetries && !t.stopped(); retry++ {
		f.balance(t.stopped)
		load := make([]float64, len(f.depots))
		for i := range home {
			k := f.largest(i)
			load[k] += t.Load[i]
			home[i] = none
			if int(k) < len(open) {
				home[i] = open[k]
			}
		}
		f.work += 2 * len(f.options)
		overloaded = false
		for k, j := range open {
			if excess := load[k] - t.Capacity[j]; excess > 0 && load[len(open)] == 0 {
				f.depots[k].slack = min(0, f.depots[k].slack) - excess
				overloaded = true
			}
		}
	}
	t.work += f.work
	return t.settle(open, home).plan()
}
