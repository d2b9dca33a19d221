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
	// Equity minimises the equally distributed equivalent trip, ln(Σ weight × e^(κd) / Σ weight) / κ,
	// which counts long trips more.
	Equity Model = "equity"
	// Market maximises the demand won from Competitors, when each point shares itself out in proportion
	// to Attractiveness × Decay. With Share, it minimises the number of new sites that win that much.
	Market Model = "market"
	// Backup brings all the demand within Radius of a facility, and maximises that within Radius of two.
	// With P = 0 and no Budget, it has the fewest sites that reach everyone.
	Backup Model = "backup"
	// Dispersion maximises the least straight line from a new site to any other open one.
	Dispersion Model = "dispersion"
)

// The inputs that only some models take.
const (
	InputP           Input = "p"
	InputRadius      Input = "radius"
	InputShare       Input = "share"
	InputMaxDistance Input = "max-distance"
	// InputCosts is OpeningCosts and TravelCost.
	InputCosts Input = "costs"
	// InputCapacities is Capacities, Loads and Split.
	InputCapacities Input = "capacities"
	InputDecay      Input = "decay"
	// InputKappa is Kappa and Aversion.
	InputKappa Input = "kappa"
	// InputMarket is Competitors and Attractiveness.
	InputMarket Input = "market"
	// InputBudget is Budget, with OpeningCosts.
	InputBudget  Input = "budget"
	InputSpacing Input = "spacing"
	// InputQuotas is Groups, AtLeast and AtMost.
	InputQuotas Input = "quotas"
	// InputClose is Close and Keep.
	InputClose Input = "close"
)

// Decay is the share g(d) of a point's demand that makes a trip of length d. It is 0 beyond
// Problem.Radius, if that is positive.
type Decay struct {
	// Shape is LinearDecay when empty, or under Market PowerDecay with a Parameter of 2.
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
	// the model chooses that number. Under a Budget it is an upper limit, and 0 means none.
	P int
	// Radius is the reach of a facility under the models that take one. A point at
	// exactly this distance is covered.
	Radius float64
	// Decay says how Attendance, or a pull under Market, falls with the trip.
	Decay Decay
	// Share is the fraction of the demand that CoverAll must reach. Zero means all.
	Share float64
	// MaxDistance, if positive, is the longest trip allowed to anyone.
	MaxDistance float64
	// OpeningCosts holds each site's cost under FixedCost or a Budget. Existing sites cost nothing.
	OpeningCosts []float64
	// TravelCost is FixedCost's price for a unit of demand and distance. Zero means 1.
	TravelCost float64
	// Capacities, if set, holds the most load that each site can take, existing
	// ones included; +Inf means no limit. Each point goes whole
	// to one site unless Split is set, and under Cover it may stay unserved.
	Capacities []float64
	// Loads holds the capacity that each point uses. Nil means the weights. Under
	// Median a point with a load needs a site even if it has no weight.
	Loads []float64
	// Existing sites are already open, on top of P.
	Existing []int
	// Pinned sites must be among the P; Forbidden ones must not. In all three
	// lists a site that repeats counts once.
	Pinned, Forbidden []int

	// Split lets a point be shared among sites with Capacities.
	Split bool
	// Kappa is Equity's κ. If it is 0, κ is Aversion × Σ w d / Σ w d², over the trips to the existing
	// sites or, if there are none, those of Median's solution. An Aversion of 0 means 1.
	Kappa, Aversion float64
	// Competitors are the sites of Market's rivals. Attractiveness holds each site's; nil means 1 each.
	Competitors    []int
	Attractiveness []float64
	// Budget, if positive, is the most that the new sites may cost.
	Budget float64
	// Spacing, if positive, is the shortest straight line from a new site to any other open one.
	Spacing float64
	// Straight has the sites' positions, for Spacing and Dispersion. Nil means those of Distances.
	Straight *Distances
	// Groups holds each site's group, or −1. Each has at least AtLeast new sites, and at most a positive AtMost.
	Groups          []int
	AtLeast, AtMost int
	// Close is the number of existing sites that must close. Those in Keep may not.
	Close int
	Keep  []int
}

// AsSolved returns the problem as a result leaves it: without the sites that close, and with its κ.
func (p Problem) AsSolved(closed []int, kappa float64) Problem {
	standing := (&model.Problem{Existing: p.Existing, Forbidden: p.Forbidden}).AfterClosing(closed)
	p.Existing, p.Forbidden = standing.Existing, standing.Forbidden
	p.Close, p.Keep = 0, nil
	p.Kappa, p.Aversion = kappa, 0
	return p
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
			P:              p.P,
			Radius:         p.Radius,
			Share:          p.Share,
			MaxDistance:    p.MaxDistance,
			OpeningCosts:   p.OpeningCosts,
			TravelCost:     p.TravelCost,
			Capacities:     p.Capacities,
			Loads:          p.Loads,
			Decay:          model.Decay(p.Decay),
			Split:          p.Split,
			Kappa:          p.Kappa,
			Aversion:       p.Aversion,
			Competitors:    p.Competitors,
			Attractiveness: p.Attractiveness,
			Rules: model.Rules{
				Budget: p.Budget, Spacing: p.Spacing, Groups: p.Groups, AtLeast: p.AtLeast, AtMost: p.AtMost,
				Close: p.Close, Keep: p.Keep,
			},
		},
		Existing:  p.Existing,
		Pinned:    p.Pinned,
		Forbidden: p.Forbidden,
	}
	if p.Distances != nil {
		problem.Distances = &p.Distances.source
	}
	if p.Straight != nil {
		problem.Straight = &p.Straight.source
	}
	return model.Resolve(problem), err
}
