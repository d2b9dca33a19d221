package solver_test

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mediana-gis/mediana/solver"
)

// solvedTown is a random problem of any model, and a solution. It returns nil if there is none.
func solvedTown(t *testing.T, seed uint64) (solver.Problem, *solver.Result) {
	const points, sites = 40, 25
	random := rand.New(rand.NewPCG(seed, 7))
	amounts := func(count int, least, most float64) (values []float64) {
		for range count {
			values = append(values, math.Floor(least+(most-least)*random.Float64()))
		}
		return values
	}
	places := func(count int) (all []solver.Point) {
		for range count {
			all = append(all, solver.Point{X: 100 * random.Float64(), Y: 100 * random.Float64()})
		}
		return all
	}
	// TestRoomToMoveKeepsToEveryRule has the others.
	models := slices.DeleteFunc(solver.Models(), func(m solver.ModelInfo) bool { return !m.ByNearest })
	info := models[int(seed)%len(models)]
	p := solver.Problem{Model: info.Model, Weights: amounts(points, 0, 9), Forbidden: []int{2, 3}}
	p.Distances, _ = solver.Planar(places(points), places(sites))
	if random.IntN(3) == 0 {
		table := amounts(points*sites, 0, 100)
		for range 200 {
			table[random.IntN(len(table))] = math.Inf(1)
		}
		p.Distances, _ = solver.Table(points, sites, table)
	}
	p.Existing = []int{0}[:random.IntN(2)]
	p.Pinned = []int{1}[:random.IntN(2)]
	for _, input := range info.Takes {
		optional := random.IntN(3) == 0
		switch {
		case input == solver.InputP:
			p.P = 1 + random.IntN(5)
		case input == solver.InputRadius:
			p.Radius = 35
		case input == solver.InputCosts:
			p.OpeningCosts = amounts(sites, 200, 400)
		case input == solver.InputShare && optional:
			p.Share = 0.8
		case input == solver.InputMaxDistance && optional:
			p.MaxDistance = 55
		case input == solver.InputKappa:
			p.Kappa = 0.03
		case input == solver.InputCapacities && optional && p.Model != solver.Center && (p.MaxDistance == 0 ||
			info.ServesAll):
			p.Capacities = amounts(sites, 50, 90)
		}
	}
	result, _ := solver.Solve(t.Context(), p, solver.Options{Threads: 1, Gap: new(0.05)})
	return p, result
}

// plainLoss moves one site and scores the plan from nothing. It returns +Inf for a plan that is not allowed.
func plainLoss(p solver.Problem, r *solver.Result, k, candidate int) float64 {
	moved := solver.Result{Sites: slices.Clone(r.Sites)}
	moved.Sites[k] = candidate
	slices.Sort(moved.Sites)
	moved.Allocation, moved.Distance = p.Distances.Allocate(slices.Concat(moved.Sites, p.Existing))
	if p.Capacities != nil {
		moved.Allocation, moved.Distance = slices.Clone(r.Allocation), slices.Clone(r.Distance)
		for i, site := range r.Allocation {
			if site == r.Sites[k] && p.Weights[i] > 0 {
				moved.Allocation[i], moved.Distance[i] = candidate, p.Distances.Between(i, candidate)
			} else if site == r.Sites[k] {
				moved.Allocation[i], moved.Distance[i] = solver.Unallocated, math.Inf(1)
			}
		}
	}
	moved.Objective = p.Objective(moved.Sites, moved.Distance)
	moved.Bound = moved.Objective
	if p.OpeningCosts != nil {
		moved.TravelCost = p.Objective(nil, moved.Distance)
		moved.OpeningCost = moved.Objective - moved.TravelCost
	}
	if solver.Verify(p, &moved) != nil {
		return math.Inf(1)
	}
	return sense(p.Model) * (moved.Objective - r.Objective) / cmp.Or(r.Objective, 1)
}

func sense(model solver.Model) float64 {
	if slices.ContainsFunc(solver.Models(), func(m solver.ModelInfo) bool { return m.Model == model && m.Maximises }) {
		return -1
	}
	return 1
}

func TestRelocationsEqualAPlainRecomputation(t *testing.T) {
	const mostLoss = 0.1234567
	moves := 0
	for seed := range uint64(200) {
		p, result := solvedTown(t, seed)
		if result == nil || p.Model == solver.CoverAll && p.Capacities != nil {
			continue
		}
		got, err := solver.Relocations(t.Context(), p, result, mostLoss)
		if err != nil {
			t.Fatal(seed, err)
		}
		var want []solver.Relocation
		for k, site := range result.Sites {
			for j := 0; j < p.Distances.Sites() && !slices.Contains(p.Pinned, site); j++ {
				if loss := plainLoss(p, result, k, j); loss <= mostLoss {
					want = append(want, solver.Relocation{Site: site, Candidate: j, Loss: loss})
				}
			}
		}
		same := func(a, b solver.Relocation) bool {
			return a.Site == b.Site && a.Candidate == b.Candidate && math.Abs(a.Loss-b.Loss) < 1e-9
		}
		if !slices.EqualFunc(got, want, same) {
			t.Fatalf("seed %d, %s, capacities %v: got\n%v, want\n%v", seed, p.Model, p.Capacities != nil, got, want)
		}
		moves += len(got) - len(result.Sites)
	}
	if moves < 500 {
		t.Errorf("only %d moves were compared", moves)
	}
}

func TestEachSiteInTheBuildOrderAddsTheMost(t *testing.T) {
	for seed := range uint64(200) {
		p, result := solvedTown(t, seed)
		if result == nil {
			continue
		}
		order, err := solver.BuildOrder(p, result.Sites)
		if err != nil || len(order) != len(result.Sites) {
			t.Fatal(seed, order, err)
		}
		if p.Model == solver.CoverAll {
			p.Model = solver.Cover
		}
		cost := func(built []int, more ...int) float64 {
			sites := slices.Concat(built, more)
			_, trips := p.Distances.Allocate(slices.Concat(sites, p.Existing))
			return sense(p.Model) * p.Objective(sites, trips)
		}
		var built []int
		for k, next := range order {
			before, after := cost(built), cost(built, next.Site)
			for _, later := range order[k:] {
				if cost(built, later.Site) < after-1e-7 {
					t.Fatalf("seed %d, %s: %d adds more than %d", seed, p.Model, later.Site, next.Site)
				}
			}
			if math.IsNaN(next.Gain) != math.IsInf(before, 1) || math.Abs(next.Gain-(before-after)) > 1e-7 {
				t.Fatalf("seed %d, %s: a gain of %v, from %v to %v", seed, p.Model, next.Gain, before, after)
			}
			built = append(built, next.Site)
		}
	}
}
