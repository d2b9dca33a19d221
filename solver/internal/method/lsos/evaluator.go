package lsos

import (
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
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
	terms   *costmodel.Terms
	pairs   matrix.Stored
	columns []int32
	threads int
	// subgradient is 1 less the number of picked sites that serve each point.
	subgradient, ones []float64
	work              int
}

func (e *evaluator) use(terms *costmodel.Terms, pairs matrix.Stored) {
	e.terms, e.pairs = terms, pairs
	if cap(e.columns) < terms.Sites() {
		e.columns = matrix.Sequence(terms.Sites())
	}
	if len(e.ones) < terms.Points() {
		e.ones = slices.Repeat([]float64{1}, terms.Points())
	}
	e.columns = e.columns[:terms.Sites()]
	e.Reduced = resize(e.Reduced, terms.Sites())
	e.subgradient = resize(e.subgradient, terms.Points())
}

func (e *evaluator) Limits() ([]float64, int) { return e.terms.Penalty, e.terms.Sites() }

func (e *evaluator) Evaluate(lambda []float64) (float64, []float64, []int32) {
	e.work += e.pairs.Gains(lambda, e.columns, e.Reduced, e.threads) + 12*e.terms.Sites() + 8*e.terms.Points()
	e.Pick(e.terms, e.terms.Opening, lambda)
	copy(e.subgradient, e.ones)
	e.pairs.Discount(lambda, e.Picked, e.subgradient)
	return e.Value, e.subgradient, e.Picked
}

func resize[T any](values []T, size int) []T { return slices.Grow(values[:0], size)[:size] }
