package engine

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/distance"
	"github.com/mediana-gis/mediana/solver/internal/formulate"
	"github.com/mediana-gis/mediana/solver/internal/method/search"
	"github.com/mediana-gis/mediana/solver/internal/model"
)

// Session is one run of the methods on one formulation.
type Session struct {
	*costmodel.Run
	source      *model.Instance
	formulation *formulate.Formulation
	options     Options
	method      Method
	started     time.Time
	phases      []Phase
	stall       *costmodel.Stall
	// setUp is set once a first solution was found in peace, and unfinished goes on with a tree that was left open.
	setUp      bool
	unfinished func()
	// reported and reportedSites spare translating an unchanged solution.
	reported      *costmodel.Solution
	reportedSites []int
}

// NewSession formulates an instance that needs no bisection, and ignores any capacities.
func NewSession(ctx context.Context, p *model.Instance, options Options, started time.Time) *Session {
	s := &Session{Run: options.NewRun(ctx), source: p, options: options, method: options.method(p), started: started}
	s.formulation = formulate.New(p, s.Threads, s.Stopped)
	s.Problem = &s.formulation.Problem
	s.Target = options.target(s.formulation.Goal)
	s.Changed = s.report
	return s
}

func (s *Session) solve() (*Result, error) {
	s.Solve()
	return s.Result()
}

func (s *Session) canResume() bool { return s.setUp }

func (s *Session) resume(ctx context.Context, options Options, started time.Time) {
	fresh := options.NewRun(ctx)
	s.Context, s.Threads, s.ProofWork, s.PairBudget = ctx, fresh.Threads, fresh.ProofWork, fresh.PairBudget
	s.options, s.started, s.phases = options, started, nil
	s.Target.Gap = options.TargetGap()
	s.stopWatching()
	// A stopped run may have priced its solution too dear.
	s.Best = s.Evaluate(s.Best.Sites, s.Threads)
	s.report()
	if s.unfinished != nil {
		s.watchForStall()
		s.unfinished()
	}
}

// Solve finds a first solution, and runs the methods until the run is done or they can do no more.
func (s *Session) Solve() {
	if !s.setUp {
		s.start()
		s.setUp = !s.Stopped()
	}
	for again := !s.Exhausted() || s.OutOfScale(); again; again = s.OutOfScale() {
		s.stopWatching()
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

func (s *Session) start() {
	s.Offer(search.Seed(s.Run, s.formulation.Columns(s.options.Start)))
	s.proveIfNoChoice()
	if s.Strands() {
		s.reachEveryone()
	}
	if s.Target.InfeasibleCost > 0 && !s.Strands() {
		// Stranding need only cost more than this solution, and less rounds better.
		s.lowerCosts(2*s.Best.Cost+s.Target.Unit+1, s.Penalty)
	}
	s.endPhase("start")
}

func (s *Session) proveIfNoChoice() {
	if s.MaxSites() == 0 || s.Sites() == 0 {
		s.Bound = s.Best.Cost
	}
}

// endPhase gives the time since the last phase to this one.
func (s *Session) endPhase(name string) {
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

// reachEveryone asks set covering for P sites that strand no one. It finds them, or
// proves that there are none, far sooner than penalties would.
func (s *Session) reachEveryone() {
	p := s.source
	if !p.Takes(model.InputP) || p.MaxDistance == 0 && p.Distances.Table == nil {
		return
	}
	b := bisection{ctx: s.Context, problem: p, options: Options{Seed: s.Seed, Threads: s.Threads}}
	radius := cmp.Or(p.MaxDistance, distance.LargestInput)
	sites, refuted := b.decide(p.Subproblem(model.CoverAll{}, model.Inputs{Radius: radius}, p.Weights), float64(p.P))
	if refuted {
		s.Prove(s.Target.InfeasibleCost)
	}
	s.Offer(search.Seed(s.Run, s.formulation.Columns(sites)))
}

func (s *Session) bestSites() []int { return s.formulation.NewSites(s.Best) }

func (s *Session) report() {
	if s.stall != nil && !s.Strands() {
		s.StallLimit = s.stall.Deadline(s.Best.Cost-s.Bound, s.Spent())
	}
	if s.options.Progress == nil || s.Strands() {
		return
	}
	if s.reported != s.Best {
		s.reported = s.Best
		s.reportedSites = s.bestSites()
	}
	s.options.Progress(progress(s.Run, s.method, s.reportedSites, s.started))
}

func progress(run *costmodel.Run, method Method, sites []int, started time.Time) Progress {
	return Progress{
		Elapsed:   time.Since(started),
		Method:    method,
		Nodes:     run.Nodes,
		Sites:     sites,
		Objective: run.Target.Objective(run.Best.Cost),
		Bound:     run.Target.Objective(min(run.Bound, run.Best.Cost)),
	}
}

// Result translates the best solution back.
func (s *Session) Result() (*Result, error) {
	p := s.source
	r := &Result{
		Method: s.method, Sites: s.bestSites(), Phases: s.phases,
		Nodes: s.Nodes, Iterations: s.Iterations, Columns: s.Columns, Work: s.Spent(),
	}
	r.Allocation, r.Distance = allocate(p, r.Sites)
	if !isFeasible(p, r.Distance) {
		if s.Bound >= s.Target.InfeasibleCost {
			return nil, tooFewSites(p, r.Distance)
		}
		return nil, ErrNoSolution
	}
	r.score(p)
	return r, r.setBound(p, s.Run, s.costOf(r.Sites))
}

// costOf prices the sites of a result in the cost model. They may be more than the best solution's.
func (s *Session) costOf(sites []int) float64 {
	columns := s.formulation.Columns(sites)
	if len(columns) == len(s.Best.Sites) || s.Stopped() {
		return s.Best.Cost
	}
	return min(s.Best.Cost, s.Evaluate(columns, s.Threads).Cost)
}
