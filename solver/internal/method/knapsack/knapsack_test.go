package knapsack

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

func TestKnapsackAgreesWithBruteForce(t *testing.T) {
	var (
		k Solver
		p Packing
	)
	cutShort := 0
	for seed := range uint64(3000) {
		random := rand.New(rand.NewPCG(seed, 1))
		count := 1 + random.IntN(12)
		if seed%100 == 1 {
			count = 18
		}
		profit := make([]float64, count)
		load := make([]float64, count)
		for i := range load {
			load[i] = random.Float64()
			if seed%2 == 0 {
				load[i] = float64(random.IntN(6))
			}
			// Profits equal to the loads are the hardest.
			profit[i] = []float64{random.Float64() - 0.1, load[i], float64(random.IntN(4))}[seed%3]
		}
		slack := matrix.Sum(load) * random.Float64()
		if seed%4 == 0 {
			slack = math.Floor(slack)
		}
		var best func(i int, slack float64) float64
		best = func(i int, slack float64) float64 {
			if i == count {
				return 0
			}
			if load[i] > slack {
				return best(i+1, slack)
			}
			return max(best(i+1, slack), profit[i]+best(i+1, slack-load[i]))
		}
		optimum := best(0, slack)
		k.Pack(&p, matrix.Sequence(count), make([]float64, count), profit, load, slack, 0)
		packed := matrix.Sum(matrix.Gather(profit, p.Whole))
		if p.Part > 0 {
			cutShort++
		}
		if p.Gain < optimum-1e-12 || p.Part == 0 && math.Abs(packed-p.Gain) > 1e-12 ||
			matrix.Sum(matrix.Gather(load, p.Whole)) > slack+1e-12 {
			t.Fatalf("seed %d: the optimum is %v, but the gain is %v and %v is packed", seed, optimum, p.Gain, packed)
		}
	}
	if cutShort == 0 || cutShort > 100 {
		t.Errorf("%d knapsacks were cut short", cutShort)
	}
}

func TestTheLastPriceIsOnlyAHint(t *testing.T) {
	const count = 2 * mostExact
	for seed := range uint64(100) {
		random := rand.New(rand.NewPCG(seed, 5))
		var points []int32
		var lambda, load []float64
		for i := range int32(count) {
			points = append(points, i)
			lambda = append(lambda, float64(1+random.IntN(20)))
			load = append(load, float64(1+random.IntN(5)))
		}
		var solver Solver
		var plain Packing
		slack := float64(5 + random.IntN(3*count))
		solver.Pack(&plain, points, make([]float64, count), lambda, load, slack, 0)
		hinted := Packing{Price: plain.Price * math.Exp(random.NormFloat64()*random.Float64())}
		solver.Pack(&hinted, points, make([]float64, count), lambda, load, slack, 0)
		if math.Abs(hinted.Gain-plain.Gain) > 1e-9 || hinted.Price != plain.Price {
			t.Fatalf(
				"seed %d: %v at the price %v, want %v at %v",
				seed,
				hinted.Gain,
				hinted.Price,
				plain.Gain,
				plain.Price,
			)
		}
	}
}
