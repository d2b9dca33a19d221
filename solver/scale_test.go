package solver_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/mediana-gis/mediana/solver"
)

// Weights that are tiny, huge or wildly uneven may cost a proof, but never the truth.
func TestExtremeWeightsKeepBoundsTrue(t *testing.T) {
	proven, solved := 0, 0
	for seed, k := range knownProblems() {
		if seed%3 != 0 || k.problem.Share > 0 {
			continue
		}
		p := k.problem
		random := rand.New(rand.NewPCG(uint64(seed), 13))
		scale := math.Pow(10, float64(random.IntN(25)-12))
		spread := float64(4 * random.IntN(3))
		p.Weights = make([]float64, p.Distances.DemandPoints())
		p.OpeningCosts = slices.Clone(p.OpeningCosts)
		for i := range p.Weights {
			p.Weights[i] = scale * math.Exp(spread*random.NormFloat64())
			if scale > 1 {
				p.Weights[i] = math.Round(p.Weights[i])
			}
		}
		for j := range p.OpeningCosts {
			p.OpeningCosts[j] *= scale
		}
		optimum := bruteForce(p)
		o := solver.Options{Gap: new(0.0), Threads: 1, TimeLimit: time.Minute}
		r, err := solver.Solve(t.Context(), p, o)
		if _, infeasible := errors.AsType[*solver.InfeasibleError](err); infeasible && math.IsNaN(optimum) {
			continue
		}
		if err == nil {
			err = checkAgainst(optimum, p, o, r)
		}
		if err != nil || r.Status == solver.TimeLimit {
			t.Fatalf("seed %d, %s: %v, %+v", seed, p.Model, err, r)
		}
		solved++
		if r.Status == solver.Optimal {
			proven++
		}
	}
	if 100*proven < 95*solved {
		t.Errorf("only %d of %d were proven", proven, solved)
	}
}

// With so many points to a site, LSOS starts from a problem in which neighbours are merged.
func TestACoarseStartEndsAtTheOptimum(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(3, 14))
	at := make([]solver.Point, 20_000)
	weights := make([]float64, 20_000)
	for i := range at {
		clump := float64(random.IntN(5))
		at[i], weights[i] = solver.Point{
			X: 1500*clump + 300*random.NormFloat64(),
			Y: 300*clump*clump + 300*random.NormFloat64(),
		}, random.ExpFloat64()
	}
	d := must(solver.Planar(at, at[:11]))
	for _, p := range []solver.Problem{
		{Model: solver.Median, P: 3}, {Model: solver.Median, P: 2, Existing: []int{4}},
		{Model: solver.FixedCost, OpeningCosts: slices.Repeat([]float64{4e6}, 11)},
	} {
		p.Distances, p.Weights = d, weights
		o := solver.Options{Gap: new(0.0), Threads: 1}
		one := must(solver.Solve(t.Context(), p, o))
		if err := checkAgainst(bruteForce(p), p, o, one); err != nil || one.Status != solver.Optimal {
			t.Errorf("%s ends %s: %v", p.Model, one.Status, err)
		}
		o.Threads = 3
		if many := must(solver.Solve(t.Context(), p, o)); many.Bound != one.Bound || many.Iterations != one.Iterations {
			t.Errorf(
				"%s: three threads take %d steps to %v, and one %d to %v", p.Model, many.Iterations, many.Bound,
				one.Iterations, one.Bound,
			)
		}
	}
}
