package lsos

import (
	"cmp"
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// firstMultipliers puts each multiplier where it would lie if the best solution
// were the relaxation's: between the point's two nearest sites, and where sites
// cost something, high enough for each cluster to pay for its own. It also
// returns the size of a large change in each.
func firstMultipliers(run *costmodel.Run) (lambda, scale []float64) {
	const (
		towardsSecond = 0.3
		// A point's margin is at most mostShares times its share of the opening cost.
		mostShares = 3
	)
	service, mean := softened(run)
	lambda = make([]float64, len(service))
	scale = make([]float64, len(service))
	weight := make([]float64, run.Sites())
	margins := make([]float64, run.Sites())
	paying := func(s matrix.Service) bool { return s.Site != matrix.None && run.Opening[s.Site] > 0 }
	for i, s := range service {
		if paying(s) {
			weight[s.Site] += run.Weight[i]
		}
	}
	for i, s := range service {
		if paying(s) {
			share := run.Opening[s.Site] * run.Weight[i] / weight[s.Site]
			scale[i] = s.Cost + min(max(s.NextCost-s.Cost, share), mostShares*share)
			margins[s.Site] += scale[i] - s.Cost
		} else if lambda[i], scale[i] = s.Cost+towardsSecond*(s.NextCost-s.Cost), s.NextCost; s.NextCost == 0 {
			scale[i] = min(run.Penalty[i], run.Weight[i]*mean)
		}
	}
	for i, s := range service {
		if paying(s) && margins[s.Site] > 0 {
			lambda[i] = min(run.Penalty[i], s.Cost+(scale[i]-s.Cost)*run.Opening[s.Site]/margins[s.Site])
		}
	}
	if run.Saturates {
		scaleByBenefit(run, scale)
	}
	return lambda, scale
}

// scaleByBenefit sizes steps by what a point's site saves on its penalty, where that is less than
// its cost. A point with no site gets the average saving for its weight.
func scaleByBenefit(run *costmodel.Run, scale []float64) {
	// A smaller fraction of the penalty would be lost in the rounding of the masters.
	const leastFraction = 1e-8
	total := 0.0
	for i, s := range run.Best.Service {
		total += run.Penalty[i] - s.Cost
	}
	if total == 0 {
		return
	}
	mean := total / matrix.Sum(run.Weight)
	for i, s := range run.Best.Service {
		benefit := cmp.Or(run.Penalty[i]-s.Cost, mean*run.Weight[i])
		scale[i] = min(scale[i], max(benefit, leastFraction*run.Penalty[i]))
	}
}

// softened returns the best solution's service, with an ordinary cost in place of
// each penalty for being stranded, and the mean cost per weight that it used.
func softened(run *costmodel.Run) (service []matrix.Service, mean float64) {
	bigM := run.Target.InfeasibleCost
	if bigM == 0 {
		return run.Best.Service, math.Inf(1)
	}
	service = slices.Clone(run.Best.Service)
	cost, weight := 0.0, 0.0
	for i, s := range service {
		if s.Cost < bigM {
			cost += s.Cost
			weight += run.Weight[i]
		}
	}
	mean = 1
	if cost > 0 {
		mean = cost / weight
	}
	for i := range service {
		s := &service[i]
		if s.Cost >= bigM {
			s.Cost = 3 * mean * run.Weight[i]
		}
		if s.NextCost >= bigM {
			s.NextCost = s.Cost + 2*mean*run.Weight[i]
		}
	}
	return service, mean
}
