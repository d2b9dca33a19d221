package solver_test

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/mediana-gis/mediana/solver"
)

// town is a few clumps of weighted points.
func town(points int) (*solver.Distances, []float64) {
	random := rand.New(rand.NewPCG(7, 7))
	at := make([]solver.Point, points)
	weights := make([]float64, points)
	for i := range at {
		clump := float64(random.IntN(4))
		at[i] = solver.Point{X: 1500*clump + 600*random.NormFloat64(), Y: 300*clump*clump + 600*random.NormFloat64()}
		weights[i] = float64(random.IntN(100))
	}
	return must(solver.Planar(at, at)), weights
}

func line(xs ...float64) *solver.Distances {
	points := make([]solver.Point, len(xs))
	for i, x := range xs {
		points[i].X = x
	}
	return must(solver.Planar(points, points))
}

func TestEdgeCases(t *testing.T) {
	four := line(0, 1, 3, 10)
	eights := []float64{8, 8, 8, 8}
	for name, c := range map[string]struct {
		problem solver.Problem
		want    float64
	}{
		"one site":                  {solver.Problem{Model: solver.Median, Distances: four, P: 1}, 12},
		"every site":                {solver.Problem{Model: solver.Median, Distances: four, P: 4}, 0},
		"more sites than positions": {solver.Problem{Model: solver.Median, Distances: line(5, 5, 5, 9), P: 3}, 0},
		"zero weights": {
			solver.Problem{Model: solver.Median, Distances: four, Weights: []float64{2, 0, 1, 0}, P: 1}, 3,
		},
		"no demand at all": {
			solver.Problem{Model: solver.Median, Distances: four, Weights: make([]float64, 4), P: 2}, 0,
		},
		"a radius of zero": {
			solver.Problem{Model: solver.Cover, Distances: four, Weights: []float64{1, 5, 2, 7}, P: 2}, 12,
		},
		"a radius past everything": {solver.Problem{Model: solver.Cover, Distances: four, P: 1, Radius: 1e9}, 4},
		"exactly the radius":       {solver.Problem{Model: solver.Cover, Distances: four, P: 1, Radius: 2}, 3},
		"existing sites alone":     {solver.Problem{Model: solver.Median, Distances: four, Existing: []int{3}}, 26},
		"a longest trip": {
			solver.Problem{Model: solver.Median, Distances: four, Weights: []float64{9, 1, 1, 1}, P: 1, MaxDistance: 7},
			36,
		},
		"the shortest longest trip": {solver.Problem{Model: solver.Center, Distances: four, P: 2}, 2},
		"everyone covered":          {solver.Problem{Model: solver.CoverAll, Distances: four, Radius: 1}, 3},
		"exactly the share": {
			solver.Problem{Model: solver.CoverAll, Distances: four, Radius: 2, Share: 0.75}, 1,
		},
		"opening and travel": {
			solver.Problem{Model: solver.FixedCost, Distances: four, OpeningCosts: eights, TravelCost: 2},
			22,
		},
	} {
		r, err := solver.Solve(t.Context(), c.problem, solver.Options{})
		if err != nil || r.Objective != c.want || r.Status != solver.Optimal {
			t.Errorf("%s: got %+v, %v; want %v, proven", name, r, err, c.want)
		}
	}
}

func TestMistakesAreNamed(t *testing.T) {
	for reason, change := range map[string]func(*solver.Problem, *solver.Options){
		"only 3 candidate sites": func(p *solver.Problem, _ *solver.Options) { p.P = 4 },
		"at least 1":             func(p *solver.Problem, _ *solver.Options) { p.P = 0 },
		"negative weight -2":     func(p *solver.Problem, _ *solver.Options) { p.Weights = []float64{1, -2, 1} },
		"weight NaN": func(p *solver.Problem, _ *solver.Options) {
			p.Weights = []float64{1, math.NaN(), 1}
		},
		"2 weights for 3": func(p *solver.Problem, _ *solver.Options) { p.Weights = []float64{1, 1} },
		"radius is -1":    func(p *solver.Problem, _ *solver.Options) { p.Model, p.Radius = solver.Cover, -1 },
		"both pinned and forbidden": func(p *solver.Problem, _ *solver.Options) {
			p.Pinned = []int{1}
			p.Forbidden = []int{1}
		},
		"2 sites are pinned": func(p *solver.Problem, _ *solver.Options) { p.Pinned = []int{0, 1} },
		"unknown model":      func(p *solver.Problem, _ *solver.Options) { p.Model = "mean" },
		"chooses the number": func(p *solver.Problem, _ *solver.Options) { p.Model = solver.CoverAll },
		"0 opening costs":    func(p *solver.Problem, _ *solver.Options) { p.Model, p.P = solver.FixedCost, 0 },
		"share goes with":    func(p *solver.Problem, _ *solver.Options) { p.Share = 0.5 },
		"trip goes with": func(p *solver.Problem, _ *solver.Options) {
			p.Model, p.MaxDistance = solver.Center, 5
		},
		"unknown method":            func(_ *solver.Problem, o *solver.Options) { o.Method = "magic" },
		"only the model fixed-cost": func(_ *solver.Problem, o *solver.Options) { o.Method = solver.LagClus },
		"gap is -1":                 func(_ *solver.Problem, o *solver.Options) { o.Gap = new(-1.0) },
	} {
		p := solver.Problem{Model: solver.Median, Distances: line(0, 1, 2), P: 1}
		o := solver.Options{}
		change(&p, &o)
		_, err := solver.Solve(t.Context(), p, o)
		if _, isInput := errors.AsType[*solver.InputError](err); !isInput || !strings.Contains(err.Error(), reason) {
			t.Errorf("got %v, want an input error that says %q", err, reason)
		}
	}
}

