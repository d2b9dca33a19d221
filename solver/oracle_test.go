package solver_test

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/mediana-gis/mediana/solver"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func randomPoints(random *rand.Rand, count int, place func() solver.Point) []solver.Point {
	points := make([]solver.Point, count)
	for k := range points {
		if points[k] = place(); k > 0 && random.IntN(10) == 0 {
			points[k] = points[random.IntN(k)]
		}
	}
	return points
}

// randomDistances covers ties, repeated points, the whole globe and non-metric tables.
func randomDistances(random *rand.Rand, points, sites int) *solver.Distances {
	table := func(value func() float64) *solver.Distances {
		values := make([]float64, points*sites)
		for k := range values {
			values[k] = value()
		}
		return must(solver.Table(points, sites, values))
	}
	located := func(build func(a, b []solver.Point) (*solver.Distances, error), place func() solver.Point) *solver.Distances {
		demand := randomPoints(random, points, place)
		if sites <= points && random.IntN(2) == 0 {
			return must(build(demand, demand[:sites]))
		}
		return must(build(demand, randomPoints(random, sites, place)))
	}
	within := func(x, y, size float64) func() solver.Point {
		return func() solver.Point {
			return solver.Point{X: x + 2*size*random.Float64(), Y: y + size*random.Float64()}
		}
	}
	switch random.IntN(8) {
	case 0:
		return table(func() float64 { return float64(random.IntN(5)) })
	case 1:
		return table(func() float64 { return float64(10 + random.IntN(30)) })
	case 2:
		return table(func() float64 { return 1000 * random.Float64() * random.Float64() })
	case 3:
		return located(solver.Planar, func() solver.Point { return solver.Point{X: float64(random.IntN(6)), Y: float64(random.IntN(6))} })
	case 4:
		return located(solver.PlanarRoundedDown, within(0, 0, 20))
	case 5:
		return located(solver.Geodesic, within(179.95, -40, 0.05))
	case 6:
		return located(solver.Geodesic, within(-170, -85, 170))
	}
	return located(solver.Planar, within(500000, 7000000, 3000))
}

func randomWeights(random *rand.Rand, points int) []float64 {
	kind := random.IntN(5)
	if kind == 0 {
		return nil
	}
	weights := make([]float64, points)
	for i := range weights {
		weights[i] = []float64{
			float64(3 * random.IntN(3)), float64(random.IntN(200)), random.Float64() / 100, math.Exp(3 * random.NormFloat64()),
		}[kind-1]
	}
	return weights
}

func randomProblem(seed uint64) solver.Problem {
	random := rand.New(rand.NewPCG(seed, 1))
	points, sites := 1+random.IntN(45), 1+random.IntN(14)
	p := solver.Problem{Model: solver.Median, Distances: randomDistances(random, points, sites), Weights: randomWeights(random, points)}
	if random.IntN(2) == 0 {
		p.Model = solver.Cover
		p.Radius = math.Inf(1)
		for range 3 {
			p.Radius = min(p.Radius, p.Distances.Between(random.IntN(points), random.IntN(sites)))
		}
	}
	order := random.Perm(sites)
	if sites >= 6 && random.IntN(4) == 0 {
		p.Existing, p.Pinned, p.Forbidden = order[:random.IntN(3)], order[2:2+random.IntN(2)], order[3:3+random.IntN(3)]
	}
	available := sites - len(p.Existing) - len(p.Forbidden)
	p.P = 1 + random.IntN(available)
	if random.IntN(3) > 0 {
		p.P = 1 + random.IntN(min(available, 5))
	}
	if random.IntN(4) == 0 {
		p.Model, p.P, p.Radius, p.TravelCost = solver.FixedCost, 0, 0, []float64{0, 0, 2, 0.01}[random.IntN(4)]
		typical := p.Distances.Between(0, 0) * math.Exp(2*random.NormFloat64())
		for range sites {
			p.OpeningCosts = append(p.OpeningCosts, []float64{math.Ceil(typical), 2 * typical * random.Float64(), math.Floor(typical * float64(random.IntN(3)))}[seed%3])
		}
	}
	return p
}

// bruteForce tries every set of sites.
func bruteForce(p solver.Problem) float64 {
	points := p.Distances.DemandPoints()
	open := func(nearest []float64, j int) []float64 {
		nearest = slices.Clone(nearest)
		for i := range nearest {
			nearest[i] = min(nearest[i], p.Distances.Between(i, j))
		}
		return nearest
	}
	best := math.NaN()
	var try func(j, left int, paid float64, nearest []float64)
	try = func(j, left int, paid float64, nearest []float64) {
		switch {
		case j == p.Distances.Sites():
			if left != 0 && p.Model != solver.FixedCost || math.IsInf(nearest[0], 1) {
				return
			}
			if value := paid + cmp.Or(p.TravelCost, 1)*score(p, nearest); math.IsNaN(best) || value > best == (p.Model == solver.Cover) {
				best = value
			}
		case slices.Contains(p.Existing, j):
			try(j+1, left, paid, open(nearest, j))
		default:
			if allowed := !slices.Contains(p.Forbidden, j); allowed && p.Model == solver.FixedCost {
				try(j+1, left, paid+p.OpeningCosts[j], open(nearest, j))
			} else if allowed && left > 0 {
				try(j+1, left-1, paid, open(nearest, j))
			}
			if !slices.Contains(p.Pinned, j) {
				try(j+1, left, paid, nearest)
			}
		}
	}
	try(0, p.P, 0, slices.Repeat([]float64{math.Inf(1)}, points))
	return best
}

