package lagrange

// Volume is the volume algorithm (Barahona and Anbil): subgradient steps from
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
	// Pace is the fraction of Polyak's step taken, and Blend the largest weight
	// that a new subgradient gets.
	Pace, Blend float64
	// Patience is the number of failures in a row after which the pace shrinks.
	Patience int

	direction, trial []float64
	failures         int
}

const (
	// The pace grows after a step that gains and still points the same way.
	grow, shrink = 1.1, 0.75
	// leastBlend keeps the average moving, as a fraction of the largest weight.
	leastBlend = 0.1
)

// Restart evaluates Lambda, and makes its subgradient the direction.
func (v *Volume) Restart() {
	_, sites := v.Oracle.Limits()
	value, subgradient, open := v.Oracle.Evaluate(v.Lambda)
	v.Best, v.direction, v.Share, v.failures = value, append(v.direction[:0], subgradient...), resize(v.Share, sites), 0
	clear(v.Share)
	for _, j := range open {
		v.Share[j] = 1
	}
}

// Resume evaluates Lambda after the oracle has changed, and keeps the direction.
func (v *Volume) Resume() { v.Best, _, _ = v.Oracle.Evaluate(v.Lambda) }

// Step moves towards the target value. It reports false if there is nowhere to go.
func (v *Volume) Step(target float64) bool {
	n := len(v.Lambda)
	limit, _ := v.Oracle.Limits()
	lambda, limit, scale, direction, trial := v.Lambda, limit[:n], v.Scale[:n], v.direction[:n], resize(v.trial, n)
	v.trial = trial
	norm := 0.0
	for i, d := range direction {
		if d > 0 && lambda[i] >= limit[i] || d < 0 && lambda[i] <= 0 {
			d = 0
		}
		trial[i] = scale[i] * d
		norm += trial[i] * d
	}
	if norm == 0 || target <= v.Best {
		return false
	}
	length := v.Pace * (target - v.Best) / norm
	for i, l := range lambda {
		if l += length * trial[i]; l > limit[i] {
			l = limit[i]
		} else if l < 0 {
			l = 0
		}
		trial[i] = l
	}
	value, subgradient, open := v.Oracle.Evaluate(trial)
	agreement := v.average(limit, subgradient, open)
	if value > v.Best {
		v.Lambda, v.trial, v.Best, v.failures = trial, lambda, value, 0
		if agreement >= 0 {
			v.Pace = min(2, v.Pace*grow)
		}
	} else if v.failures++; v.failures >= v.Patience {
		v.Pace, v.failures = v.Pace*shrink, 0
	}
	return true
}

// average blends the last relaxed solution in, with the weight that leaves the
// shortest direction. It returns the product of subgradient and old direction.
func (v *Volume) average(limit, g []float64, open []int32) float64 {
	n := len(v.trial)
	trial, limit, scale, direction, g := v.trial, limit[:n], v.Scale[:n], v.direction[:n], g[:n]
	var gg, gd, dd float64
	for i, d := range direction {
		// A multiplier held at a limit says nothing about the direction's length.
		if d > 0 && trial[i] >= limit[i] || d < 0 && trial[i] <= 0 {
			continue
		}
		gg += scale[i] * g[i] * g[i]
		gd += scale[i] * g[i] * d
		dd += scale[i] * d * d
	}
	weight := v.Blend
	if spread := gg - 2*gd + dd; spread > 0 {
		weight = min(v.Blend, max(v.Blend*leastBlend, (dd-gd)/spread))
	}
	for i := range direction {
		direction[i] += weight * (g[i] - direction[i])
	}
	for j := range v.Share {
		v.Share[j] *= 1 - weight
	}
	for _, j := range open {
		v.Share[j] += weight
	}
	return gd
}
