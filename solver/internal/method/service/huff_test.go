package service

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestAWholeColumnGainsWhatItsPointsDo(t *testing.T) {
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 0))
		sometimesZero := func() float64 { return max(0, random.ExpFloat64()-0.2) }
		h := &Huff{}
		var lambda, pulls []float64
		for range 1 + random.IntN(40) {
			w := 1 + random.ExpFloat64()
			h.Weight = append(h.Weight, w)
			h.Rivals = append(h.Rivals, sometimesZero())
			lambda = append(lambda, min(w, sometimesZero()))
			pulls = append(pulls, sometimesZero())
		}
		constant := h.Relax(lambda, make([]float64, len(lambda)))
		gain := h.gainFromAll(pulls)
		if want := h.gainFrom(0, pulls); !(math.Abs(gain-want) <= 1e-12*(1+want)) {
			t.Fatalf("seed %d: the gain is %v, want %v", seed, gain, want)
		}
		if lost := h.cost(pulls); constant-gain > lost+1e-9 {
			t.Fatalf("seed %d: the bound %v passes the cost %v", seed, constant-gain, lost)
		}
	}
}
