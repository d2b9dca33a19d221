package model

import (
	"math"

	"github.com/mediana-gis/mediana/solver/internal/distance"
)

// Problem is a question as it was asked. solver.Problem describes its fields.
type Problem struct {
	Model     Model
	Distances *distance.Distances
	Weights   []float64
	Inputs
	Existing, Pinned, Forbidden []int
}

// Weight returns a point's demand.
func (p *Problem) Weight(point int) float64 {
	if p.Weights == nil {
		return 1
	}
	return p.Weights[point]
}

// Load returns the capacity that a point uses.
func (p *Problem) Load(point int) float64 {
	if p.Loads == nil {
		return p.Weight(point)
	}
	return p.Loads[point]
}

// Objective returns the model's plain objective.
func (p *Problem) Objective(sites []int, distance []float64) float64 {
	return p.Model.Objective(p, sites, distance)
}

// OpeningCost adds up the costs of some sites.
func (p *Problem) OpeningCost(sites []int) float64 {
	total := 0.0
	for _, j := range sites {
		total += p.OpeningCosts[j]
	}
	return total
}

// weightedSum returns Σ w f(d) over the points with demand.
func (p *Problem) weightedSum(distance []float64, f func(d float64) float64) float64 {
	total := 0.0
	for i, d := range distance {
		if w := p.Weight(i); w > 0 {
			total += w * f(d)
		}
	}
	return total
}

// longestTrip returns the reach that MaxDistance allows.
func (p *Problem) longestTrip() float64 {
	if p.MaxDistance > 0 {
		return distance.Reach(p.MaxDistance)
	}
	return math.Inf(1)
}