func score(p solver.Problem, nearest []float64) float64 {
	sum := 0.0
	for i, d := range nearest {
		weight := 1.0
		if p.Weights != nil {
			weight = p.Weights[i]
		}
		if p.Model != solver.Cover {
			sum += weight * d
		} else if d <= p.Radius*(1+1e-10) {
			sum += weight
		}
	}
	return sum
}

// checkAgainst fails unless bound ≤ optimum ≤ objective (reversed for covering)
// and the status is true.
func checkAgainst(optimum float64, p solver.Problem, o solver.Options, r *solver.Result) error {
	low, high := r.Bound, r.Objective
	if p.Model == solver.Cover {
		low, high = high, low
	}
	switch slack := 1e-13 * optimum; {
	case low > optimum+slack || high < optimum-slack:
		return fmt.Errorf("the optimum %v is outside [%v, %v]", optimum, low, high)
	case r.Status == solver.Optimal && math.Abs(r.Objective-optimum) > 1e-9*optimum:
		return fmt.Errorf("%v is called optimal, but %v is", r.Objective, optimum)
	case r.Status == solver.WithinGap && solver.Gap(r.Objective, r.Bound) > *o.Gap:
		return fmt.Errorf("the gap %v is not within %v", solver.Gap(r.Objective, r.Bound), *o.Gap)
	}
	return nil
}

// gappedProblem is built to have a duality gap, so that trees have work to do:
// each point is cheap at only a few sites, drawn at random.
func gappedProblem(seed uint64) solver.Problem {
	random := rand.New(rand.NewPCG(seed, 2))
	points, sites := 8+random.IntN(40), 6+random.IntN(8)
	values := slices.Repeat([]float64{40}, points*sites)
	for i := range points {
		for _, j := range random.Perm(sites)[:2+random.IntN(2)] {
			values[i*sites+j] = []float64{float64(random.IntN(4)), 4 * random.Float64()}[seed%2]
		}
	}
	p := solver.Problem{Model: solver.Median, Distances: must(solver.Table(points, sites, values)), Weights: randomWeights(random, points)}
	switch p.P = 2 + random.IntN(sites/2); random.IntN(3) {
	case 0:
		p.Model, p.Radius = solver.Cover, 5
	case 1:
		p.Model, p.P, p.Weights, p.OpeningCosts = solver.FixedCost, 0, nil, slices.Repeat([]float64{float64(20 + random.IntN(100))}, sites)
	}
	return p
}

type known struct {
	problem solver.Problem
	optimum float64
}

var knownProblems = sync.OnceValue(func() []known {
	all := make([]known, 3000)
	for seed := range all {
		p := randomProblem(uint64(seed))
		if seed%5 == 4 {
			p = gappedProblem(uint64(seed))
		}
		all[seed] = known{p, bruteForce(p)}
	}
	return all
})

type solveFunc func(context.Context, solver.Problem, solver.Options) (*solver.Result, error)

func TestEveryMethodAgreesWithBruteForce(t *testing.T) {
	for name, method := range map[string]struct {
		solve    solveFunc
		options  solver.Options
		branches bool
		// slow methods get only the problems with few points.
		slow bool
	}{
		"auto":                  {solver.Solve, solver.Options{}, true, false},
		"lsos":                  {solver.Solve, solver.Options{Method: solver.LSOS}, false, false},
		"lsgc":                  {solver.Solve, solver.Options{Method: solver.LSGC}, false, false},
		"branch-price":          {solver.Solve, solver.Options{Method: solver.BranchPrice}, true, false},
		"lagclus":               {solver.Solve, solver.Options{Method: solver.LagClus}, false, true},
		"textbook lsos":         {solver.Solve, solver.Options{Method: solver.LSOS, Textbook: true}, false, true},
		"textbook lsgc":         {solver.Solve, solver.Options{Method: solver.LSGC, Textbook: true}, false, true},
		"textbook branch-price": {solver.Solve, solver.Options{Method: solver.BranchPrice, Textbook: true}, true, true},
		"textbook lagclus":      {solver.Solve, solver.Options{Method: solver.LagClus, Clusters: 3, Textbook: true}, false, true},
		"bare branch-and-bound": {solver.BareBranchAndBound, solver.Options{}, true, false},
		"bare branch-and-cut":   {solver.BareBranchAndCut, solver.Options{}, true, false},
		"bare branch-price":     {solver.BareBranchAndPrice, solver.Options{}, true, true},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			branched := 0
			for seed, k := range knownProblems() {
				o := method.options
				if o.Method == solver.LagClus && k.problem.Model != solver.FixedCost || method.slow && k.problem.Distances.DemandPoints() > 18 {
					continue
				}
				o.Seed, o.Gap, o.NoSurrogate, o.Threads = uint64(seed), new([]float64{0, 0, 0, 0.02}[seed%4]), seed%7 == 0, 1
				o.TimeLimit = time.Minute // Only a method that never ends gets near it.
				r, err := method.solve(t.Context(), k.problem, o)
				if err == nil {
					err = checkAgainst(k.optimum, k.problem, o, r)
				}
				if err == nil && (r.Status == solver.TimeLimit || method.branches && r.Status == solver.Converged) {
					err = fmt.Errorf("%v at a gap of %v", r.Status, solver.Gap(r.Objective, r.Bound))
				}
				if err != nil {
					t.Fatalf("seed %d: %v", seed, err)
				}
				if r.Nodes > 1 {
					branched++
				}
			}
			if method.branches && branched < 20 || !method.branches && branched > 0 {
				t.Errorf("it branched on %d problems", branched)
			}
		})
	}
}
