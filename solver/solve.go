package solver

import (
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"
	"time"

	"github.com/mediana-gis/mediana/solver/internal/problem"
	"github.com/mediana-gis/mediana/solver/internal/search"
)

const (
	// Without Options.Gap, a solve spends proofWork (about a second on a current
	// desktop) on a proof, and then settles for defaultGap.
	proofWork  = 500_000_000
	defaultGap = 0.001
)

// Solve returns the best solution that it finds, checked by Verify. When the
// context ends, it returns the best so far, not an error. A problem or option
// that makes no sense gives an *InputError.
func Solve(ctx context.Context, p Problem, options Options) (*Result, error) {
	started := time.Now()
	if err := options.Validate(&p); err != nil {
		return nil, err
	}
	if options.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, options.TimeLimit)
		defer cancel()
	}
	s := newSession(ctx, &p, options, started)
	s.solve()
	result, err := s.result()
	if err == nil {
		err = Verify(p, result)
	}
	if err != nil {
		return nil, fmt.Errorf("the solver failed its own check: %w", err)
	}
	result.Elapsed = time.Since(started)
	return result, nil
}

// session is one call of Solve.
type session struct {
	*problem.Run
	model   *formulation
	options Options
	method  Method
	started time.Time
	phases  []Phase
	// reported and reportedSites spare translating an unchanged solution.
	reported      *problem.Solution
	reportedSites []int
}

func newSession(ctx context.Context, p *Problem, options Options, started time.Time) *session {
	threads := runtime.GOMAXPROCS(0)
	if options.Threads > 0 {
		threads = min(options.Threads, 4*threads)
	}
	s := &session{model: formulate(p, threads), options: options, method: options.method(p), started: started}
	s.Run = &problem.Run{
		Problem: &s.model.Problem, Context: ctx, Threads: threads, Seed: options.Seed,
		Wanted: s.model.goal, Changed: s.report,
	}
	if options.Gap != nil {
		s.Wanted.Gap = *options.Gap
	} else {
		s.Wanted.Gap, s.ProofWork = defaultGap, proofWork
	}
	return s
}

func (s *session) solve() {
	s.Offer(search.Seed(s.Run, s.model.columns(s.options.Start)))
	if s.P == 0 || s.Sites() == 0 {
		s.Bound = s.Best.Cost
	}
	s.endPhase("start")
	switch {
	case s.Done():
	case s.options.Textbook:
		s.runTextbook()
	default:
		s.runMethod()
	}
}

// endPhase gives the time since the last phase to this one.
func (s *session) endPhase(name string) {
	elapsed := time.Since(s.started)
	for _, phase := range s.phases {
		elapsed -= phase.Elapsed
	}
	s.phases = append(s.phases, Phase{Name: name, Elapsed: elapsed})
}

func (s *session) report() {
	if s.options.Progress == nil {
		return
	}
	if s.reported != s.Best {
		s.reported, s.reportedSites = s.Best, s.model.newSites(s.Best.Sites)
	}
	s.options.Progress(Progress{
		Elapsed: time.Since(s.started), Method: s.method, Nodes: s.Nodes, Sites: s.reportedSites,
		Objective: s.Wanted.Objective(s.Best.Cost), Bound: s.Wanted.Objective(min(s.Bound, s.Best.Cost)),
	})
}

func (s *session) result() (*Result, error) {
	p := s.model.source
	r := &Result{Method: s.method, Sites: s.model.newSites(s.Best.Sites), Nodes: s.Nodes, Iterations: s.Iterations, Columns: s.Columns, Phases: s.phases}
	r.Allocation, r.Distance = p.Distances.Allocate(slices.Concat(r.Sites, p.Existing))
	r.Objective = p.objective(r.Sites, r.Distance)
	if p.Model == FixedCost {
		r.OpeningCost, r.TravelCost = p.openingCost(r.Sites), p.objective(nil, r.Distance)
	}
	r.Bound = s.Wanted.Objective(min(s.Bound, s.Best.Cost))

	// The methods and the plain formula add up in different orders. Within that
	// noise the two are made to agree; past it, Verify sees the difference.
	noise := 1e-10 * max(r.Objective, s.Wanted.Total)
	cost := s.Wanted.Objective(r.Objective)
	if cost > s.Best.Cost+noise {
		return nil, fmt.Errorf("the solution costs %v, not %v", cost, s.Best.Cost)
	}
	if math.Abs(r.Bound-r.Objective) <= noise && (s.Bound >= s.Best.Cost || p.beats(r.Objective, r.Bound)) {
		r.Bound = r.Objective
	}
	r.Status = s.status(Gap(r.Objective, r.Bound))
	return r, nil
}

// beats reports whether objective a is better than b.
func (p *Problem) beats(a, b float64) bool {
	if p.Model == Cover {
		return a > b
	}
	return a < b
}

func (s *session) status(gap float64) Status {
	switch err := s.Context.Err(); {
	case gap <= problem.OptimalGap:
		return Optimal
	case gap <= s.Wanted.Gap:
		return WithinGap
	case errors.Is(err, context.DeadlineExceeded):
		return TimeLimit
	case err != nil:
		return Stopped
	}
	return Converged
}
