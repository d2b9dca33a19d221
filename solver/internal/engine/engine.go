// Package engine decides which method runs when, reports progress and stops. It takes a valid
// instance, and returns a result that has yet to be verified.
package engine

import (
	"context"
	"sync/atomic"
	"time"

	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/solver/internal/model"
)

const (
	// ProofWork (about a second on a current desktop) is what a solve without Options.Gap
	// spends on a proof, before it settles for defaultGap.
	ProofWork  = 500_000_000
	defaultGap = 0.001
	// closingTime is kept back from a time limit for each point, to allocate it and check that,
	// but never more than one part in mostClosing.
	closingTime = 400 * time.Nanosecond
	mostClosing = 10
)

// ErrNoSolution means that the run ended before it found any solution.
var ErrNoSolution error = message.New("solver.no-solution-yet")

// WithTimeLimit returns a context that ends in time to close a solve of so many points.
func (o *Options) WithTimeLimit(ctx context.Context, points int) (context.Context, context.CancelFunc) {
	if o.TimeLimit == 0 {
		return ctx, func() {}
	}
	closing := min(o.TimeLimit/mostClosing, closingTime*time.Duration(points))
	return context.WithTimeout(ctx, o.TimeLimit-closing)
}

// Solve returns the best solution that it finds, an *InfeasibleError or ErrNoSolution.
// The options must be valid. Times are counted from started.
func Solve(ctx context.Context, p *model.Instance, options Options, started time.Time) (*Result, error) {
	ctx, cancel := options.WithTimeLimit(ctx, p.Distances.Points)
	defer cancel()
	if err := CheckReach(p); err != nil {
		return nil, err
	}
	result, err := solvePromptly(ctx, withoutUnservableDemand(p), options, started)
	if err != nil {
		return nil, err
	}
	breakTies(ctx, p, options, result)
	return result, nil
}

// resumable is a solve that keeps its state, so that it can go on.
type resumable interface {
	solve() (*Result, error)
	// resume takes the context and options of the next solve.
	resume(ctx context.Context, options Options, started time.Time)
	// canResume reports whether the state is whole. One that was stopped while it was set up is not.
	canResume() bool
}

// Continuation is the state in which a solve ended. It serves one later solve.
type Continuation struct {
	fingerprint uint64
	state       atomic.Pointer[resumable]
}

// take returns nil unless the state is there, and is of this instance.
func (c *Continuation) take(p *model.Instance) resumable {
	if c == nil || c.fingerprint != p.Fingerprint() {
		return nil
	}
	if state := c.state.Swap(nil); state != nil {
		return *state
	}
	return nil
}

func solveForm(ctx context.Context, p *model.Instance, options Options, started time.Time) (*Result, error) {
	if p.Capacities != nil {
		return solveCapacitated(ctx, p, options, started)
	}
	canContinue := options.isAuto() && !options.Textbook
	var state resumable
	if canContinue {
		state = options.Continue.take(p)
	}
	switch {
	case state != nil:
		state.resume(ctx, options, started)
	case p.Form == model.Minimax || spareDemand(p) > 0 || p.Form == model.SetCovering && options.isAuto():
		state = &bisection{
			ctx: ctx, problem: p, options: options, started: started, best: Result{Method: options.method(p)},
		}
	default:
		state = NewSession(ctx, p, options, started)
	}
	result, err := state.solve()
	if err == nil && options.Resumable && canContinue && result.Status != Optimal && state.canResume() {
		result.Continuation = &Continuation{fingerprint: p.Fingerprint()}
		result.Continuation.state.Store(&state)
	}
	return result, err
}
