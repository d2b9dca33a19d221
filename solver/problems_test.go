package solver_test

import (
	"math"
	"math/rand/v2"
	"slices"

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
		points[k] = place()
		if k > 0 && random.IntN(10) == 0 {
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
	type builder func(a, b []solver.Point) (*solver.Distances, error)
	located := func(build builder, place func() solver.Point) *solver.Distances {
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
		return located(solver.Planar, func() solver.Point {
			return solver.Point{X: float64(random.IntN(6)), Y: float64(random.IntN(6))}
		})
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
			float64(3 * random.IntN(3)), float64(random.IntN(200)),
			random.Float64() / 100, math.Exp(3 * random.NormFloat64()),
		}[kind-1]
	}
	return weights
}

func randomProblem(seed uint64) solver.Problem {
	random := rand.New(rand.NewPCG(seed, 1))
	points := 1 + random.IntN(45)
	sites := 1 + random.IntN(14)
	p := solver.Problem{
		Model:     solver.Median,
		Distances: randomDistances(random, points, sites),
		Weights:   randomWeights(random, points),
	}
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
		p.Model = solver.FixedCost
		p.P = 0
		p.Radius = 0
		p.TravelCost = []float64{0, 0, 2, 0.01}[random.IntN(4)]
		typical := p.Distances.Between(0, 0) * math.Exp(2*random.NormFloat64())
		for range sites {
			p.OpeningCosts = append(
				p.OpeningCosts,
				[]float64{
					math.Ceil(typical), 2 * typical * random.Float64(), math.Floor(typical * float64(random.IntN(3))),
				}[seed%3],
			)
		}
	}
	return p
}

// gappedProblem is built to have a duality gap, so that trees have work to do:
// each point is cheap at only a few sites, drawn at random.
func gappedProblem(seed uint64) solver.Problem {
	random := rand.New(rand.NewPCG(seed, 2))
	points := 8 + random.IntN(40)
	sites := 6 + random.IntN(8)
	values := slices.Repeat([]float64{40}, points*sites)
	for i := range points {
		for _, j := range random.Perm(sites)[:2+random.IntN(2)] {
			values[i*sites+j] = []float64{float64(random.IntN(4)), 4 * random.Float64()}[seed%2]
		}
	}
	p := solver.Problem{
		Model:     solver.Median,
		Distances: must(solver.Table(points, sites, values)),
		Weights:   randomWeights(random, points),
	}
	switch p.P = 2 + random.IntN(sites/2); random.IntN(3) {
	case 0:
		p.Model, p.Radius = solver.Cover, 5
	case 1:
		p.Model = solver.FixedCost
		p.P = 0
		p.Weights = nil
		p.OpeningCosts = slices.Repeat([]float64{float64(20 + random.IntN(100))}, sites)
	}
	return p
}

// tableRouter answers searches from a table.
type tableRouter struct{ *solver.Distances }

func (r tableRouter) Longest() float64 { return 1e8 }

func (r tableRouter) Near(demand int, limit float64, found func(int, float64)) {
	for j := range r.Sites() {
		if d := r.Between(demand, j); d <= limit && !math.IsInf(d, 1) {
			found(j, d)
		}
	}
}

func (r tableRouter) To(site int) []float64 {
	column := make([]float64, r.DemandPoints())
	for i := range column {
		column[i] = r.Between(i, site)
	}
	return column
}

// graphRouter also shows its table as a graph, in which every other point's trips pass a junction.
type graphRouter struct{ tableRouter }

func (r graphRouter) Positions() (demand, sites []solver.Point) {
	return make([]solver.Point, r.DemandPoints()), make([]solver.Point, r.Sites())
}

func (r graphRouter) Arcs(arc func(from, to int, cost float64)) {
	points := r.DemandPoints()
	for i := range points {
		from := i
		if i%2 == 0 {
			from = points + r.Sites() + i/2
			arc(i, from, 0)
		}
		for j := range r.Sites() {
			arc(from, points+j, r.Between(i, j))
		}
	}
}

func graphed(d *solver.Distances) *solver.Distances {
	return must(solver.Routed(d.DemandPoints(), d.Sites(), graphRouter{tableRouter{d}}))
}

// routed gives about half of all tables a router with a graph, and the others one without.
func routed(d *solver.Distances) *solver.Distances {
	if (d.DemandPoints()+d.Sites())%2 == 1 {
		return graphed(d)
	}
	return listed(d)
}

func listed(d *solver.Distances) *solver.Distances {
	return must(solver.Routed(d.DemandPoints(), d.Sites(), tableRouter{d}))
}

// constrained varies a problem: unreachable pairs, routed distances, a longest
// trip, and the models that have no paper.
func constrained(p solver.Problem, seed uint64) solver.Problem {
	random := rand.New(rand.NewPCG(seed, 3))
	points := p.Distances.DemandPoints()
	sites := p.Distances.Sites()
	radius := 0.0
	for i := range points {
		radius = max(
			radius,
			min(
				p.Distances.Between(i, random.IntN(sites)), p.Distances.Between(i, random.IntN(sites)),
				p.Distances.Between(i, random.IntN(sites)),
			),
		)
	}
	radius *= []float64{1, 1, 0.7, 0.4}[random.IntN(4)]
	if random.IntN(3) == 0 {
		values := make([]float64, points*sites)
		missing := 0.7 * random.Float64()
		for k := range values {
			values[k] = p.Distances.Between(k/sites, k%sites)
			if random.Float64() < missing {
				values[k] = math.Inf(1)
			}
		}
		p.Distances = must(solver.Table(points, sites, values))
	}
	if random.IntN(3) == 0 {
		p.Distances = routed(p.Distances)
	}
	switch kind := random.IntN(5); {
	case kind == 0 && p.Model != solver.Cover:
		p.MaxDistance = radius
	case kind == 1 && p.Model != solver.FixedCost:
		p.Model = solver.Center
	case kind == 2 || kind == 3:
		p.Model = solver.CoverAll
		p.P = 0
		p.OpeningCosts = nil
		p.TravelCost = 0
		p.Radius = radius
		if kind == 3 {
			p.Share = []float64{0.5, 0.9, 0.95}[random.IntN(3)]
			p.Radius = radius / 2
		}
	}
	return p
}
