package lsgc

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

func TestPricingUnderPairsMatchesBruteForce(t *testing.T) {
	const points = 8
	for seed := range uint64(1000) {
		random := rand.New(rand.NewPCG(seed, 9))
		column := matrix.NewSparse()
		lambda := make([]float64, points)
		gain := slices.Repeat([]float64{math.Inf(-1)}, points)
		for i := range points {
			lambda[i] = 6 * random.Float64()
			if random.IntN(8) > 0 {
				column.Add(int32(i), 2)
				gain[i] = lambda[i] - 2
			}
		}
		column.EndColumn()
		var pairs []pair
		for range 1 + random.IntN(8) {
			two := random.Perm(points)
			pairs = append(pairs, pair{int32(two[0]), int32(two[1]), random.IntN(3) == 0})
		}
		value := func(taken []int32) (total float64) {
			for _, i := range taken {
				if !slices.ContainsFunc(pairs, func(p pair) bool { return p.q == i || p.r == i }) {
					return math.Inf(-1)
				}
				total += gain[i]
			}
			if slices.ContainsFunc(pairs, func(p pair) bool { return !p.allows(taken) }) {
				return math.Inf(-1)
			}
			return total
		}
		want := 0.0
		for set := range 1 << points {
			want = max(
				want, value(slices.DeleteFunc(matrix.Sequence(points), func(i int32) bool { return set>>i&1 == 0 })),
			)
		}
		ties := newTies(pairs)
		got, taken := ties.best(column, 0, lambda)
		slices.Sort(taken)
		if math.Abs(got-want) > 1e-9 || math.Abs(value(taken)-want) > 1e-9 {
			t.Fatalf("seed %d: %v gains %v, want %v", seed, taken, got, want)
		}
	}
}
