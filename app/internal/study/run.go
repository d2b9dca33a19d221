package study

import (
	"context"
	"math"
	"slices"
	"sync"
	"time"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/solver"
)

// Progress is the state of a running solve, in the terms of Scenario.
type Progress struct {
	Step
	Gap   *float64
	Nodes int
	// Searches counts the searches along streets. Until there is a solution, all else is zero.
	Searches int
	// History ends with Step, and Sites are the positions of the best new sites so far.
	// The receiver may keep both.
	History []Step
	Sites   []orb.Point
}

// Step is the best objective and bound at one moment of a solve.
type Step struct {
	Seconds   float64 `json:"seconds"`
	Objective float64 `json:"objective"`
	Bound     float64 `json:"bound"`
}

// Run solves a request, starting from a neighbouring scenario's sites if there is
// one. Cancelling the context gives the best scenario so far, not an error. progress
// may be nil; it is called from one goroutine at a time, and should return quickly.
func (in Inputs) Run(ctx context.Context, request Request, neighbour *Scenario, progress func(Progress)) (*Scenario, error) {
	q, err := in.pose(ctx, request)
	if err != nil {
		return nil, err
	}
	var history []Step
	options := request.options()
	options.Start = q.startFrom(neighbour)
	progress, quiet := q.withSearches(progress)
	defer quiet()
	options.Progress = func(p solver.Progress) {
		if math.IsInf(p.Objective, 0) || math.IsInf(p.Bound, 0) {
			return // No solution yet, and JSON has no number for that.
		}
		step := Step{p.Elapsed.Seconds(), p.Objective, p.Bound}
		if history = record(history, step); progress == nil {
			return
		}
		sites := make([]orb.Point, len(p.Sites))
		for k, j := range p.Sites {
			sites[k] = q.sites[j].At
		}
		progress(Progress{step, gap(p.Objective, p.Bound), p.Nodes, 0, history, sites})
	}
	result, err := q.solve(ctx, options)
	if err != nil {
		return nil, err
	}
	s := q.scenario(result)
	s.History = record(history, Step{s.Seconds, s.Objective, s.Bound})
	return s, nil
}

// withSearches adds the count of searches to each report, and reports between the solver's own until quiet is called.
func (q *question) withSearches(progress func(Progress)) (counting func(Progress), quiet func()) {
	if q.router == nil || progress == nil {
		return progress, func() {}
	}
	var (
		mu      sync.Mutex
		last    Progress
		ticking sync.WaitGroup
	)
	before, done := q.router.searches.Load(), make(chan struct{})
	report := func(next *Progress) {
		mu.Lock()
		defer mu.Unlock()
		if next != nil {
			last = *next
		}
		last.Searches = int(q.router.searches.Load() - before)
		progress(last)
	}
	ticking.Go(func() {
		for {
			select {
			case <-time.After(200 * time.Millisecond):
				report(nil)
			case <-done:
				return
			}
		}
	})
	return func(p Progress) { report(&p) }, func() {
		close(done)
		ticking.Wait()
	}
}

// Prove goes on from a finished scenario until it is proven optimal or its time
// limit passes again. What it returns is never worse, in solution or in bound.
func (in Inputs) Prove(ctx context.Context, s *Scenario, progress func(Progress)) (*Scenario, error) {
	request := s.Request
	request.Gap, request.Method, request.Textbook, request.NoSurrogate, request.Clusters = new(0.0), "", false, false, 0
	proved, err := in.Run(ctx, request, s, progress)
	if err != nil {
		return nil, err
	}
	proved.Name = s.Name
	if proved.Status == solver.Optimal {
		return proved, nil
	}
	sense := 1.0
	if s.Model == solver.Cover {
		sense = -1
	}
	if sense*s.Objective < sense*proved.Objective {
		old := *s
		old.Key, old.Bound, old.Status, old.Nodes = proved.Key, proved.Bound, proved.Status, proved.Nodes
		proved = &old
	}
	proved.Bound = sense * min(sense*proved.Objective, max(sense*proved.Bound, sense*s.Bound))
	proved.Gap = gap(proved.Objective, proved.Bound)
	return proved, nil
}

// Advice is what can be said of a request before it is solved.
type Advice struct {
	// Method is the one that auto would take, and Reason says why.
	Method solver.Method `json:"method"`
	Reason string        `json:"reason"`
	// PointsPerSite is the figure that the reason rests on, or 0, for wording it in another language.
	PointsPerSite float64 `json:"points_per_site"`
	// Warnings are those about the sites.
	Warnings []string `json:"warnings"`
}

// Check returns the mistake that Run would find in a request's problem, without solving it.
func (in Inputs) Check(ctx context.Context, request Request) (Advice, error) {
	q, err := in.pose(ctx, request)
	if err != nil {
		return Advice{}, err
	}
	best := solver.Recommend(q.problem)
	warnings := slices.DeleteFunc(q.warnings, func(warning string) bool {
		return slices.Contains(in.Blocks.Warnings, warning) || slices.Contains(q.demand.Warnings, warning)
	})
	return Advice{best.Method, best.Reason, best.PointsPerSite, warnings}, nil
}

// Methods lists the methods that each model can be solved by, beside auto.
func Methods() map[solver.Model][]solver.Method {
	common := []solver.Method{solver.LSOS, solver.LSGC, solver.BranchPrice}
	return map[solver.Model][]solver.Method{
		solver.Median: common, solver.Cover: common, solver.FixedCost: append(common, solver.LagClus), solver.CoverAll: common, solver.Center: common,
	}
}

// record thins a long history evenly in time, so that it keeps its shape. Earlier steps are never overwritten.
func record(history []Step, next Step) []Step {
	const longest = 400 // about as many steps as a chart has pixels
	if len(history) >= longest {
		kept := []Step{history[0]}
		for _, old := range history {
			if old.Seconds-kept[len(kept)-1].Seconds > 2*next.Seconds/longest {
				kept = append(kept, old)
			}
		}
		history = kept
	}
	return append(history, next)
}

// gap is nil where JSON has no number for it: when only the objective is 0.
func gap(objective, bound float64) *float64 {
	fraction := solver.Gap(objective, bound)
	if math.IsInf(fraction, 0) || math.IsNaN(fraction) {
		return nil
	}
	return &fraction
}
