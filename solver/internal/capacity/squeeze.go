package capacity

import (
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// squeezer is simulated annealing by shifts and exchanges that may overload a
// site, for a fine. Where nearly every site is full, few moves keep a plan
// feasible, and this is the only way to get about. Each site's fine rises while
// it is overloaded and falls while it is not, ever more slowly.
type squeezer struct {
	*layout
	fine []float64
	// choices is the rows with only the open sites.
	choices *matrix.Sparse
}

// squeeze cools from the given heat over the given work, and returns the best plan that it saw.
func (t *task) squeeze(start *Plan, heat float64, work int) *Plan {
	const cooling, sweepsPerRecentring = 0.05, 40
	typical, best := matrix.Sum(t.scale)/float64(t.points()), start
	usual := matrix.Sum(t.scale) / matrix.Sum(t.Load)
	if math.IsInf(usual, 1) || t.stopped() {
		return start
	}
	s := squeezer{layout: t.settle(start.Open, start.Home), fine: slices.Repeat([]float64{usual}, t.sites())}
	rise := min(0.3, max(0.03, 1500*float64(t.points())/float64(work)))
	for sweep, began := 0, t.work; t.work-began < work && !t.stopped(); sweep++ {
		if sweep%sweepsPerRecentring == 0 {
			s.moveSites()
		}
		progress := min(1, float64(t.work-began)/float64(work))
		temperature := heat * typical * math.Pow(cooling, progress)
		for i := range int32(t.points()) {
			s.try(i, temperature*t.random.ExpFloat64())
		}
		t.work += 25*t.points() + t.sites()
		feasible, fall := true, 1+rise*(1-progress)*(1-progress)
		for j, room := range s.room {
			if room < 0 {
				feasible, s.fine[j] = false, min(s.fine[j]*(1+rise), 1e4*usual)
			} else if s.isOpen[j] {
				s.fine[j] = max(s.fine[j]/fall, 0.05*usual)
			}
		}
		if feasible && matrix.Sum(s.paid) < best.Cost {
			best = s.plan()
		}
	}
	return cheaper(best, t.anneal(t.settle(listed(s.isOpen), s.home).plan(), heat/10, work/8))
}

// moveSites recentres the clusters, whose fines go with them.
func (s *squeezer) moveSites() {
	before := slices.Clone(s.free)
	if !s.recentre() && s.choices != nil {
		return
	}
	for k, fine := range matrix.Gather(s.fine, before) {
		s.fine[s.free[k]] = fine
	}
	s.choices = filtered(s.rows, func(j, _ int32, _ float64) bool { return s.isOpen[j] })
	s.work += 2 * s.rows.Entries()
}

// try moves a point to a near site, alone or in exchange for one of its
// points, if that costs at most the allowance.
func (s *squeezer) try(i int32, allowance float64) {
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
	if cost-s.paid[i]+s.fined(to, s.Load[i])+s.fined(from, -s.Load[i]) <= allowance {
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
		if cost-s.paid[i]+otherCost-s.paid[other]+s.fined(to, load)+s.fined(from, -load) <= allowance {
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

// fined returns the change in a site's fine if it takes on more load.
func (s *squeezer) fined(j int32, load float64) float64 {
	if j == none {
		return 0
	}
	before, after := -s.room[j], load-s.room[j]
	return s.fine[j] * (after + math.Abs(after) - before - math.Abs(before)) / 2
}
