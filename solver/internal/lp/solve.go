package lp

import (
	"math"
	"slices"
)

// Status says why a solve ended.
type Status int

// The statuses.
const (
	Optimal Status = iota
	Infeasible
	// CutOff means that Bound has reached Limits.Cutoff.
	CutOff
	// Paused means that the solve has used Limits.Iterations, and can be taken up again.
	Paused
	// Interrupted means that the solve was stopped, or can make no headway.
	Interrupted
)

// Limits steer one solve. The zero value solves to optimality.
type Limits struct {
	// Cutoff, if set, ends the solve once Bound reaches it.
	Cutoff *float64
	// Iterations, if positive, limits the steps.
	Iterations int
	// Rough leaves the costs perturbed by a millionth of their unit, which saves
	// the steps that undo it. Bound stays valid, and is that much weaker.
	Rough   bool
	Stopped func() bool
}

// Stretch is the limits of a rough solve that pauses now and then, so that its
// caller can report a bound and count the work, or else of an exact one.
func Stretch(rough bool, stopped func() bool) Limits {
	if rough {
		return Limits{Rough: true, Iterations: 1000, Stopped: stopped}
	}
	return Limits{Stopped: stopped}
}

// perturbations are tried in turn, each from the basis that the last one left.
var perturbations = [...]float64{1e-6, 1e-9, 0}

// updatesPerFactorisation balances growing updates against factorising anew.
const updatesPerFactorisation = 100

// Solve optimises from the last basis.
func (p *Program) Solve(limits Limits) Status {
	last := math.MaxInt
	if limits.Iterations > 0 {
		last = p.Iterations + limits.Iterations
	}
	if p.stale {
		p.refactor()
	}
	for _, size := range perturbations {
		if p.perturbation != size {
			p.perturb(size)
		}
		p.recompute()
		// Only cycling can use up so many steps.
		status := p.iterate(&limits, min(last, p.Iterations+10_000+100*len(p.rows)))
		if status != Optimal || limits.Rough || size == 0 {
			p.computeDuals()
			if status == Interrupted && p.Iterations >= last {
				return Paused
			}
			return status
		}
	}
	return Optimal
}

func (p *Program) iterate(limits *Limits, last int) Status {
	threshold := math.Inf(1)
	if limits.Cutoff != nil {
		threshold = *limits.Cutoff
	}
	for {
		if p.objective >= threshold {
			p.computeDuals()
			short := *limits.Cutoff - p.Bound()
			if short <= 0 {
				return CutOff
			}
			threshold = p.objective + short
		}
		position := p.chooseLeaving()
		if position == none {
			return Optimal
		}
		if p.Iterations >= last || p.Iterations%32 == 0 && limits.Stopped != nil && limits.Stopped() {
			return Interrupted
		}
		result := p.step(position)
		if result != stepped && len(p.updated) == 0 {
			if result == blocked {
				return Infeasible
			}
			return Interrupted
		}
		if result != stepped || len(p.updated) >= max(updatesPerFactorisation, len(p.rows)/40) {
			p.refactor()
			p.recompute()
		}
	}
}

// Objective returns the cost of the last solve's values.
func (p *Program) Objective() float64 {
	sum := 0.0
	for v, cost := range p.cost {
		sum += cost * p.value[v]
	}
	return sum
}

// Bound returns a value that no feasible point beats. It follows from the last
// duals by weak duality, with the true costs and an allowance for rounding, so
// it holds however the solve ended and whatever errors the simplex made.
func (p *Program) Bound() float64 {
	const epsilon = 0x1p-52
	sum := 0.0
	magnitude := 0.0
	slip := 0.0
	for v, column := range p.columns {
		if p.lower[v] == 0 && p.upper[v] == 0 {
			continue
		}
		reduced := p.cost[v]
		size := math.Abs(p.cost[v])
		for _, e := range column {
			reduced -= p.dual[e.index] * e.value
			size += math.Abs(p.dual[e.index] * e.value)
		}
		doubt := epsilon * size * float64(len(column)+1)
		at := p.lower[v]
		if reduced < 0 {
			at = p.upper[v]
		}
		slip += doubt * math.Abs(at)
		if math.Abs(reduced) <= doubt {
			slip += 2 * doubt * (p.upper[v] - p.lower[v])
		}
		sum += reduced * at
		magnitude += math.Abs(reduced * at)
		p.Work += 4 + len(column)
	}
	return sum - slip - epsilon*magnitude*float64(len(p.columns))
}

// Probe estimates the optimum with a variable fixed at a value, by a few steps
// from the last solve, which it then restores. If the estimate reaches the
// limits' cutoff it is a valid bound; otherwise it is only a guide.
func (p *Program) Probe(v Variable, value float64, limits Limits) float64 {
	p.saved.copyFrom(&p.state)
	lower, upper := p.Bounds(v)
	p.SetBounds(v, value, value)
	if position := slices.Index(p.basic, v); position >= 0 {
		p.measure(int32(position))
	} else {
		p.recompute()
	}
	status := p.iterate(&limits, p.Iterations+limits.Iterations)
	estimate := p.objective
	if status == CutOff {
		estimate = *limits.Cutoff
	} else if limits.Cutoff != nil {
		estimate = min(estimate, math.Nextafter(*limits.Cutoff, math.Inf(-1)))
	}
	p.SetBounds(v, lower, upper)
	p.state, p.saved = p.saved, p.state
	p.Work += len(p.cost) + p.size()
	return estimate
}
