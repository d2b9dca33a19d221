package network

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mediana-gis/mediana/solver/internal/curve"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// town is a grid with gaps, one-way streets and a few long links, and its distances by Bellman and Ford.
type town struct {
	*Network
	distance [][]float64
}

// newTown has whole costs for even seeds, so that ties and free arcs are common.
// Every third seed has no one-way streets.
func newTown(seed uint64, side int) town {
	random := rand.New(rand.NewPCG(seed, 1))
	points, sites := 1+random.IntN(2*side*side), 1+random.IntN(side*side)
	var links []Link
	link := func(from, to int) {
		cost := 4 * random.Float64()
		if seed%2 == 0 {
			cost = math.Floor(cost)
		}
		links = append(links, Link{int32(from), int32(to), cost})
		if seed%3 == 0 && min(from, to) >= points+sites {
			links = append(links, Link{int32(to), int32(from), cost})
		}
	}
	junction := func(k int) int { return points + sites + k%(side*side) }
	for k := range side * side {
		for _, step := range []int{1, side, side*side - 1, side*side - side} {
			if random.Float64() < 0.7 {
				link(junction(k), junction(k+step))
			}
		}
	}
	for range side {
		link(junction(random.IntN(side*side)), junction(random.IntN(side*side)))
		link(random.IntN(points), points+random.IntN(sites))
	}
	at := make([]matrix.Position, points+sites)
	for node := range at {
		k := random.IntN(side * side)
		at[node] = matrix.Position{float64(k % side), float64(k / side)}
		for end := range random.IntN(3) {
			if node < points {
				link(node, junction(k+end))
			} else {
				link(junction(k+end), node)
			}
		}
	}
	t := town{Network: New(at[:points], at[points:], links)}
	for site := range sites {
		t.distance = append(t.distance, relaxAll(links, points+site, points+sites+side*side)[:points])
	}
	return t
}

func relaxAll(links []Link, target, nodes int) []float64 {
	distance := slices.Repeat([]float64{math.Inf(1)}, nodes)
	distance[target] = 0
	for changed := true; changed; {
		changed = false
		for _, l := range links {
			if l.Cost+distance[l.To] < distance[l.From] {
				distance[l.From], changed = l.Cost+distance[l.To], true
			}
		}
	}
	return distance
}

func some(random *rand.Rand, count int) []int32 {
	share := random.Float64()
	return slices.DeleteFunc(matrix.Sequence(count), func(int32) bool { return random.Float64() > share })
}

func same(a, b float64) bool { return a == b || math.Abs(a-b) <= 1e-11*min(a, b)+1e-12 }

func TestCostsMatchPlainSearches(t *testing.T) {
	root := curve.General(math.Sqrt, func(cost float64) float64 { return cost * cost }, 12)
	curves := []curve.Curve{curve.Linear(math.Inf(1)), curve.Linear(7), curve.Step(6), root, curve.Step(0)}
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 2))
		town := newTown(seed, 2+int(seed%13))
		weights := make([]float64, town.points)
		for i := range weights {
			weights[i] = 0.1 + random.ExpFloat64()
		}
		price := curves[seed%5]
		c := town.Costs(some(random, len(weights)), some(random, len(town.distance)), weights, price, nil)
		limit := make([]float64, len(c.Points))
		for row := range limit {
			limit[row] = []float64{0, 5, 20, 1e4}[random.IntN(4)] * random.Float64()
		}
		plain := matrix.NewSparse()
		for _, j := range c.Sites {
			for row, i := range c.Points {
				if cost := weights[i] * price.Cost(town.distance[j][i]); cost < limit[row] {
					plain.Add(int32(row), cost)
				}
			}
			plain.EndColumn()
		}
		columns := some(random, len(c.Sites))
		checkNearest(t, c, plain, limit, columns)
		got, want := c.Below(limit, columns, 2), plain.Below(limit, columns, 1)
		if !slices.Equal(got.Start, want.Start) || !slices.Equal(got.Row, want.Row) ||
			!slices.EqualFunc(got.Cost, want.Cost, same) {
			t.Fatalf("seed %d: the columns differ", seed)
		}
		gains := make([]float64, len(columns))
		c.Gains(limit, columns, gains, 2)
		for k, j := range columns {
			if !same(gains[k], plain.Gain(limit, j)) {
				t.Fatalf("seed %d: site %d gains %v, not %v", seed, j, gains[k], plain.Gain(limit, j))
			}
		}
		c.Sketch(limit, columns, 2).Gains(limit, matrix.Sequence(len(columns)), gains, 2)
		for k, j := range columns {
			if math.Abs(gains[k]-plain.Gain(limit, j)) > 1e-6*matrix.Sum(limit) {
				t.Fatalf("seed %d: site %d gains %v in a sketch, not %v", seed, j, gains[k], plain.Gain(limit, j))
			}
		}
		checkNearest(t, c, plain, limit, columns) // now by the hierarchy
	}
}

