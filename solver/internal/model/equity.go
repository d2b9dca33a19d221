package model

import (
	"cmp"
	"math"

	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/solver/internal/curve"
)

// Equity opens p sites to minimise the equally distributed equivalent trip of Kolm and Pollak,
// ln(Σ w e^(κd) / Σ w) / κ. It is a p-median on e^(κd).
type Equity struct{}

// LargestExponent is the κd up to which the cost model tells trips apart, beyond one that no plan can shorten.
const LargestExponent = 200

// Traits implements Model.
func (Equity) Traits() Traits {
	return Traits{
		Name:     "equity",
		Sense:    Minimise,
		Form:     MinSum,
		Reads:    withRules(InputP, InputKappa, InputMaxDistance, InputCapacities),
		Requires: []Input{InputP},
	}
}

// Formulate implements Model. Until κ is known, and where it is 0, the model is the median.
func (Equity) Formulate(p *Problem) Formulation {
	kappa := p.Kappa
	demand := p.TotalDemand()
	if kappa == 0 || demand == 0 {
		return Formulation{Curve: curve.Linear(p.longestTrip()), Rate: 1 / cmp.Or(demand, 1)}
	}
	// Counting from 0, rather than from 1, keeps the digits of short trips.
	exp, log := math.Expm1, math.Log1p
	shift := p.UnavoidableTrip
	if shift > 0 {
		exp, log = math.Exp, math.Log
	}
	cost := func(d float64) float64 { return exp(kappa * (d - shift)) }
	inverse := func(c float64) float64 { return max(0, shift+log(c)/kappa) }
	f := Formulation{
		Curve:       curve.Exponential(kappa, p.longestTrip()),
		Rate:        1 / demand,
		ToObjective: inverse,
		ToCost:      cost,
	}
	if shift > 0 {
		f.Curve = curve.General(cost, inverse, p.longestTrip())
	}
	return f
}

// Objective implements Model.
func (Equity) Objective(p *Problem, _ []int, trips []float64) float64 {
	demand := p.TotalDemand()
	longest := Center{}.Objective(p, nil, trips)
	mean := func(f func(d float64) float64) float64 { return p.weightedSum(trips, f) / demand }
	switch kappa := p.Kappa; {
	case demand == 0 || math.IsInf(longest, 1):
		return longest
	case kappa == 0:
		return mean(func(d float64) float64 { return d })
	case kappa*longest > LargestExponent:
		return longest + math.Log(mean(func(d float64) float64 { return math.Exp(kappa * (d - longest)) }))/kappa
	default:
		return math.Log1p(mean(func(d float64) float64 { return math.Expm1(kappa * d) })) / kappa
	}
}

func checkKappa(p *Instance) error {
	switch {
	case !inRange(p.Kappa) || !inRange(p.Aversion):
		return message.New("solver.bad-kappa", "kappa", p.Kappa, "aversion", p.Aversion)
	case p.Kappa > 0 && p.Aversion > 0:
		return message.New("solver.kappa-and-aversion")
	}
	return nil
}
