package model

import (
	"math"

	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/solver/internal/curve"
)

// Dispersion is the p-dispersion problem (Kuby, 1987): open p sites to maximise the least straight
// line from a new site to any other open one.
type Dispersion struct{}

// Traits implements Model.
func (Dispersion) Traits() Traits {
	return Traits{
		Name:     "dispersion",
		Sense:    Maximise,
		Form:     Maximin,
		Reads:    []Input{InputP, InputQuotas, InputClose},
		Requires: []Input{InputP},
	}
}

// Formulate implements Model.
func (Dispersion) Formulate(*Problem) Formulation {
	return Formulation{Curve: curve.Linear(math.Inf(1)), Rate: 1}
}

// Objective implements Model. It is 0 where there is no such pair.
func (Dispersion) Objective(p *Problem, sites []int, _ []float64) float64 {
	if least := p.LeastSpacing(sites); !math.IsInf(least, 1) {
		return least
	}
	return 0
}

func checkDispersion(p *Instance) error {
	if p.Form != Maximin {
		return nil
	}
	if p.P == 1 && p.Count(Existing) == p.Close {
		return message.New("solver.dispersion-needs-two")
	}
	return checkSiteLines(p)
}
