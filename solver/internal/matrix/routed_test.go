package matrix

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mediana-gis/mediana/solver/internal/curve"
)

// randomRouted has many ties, and some pairs with no way. It comes with the same costs stored.
func randomRouted(random *rand.Rand, points, sites int) (*Routed, *Sparse) {
	r := &Routed{Points: Sequence(points), Sites: Sequence(sites), Stopped: func() bool { return false }}
	r.Curve = []curve.Curve{curve.Linear(math.Inf(1)), curve.Linear(30), curve.Step(20)}[random.IntN(3)]
	for range points {
		r.Weights = append(r.Weights, float64(1+random.IntN(4)))
	}
	columns := make([][]float64, sites)
	plain := NewSparse()
	for j := range columns {
		for i := range points {
			distance := float64(random.IntN(60))
			if distance > 50 {
				distance = math.Inf(1)
			}
			columns[j] = append(columns[j], distance)
			if cost := r.Weights[i] * r.Curve.Cost(distance); !math.IsInf(cost, 1) {
				plain.Add(int32(i), cost)
			}
		}
		plain.EndColumn()
	}
	near := func(point int, limit float64, found func(int, float64)) {
		for j, column := range slices.Backward(columns) {
			if column[point] <= limit {
				found(j, column[point])
			}
		}
	}
	r.Trips = NewTrips(points, near, func(site int) []float64 { return columns[site] })
	return r, plain
}

func TestSearchedCostsAreTheStoredOnes(t *testing.T) {
	for seed := range uint64(30) {
		random := rand.New(rand.NewPCG(seed, 7))
		points := 1 + random.IntN(2500)
		r, plain := randomRouted(random, points, 70)
		// Below searches to few sites, and from the points for many.
		for _, count := range []int{3, 70, 20} {
			var limit []float64
			for range points {
				limit = append(limit, float64(1+random.IntN(100)))
			}
			sites := Sequence(count)
			got, want := r.Below(limit, sites, 2), plain.Below(limit, sites, 1)
			if !slices.Equal(got.Start, want.Start) || !slices.Equal(got.Row, want.Row) ||
				!slices.Equal(got.Cost, want.Cost) {
				t.Fatalf("seed %d: the pairs of %d sites differ", seed, count)
			}
			gains, plainGains := make([]float64, count), make([]float64, count)
			r.Gains(limit, sites, gains, 2)
			if plain.Gains(limit, sites, plainGains, 1); !slices.Equal(gains, plainGains) {
				t.Fatalf("seed %d: the gains are %v, want %v", seed, gains, plainGains)
			}
		}
	}
}
