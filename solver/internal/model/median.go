package model

import (
	"github.com/mediana-gis/mediana/solver/internal/curve"
)

// Median is the p-median problem (Hakimi, 1964; ReVelle and Swain, 1970): open p sites to minimise Σ w d.
type Median struct{}

// Traits implements Model.
func (Median) Traits() Traits {
	return Traits{
		Name:        "median",
		Sense:       Minimise,
		Form:        MinSum,
		Reads:       withRules(InputP, InputMaxDistance, InputCapacities),
		Requires:    []Input{InputP},
		HasTextbook: true,
	}
}

// Formulate implements Model.
func (Median) Formulate(p *Problem) Formulation {
	return Formulation{Curve: curve.Linear(p.longestTrip()), Rate: 1}
}

// Objective implements Model.
func (Median) Objective(p *Problem, _ []int, distance []float64) float64 {
	return p.weightedSum(distance, func(d float64) float64 { return d })
}
