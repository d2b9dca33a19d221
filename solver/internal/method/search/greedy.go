package search

import (
	"math"

	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// fill opens the most useful site until P are open. Gains only fall as sites
// open, so a stale one is recomputed only when it leads.
func (s *Swapper) fill(worthwhile float64) {
	if s.count >= s.core.MaxSites() {
		return
	}
	costs := costmodel.NewTournament(s.core.Sites())
	for j, open := range s.open {
		if !open {
			costs.Set(int32(j), s.openingCost(int32(j)))
		}
	}
	for s.count < s.core.MaxSites() {
		j := costs.Winner()
		if j == matrix.None || costs.Value[j] >= -worthwhile {
			return
		}
		if cost := s.openingCost(j); cost > costs.Value[j] {
			costs.Set(j, cost)
			continue
		}
		s.add(j)
		costs.Set(j, math.Inf(1))
	}
}

// openingCost is the change in total cost from opening j.
func (s *Swapper) openingCost(j int32) float64 {
	points, costs := s.core.Column(j)
	s.Work += len(points)
	twiceGain := 0.0
	for k, i := range points {
		saving := s.service[i].Cost - costs[k]
		twiceGain += saving + math.Abs(saving)
	}
	return s.core.Opening[j] - twiceGain/2
}
