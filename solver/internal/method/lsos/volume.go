package lsos

import (
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// Volume is the volume algorithm (Barahona and Anbil, 2000): subgradient steps from
// the best multipliers so far, along an average of the subgradients. The same
// average of the relaxed solutions tends to a solution of the linear relaxation.
type Volume struct {
	Oracle Oracle
	// Lambda is the best so far, and Best its value.
	Lambda []float64
	Best   float64
	// Scale sizes each point's step, so that dense and sparse districts, and
	// heavy and light points, converge together.
	Scale []float64
	// Share is how far each site is open in the averaged solution.
	Share []float64
	// StepFactor is the fraction of Polyak's step taken, and MaxAlpha the largest weight α
	// that a new subgradient gets.
	StepFactor, MaxAlpha float64
	// Patience is the number of failures in a row after which the step factor shrinks.
	Patience int
	// Threads changes the speed, and nothing else.
	Threads int

	direction, trial []float64
	failures         int
	// These are the step's, kept here so that its passes need no closures.
	limit, subgradient []float64
	length, weight     float64
	partial            []sums
}

const (
	// The step factor grows after a step that gains and still points the same way.
	grow, shrink = 1.1, 0.75
	// minAlphaRatio keeps the average moving, as a fraction of the largest weight.
	minAlphaRatio = 0.1
)

// Restart evaluates Lambda, and makes its subgradient the direction.
func (v *Volume) Restart() {
	_, sites := v.Oracle.Limits()
	value, subgradient, open := v.Oracle.Evaluate(v.Lambda)
	v.Best = value
	v.direction = append(v.direction[:0], subgradient...)
	v.Share = resize(v.Share, sites)
	v.failures = 0
	clear(v.Share)
	for _, j := range open {
		v.Share[j] = 1
	}
}

// Refined carries the direction over to a problem whose point i was merged into row[i]. It needs an Oracle and Resume.
func (v *Volume) Refined(row []int32, lambda []float64) *Volume {
	// The multipliers are nearly right, so steps start short and the average long.
	const stepFactor, maxAlpha = 0.03, 0.1
	return &Volume{
		Lambda: slices.Clone(lambda), StepFactor: stepFactor, MaxAlpha: maxAlpha, Patience: v.Patience,
		direction: matrix.Gather(v.direction, row),
	}
}

// Resume evaluates Lambda after the oracle has changed, and keeps the direction.
func (v *Volume) Resume() { v.Best, _, _ = v.Oracle.Evaluate(v.Lambda) }

// Step moves towards the target value. It reports false if there is nowhere to go.
func (v *Volume) Step(target float64) bool {
	v.limit, _ = v.Oracle.Limits()
	v.trial = resize(v.trial, len(v.Lambda))
	norm := v.overPoints((*Volume).aim)[0]
	if norm == 0 || target <= v.Best {
		return false
	}
	v.length = v.StepFactor * (target - v.Best) / norm
	v.overPoints((*Volume).advance)
	value, subgradient, open := v.Oracle.Evaluate(v.trial)
	agreement := v.average(subgradient, open)
	if value > v.Best {
		v.Lambda, v.trial = v.trial, v.Lambda
		v.Best = value
		v.failures = 0
		if agreement >= 0 {
			v.StepFactor = min(2, v.StepFactor*grow)
		}
	} else if v.failures++; v.failures >= v.Patience {
		v.StepFactor *= shrink
		v.failures = 0
	}
	return true
}

// average mixes the last relaxed solution in, with the weight that leaves the
// shortest direction. It returns the product of subgradient and old direction.
func (v *Volume) average(subgradient []float64, open []int32) float64 {
	v.subgradient, v.weight = subgradient, v.MaxAlpha
	products := v.overPoints((*Volume).products)
	gg := products[0]
	gd := products[1]
	dd := products[2]
	if spread := gg - 2*gd + dd; spread > 0 {
		v.weight = min(v.MaxAlpha, max(v.MaxAlpha*minAlphaRatio, (dd-gd)/spread))
	}
	v.overPoints((*Volume).mix)
	for j := range v.Share {
		v.Share[j] *= 1 - v.weight
	}
	for _, j := range open {
		v.Share[j] += v.weight
	}
	return gd
}