func TestImpossibleCoverNamesThePointsAndARadius(t *testing.T) {
	p := solver.Problem{Model: solver.CoverAll, Distances: line(0, 1, 5, 9), Radius: 2, Forbidden: []int{2, 3}}
	_, err := solver.Solve(t.Context(), p, solver.Options{})
	e, ok := errors.AsType[*solver.InfeasibleError](err)
	if !ok || !slices.Equal(e.Points, []int{2, 3}) || e.Radius != 8 {
		t.Errorf("got %#v", err)
	}
}

func TestThreadsDoNotChangeTheAnswer(t *testing.T) {
	d, weights := town(900)
	for _, p := range []solver.Problem{
		{Model: solver.Median, P: 12}, {Model: solver.Median, P: 90}, {Model: solver.Cover, P: 25, Radius: 300},
		{Model: solver.FixedCost, OpeningCosts: slices.Repeat([]float64{2e5}, 900)}, {Model: solver.Center, P: 6},
	} {
		p.Distances, p.Weights = d, weights
		one := must(solver.Solve(t.Context(), p, solver.Options{Threads: 1, Seed: 3}))
		many := must(solver.Solve(t.Context(), p, solver.Options{Threads: 5, Seed: 3}))
		if !slices.Equal(one.Sites, many.Sites) || one.Bound != many.Bound || one.Nodes != many.Nodes {
			t.Errorf(
				"%s: one thread gives %v with bound %v, and five %v with %v", p.Model, one.Sites, one.Bound, many.Sites,
				many.Bound,
			)
		}
	}
}

// The tests against brute force have too few sites to reach the k-d tree's
// pruning, or the lists that a router grows for many open sites.
func TestEveryKindOfDistanceGivesTheSameOptimum(t *testing.T) {
	planar, weights := town(400)
	values := make([]float64, 400*400)
	for k := range values {
		values[k] = planar.Between(k/400, k%400)
	}
	for _, p := range []solver.Problem{
		{Model: solver.Median, P: 7},
		{Model: solver.Median, P: 80, Existing: []int{3, 4}},
		{Model: solver.Cover, P: 70, Radius: 120},
		{Model: solver.Median, P: 30, MaxDistance: 650},
		{Model: solver.CoverAll, Radius: 400},
		{Model: solver.Center, P: 10},
	} {
		p.Weights = weights
		var objectives []float64
		table := must(solver.Table(400, 400, values))
		for _, p.Distances = range []*solver.Distances{planar, table, listed(planar), graphed(planar)} {
			r, err := solver.Solve(t.Context(), p, solver.Options{Gap: new(0.0)})
			if err != nil || r.Status != solver.Optimal {
				t.Fatalf("%s, p = %d: %+v, %v", p.Model, p.P, r, err)
			}
			objectives = append(objectives, r.Objective)
		}
		if slices.Max(objectives) > slices.Min(objectives)*(1+1e-9) {
			t.Errorf("%s, p = %d: the optima are %v", p.Model, p.P, objectives)
		}
	}
}