func checkNearest(t *testing.T, c *Costs, plain *matrix.Sparse, limit []float64, columns []int32) {
	t.Helper()
	costAt := func(row int, site int32) float64 {
		if site == matrix.None {
			return limit[row]
		}
		return plain.Nearest(limit, []int32{site}, 1)[row].Cost
	}
	want := plain.Nearest(limit, columns, 1)
	for row, got := range c.Nearest(limit, columns, 1) {
		if !same(got.Cost, want[row].Cost) || !same(got.NextCost, want[row].NextCost) ||
			!same(got.Cost, costAt(row, got.Site)) || !same(got.NextCost, costAt(row, got.NextSite)) ||
			got.Site == got.NextSite && got.Site != matrix.None {
			t.Fatalf("row %d is served by %+v, not %+v", row, got, want[row])
		}
	}
}

func TestAllocateTakesTheFirstOfTheNearest(t *testing.T) {
	for seed := range uint64(100) {
		town := newTown(seed, 2+int(seed%11))
		var sites []int
		for _, j := range some(rand.New(rand.NewPCG(seed, 3)), len(town.distance)) {
			sites = append(sites, int(j))
		}
		nearest, distance := town.Allocate(sites, 4e-12)
		for i := range nearest {
			want, least := matrix.None, math.Inf(1)
			for _, j := range sites {
				if town.distance[j][i] < least {
					want, least = j, town.distance[j][i]
				}
			}
			if !same(distance[i], least) || least < math.Inf(1) && int(nearest[i]) != want {
				t.Fatalf("seed %d: %d goes %v to %d, not %v to %d", seed, i, distance[i], nearest[i], least, want)
			}
		}
	}
}

func TestAStoppedMatrixLeavesTheNetworkWhole(t *testing.T) {
	town := newTown(1, 12)
	points, sites := matrix.Sequence(int(town.points)), matrix.Sequence(int(town.sites))
	ones := slices.Repeat([]float64{1}, len(points))
	entries := func(stopped func() bool) int {
		return town.Costs(points, sites, ones, curve.Step(8), stopped).Below(ones, sites, 1).Entries()
	}
	want := 0
	for _, column := range town.distance {
		want += len(slices.DeleteFunc(column, func(d float64) bool { return d > 8 }))
	}
	for _, allowed := range []int{0, 2, 6, 12} {
		looks := 0
		if got := entries(func() bool { looks++; return looks > allowed }); got >= want {
			t.Errorf("stopped after %d looks, it still lists %d pairs", allowed, got)
		}
	}
	if got := entries(nil); got != want {
		t.Errorf("afterwards it lists %d pairs, not %d", got, want)
	}
}

// A hierarchy that is too dense, or sweeps that pass their horizons, are still right but stall a city.
func TestWorkFollowsTheAreaInReach(t *testing.T) {
	const side, radius = 60, 5.0
	random := rand.New(rand.NewPCG(1, 4))
	at := make([]matrix.Position, side*side)
	var links []Link
	for k := range int32(len(at)) {
		at[k] = matrix.Position{float64(k % side), float64(k / side)}
		junction := 2*side*side + k
		links = append(links, Link{k, junction, 0.1}, Link{junction, side*side + k, 0.1})
		for step, exists := range map[int32]bool{1: k%side < side-1, side: k/side < side-1} {
			if exists {
				links = append(links, Link{junction, junction + step, 0}, Link{junction + step, junction, 0})
			}
		}
	}
	slices.SortFunc(links, func(a, b Link) int { return cmp.Or(int(a.From-b.From), int(a.To-b.To)) })
	for k := range links {
		links[k].Cost = cmp.Or(links[k].Cost, 0.8+0.4*random.Float64())
	}
	n, all := New(at, at, links), matrix.Sequence(len(at))
	ones := slices.Repeat([]float64{1}, len(at))
	c := n.Costs(all, all, ones, curve.Step(radius), nil)
	work, pairs := c.Gains(ones, all, make([]float64, len(all)), 1), c.Below(ones, all, 1).Entries()
	if arcs := len(n.hierarchy.up.arcs); arcs > 8*len(at) || work > 15*pairs {
		t.Errorf("%d junctions have %d arcs up, and %d pairs take %d work", len(at), arcs, pairs, work)
	}
}
