package capacity

import (
	"math"

	"github.com/mediana-gis/mediana/internal/parallel"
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
