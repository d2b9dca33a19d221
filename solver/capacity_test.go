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

func valueAt(values []float64, i int, otherwise float64) float64 {
	if values == nil {
		return otherwise
	}
	return values[i]
}

// bruteForceCapacities tries every allocation. It returns NaN if none is a solution.
func bruteForceCapacities(p solver.Problem) float64 {
	sites := p.Distances.Sites()
	covering := p.Model == solver.Cover
	load := make([]float64, sites)
	isOpen := make([]bool, sites)
	for _, j := range slices.Concat(p.Existing, p.Pinned) {
		isOpen[j] = true
	}
	best, mostCovered := math.Inf(1), 0.0
	var try func(i, left int, cost, covered float64)
	try = func(i, left int, cost, covered float64) {
		if cost >= best {
			return
		}
		if i == p.Distances.DemandPoints() {
			best, mostCovered = cost, covered
			return
		}
		weight := valueAt(p.Weights, i, 1)
		size := valueAt(p.Loads, i, weight)
		for j := range sites {
			d := p.Distances.Between(i, j)
			before := load[j]
			was := isOpen[j]
			if math.IsInf(d, 1) || covering && !solver.Covers(d, p.Radius) ||
				p.MaxDistance > 0 && !solver.Covers(d, p.MaxDistance) ||
				slices.Contains(p.Forbidden, j) || !was && left == 0 ||
				before+size > p.Capacities[j]*(1+1e-10) {
				continue
			}
			remaining := left
			load[j] = before + size
			isOpen[j] = true
			if !was {
				remaining--
			}
			if covering {
				d = 0
			}
			try(i+1, remaining, cost+weight*d, covered+weight)
			load[j], isOpen[j] = before, was
		}
		if covering || weight == 0 && size == 0 {
			try(i+1, left, cost+weight, covered)
		}
	}
	switch try(0, p.P-len(p.Pinned), 0, 0); {
	case covering:
		return mostCovered
	case math.IsInf(best, 1):
		return math.NaN()
	}
	return best
}

func randomCapacitated(seed uint64) solver.Problem {
	random := rand.New(rand.NewPCG(seed, 4))
	points := 1 + random.IntN(11)
	sites := 1 + random.IntN(7)
	p := solver.Problem{
		Model:     solver.Median,
		Distances: randomDistances(random, points, sites),
		Weights:   randomWeights(random, points),
	}
	if random.IntN(2) == 0 {
		p.Loads = randomWeights(random, points)
	}
	trip := func() float64 { return p.Distances.Between(random.IntN(points), random.IntN(sites)) }
	switch random.IntN(6) {
	case 0, 1:
		p.Model, p.Radius = solver.Cover, max(trip(), trip())
	case 2:
		p.MaxDistance = max(trip(), trip(), trip())
	}
	if random.IntN(4) == 0 {
		values := make([]float64, points*sites)
		for k := range values {
			values[k] = p.Distances.Between(k/sites, k%sites)
			if random.IntN(4) == 0 {
				values[k] = math.Inf(1)
			}
		}
		p.Distances = must(solver.Table(points, sites, values))
	}
	if random.IntN(4) == 0 {
		p.Distances = routed(p.Distances)
	}
	if order := random.Perm(sites); sites >= 5 && random.IntN(2) == 0 {
		p.Existing, p.Pinned, p.Forbidden = order[:random.IntN(3)], order[2:2+random.IntN(2)], order[3:3+random.IntN(2)]
	}
	p.P = 1 + random.IntN(min(4, sites-len(p.Existing)-len(p.Forbidden)))
	if len(p.Existing) > 0 && len(p.Pinned) == 0 && random.IntN(3) == 0 {
		p.P = 0
	}
	total, largest := 0.0, 0.0
	for i := range points {
		load := valueAt(p.Loads, i, valueAt(p.Weights, i, 1))
		total += load
		largest = max(largest, load)
	}
	even := max(largest, total/float64(p.P+len(p.Existing))) * []float64{1, 1.05, 1.2, 1.5}[random.IntN(4)]
	for range sites {
		p.Capacities = append(
			p.Capacities,
			[]float64{even, math.Ceil(even), even * (0.4 + random.Float64()), even * float64(random.IntN(3))}[seed%4],
		)
	}
	if random.IntN(20) == 0 {
		p.Capacities[0] = math.Inf(1)
	}
	return p
}

func TestCapacitiesAgreeWithBruteForce(t *testing.T) {
	t.Parallel()
	binding := 0
	infeasible := 0
	branched := 0
	for seed := range uint64(1500) {
		p := randomCapacitated(seed)
		optimum := bruteForceCapacities(p)
		o := solver.Options{Seed: seed, Threads: 1, Gap: new([]float64{0, 0, 0.02}[seed%3]), TimeLimit: time.Minute}
		if seed%5 == 0 {
			o.Start = []int{0, 3, 3, 99}
		}
		r, err := solver.Solve(t.Context(), p, o)
		if _, refuted := errors.AsType[*solver.InfeasibleError](err); refuted && math.IsNaN(optimum) {
			infeasible++
			continue
		}
		if err == nil {
			err = checkAgainst(optimum, p, o, r)
		}
		if err != nil {
			t.Fatalf("seed %d with the optimum %v: %v", seed, optimum, err)
		}
		if r.Status != solver.Optimal && r.Status != solver.WithinGap || r.Method != solver.LSOS {
			t.Fatalf("seed %d: %s ended %s at %v, bound %v", seed, r.Method, r.Status, r.Objective, r.Bound)
		}
		if r.Nodes > 1 {
			branched++
		}
		p.Capacities, p.Loads = nil, nil
		if math.Abs(bruteForce(p)-optimum) > 1e-9*optimum {
			binding++
		}
	}
	if binding < 300 || infeasible < 60 || branched < 10 {
		t.Errorf("capacities bound on %d problems, %d had no solution and %d branched", binding, infeasible, branched)
	}
}
