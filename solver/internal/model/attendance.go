package model

import (
	"cmp"
	"math"

	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/solver/internal/curve"
	"github.com/mediana-gis/mediana/solver/internal/distance"
)

// Attendance is the maximal attendance problem (Holmes, Williams and Brown, 1972), or gradual covering
// (Berman, Krass and Drezner, 2003): open p sites to maximise Σ w g(d), where g falls with the trip.
type Attendance struct{}

// Decay is g. solver.Decay describes it.
type Decay struct {
	Shape            string
	Parameter, Floor float64
}

const linearDecay, halfDecay, powerDecay = "linear", "half", "power"

// Traits implements Model.
func (Attendance) Traits() Traits {
	return Traits{
		Name:     "attendance",
		Sense:    Maximise,
		Form:     MaxBenefit,
		Reads:    withRules(InputP, InputRadius, InputDecay, InputMaxDistance),
		Requires: []Input{InputP},
	}
}

// Formulate implements Model. A trip costs the attendance that it loses, g(0) − g(d).
func (Attendance) Formulate(p *Problem) Formulation {
	reach := distance.Reach(cmp.Or(p.Radius, math.Inf(1)))
	switch p.Decay.shape() {
	case halfDecay:
		half := p.Decay.Parameter
		cost := func(d float64) float64 { return 1 - math.Exp(-math.Ln2*d/half) }
		inverse := func(c float64) float64 { return -half * math.Log2(1-c) }
		return Formulation{Curve: curve.General(cost, inverse, reach), Rate: 1, Benefit: 1}
	case powerDecay:
		exponent, floor := p.Decay.Parameter, p.Decay.floor()
		cost := func(d float64) float64 { return 1 - math.Pow(floor/max(d, floor), exponent) }
		if exponent == 2 {
			// The usual power, many times quicker.
			cost = func(d float64) float64 { return 1 - floor*floor/max(d*d, floor*floor) }
		}
		inverse := func(c float64) float64 { return floor * math.Pow(max(0, 1-c), -1/exponent) }
		return Formulation{Curve: curve.General(cost, inverse, reach), Rate: math.Pow(floor, -exponent), Benefit: 1}
	}
	// The benefit runs out at the radius, so the line needs no reach, and keeps its fast kernels.
	return Formulation{Curve: curve.Linear(math.Inf(1)), Rate: 1 / p.Radius, Benefit: p.Radius}
}

// Objective implements Model.
func (Attendance) Objective(p *Problem, _ []int, trips []float64) float64 {
	return p.weightedSum(trips, p.DecayAt)
}

// DecayAt returns g(d).
func (p *Problem) DecayAt(d float64) float64 {
	switch g := &p.Decay; {
	case p.Radius > 0 && !distance.Covers(d, p.Radius):
		return 0
	case g.Shape == halfDecay:
		return math.Exp2(-d / g.Parameter)
	case g.Shape == powerDecay && g.Parameter == 2:
		d = max(d, g.floor())
		return 1 / (d * d)
	case g.Shape == powerDecay:
		return math.Pow(max(d, g.floor()), -g.Parameter)
	}
	return max(0, 1-d/p.Radius)
}

// PullsAt replaces each trip d by a × g(d).
func (p *Problem) PullsAt(a float64, trips []float64) {
	if p.Radius > 0 || p.Decay.Shape != powerDecay || p.Decay.Parameter != 2 {
		for k, d := range trips {
			trips[k] = a * p.DecayAt(d)
		}
		return
	}
	// The usual case, several times quicker.
	floor := p.Decay.floor()
	for k, d := range trips {
		if d < floor {
			d = floor
		}
		trips[k] = a / (d * d)
	}
}

func (g Decay) shape() string { return cmp.Or(g.Shape, linearDecay) }

func (g Decay) floor() float64 { return cmp.Or(g.Floor, 1) }

func checkDecay(p *Instance) error {
	// moderate keeps a factor of the weights, and its inverse, far from overflow.
	moderate := func(v float64) bool { return inRange(v) && inRange(1/v) }
	switch g := p.Decay; {
	case g.shape() == linearDecay && !moderate(p.Radius):
		return message.New("solver.decay-needs-radius")
	case g.shape() == linearDecay:
	case g.Shape != halfDecay && g.Shape != powerDecay:
		shapes := []string{linearDecay, halfDecay, powerDecay}
		return message.New("solver.unknown-decay", "value", g.Shape, "shapes", shapes)
	case !moderate(g.Parameter):
		return message.New("solver.bad-decay", "shape", g.Shape, "value", g.Parameter)
	case g.Shape == powerDecay && !(moderate(g.floor()) && moderate(math.Pow(g.floor(), g.Parameter))):
		return message.New("solver.bad-decay-floor", "floor", g.floor(), "value", g.Parameter)
	}
	return nil
}