func TestStoppingKeepsTheBestSoFar(t *testing.T) {
	d, weights := town(1500)
	p := solver.Problem{Model: solver.Median, Distances: d, Weights: weights, P: 60}
	optimum := must(solver.Solve(t.Context(), p, solver.Options{Gap: new(0.0)})).Objective
	for _, method := range []solver.Method{solver.LSOS, solver.BranchPrice} {
		for _, after := range []int{1, 4, 12} {
			ctx, stop := context.WithCancel(t.Context())
			var seen []solver.Progress
			r, err := solver.Solve(
				ctx,
				p,
				solver.Options{Method: method, Gap: new(0.0), Progress: func(p solver.Progress) {
					seen = append(seen, p)
					if len(seen) == after {
						stop()
					}
				}},
			)
			stop()
			last := seen[len(seen)-1]
			if err != nil || r.Status != solver.Stopped || r.Bound > optimum ||
				r.Objective > last.Objective*(1+1e-12) ||
				len(last.Sites) != p.P {
				t.Fatalf(
					"%s stopped after %d reports: %v, %v, last report %v", method, after, r.Status, err, last.Objective,
				)
			}
			for k := 1; k < len(seen); k++ {
				if seen[k].Objective > seen[k-1].Objective || seen[k].Bound < seen[k-1].Bound {
					t.Fatalf("progress went backwards, from %+v to %+v", seen[k-1], seen[k])
				}
			}
		}
	}
	r := must(solver.Solve(t.Context(), p, solver.Options{TimeLimit: time.Nanosecond}))
	if r.Status != solver.TimeLimit || len(r.Sites) != p.P {
		t.Errorf("with no time, got %v with %d sites", r.Status, len(r.Sites))
	}
}

// With many sites Verify looks only at those near a point's own.
func TestVerifyFindsANearerSiteAmongMany(t *testing.T) {
	d, weights := town(500)
	p := solver.Problem{Model: solver.Median, Distances: d, Weights: weights, P: 40}
	r := must(solver.Solve(t.Context(), p, solver.Options{Gap: new(0.5)}))
	for i, nearest := range slices.Clone(r.Allocation) {
		byDistance := slices.SortedFunc(slices.Values(r.Sites), func(a, b int) int {
			return cmp.Compare(d.Between(i, a), d.Between(i, b))
		})
		if nearest != byDistance[0] {
			t.Fatalf("point %d goes to site %d, want %d", i, nearest, byDistance[0])
		}
		r.Allocation[i], r.Distance[i] = byDistance[1], d.Between(i, byDistance[1])
		if err := solver.Verify(p, r); err == nil || !strings.Contains(err.Error(), "is nearer") {
			t.Fatalf("point %d at its second site: %v", i, err)
		}
		r.Allocation[i], r.Distance[i] = nearest, d.Between(i, nearest)
	}
}

func TestVerifyRejectsWrongResults(t *testing.T) {
	p := solver.Problem{Model: solver.Median, Distances: line(0, 1, 3, 10), P: 2, Forbidden: []int{0}}
	for reason, spoil := range map[string]func(*solver.Result){
		"p is 2":          func(r *solver.Result) { r.Sites = r.Sites[:1] },
		"chosen twice":    func(r *solver.Result) { r.Sites[0] = r.Sites[1] },
		"forbidden":       func(r *solver.Result) { r.Sites[0] = 0 },
		"which is closed": func(r *solver.Result) { r.Allocation[2] = 2 },
		"is nearer":       func(r *solver.Result) { r.Allocation[2], r.Distance[2] = 3, 7 },
		"site 1 is":       func(r *solver.Result) { r.Allocation[0], r.Distance[0] = solver.Unallocated, math.Inf(1) },
		"from its site":   func(r *solver.Result) { r.Distance[0] = 0 },
		"is given as":     func(r *solver.Result) { r.Objective++ },
		"beats the bound": func(r *solver.Result) { r.Bound++ },
		"called optimal":  func(r *solver.Result) { r.Bound-- },
	} {
		r := must(solver.Solve(t.Context(), p, solver.Options{}))
		spoil(r)
		if err := solver.Verify(p, r); err == nil || !strings.Contains(err.Error(), reason) {
			t.Errorf("got %v, want an error that says %q", err, reason)
		}
	}
}

func TestAutoFollowsTheRecommendation(t *testing.T) {
	d, weights := town(300)
	for sites, want := range map[int]solver.Method{2: solver.LSOS, 100: solver.LSGC} {
		p := solver.Problem{Model: solver.Median, Distances: d, Weights: weights, P: sites}
		advice := solver.Recommend(p)
		r := must(solver.Solve(t.Context(), p, solver.Options{}))
		if advice.Method != want || r.Method != want {
			t.Errorf("p = %d: recommended %s and ran %s, want %s", sites, advice.Method, r.Method, want)
		}
	}
}
