// Package engine decides which method runs when, reports progress and stops. It takes a valid
// instance, and returns a result that has yet to be verified.
package engine

import (
	"context"
	"time"

	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/solver/internal/model"
)

const (
	// Without Options.Gap, a solve spends proofWork (about a second on a current
	// desktop) on a proof, and then settles for defaultGap.
	proofWork  = 500_000_000
	defaultGap = 0.001
	// closingTime is kept back from a time limit for each point, to allocate it and check that,
	// but never more than one part in mostClosing.
	closingTime = 400 * time.Nanosecond
	mostClosing = 10
)

// ErrNoSolution means that the run ended before it found any solution.
var ErrNoSolution error = message.New("solver.no-solution-yet")

// Solve returns the best solution that it finds, an *InfeasibleError or ErrNoSolution.
// The options must be valid. Times are counted from started.
func Solve(ctx context.Context, p *model.Instance, options Options, started time.Time) (*Result, error) {
	if options.TimeLimit > 0 {
		closing := min(options.TimeLimit/mostClosing, closingTime*time.Duration(p.Distances.Points))
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, options.TimeLimit-closing)
		defer cancel()
	}
	if err := CheckReach(p); err != nil {
		return nil, err
	}
	result, err := solveForm(ctx, withoutUnservableDemand(p), options, started)
	if err != nil {
		return nil, err
	}
	preferEarlierSites(ctx, p, result)
	return result, nil
}

func solveForm(ctx context.Context, p *model.Instance, options Options, started time.Time) (*Result, error) {
	b := bisection{ctx: ctx, problem: p, options: options, started: started, best: Result{Method: options.method(p)}}
	switch {
	case p.Capacities != nil:
		return solveCapacitated(ctx, p, options, started)
	case p.Form == model.Minimax:
		return b.run(b.shortestLongestTrip)
	case spareDemand(p) > 0:
		return b.run(b.fewestForShare)
	}
	s := NewSession(ctx, p, options, started)
	s.Solve()
	return s.Result()
}
