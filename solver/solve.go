package solver

import (
	"context"
	"time"

	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/solver/internal/planning"
	"github.com/mediana-gis/mediana/solver/internal/verify"
)

// Solve returns the best solution that it finds, checked by Verify. When the
// context ends, it returns the best so far, not an error. A problem or option
// that makes no sense gives an *InputError, and a problem with no solution an
// *InfeasibleError.
func Solve(ctx context.Context, p Problem, options Options) (*Result, error) {
	started := time.Now()
	instance, err := options.validate(&p)
	if err != nil {
		return nil, err
	}
	found, err := planning.Solve(ctx, instance, options.internal(), started)
	if err != nil {
		return nil, solveError(err)
	}
	result := newResult(found)
	if err := verify.Check(&instance.Problem, result.claims()); err != nil {
		return nil, message.New("solver.failed-check", "cause", err)
	}
	result.Elapsed = time.Since(started)
	return result, nil
}

// Verify checks a result against its problem: the count and roles of the sites,
// that each point goes to its nearest open site or, with capacities, that no
// site is overloaded, the objective, and that bound
// and status agree with it. It shares no code with the methods, and asks a Router
// afresh rather than trust the trips that a solve kept. It cannot
// check that a bound is true, only that it is possible.
func Verify(p Problem, r *Result) error {
	instance, err := p.validate()
	if err != nil {
		return err
	}
	return verify.Check(&instance.Problem, r.claims())
}
