package solver

import (
	"context"
	"errors"
	"time"

	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/solver/internal/problem"
)

const (
	// Without Options.Gap, a solve spends proofWork (about a second on a current
	// desktop) on a proof, and then settles for defaultGap.
	proofWork  = 500_000_000
	defaultGap = 0.001
	// closingTime is kept back from a time limit for each point, to allocate it and check that.
	closingTime = 400 * time.Nanosecond
)

// Solve returns the best solution that it finds, checked by Verify. When the
// context ends, it returns the best so far, not an error. A problem or option
// that makes no sense gives an *InputError, and a problem with no solution an
// *InfeasibleError.
func Solve(ctx context.Context, p Problem, options Options) (*Result, error) {
	started := time.Now()
	if err := options.Validate(&p); err != nil {
		return nil, err
	}
	if options.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, options.TimeLimit-min(options.TimeLimit/10, closingTime*time.Duration(p.Distances.points)))
		defer cancel()
	}
	if err := p.checkReach(); err != nil {
		return nil, err
	}
	result, err := solveModel(ctx, p.withoutHopelessDemand(), options, started)
	if err != nil {
		return nil, err
	}
	p.preferEarlierSites(ctx, result)
	if err := Verify(p, result); err != nil {
		return nil, message.New("solver.failed-check", "cause", err)
	}
	result.Elapsed = time.Since(started)
	return result, nil
}

func solveModel(ctx context.Context, p *Problem, options Options, started time.Time) (*Result, error) {
	b := bisection{ctx: ctx, problem: p, options: options, started: started, best: Result{Method: options.method(p)}}
	switch {
	case p.Capacities != nil:
		return solveCapacitated(ctx, p, options, started)
	case p.Model == Center:
		return b.run(b.shortestLongestTrip)
	case p.spare() > 0:
		return b.run(b.fewestForShare)
	}
	s := newSession(ctx, p, options, started)
	s.solve()
	return s.result()
}

func status(ctx context.Context, gap, wanted float64) Status {
	switch err := ctx.Err(); {
	case gap <= problem.OptimalGap:
		return Optimal
	case gap <= wanted:
		return WithinGap
	case errors.Is(err, context.DeadlineExceeded):
		return TimeLimit
	case err != nil:
		return Stopped
	}
	return Converged
}
