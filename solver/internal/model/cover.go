package model

import (
	"github.com/mediana-gis/mediana/solver/internal/curve"
	"github.com/mediana-gis/mediana/solver/internal/distance"
)

// Cover is the maximal covering location problem (Church and ReVelle, 1974): open p sites to
// maximise the demand within a radius of a facility.
type Cover struct{}

// Traits implements Model.
func (Cover) Traits() Traits {
	return Traits{
		Name:        "cover",
		Sense:       Maximise,
		Form:        MaxBenefit,
		Reads:       withRules(InputP, InputRadius, InputMaxDistance, InputCapacities),
		Requires:    []Input{InputP, InputRadius},
		HasTextbook: true,
	}
}

// Formulate implements Model.
func (Cover) Formulate(p *Problem) Formulation {
	return Formulation{Curve: curve.Step(distance.Reach(p.Radius)), Rate: 1, Benefit: 1}
}

// Objective implements Model.
func (Cover) Objective(p *Problem, _ []int, trips []float64) float64 {
	return p.weightedSum(trips, func(d float64) float64 {
		if distance.Covers(d, p.Radius) {
			return 1
		}
		return 0
	})
}
