package lagrange

import (
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/problem"
)

// evaluator computes L(λ) and a subgradient on a core.
type evaluator struct {
	Relaxed
	core    *problem.Core
	columns []int32
	threads int
	// subgradient is 1 less the number of picked sites that serve each point.
	subgradient []float64
	work        int
}

func (e *evaluator) use(core *problem.Core) {
	e.core = core
	if cap(e.columns) < core.Sites() {
		e.columns = matrix.Sequence(core.Sites())
	}
	e.columns = e.columns[:core.Sites()]
	e.Reduced = resize(e.Reduced, core.Sites())
	e.subgradient = resize(e.subgradient, core.Points())
}

func (e *evaluator) evaluate(lambda []float64) {
	core := e.core
	e.work += core.Gains(lambda, e.columns, e.Reduced, e.threads) + 12*core.Sites() + 8*core.Points()
	e.Pick(&core.Terms, core.Opening, lambda)
	g := e.subgradient
	for i := range g {
		g[i] = 1
	}
	for _, j := range e.Picked {
		points, costs := core.Column(j)
		for k, i := range points {
			g[i] -= float64(math.Float64bits(costs[k]-lambda[i]) >> 63)
		}
	}
}

func resize[T any](values []T, size int) []T { return slices.Grow(values[:0], size)[:size] }

// volume is the volume algorithm (Barahona and Anbil): subgradient steps from
// the best multipliers so far, along an average of the subgradients. The same
// average of the relaxed solutions tends to a solution of the linear relaxation.
type volume struct {
	evaluator
	// lambda is the best so far, and value its L.
	lambda []float64
	value  float64
	// scale sizes each point's step, so that dense and sparse districts, and
	// heavy and light points, converge together.
	scale []float64
	// direction is the averaged subgradient, and share the averaged picks.
	direction, share []float64
	// pace is the fraction of Polyak's step taken, and blend the largest weight
	// that a new subgradient gets.
	pace, blend float64
	failures    int
	patience    int
	trial       []float64
}

// restart evaluates lambda, and makes its subgradient the direction.
func (v *volume) restart() {
	v.resume()
	v.direction = append(v.direction[:0], v.subgradient...)
	v.share = resize(v.share, v.core.Sites())
	clear(v.share)
	for _, j := range v.Picked {
		v.share[j] = 1
	}
	v.failures = 0
}

// resume evaluates lambda on a new core, and keeps the direction.
func (v *volume) resume() {
	v.trial = resize(v.trial, len(v.lambda))
	v.evaluate(v.lambda)
	v.value = v.Value
}

const (
	// The pace grows after a step that gains and still points the same way, and
	// shrinks after a run of failures.
	grow, shrink = 1.1, 0.75
	// leastBlend keeps the average moving, as a fraction of the largest weight.
	leastBlend = 0.1
)

// step moves towards the target value. It reports false if there is nowhere to go.
func (v *volume) step(target float64) bool {
	n := len(v.lambda)
	lambda, limit, scale, direction, trial := v.lambda, v.core.Cap[:n], v.scale[:n], v.direction[:n], v.trial[:n]
	norm := 0.0
	for i, d := range direction {
		if d > 0 && lambda[i] >= limit[i] || d < 0 && lambda[i] <= 0 {
			d = 0
		}
		trial[i] = scale[i] * d
		norm += trial[i] * d
	}
	if norm == 0 || target <= v.value {
		return false
	}
	length := v.pace * (target - v.value) / norm
	for i, l := range lambda {
		if l += length * trial[i]; l > limit[i] {
			l = limit[i]
		} else if l < 0 {
			l = 0
		}
		trial[i] = l
	}
	v.evaluate(trial)
	agreement := v.average()
	if v.Value > v.value {
		v.lambda, v.trial, v.value, v.failures = trial, lambda, v.Value, 0
		if agreement >= 0 {
			v.pace = min(2, v.pace*grow)
		}
	} else if v.failures++; v.failures >= v.patience {
		v.pace, v.failures = v.pace*shrink, 0
	}
	return true
}

// average blends the last relaxed solution in, with the weight that leaves the
// shortest direction. It returns the product of subgradient and old direction.
func (v *volume) average() float64 {
	n := len(v.trial)
	trial, limit, scale, direction, g := v.trial, v.core.Cap[:n], v.scale[:n], v.direction[:n], v.subgradient[:n]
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
	weight := v.blend
	if spread := gg - 2*gd + dd; spread > 0 {
		weight = min(v.blend, max(v.blend*leastBlend, (dd-gd)/spread))
	}
	for i := range direction {
		direction[i] += weight * (g[i] - direction[i])
	}
	for j := range v.share {
		v.share[j] *= 1 - weight
	}
	for _, j := range v.Picked {
		v.share[j] += weight
	}
	return gd
}
