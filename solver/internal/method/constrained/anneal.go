package constrained

import (
	"math"

	"github.com/mediana-gis/mediana/solver/internal/method/service"
)

const (
	// Annealing is worth its work from this relative gap up.
	leastAnnealedGap = 0.005
	// The temperature falls from hottest to coldest, as shares of what one site saves.
	hottest, coldest = 0.1, 0.002
	// Each stage lists its pairs anew, since the sites have moved.
	stages, stageSweeps = 10, 20
	annealingWork       = 2_000_000_000
)

// anneal looks for a better solution where a site can move only after its neighbours have, which swaps do not find.
// It runs once: after the root's ascent, or within one that has taken as long as it would.
func (s *search) anneal(bound float64) {
	best := s.run.Best
	if !s.Anneals || s.hasAnnealed || !s.hasSolution() ||
		best.Cost-bound < leastAnnealedGap*s.run.Target.Magnitude(best.Cost) {
		return
	}
	s.hasAnnealed = true
	sites := best.Sites
	for k := 0; k < stages && !s.run.Done(); k++ {
		temperature := s.costUnit() * hottest * math.Pow(coldest/hottest, float64(k)/float64(stages-1))
		stage := service.Stage{
			Temperature: temperature,
			Sweeps:      stageSweeps,
			Work:        annealingWork / stages,
			Random:      s.random,
		}
		sites = s.Service.Anneal(sites, s.root, s.Tally(sites), stage)
		s.offer(sites)
	}
	s.improve(sites, s.root)
}
