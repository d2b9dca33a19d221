package scenario

import (
	"context"
	"math"
	"slices"
	"sync/atomic"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/app/internal/question"
	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/solver"
)

// Run solves a request, starting from a neighbouring scenario's sites if there is
// one. Cancelling the context gives the best scenario so far, not an error. progress
// may be nil; it is called from one goroutine at a time, and should return quickly.
func Run(
	ctx context.Context, in question.Inputs, request catalog.Request, neighbour *Scenario, progress func(Progress),
) (*Scenario, error) {
	latest.Store(nil)
	return run(ctx, in, request, start{neighbour: neighbour, resumable: true}, progress)
}

// RunOnce is Run for a scenario that nobody will Prove, so that the search's memory is freed as soon as it ends.
func RunOnce(
	ctx context.Context, in question.Inputs, request catalog.Request, neighbour *Scenario, progress func(Progress),
) (*Scenario, error) {
	return run(ctx, in, request, start{neighbour: neighbour}, progress)
}

// start is what a solve begins from, and whether a later one may begin from it.
type start struct {
	neighbour *Scenario
	state     *solver.Continuation
	resumable bool
}

// latest is where the last solve ended. It can be large, so no other is kept, and no study holds it.
var latest atomic.Pointer[unfinished]

type unfinished struct {
	key   string
	state *solver.Continuation
}

func run(
	ctx context.Context, in question.Inputs, request catalog.Request, from start, progress func(Progress),
) (*Scenario, error) {
	q, err := question.Pose(ctx, in, request)
	if err != nil {
		return nil, err
	}
	options := request.SolverOptions()
	options.Resumable = from.resumable
	options.Continue = from.state
	if from.neighbour != nil {
		options.Start = q.Allowed(from.neighbour.newSiteIDs())
	}
	progress, stop := withSearches(q.Trips, progress)
	defer stop()
	var history []Step
	options.Progress = func(p solver.Progress) {
		if math.IsInf(p.Objective, 0) || math.IsInf(p.Bound, 0) {
			return // No solution yet, and JSON has no number for that.
		}
		step := Step{p.Elapsed.Seconds(), p.Objective, p.Bound}
		history = record(history, step)
		if progress == nil {
			return
		}
		sites := make([]orb.Point, len(p.Sites))
		for k, j := range p.Sites {
			sites[k] = q.Sites[j].At
		}
		progress(Progress{Step: step, Gap: gap(p.Objective, p.Bound), Nodes: p.Nodes, History: history, Sites: sites})
	}
	result, err := solve(ctx, q, options, solver.Solve)
	if err != nil {
		return nil, err
	}
	s := build(q, result)
	latest.Store(&unfinished{s.Key, result.Continuation})
	// Streets that cannot be read in time only cost the sites their addresses.
	streets, _ := in.Backdrop(request).Map(ctx)
	s.nameFacilities(in, streets)
	s.History = record(history, Step{s.Seconds, s.Objective, s.Bound})
	return s, nil
}

func (s *Scenario) newSiteIDs() (ids []string) {
	for _, f := range s.Facilities[:s.P] {
		ids = append(ids, f.ID)
	}
	return ids
}

// Prove goes on from a finished scenario until it is proven optimal or its time
// limit passes again. What it returns is never worse, in solution or in bound.
func Prove(ctx context.Context, in question.Inputs, s *Scenario, progress func(Progress)) (*Scenario, error) {
	request := s.Request
	for _, option := range []message.Option{"method", "textbook", "no_surrogate", "near_swaps", "clusters"} {
		request.Clear(option)
	}
	request.Gap = new(0.0)
	from := start{neighbour: s, resumable: true}
	if last := latest.Swap(nil); last != nil && last.key == s.Key {
		from.state = last.state
	}
	proved, err := run(ctx, in, request, from, progress)
	if err != nil {
		return nil, err
	}
	proved.Name = s.Name
	// A study from an earlier release may have measured its trips otherwise, and then its figures do not compare.
	if proved.Status == solver.Optimal || s.MeasuredEarlier {
		return proved, nil
	}
	sense := 1.0
	if s.Request.Asked().Maximises {
		sense = -1
	}
	if sense*s.Objective < sense*proved.Objective {
		old := *s
		old.Key = proved.Key
		old.Bound = proved.Bound
		old.Status = proved.Status
		old.Nodes = proved.Nodes
		proved = &old
	}
	proved.Bound = sense * min(sense*proved.Objective, max(sense*proved.Bound, sense*s.Bound))
	proved.Gap = gap(proved.Objective, proved.Bound)
	return proved, nil
}

// Advice is what can be said of a request before it is solved.
type Advice struct {
	// Method is the one that auto would take. Reason says why in English, and Why in any language.
	Method solver.Method    `json:"method"`
	Reason string           `json:"reason"`
	Why    *message.Message `json:"why"`
	// PointsPerSite is the figure that the reason rests on, or 0.
	PointsPerSite float64 `json:"points_per_site"`
	// Warnings leaves out those about the blocks and their demand.
	message.Warnings
}

// Check returns the mistake that Run would find in a request's problem, without solving it.
func Check(ctx context.Context, in question.Inputs, request catalog.Request) (Advice, error) {
	q, err := question.Pose(ctx, in, request)
	if err != nil {
		return Advice{}, err
	}
	best := solver.Recommend(q.Problem)
	warnings := slices.DeleteFunc(q.Warnings, func(warning *message.Message) bool {
		return slices.Contains(in.Blocks.Warnings, warning) || slices.Contains(q.Demand.Warnings, warning)
	})
	return Advice{best.Method, best.Reason, best.Message(), best.PointsPerSite, message.Warn(warnings...)}, nil
}

// gap is nil where JSON has no number for it: when only the objective is 0.
func gap(objective, bound float64) *float64 {
	fraction := solver.Gap(objective, bound)
	if math.IsInf(fraction, 0) || math.IsNaN(fraction) {
		return nil
	}
	return &fraction
}
