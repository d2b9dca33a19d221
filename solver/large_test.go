package solver_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/mediana-gis/mediana/solver"
)

// gridRouter has blocks on the corners of a grid of streets that runs along the axes. It counts its searches.
type gridRouter struct {
	side     int
	at       []solver.Point
	searches *atomic.Int64
}

func newGridRouter(side int, random *rand.Rand) gridRouter {
	r := gridRouter{side: side, searches: new(atomic.Int64)}
	lines := make([]float64, 2*side)
	for k := range lines {
		lines[k] = 100 * (float64(k%side) + 0.8*random.Float64())
	}
	for k := range side * side {
		r.at = append(r.at, solver.Point{X: lines[k%side], Y: lines[side+k/side]})
	}
	return r
}

func (r gridRouter) between(i, j int) float64 {
	return math.Abs(r.at[i].X-r.at[j].X) + math.Abs(r.at[i].Y-r.at[j].Y)
}

func (r gridRouter) Longest() float64 { return 200 * float64(r.side) }

func (r gridRouter) Positions() (demand, sites []solver.Point) { return r.at, r.at }

func (r gridRouter) Near(demand int, limit float64, found func(int, float64)) {
	for j, trip := range r.To(demand) {
		if trip <= limit {
			found(j, trip)
		}
	}
}

func (r gridRouter) To(site int) []float64 {
	r.searches.Add(1)
	trips := make([]float64, len(r.at))
	for i := range trips {
		trips[i] = r.between(i, site)
	}
	return trips
}

func (r gridRouter) Arcs(arc func(from, to int, cost float64)) {
	blocks := len(r.at)
	for k := range blocks {
		arc(k, 2*blocks+k, 0)
		arc(2*blocks+k, blocks+k, 0)
		for _, next := range []int{k + 1, k + r.side} {
			if next < blocks && (next%r.side > 0 || next == k+r.side) {
				arc(2*blocks+k, 2*blocks+next, r.between(k, next))
				arc(2*blocks+next, 2*blocks+k, r.between(k, next))
			}
		}
	}
}

func gapOf(r *solver.Result) float64 { return 1 - r.Bound/r.Objective }

// townWeights thin out from a centre.
func townWeights(at []solver.Point, random *rand.Rand) (weights []float64, total float64) {
	size := at[len(at)-1].X
	for _, p := range at {
		weight := math.Ceil(200 * random.ExpFloat64() * math.Exp(-4*math.Hypot(p.X/size-0.4, p.Y/size-0.6)))
		weights = append(weights, weight)
		total += weight
	}
	return weights, total
}

func TestAGraphIsSolvedWithoutSearchingFromEachBlock(t *testing.T) {
	t.Parallel()
	const mostSteps = 2000
	random := rand.New(rand.NewPCG(1, 15))
	router := newGridRouter(75, random)
	p := solver.Problem{Model: solver.Median, P: 5}
	p.Distances = must(solver.Routed(len(router.at), len(router.at), router))
	p.Weights, _ = townWeights(router.at, random)
	o := solver.Options{Gap: new(0.005), Threads: 1}
	first := must(solver.Solve(t.Context(), p, o))
	searches := router.searches.Load()
	if gapOf(first) > 0.005 || first.Iterations > mostSteps || searches > 4*int64(p.P) {
		t.Errorf("a gap of %v took %d steps and %d searches", gapOf(first), first.Iterations, searches)
	}
	o.Threads = 3
	again := must(solver.Solve(t.Context(), p, o))
	if again.Bound != first.Bound || !slices.Equal(again.Sites, first.Sites) {
		t.Errorf("three threads on a graph that is already contracted find %v, not %v", again.Sites, first.Sites)
	}
}

