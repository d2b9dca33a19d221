// Package solver chooses where to open facilities, and proves how far its
// choice can be from the best possible. It knows nothing of files or maps.
package solver

import (
	"github.com/mediana-gis/mediana/solver/internal/model"
)

// Model names the question that a Problem asks.
type Model string

// The models.
const (
	// Median minimises the demand-weighted distance to the nearest facility.
	Median Model = "median"
	// Cover maximises the demand within Radius of a facility.
	Cover Model = "cover"
	// FixedCost minimises the cost of opening sites plus the cost of travel, and
	// so chooses how many to open.
	FixedCost Model = "fixed-cost"
	// CoverAll minimises the number of new sites that bring all the demand, or
	// Share of it, within Radius of a facility.
	CoverAll Model = "cover-all"
	// Center minimises the longest distance from any demand to its nearest facility.
	Center Model = "center"
	// Attendance maximises the demand that comes, when less does as the trip grows: Σ weight × Decay.
	Attendance Model = "attendance"
)

// The inputs that only some models take.
const (
	InputP           Input = "p"
	InputRadius      Input = "radius"
	InputShare       Input = "share"
	InputMaxDistance Input = "max-distance"
	// InputCosts is OpeningCosts and TravelCost.
	InputCosts Input = "costs"
	// InputCapacities is Capacities and Loads.
	InputCapacities Input = "capacities"
	InputDecay      Input = "decay"
)

// Decay is the share g(d) of a point's demand that makes a trip of length d. It is 0 beyond
// Problem.Radius, if that is positive.
type Decay struct {
	// Shape is LinearDecay when empty.
	Shape string
	// Parameter is HalfDecay's L, or PowerDecay's B.
	Parameter float64
	// Floor is the length that PowerDecay gives any shorter trip, since a site may stand on a point.
	// Zero means 1.
	Floor float64
}

// The shapes of a Decay.
const (
	// LinearDecay is 1 − d / Radius.
	LinearDecay = "linear"
	// HalfDecay is 2^(−d / L).
	HalfDecay = "half"
	// PowerDecay is d^(−B).
	PowerDecay = "power"
)

// Problem is one question about a set of demand points and candidate sites.
// Both are numbered from 0, in the order given to Distances.
type Problem struct {
	Model     Model
	Distances *Distances
	// Weights holds each point's demand. Nil means 1 each. A point with none,
	// and no load, puts no constraint on the solution.
	Weights []float64
	// P is the number of new sites, the pinned ones included. It must be 0 where
	// the model chooses that number.
	P int
	// Radius is the reach of a facility under Cover, CoverAll and Attendance. A point at
	// exactly this distance is covered.
	Radius float64
	// Decay says how Attendance falls with the trip.
	Decay Decay
	// Share is the fraction of the demand that CoverAll must reach. Zero means all.
	Share float64
	// MaxDistance, if positive, is the longest trip that Median and FixedCost allow.
	MaxDistance float64
	// OpeningCosts holds each site's cost under FixedCost. Existing sites cost nothing.
	OpeningCosts []float64
	// TravelCost is FixedCost's price for a unit of demand and distance. Zero means 1.
	TravelCost float64
	// Capacities, if set, holds the most load that each site can take, existing
	// ones included; +Inf means no limit. It goes with Median and Cover. Each
	// point goes whole to one site, and under Cover it may stay unserved.
	Capacities []float64
	// Loads holds the capacity that each point uses. Nil means the weights. Under
	// Median a point with a load needs a site even if it has no weight.
	Loads []float64
	// Existing sites are already open, on top of P.
	Existing []int
	// Pinned sites must be among the P; Forbidden ones must not. In all three
	// lists a site that repeats counts once.
	Pinned, Forbidden []int
}

// Validate returns an *InputError if Solve would refuse the problem.
func (p *Problem) Validate() error {
	_, err := p.validate()
	return err
}

func (p *Problem) validate() (*model.Instance, error) {
	problem, err := p.internal()
	if err != nil {
		return nil, inputError(err)
	}
	instance, err := model.Validate(problem)
	return instance, inputError(err)
}

// internal returns the same problem in the terms of package model. If the model is unknown it
// says so, and leaves that field nil.
func (p *Problem) internal() (model.Problem, error) {
	m, err := model.Find(string(p.Model))
	problem := model.Problem{
		Model:   m,
		Weights: p.Weights,
		Inputs: model.Inputs{
			P:            p.P,
			Radius:       p.Radius,
			Share:        p.Share,
			MaxDistance:  p.MaxDistance,
			OpeningCosts: p.OpeningCosts,
			TravelCost:   p.TravelCost,
			Capacities:   p.Capacities,
			Loads:        p.Loads,
			Decay:        model.Decay(p.Decay),
		},
		Existing:  p.Existing,
		Pinned:    p.Pinned,
		Forbidden: p.Forbidden,
	}
	if p.Distances != nil {
		problem.Distances = &p.Distances.source
	}
	return problem, err
}
