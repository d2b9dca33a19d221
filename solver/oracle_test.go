package solver_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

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
	var try func(j, left int, nearest []float64)
	try = func(j, left int, nearest []float64) {
		switch {
		case j == p.Distances.Sites():
			if left != 0 {
				return
			}
			if value := score(p, nearest); math.IsNaN(best) || value > best == (p.Model == solver.Cover) {
				best = value
			}
		case slices.Contains(p.Existing, j):
			try(j+1, left, open(nearest, j))
		default:
			if left > 0 && !slices.Contains(p.Forbidden, j) {
				try(j+1, left-1, open(nearest, j))
			}
			if !slices.Contains(p.Pinned, j) {
				try(j+1, left, nearest)
			}
		}
	}
	try(0, p.P, slices.Repeat([]float64{math.Inf(1)}, points))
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

func TestEveryMethodAgreesWithBruteForce(t *testing.T) {
	methods := []struct {
		options  solver.Options
		branches bool
	}{
		{solver.Options{Method: solver.LSOS}, false},
	}
	for seed := range uint64(3000) {
		p := randomProblem(seed)
		optimum := bruteForce(p)
		for _, method := range methods {
			o := method.options
			o.Seed, o.Gap = seed, new([]float64{0, 0, 0, 0.02}[seed%4])
			r, err := solver.Solve(t.Context(), p, o)
			if err == nil {
				err = checkAgainst(optimum, p, o, r)
			}
			if err == nil && method.branches && r.Status == solver.Converged {
				err = fmt.Errorf("stopped at a gap of %v", solver.Gap(r.Objective, r.Bound))
			}
			if err != nil {
				t.Fatalf("seed %d, %+v: %v", seed, method.options, err)
			}
		}
	}
}
