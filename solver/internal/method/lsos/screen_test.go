package lsos

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/curve"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/method/search"
	"github.com/mediana-gis/mediana/solver/internal/siterule"
)

func TestScreeningNeverOverstatesAndLosesLittle(t *testing.T) {
	const points = 3000
	weakened := 0
	for seed := range uint64(9) {
		random := rand.New(rand.NewPCG(seed, 10))
		from := matrix.Geometry{
			Metric:  matrix.Metric(seed % 3),
			Weights: slices.Repeat([]float64{1}, points),
			Curve:   curve.Linear(math.Inf(1)),
		}
		for range points {
			from.Demand = append(from.Demand, matrix.Position{1000 * random.NormFloat64(), 3000 * random.Float64()})
		}
		from.Sites = from.Demand
		costs, _, _ := matrix.NewGeometric(from, matrix.Sequence(points), matrix.Sequence(points))
		terms := costmodel.Terms{
			Penalty: slices.Repeat([]float64{1e5}, points),
			Opening: make([]float64, points),
			Rule:    siterule.AtMost(2 + seed),
		}
		run := &costmodel.Run{
			Problem: &costmodel.Problem{Terms: terms, Costs: costs, Weight: from.Weights},
			Context: t.Context(),
			Threads: 2,
			Changed: func() {},
		}
		run.Offer(search.Seed(run, nil))
		d := NewDual(run)
		plain := d.relaxExactly(d.Lambda)
		screened := d.screen(costs, d.Lambda)
		if screened.Value > plain.Value+1e-6 || plain.Value-screened.Value > 0.25*(run.Best.Cost-plain.Value) {
			t.Errorf("seed %d: the value is %v, and %v without screening", seed, screened.Value, plain.Value)
		}
		for k := range plain.Reduced {
			if screened.IfOpen(k) > plain.IfOpen(k)+1e-6 {
				t.Fatalf("seed %d: site %d gets the bound %v, above %v", seed, k, screened.IfOpen(k), plain.IfOpen(k))
			}
			if screened.Reduced[k] < plain.Reduced[k] {
				weakened++
			}
		}
	}
	if weakened < points {
		t.Errorf("only %d sites were screened", weakened)
	}
}
