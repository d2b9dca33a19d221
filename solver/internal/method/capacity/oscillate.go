package capacity

import (
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// oscillator is simulated annealing by shifts and exchanges that may overload a
// site, for a penalty. Where nearly every site is full, few moves keep a plan
// feasible, and this is the only way to get about. Each site's penalty rises while
// it is overloaded and falls while it is not, ever more slowly.
type oscillator struct {
	*layout
	penalty []float64
	// choices is the rows with only the open sites.
	choices *matrix.Sparse
}

// oscillate cools from the given temperature over the given work, and returns the best plan that it saw.
func (t *task) oscillate(start *Plan, initial float64, work int) *Plan {
	const cooling, sweepsPerRecentring = 0.05, 40
	typical, best := matrix.Sum(t.scale)/float64(t.points()), start
	usual := matrix.Sum(t.scale) / matrix.Sum(t.Load)
	if math.IsInf(usual, 1) || t.stopped() {
		return start
	}
	s := oscillator{layout: t.settle(start.Open, start.Home), penalty: slices.Repeat([]float64{usual}, t.sites())}
	rise := min(0.3, max(0.03, 1500*float64(t.points())/float64(work)))
	for sweep, began := 0, t.work; t.work-began < work && !t.stopped(); sweep++ {
		if sweep%sweepsPerRecentring == 0 {
			s.moveSites()
		}
		progress := min(1, float64(t.work-began)/float64(work))
		temperature := initial * typical * math.Pow(cooling, progress)
		for i := range int32(t.points()) {
			s.try(i, temperature*t.random.ExpFloat64())
		}
		t.work += 25*t.points() + t.sites()
		feasible, fall := true, 1+rise*(1-progress)*(1-progress)
		for j, slack := range s.slack {
			if slack < 0 {
				feasible, s.penalty[j] = false, min(s.penalty[j]*(1+rise), 1e4*usual)
			} else if s.isOpen[j] {
				s.penalty[j] = max(s.penalty[j]/fall, 0.05*usual)
			}
		}
		if feasible && matrix.Sum(s.paid) < best.Cost {
			best = s.plan()
		}
	}
	return cheaper(best, t.anneal(t.settle(listed(s.isOpen), s.home).plan(), initial/10, work/8))
}

// moveSites recentres the clusters, whose penalties go with them.
func (s *oscillator) moveSites() {
	before := slices.Clone(s.free)
	if !s.recentre() && s.choices != nil {
		return
	}
	for k, penalty := range matrix.Gather(s.penalty, before) {
		s.penalty[s.free[k]] = penalty
	}
	s.choices = filtered(s.rows, func(j, _ int32, _ float64) bool { return s.isOpen[j] })
	s.work += 2 * s.rows.Entries()
}

// try moves a point to a near site, alone or in exchange for one of its
// points, if that costs at most the allowance.
func (s *oscillator) try(i int32, allowance float64) {
	sites, costs := s.choices.Column(i)
	from, to, cost := s.home[i], int32(none), s.Unserved[i]
	bits := s.random.Uint64()
	// The lesser of two draws favours the near sites.
	span := uint64(len(sites) + 1)
	if n := min(bits&0xffff*span>>16, bits>>16&0xffff*span>>16); n < span-1 {
		to, cost = sites[n], costs[n]
	} else if s.MustServe {
		return
	}
	if to == from {
		return
	}
	if cost-s.paid[i]+s.penaltyChange(to, s.Load[i])+s.penaltyChange(from, -s.Load[i]) <= allowance {
		s.take(i)
		s.put(i, to, cost)
		return
	}
	members := s.members[to+1]
	for k, first := 0, int(bits>>33); k < min(len(members), mostPartners); k++ {
		other := members[(first+k)%len(members)]
		s.work += 8
		otherCost := s.Unserved[other]
		if from != none {
			sites, costs := s.choices.Column(other)
			n := slices.Index(sites, from)
			if n < 0 {
				continue
			}
			otherCost = costs[n]
		}
		load := s.Load[i] - s.Load[other]
		if cost-s.paid[i]+otherCost-s.paid[other]+s.penaltyChange(to, load)+s.penaltyChange(from, -load) <= allowance {
			s.take(i)
			s.take(other)
			s.put(i, to, cost)
			s.put(other, from, otherCost)
			return
		}
	}
}

// mostPartners is how many points are asked for an exchange.
const mostPartners = 4

// penaltyChange returns the change in a site's penalty if it takes on more load.
func (s *oscillator) penaltyChange(j int32, load float64) float64 {
	if j == none {
		return 0
	}
	before, after := -s.slack[j], load-s.slack[j]
	return s.penalty[j] * (after + math.Abs(after) - before - math.Abs(before)) / 2
}
