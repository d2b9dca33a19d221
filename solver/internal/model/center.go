package model

import (
	"math"

	"github.com/mediana-gis/mediana/solver/internal/curve"
)

// Center is the vertex p-center problem (Hakimi, 1965): open p sites to minimise the longest trip
// of any point with demand.
type Center struct{}

// Traits implements Model.
func (Center) Traits() Traits {
	return Traits{
		Name:     "center",
		Sense:    Minimise,
		Form:     Minimax,
		Reads:    withRules(InputP, InputCapacities),
		Requires: []Input{InputP},
	}
}

// Formulate implements Model.
func (Center) Formulate(*Problem) Formulation {
	return Formulation{Curve: curve.Linear(math.Inf(1)), Rate: 1}
}

// Objective implements Model.
func (Center) Objective(p *Problem, _ []int, distance []float64) float64 {
	longest := 0.0
	for i, d := range distance {
		if p.Weight(i) > 0 {
			longest = max(longest, d)
		}
	}
	return longest
}
