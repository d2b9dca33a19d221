package solver_test

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/mediana-gis/mediana/solver"
)

// evenTown is evenly settled, which leaves covering a gap that no tree closes.
func evenTown(blocks int) solver.Problem {
	random := rand.New(rand.NewPCG(7, 17))
	at := make([]solver.Point, blocks)
	weights := make([]float64, blocks)
	for k := range at {
		at[k] = solver.Point{X: 10_000 * random.Float64(), Y: 10_000 * random.Float64()}
		weights[k] = float64(50 + random.IntN(100))
	}
	return solver.Problem{Distances: must(solver.Planar(at, at)), Weights: weights}
}

func TestHardQuestionsEndByThemselves(t *testing.T) {
	const mostWork = 2_000_000_000
	town := evenTown(3000)
	for name, question := range map[string]struct {
		solver.Problem
		gap float64
	}{
		"cover":     {solver.Problem{Model: solver.Cover, P: 40, Radius: 900}, 0.03},
		"cover-all": {solver.Problem{Model: solver.CoverAll, Radius: 900}, 0.11},
		"share":     {solver.Problem{Model: solver.CoverAll, Radius: 900, Share: 0.95}, 0.08},
		"center":    {solver.Problem{Model: solver.Center, P: 40}, 0.07},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			p := question.Problem
			p.Distances, p.Weights = town.Distances, town.Weights
			var bounds []float64
			note := func(at solver.Progress) { bounds = append(bounds, at.Bound) }
			// Only a run that never ends gets near the time limit.
			r, work := solver.SolveCounting(t.Context(), p, solver.Options{TimeLimit: 3 * time.Minute, Progress: note})
			gap := solver.Gap(r.Objective, r.Bound)
			t.Logf("%s at a gap of %.4f after %d million", r.Status, gap, work/1e6)
			if r.Status == solver.TimeLimit || work > mostWork || gap > question.gap {
				t.Errorf("%s at a gap of %v, after the work %d", r.Status, gap, work)
			}
			if p.Model == solver.Center && bounds[0] < r.Objective/2 {
				t.Errorf("the first bound was %v", bounds[0])
			}
		})
	}
}

func TestASolveGoesOnFromAnyStop(t *testing.T) {
	resumed := 0
	for seed, k := range knownProblems() {
		if seed%2 == 1 || math.IsNaN(k.optimum) {
			continue
		}
		random := rand.New(rand.NewPCG(uint64(seed), 18))
		o := solver.Options{Gap: new([]float64{0, 0.05}[seed/2%2]), Threads: 1, Resumable: true}
		ctx := &countdown{Context: t.Context()}
		ctx.left.Store(int64(math.Exp(7 * random.Float64())))
		first, err := solver.Solve(ctx, k.problem, o)
		if err != nil || first.Continuation == nil {
			continue
		}
		resumed++
		o.Gap, o.Continue = new(0.0), first.Continuation
		r := must(solver.Solve(t.Context(), k.problem, o))
		if err := checkAgainst(k.optimum, k.problem, o, r); err != nil || r.Status != solver.Optimal {
			t.Fatalf("seed %d: %s, %v", seed, r.Status, err)
		}
	}
	if resumed < 100 {
		t.Errorf("only %d solves went on", resumed)
	}
}

func TestAContinuedTreeIsNotStartedAgain(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 19))
	const size = 70
	values := make([]float64, size*size)
	for k := range values {
		values[k] = float64(1 + random.IntN(1000))
	}
	p := solver.Problem{Model: solver.Median, P: 7, Distances: must(solver.Table(size, size, values))}
	o := solver.Options{Gap: new(0.0), Resumable: true}
	whole := must(solver.Solve(t.Context(), p, o))
	stopHalfway := func() *solver.Result {
		ctx, stop := context.WithCancel(t.Context())
		defer stop()
		stopping := o
		stopping.Progress = func(at solver.Progress) {
			if at.Nodes > whole.Nodes/2 {
				stop()
			}
		}
		return must(solver.Solve(ctx, p, stopping))
	}
	half := stopHalfway()
	o.Continue = half.Continuation
	other := p
	other.P++
	if r := must(solver.Solve(t.Context(), other, o)); len(r.Sites) != other.P {
		t.Errorf("another problem got the sites %v", r.Sites)
	}
	rest := must(solver.Solve(t.Context(), p, o))
	if half.Status != solver.Stopped || rest.Objective != whole.Objective || rest.Nodes > whole.Nodes*11/10 {
		t.Errorf("%d nodes at once, but %d and then %d in all", whole.Nodes, half.Nodes, rest.Nodes)
	}
	if slices.ContainsFunc(rest.Phases, func(phase solver.Phase) bool { return phase.Name == "lsos" }) {
		t.Errorf("it started again: %v", rest.Phases)
	}
}

// Brute force reaches only towns in which any heuristic does well.
func TestCapacitiesCombineInACrowdedTown(t *testing.T) {
	const blocks = 1500
	town := evenTown(blocks)
	total := 0.0
	for i := range town.Weights {
		town.Weights[i] *= 1 + 20*math.Exp(-town.Distances.Between(i, 0)/1500)
		total += town.Weights[i]
	}
	each := func(value float64) []float64 { return slices.Repeat([]float64{value}, blocks) }
	for name, question := range map[string]struct {
		solver.Problem
		gap float64
	}{
		"cover-all":  {solver.Problem{Model: solver.CoverAll, Radius: 2000}, 0.2},
		"center":     {solver.Problem{Model: solver.Center, P: 20}, 0.4},
		"fixed-cost": {solver.Problem{Model: solver.FixedCost, OpeningCosts: each(3e7)}, 0.05},
		"closing":    {solver.Problem{Model: solver.Median, P: 14, Close: 2, Existing: []int{1, 2, 3, 4, 5}}, 0.05},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			p := question.Problem
			p.Distances, p.Weights, p.Capacities = town.Distances, town.Weights, each(total/15)
			r := must(solver.Solve(t.Context(), p, solver.Options{Gap: &question.gap, TimeLimit: 3 * time.Minute}))
			if gap := solver.Gap(r.Objective, r.Bound); gap > question.gap {
				t.Errorf("%s at %v, with a gap of %v", r.Status, r.Objective, gap)
			}
		})
	}
}
