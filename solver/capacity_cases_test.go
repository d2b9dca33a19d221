package solver_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/mediana-gis/mediana/solver"
)

// street has points at 0, 1, 2 and 10 along a line, each of them a site.
func street(p int, capacity float64, weights ...float64) solver.Problem {
	points := []solver.Point{{X: 0}, {X: 1}, {X: 2}, {X: 10}}
	return solver.Problem{
		Model: solver.Median, Distances: must(solver.Planar(points, points)), P: p,
		Weights: weights, Capacities: slices.Repeat([]float64{capacity}, len(points)),
	}
}

// crowdedTown is dense in the middle, and its sites have a tenth more room than it needs.
func crowdedTown(points, p int) solver.Problem {
	random := rand.New(rand.NewPCG(7, 5))
	places := make([]solver.Point, points)
	weights := make([]float64, points)
	total := 0.0
	for i := range places {
		places[i], weights[i] = solver.Point{
			X: 1000 * random.NormFloat64(),
			Y: 1000 * random.NormFloat64(),
		}, 1+50*random.Float64()
		total += weights[i]
	}
	return solver.Problem{
		Model: solver.Median, Distances: must(solver.Planar(places, places)), P: p,
		Weights: weights, Capacities: slices.Repeat([]float64{1.1 * total / float64(p)}, points),
	}
}

func TestAFullSiteSendsAPointFarther(t *testing.T) {
	p := street(2, 2)
	r := must(solver.Solve(t.Context(), p, solver.Options{}))
	if r.Objective != 9 || r.Status != solver.Optimal || r.Allocation[2] != r.Allocation[3] {
		t.Errorf("got %+v", r)
	}
	p.Capacities = nil
	nearest := must(solver.Solve(t.Context(), p, solver.Options{}))
	err := solver.Verify(street(2, 2), nearest)
	if err == nil || !strings.Contains(err.Error(), "a load of 3, but a capacity of 2") {
		t.Errorf("an overloaded site gave %v", err)
	}
}

func TestCoverLeavesOutWhatDoesNotFit(t *testing.T) {
	p := street(1, 0.3, 0.1, 0.2, 0.25, 9)
	p.Model, p.Radius = solver.Cover, 2
	r := must(solver.Solve(t.Context(), p, solver.Options{}))
	if math.Abs(r.Objective-0.3) > 1e-12 || r.Status != solver.Optimal || r.Allocation[2] != solver.Unallocated ||
		!math.IsInf(r.Distance[2], 1) {
		t.Errorf("got %+v", r)
	}
	r.Allocation[3], r.Distance[3] = r.Sites[0], p.Distances.Between(3, r.Sites[0])
	if err := solver.Verify(p, r); err == nil || !strings.Contains(err.Error(), "out of its reach") {
		t.Errorf("an uncovered point with a site gave %v", err)
	}
}

func TestImpossibleCapacitiesAreExplained(t *testing.T) {
	for want, p := range map[string]solver.Problem{
		"total load is 20, but with 2 open the sites hold at most 14, which is 6 too little": street(2, 7, 5, 5, 5, 5),
		"a load of 9, but the largest site holds 7":                                          street(3, 7, 1, 9, 1, 1),
		"hold up to 21 and the total load is 20, but there is no way":                        street(3, 7, 5, 5, 5, 5),
	} {
		_, err := solver.Solve(t.Context(), p, solver.Options{})
		_, infeasible := errors.AsType[*solver.InfeasibleError](err)
		if !infeasible || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestWhatCapacitiesCannotDoIsRefused(t *testing.T) {
	for want, change := range map[string]func(*solver.Problem, *solver.Options){
		"3 capacities":   func(p *solver.Problem, _ *solver.Options) { p.Capacities = p.Capacities[1:] },
		"capacity NaN":   func(p *solver.Problem, _ *solver.Options) { p.Capacities[1] = math.NaN() },
		"1 loads":        func(p *solver.Problem, _ *solver.Options) { p.Loads = []float64{1} },
		"load -1":        func(p *solver.Problem, _ *solver.Options) { p.Loads = []float64{1, -1, 1, 1} },
		"loads go with":  func(p *solver.Problem, _ *solver.Options) { p.Loads, p.Capacities = p.Capacities, nil },
		"not dispersion": func(p *solver.Problem, _ *solver.Options) { p.Model = solver.Dispersion },
		"lsgc":           func(_ *solver.Problem, o *solver.Options) { o.Method = solver.LSGC },
		"branch-price":   func(_ *solver.Problem, o *solver.Options) { o.Method = solver.BranchPrice },
		"textbook":       func(_ *solver.Problem, o *solver.Options) { o.Textbook = true },
		"surrogate":      func(_ *solver.Problem, o *solver.Options) { o.NoSurrogate = true },
	} {
		p := street(2, 2)
		o := solver.Options{}
		change(&p, &o)
		_, err := solver.Solve(t.Context(), p, o)
		if _, refused := errors.AsType[*solver.InputError](err); !refused || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestCapacitiesGiveTheSamePlanOnAnyNumberOfThreads(t *testing.T) {
	t.Parallel()
	covering, byStreet := crowdedTown(200, 10), crowdedTown(200, 3)
	covering.Model = solver.Cover
	covering.Radius = 700
	byStreet.Distances = routed(byStreet.Distances)
	for k, p := range []solver.Problem{crowdedTown(300, 14), covering, byStreet} {
		one := must(solver.Solve(t.Context(), p, solver.Options{Threads: 1, Gap: new(0.02)}))
		three := must(solver.Solve(t.Context(), p, solver.Options{Threads: 3, Gap: new(0.02)}))
		if one.Status != solver.WithinGap || one.Bound != three.Bound || !slices.Equal(one.Sites, three.Sites) ||
			!slices.Equal(one.Allocation, three.Allocation) {
			t.Errorf(
				"problem %d: %s at %v on one thread, and at %v on three", k, one.Status, one.Objective, three.Objective,
			)
		}
	}
}

func TestStoppingWithCapacitiesKeepsTheBestSoFar(t *testing.T) {
	p := crowdedTown(600, 20)
	for reports := 1; reports <= 4; reports++ {
		ctx, stop := context.WithCancel(t.Context())
		var seen []solver.Progress
		r := must(solver.Solve(ctx, p, solver.Options{Progress: func(now solver.Progress) {
			seen = append(seen, now)
			if len(seen) == reports {
				stop()
			}
		}}))
		stop()
		if last := seen[len(seen)-1]; r.Status != solver.Stopped ||
			math.Abs(r.Objective-last.Objective) > 1e-9*r.Objective ||
			len(last.Sites) != p.P {
			t.Errorf("%s at %v after the report %+v", r.Status, r.Objective, last)
		}
	}
	ctx, stop := context.WithCancel(t.Context())
	stop()
	if r, err := solver.Solve(ctx, p, solver.Options{}); err != nil || r.Status != solver.Stopped {
		t.Errorf("stopping at once gave %v", err)
	}
}
