package curve

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestNoTripPastTheInverseIsCheaper(t *testing.T) {
	square := func(d float64) float64 { return d * d }
	saturating := func(d float64) float64 { return 1 - math.Exp2(-d) }
	for name, c := range map[string]Curve{
		"linear":          Linear(5),
		"step":            Step(5),
		"convex":          General(square, math.Sqrt, math.Inf(1)),
		"concave":         General(math.Sqrt, square, 5),
		"saturating":      General(saturating, func(c float64) float64 { return -math.Log2(1 - c) }, math.Inf(1)),
		"stairs":          General(math.Floor, math.Ceil, math.Inf(1)),
		"overflowing":     General(math.Expm1, math.Log1p, math.Inf(1)),
		"a wrong inverse": General(square, func(c float64) float64 { return c/100 - 1 }, math.Inf(1)),
	} {
		random := rand.New(rand.NewPCG(1, 1))
		for range 2000 {
			cost := math.Exp(20 * random.NormFloat64())
			past := math.Nextafter(c.Inverse(cost), math.Inf(1))
			if !(c.Cost(past) >= cost) {
				t.Fatalf("%s: %v costs %v, which is under %v", name, past, c.Cost(past), cost)
			}
		}
		if most := c.MostWithin(1e6); math.IsInf(most, 1) || most < c.Cost(4) {
			t.Errorf("%s: the most that a trip costs is %v", name, most)
		}
	}
}

func TestAGoodInverseIsKept(t *testing.T) {
	c := General(math.Expm1, math.Log1p, math.Inf(1))
	if got := c.Inverse(math.Expm1(3)); math.Abs(got-3) > 1e-8 {
		t.Errorf("got %v", got)
	}
}
