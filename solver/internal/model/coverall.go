package model

import (
	"github.com/mediana-gis/mediana/solver/internal/curve"
	"github.com/mediana-gis/mediana/solver/internal/distance"
)

// CoverAll is the location set covering problem (Toregas and others, 1971): open the fewest sites
// that bring all the demand, or a share of it, within a radius of a facility.
type CoverAll struct{}

// Traits implements Model.
func (CoverAll) Traits() Traits {
	return Traits{
		Name:     "cover-all",
		Sense:    Minimise,
		Form:     SetCovering,
		Reads:    withRules(InputRadius, InputShare, InputCapacities),
		Requires: []Input{InputRadius},
	}
}

// Formulate implements Model.
func (CoverAll) Formulate(p *Problem) Formulation {
	return Formulation{Curve: curve.Step(distance.Reach(p.Radius)), Rate: 1}
}

// Objective implements Model.
func (CoverAll) Objective(_ *Problem, sites []int, _ []float64) float64 { return float64(len(sites)) }
