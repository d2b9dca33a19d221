package lagrange

import (
	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/problem"
)

// firstMultipliers puts each multiplier where it would lie if the best solution
// were the relaxation's: between the point's two nearest sites, and where sites
// cost something, high enough for each cluster to pay for its own. It also
// returns the size of a large change in each.
func firstMultipliers(run *problem.Run) (lambda, scale []float64) {
	const (
		towardsSecond = 0.3
		// A point's margin is at most mostShares times its share of the opening cost.
		mostShares = 3
	)
	service := run.Best.Service
	lambda, scale = make([]float64, len(service)), make([]float64, len(service))
	// Caps stand in for weights, to which they are nearly always proportional.
	weight, margins := make([]float64, run.Sites()), make([]float64, run.Sites())
	paying := func(s matrix.Service) bool { return s.Site != matrix.None && run.Opening[s.Site] > 0 }
	for i, s := range service {
		if paying(s) {
			weight[s.Site] += run.Cap[i]
		}
	}
	for i, s := range service {
		if paying(s) {
			share := run.Opening[s.Site] * run.Cap[i] / weight[s.Site]
			scale[i] = s.Cost + min(max(s.NextCost-s.Cost, share), mostShares*share)
			margins[s.Site] += scale[i] - s.Cost
		} else if lambda[i], scale[i] = s.Cost+towardsSecond*(s.NextCost-s.Cost), s.NextCost; s.NextCost == 0 {
			scale[i] = run.Cap[i]
		}
	}
	for i, s := range service {
		if paying(s) && margins[s.Site] > 0 {
			lambda[i] = min(run.Cap[i], s.Cost+(scale[i]-s.Cost)*run.Opening[s.Site]/margins[s.Site])
		}
	}
	return lambda, scale
}
