package solver

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/mediana-gis/mediana/solver/internal/problem"
	"github.com/mediana-gis/mediana/solver/internal/search"
)

// session is one run of the methods on one formulation.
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
	s := &session{Run: options.newRun(ctx), options: options, method: options.method(p), started: started}
	s.model = formulate(p, s.Threads, s.Stopped)
	s.Problem, s.Wanted, s.Changed = &s.model.Problem, options.goal(s.model.goal), s.report
	return s
}

func (s *session) solve() {
	s.Offer(search.Seed(s.Run, s.model.columns(s.options.Start)))
	if s.P == 0 || s.Sites() == 0 {
		s.Bound = s.Best.Cost
	}
	if s.Strands() {
		s.reachEveryone()
	}
	if s.Wanted.Ceiling > 0 && !s.Strands() {
		// Stranding need only cost more than this solution, and less rounds better.
		penalty := 2*s.Best.Cost + s.Wanted.Unit + 1
		s.Wanted.Ceiling = min(s.Wanted.Ceiling, 0.75*penalty)
		for i := range s.Cap {
			s.Cap[i] = min(s.Cap[i], penalty)
		}
		s.Best = s.Evaluate(s.Best.Sites, s.Threads)
	}
	s.endPhase("start")
	for again := true; again; again = s.OutOfScale() {
		s.rescale()
		switch {
		case s.Done():
		case s.options.Textbook:
			s.runTextbook()
		default:
			s.runMethod()
		}
	}
}

// endPhase gives the time since the last phase to this one.
func (s *session) endPhase(name string) {
	elapsed := time.Since(s.started)
	for _, phase := range s.phases {
		elapsed -= phase.Elapsed
	}
	if k := slices.IndexFunc(s.phases, func(phase Phase) bool { return phase.Name == name }); k >= 0 {
		s.phases[k].Elapsed += elapsed
	} else {
		s.phases = append(s.phases, Phase{Name: name, Elapsed: elapsed})
	}
}

// reachEveryone asks CoverAll for P sites that strand no one. It finds them, or
// proves that there are none, far sooner than penalties would.
func (s *session) reachEveryone() {
	p := s.model.source
	if !p.Model.takesP() || p.MaxDistance == 0 && p.Distances.table == nil {
		return
	}
	b := bisection{ctx: s.Context, problem: p, options: Options{Seed: s.Seed, Threads: s.Threads}}
	sites, refuted := b.ask(b.question(CoverAll, cmp.Or(p.MaxDistance, largestInput), p.Weights), float64(p.P))
	if refuted {
		s.Prove(s.Wanted.Ceiling)
	}
	s.Offer(search.Seed(s.Run, s.model.columns(sites)))
}

func (s *session) report() {
	if s.options.Progress == nil || s.Strands() {
		return
	}
	if s.reported != s.Best {
		s.reported, s.reportedSites = s.Best, s.model.newSites(s.Best)
	}
	s.options.Progress(Progress{
		Elapsed: time.Since(s.started), Method: s.method, Nodes: s.Nodes, Sites: s.reportedSites,
		Objective: s.Wanted.Objective(s.Best.Cost), Bound: s.Wanted.Objective(min(s.Bound, s.Best.Cost)),
	})
}

func (s *session) result() (*Result, error) {
	p := s.model.source
	r := &Result{Method: s.method, Sites: s.model.newSites(s.Best), Nodes: s.Nodes, Iterations: s.Iterations, Columns: s.Columns, Phases: s.phases}
	r.Allocation, r.Distance = p.Distances.Allocate(slices.Concat(r.Sites, p.Existing))
	if !p.allows(r.Distance) {
		if s.Bound >= s.Wanted.Ceiling {
			return nil, p.tooFewSites(r.Distance)
		}
		return nil, ErrNoSolution
	}
	p.score(r)
	return r, p.settle(r, s.Run, s.costOf(r.Sites))
}

// costOf prices the sites of a result in the model. They may be more than the best solution's.
func (s *session) costOf(sites []int) float64 {
	columns := s.model.columns(sites)
	if len(columns) == len(s.Best.Sites) || s.Stopped() {
		return s.Best.Cost
	}
	return min(s.Best.Cost, s.Evaluate(columns, s.Threads).Cost)
}
