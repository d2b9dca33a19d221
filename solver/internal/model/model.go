// Package model holds the questions that can be asked, one to a file, and validates a problem.
// table.go lists them. It knows nothing of how they are solved.
package model

import (
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/curve"
)

// Model is one question.
type Model interface {
	Traits() Traits
	// Formulate restates a valid problem in the terms of the cost model.
	Formulate(p *Problem) Formulation
	// Objective is the plain formula, from the new sites and each point's distance to its facility.
	// Results are scored and verified by it, so it must not use the formulation. Only a model in which
	// more than the nearest site matters may use p.Distances.
	Objective(p *Problem, sites []int, distance []float64) float64
}

// Resolve fills in a model's own defaults, and takes the variant of it that the inputs ask for.
func Resolve(p Problem) Problem {
	if m, ok := p.Model.(interface{ resolve(*Problem) }); ok {
		m.resolve(&p)
	}
	return p
}

// Traits is what holds of a model whatever the problem.
type Traits struct {
	Name  string
	Sense Sense
	Form  Form
	// Reads lists the inputs that it takes, and Requires those that have no default.
	Reads, Requires []Input
	// HasTextbook says that one of the papers gives a method for it.
	HasTextbook bool
}

// Takes reports whether the model reads an input.
func (t *Traits) Takes(input Input) bool { return slices.Contains(t.Reads, input) }

// ServesAll reports whether each point with demand needs a site, but for what a share spares.
func (t *Traits) ServesAll() bool {
	return t.Form != MaxBenefit && t.Form != Capture && t.Form != Maximin
}

// ByNearest reports whether only each point's trip to its own facility matters.
func (t *Traits) ByNearest() bool {
	return t.Form != Capture && t.Form != DoubleCovering && t.Form != Maximin
}

// Beats reports whether objective a is better than b.
func (t *Traits) Beats(a, b float64) bool {
	if t.Sense == Maximise {
		return a > b
	}
	return a < b
}

// Sense says which way an objective is better. It has no default.
type Sense int

// The senses.
const (
	Minimise Sense = iota + 1
	Maximise
)

// Form is the kind of program that a model becomes. It has no default.
type Form int

// The forms, with c the cost curve, w a point's weight and d its distance to a facility.
const (
	// MinSum serves every point, and minimises the opening costs plus Rate Σ w c(d).
	MinSum Form = iota + 1
	// MaxBenefit maximises Rate Σ w max(0, Benefit − c(d)).
	MaxBenefit
	// SetCovering minimises the number of sites that bring the points within the curve's reach.
	SetCovering
	// Minimax minimises the longest d.
	Minimax
	// Capture shares each point between all the facilities and the competitors.
	Capture
	// DoubleCovering brings every point within the curve's reach of one site, and the most within that of two.
	DoubleCovering
	// Maximin maximises the least distance between sites.
	Maximin
)

// Formulation fills in a model's Form.
type Formulation struct {
	Curve curve.Curve
	// Rate multiplies every weight.
	Rate float64
	// Benefit is MaxBenefit's worth of a unit of demand that is served at no cost.
	Benefit float64
	// Opening holds MinSum's cost of each site, or is nil.
	Opening []float64
	// ToObjective, if set, is an increasing function from MinSum's cost to the model's
	// objective, and ToCost its inverse.
	ToObjective, ToCost func(float64) float64
}
