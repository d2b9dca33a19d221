package model

import (
	"cmp"

	"github.com/mediana-gis/mediana/solver/internal/curve"
)

// FixedCost is the uncapacitated facility location problem (Balinski, 1965): open any sites to
// minimise their opening costs plus the travel cost × Σ w d.
type FixedCost struct{}

// Traits implements Model.
func (FixedCost) Traits() Traits {
	return Traits{
		Name:        "fixed-cost",
		Sense:       Minimise,
		Form:        MinSum,
		Reads:       withRules(InputCosts, InputMaxDistance, InputCapacities),
		Requires:    []Input{InputCosts},
		HasTextbook: true,
	}
}

// Formulate implements Model.
func (FixedCost) Formulate(p *Problem) Formulation {
	return Formulation{Curve: curve.Linear(p.longestTrip()), Rate: cmp.Or(p.TravelCost, 1), Opening: p.OpeningCosts}
}

// Objective implements Model.
func (FixedCost) Objective(p *Problem, sites []int, distance []float64) float64 {
	travel := p.weightedSum(distance, func(d float64) float64 { return d })
	return p.OpeningCost(sites) + cmp.Or(p.TravelCost, 1)*travel
}
