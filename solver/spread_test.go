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

// spreadOut makes some of a problem's costs, weights or opening costs huge.
func spreadOut(p solver.Problem, seed uint64) solver.Problem {
	random := rand.New(rand.NewPCG(seed, 15))
	huge := []float64{1e15, 1e18, 9.2e18}[random.IntN(3)]
	raise := func(values []float64, share float64) []float64 {
		values = slices.Clone(values)
		for k := range values {
			if random.Float64() < share {
				values[k] = huge
			}
		}
		return values
	}
	points := p.Distances.DemandPoints()
	sites := p.Distances.Sites()
	kind := random.IntN(4)
	if kind > 0 {
		values := make([]float64, points*sites)
		for k := range values {
			values[k] = p.Distances.Between(k/sites, k%sites)
		}
		p.Distances = must(solver.Table(points, sites, raise(values, 0.6*random.Float64())))
	}
	if kind < 2 && p.Weights != nil && p.Share == 0 {
		if p.Capacities != nil && p.Loads == nil {
			p.Loads = p.Weights
		}
		p.Weights = raise(p.Weights, 0.15)
	}
	p.OpeningCosts = raise(p.OpeningCosts, 0.2)
	return p
}

func TestHugeCostsAndWeightsAgreeWithBruteForce(t *testing.T) {
	t.Parallel()
	solved, proven := 0, 0
	for seed := range uint64(1500) {
		p, oracle := knownProblems()[2*seed+seed%2].problem, bruteForce
		if seed%3 == 0 {
			p = randomCapacitated(seed)
			oracle = bruteForceCapacities
		}
		p = spreadOut(p, seed)
		optimum := oracle(p)
		o := solver.Options{Seed: seed, Gap: new(0.0), Threads: 1, TimeLimit: time.Minute}
		r, err := solver.Solve(t.Context(), p, o)
		if _, refuted := errors.AsType[*solver.InfeasibleError](err); refuted && math.IsNaN(optimum) {
			continue
		}
		if err == nil {
			err = checkAgainst(optimum, p, o, r)
		}
		if err != nil || r.Status == solver.TimeLimit || math.Abs(r.Objective-optimum) > 1e-9*optimum {
			t.Errorf("seed %d, %s, optimum %v: %v, %+v", seed, p.Model, optimum, err, r)
			continue
		}
		solved++
		if r.Status == solver.Optimal {
			proven++
		}
	}
	if 100*proven < 98*solved {
		t.Errorf("only %d of %d were proven", proven, solved)
	}
}

// Too large for brute force, but a huge cost that no good solution pays must act as no route.
func TestHugeCostsActAsNoRouteInATown(t *testing.T) {
	t.Parallel()
	const points = 60
	lines, weights := town(points)
	for seed := range uint64(6) {
		solve := func(huge float64) *solver.Result {
			random := rand.New(rand.NewPCG(seed, 17))
			values := make([]float64, points*points)
			for k := range values {
				values[k] = lines.Between(k/points, k%points)
				if random.Float64() < 0.4 {
					values[k] = huge
				}
			}
			table := must(solver.Table(points, points, values))
			p := solver.Problem{Model: solver.Median, Distances: table, Weights: weights, P: 6}
			if seed%2 == 1 {
				p.Loads = slices.Repeat([]float64{1}, points)
				p.Capacities = slices.Repeat([]float64{12}, points)
			}
			return must(solver.Solve(t.Context(), p, solver.Options{Gap: new(0.0), TimeLimit: time.Minute}))
		}
		got, want := solve([]float64{1e15, 1e18, 9.2e18}[seed%3]), solve(math.Inf(1))
		if got.Status != solver.Optimal || math.Abs(got.Objective-want.Objective) > 1e-9*want.Objective {
			t.Errorf("seed %d: %s at %v, bound %v; want %v", seed, got.Status, got.Objective, got.Bound, want.Objective)
		}
	}
}
