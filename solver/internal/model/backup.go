package model

import (
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/curve"
	"github.com/mediana-gis/mediana/solver/internal/distance"
)

// Backup is the backup coverage problem (Hogan and ReVelle, 1986): bring all the demand within a radius
// of one facility, and the most within that of two. Without p, it uses the fewest sites that reach everyone.
type Backup struct{}

// Traits implements Model.
func (Backup) Traits() Traits {
	return Traits{
		Name:     "backup",
		Sense:    Maximise,
		Form:     DoubleCovering,
		Reads:    withRules(InputP, InputRadius),
		Requires: []Input{InputRadius},
	}
}

// Formulate implements Model.
func (Backup) Formulate(p *Problem) Formulation {
	return Formulation{Curve: curve.Step(distance.Reach(p.Radius)), Rate: 1, Benefit: 1}
}

// Objective implements Model.
func (Backup) Objective(p *Problem, sites []int, _ []float64) (twice float64) {
	reaching := make([]int, p.Distances.Points)
	for _, j := range distinct(slices.Concat(sites, p.Existing)) {
		for i, trip := range p.Distances.Column(j) {
			if distance.Covers(trip, p.Radius) {
				reaching[i]++
			}
		}
	}
	for i, count := range reaching {
		if count >= 2 {
			twice += p.Weight(i)
		}
	}
	return twice
}
