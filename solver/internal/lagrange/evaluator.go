package lagrange

import (
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/problem"
)

// Oracle is a concave function of multipliers that lie between 0 and their limits.
type Oracle interface {
	// Limits returns the multipliers' limits, and the number of sites.
	Limits() (limit []float64, sites int)
	// Evaluate returns the value, a subgradient, and the sites that the relaxed
	// solution opens. The slices are valid until the next call.
	Evaluate(lambda []float64) (value float64, subgradient []float64, open []int32)
}

// evaluator is the Oracle of L(λ) on a core.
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

func (e *evaluator) Limits() ([]float64, int) { return e.core.Cap, e.core.Sites() }

func (e *evaluator) Evaluate(lambda []float64) (float64, []float64, []int32) {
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
	return e.Value, g, e.Picked
}

func resize[T any](values []T, size int) []T { return slices.Grow(values[:0], size)[:size] }