func TestLargeClustersWithCapacitiesSettle(t *testing.T) {
	t.Parallel()
	const mostSteps, widestGap = 2000, 0.02
	random := rand.New(rand.NewPCG(2, 15))
	router := newGridRouter(36, random)
	weights, total := townWeights(router.at, random)
	for name, d := range map[string]*solver.Distances{
		"lines":   must(solver.Planar(router.at, router.at)),
		"streets": must(solver.Routed(len(weights), len(weights), router)),
	} {
		p := solver.Problem{Model: solver.Median, Distances: d, Weights: weights, P: 12}
		p.Capacities = slices.Repeat([]float64{1.05 * total / 12}, len(weights))
		r := must(solver.Solve(t.Context(), p, solver.Options{Threads: 1}))
		if gapOf(r) > widestGap || r.Iterations > mostSteps {
			t.Errorf("%s: a gap of %v took %d steps", name, gapOf(r), r.Iterations)
		}
		if name == "streets" {
			continue
		}
		two := must(solver.Solve(t.Context(), p, solver.Options{Threads: 2}))
		if two.Objective != r.Objective || two.Bound != r.Bound {
			t.Errorf("two threads end at %v (%v), and one at %v (%v)", two.Objective, two.Bound, r.Objective, r.Bound)
		}
	}
}

// With few candidates, each choice of sites can be solved on its own, and no bound may pass the best of those plans.
func TestLargeClustersKeepBoundsTrue(t *testing.T) {
	t.Parallel()
	for seed := range uint64(3) {
		random := rand.New(rand.NewPCG(seed, 16))
		at := newGridRouter(12, random).at
		weights, total := townWeights(at, random)
		var sites []solver.Point
		for range 4 {
			sites = append(sites, at[random.IntN(len(at))])
		}
		solve := func(sites []solver.Point) *solver.Result {
			p := solver.Problem{Model: solver.Median, Distances: must(solver.Planar(at, sites)), Weights: weights, P: 2}
			p.Capacities = slices.Repeat([]float64{0.53 * total}, len(sites))
			return must(solver.Solve(t.Context(), p, solver.Options{Gap: new(0.001), Threads: 1}))
		}
		best := math.Inf(1)
		for a := range sites {
			for b := range a {
				best = min(best, solve([]solver.Point{sites[a], sites[b]}).Objective)
			}
		}
		if r := solve(sites); r.Bound > best*(1+1e-9) || r.Objective > best*1.002 {
			t.Errorf("seed %d: %v with a bound of %v, where %v is possible", seed, r.Objective, r.Bound, best)
		}
	}
}

type faultyGraph struct {
	gridRouter
	from, to int
	cost     float64
}

func (g faultyGraph) Arcs(arc func(from, to int, cost float64)) { arc(g.from, g.to, g.cost) }

func TestAFaultyGraphIsRefused(t *testing.T) {
	grid := newGridRouter(2, rand.New(rand.NewPCG(1, 1)))
	for _, g := range []faultyGraph{
		{grid, 8, 0, 1}, {grid, 4, 8, 1}, {grid, -1, 8, 1}, {grid, 0, 8, -1}, {grid, 0, 8, math.NaN()},
	} {
		if _, err := solver.Routed(4, 4, g); err == nil {
			t.Errorf("an arc from %d to %d at %v is accepted", g.from, g.to, g.cost)
		}
	}
	if _, err := solver.Routed(3, 4, faultyGraph{grid, 0, 8, 1}); err == nil {
		t.Error("four positions are accepted for three points")
	}
}

// With so many sites, a matrix that cannot screen them is priced by samples between its bounds.
func TestSampledPricingKeepsBoundsTrue(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(3, 15))
	demand, sites := make([]solver.Point, 40), make([]solver.Point, 52_000)
	for _, at := range [][]solver.Point{demand, sites} {
		for k := range at {
			at[k] = solver.Point{X: 1000 * random.Float64(), Y: 1000 * random.Float64()}
		}
	}
	lines := must(solver.Planar(demand, sites))
	values := make([]float64, len(demand)*len(sites))
	for k := range values {
		values[k] = lines.Between(k/len(sites), k%len(sites))
	}
	solve := func(d *solver.Distances) *solver.Result {
		p := solver.Problem{Model: solver.Median, Distances: d, P: 4}
		return must(solver.Solve(t.Context(), p, solver.Options{Gap: new(0.001), Threads: 1}))
	}
	screened, sampled := solve(lines), solve(must(solver.Table(len(demand), len(sites), values)))
	if sampled.Bound > screened.Objective*(1+1e-9) || gapOf(sampled) > 0.001 {
		t.Errorf("%v with a bound of %v, where %v is possible", sampled.Objective, sampled.Bound, screened.Objective)
	}
}
