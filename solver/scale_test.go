package solver_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/mediana-gis/mediana/solver"
)

// Weights that are tiny, huge or wildly uneven may cost a proof, but never the truth.
func TestExtremeWeightsKeepBoundsTrue(t *testing.T) {
	proven, solved := 0, 0
	for seed, k := range knownProblems() {
		if seed%3 != 0 || k.problem.Share > 0 {
			continue
		}
		p, random := k.problem, rand.New(rand.NewPCG(uint64(seed), 13))
		scale, spread := math.Pow(10, float64(random.IntN(25)-12)), float64(4*random.IntN(3))
		p.Weights, p.OpeningCosts = make([]float64, p.Distances.DemandPoints()), slices.Clone(p.OpeningCosts)
		for i := range p.Weights {
			if p.Weights[i] = scale * math.Exp(spread*random.NormFloat64()); scale > 1 {
				p.Weights[i] = math.Round(p.Weights[i])
			}
		}
		for j := range p.OpeningCosts {
			p.OpeningCosts[j] *= scale
		}
		optimum, o := bruteForce(p), solver.Options{Gap: new(0.0), Threads: 1, TimeLimit: time.Minute}
		r, err := solver.Solve(t.Context(), p, o)
		if _, infeasible := errors.AsType[*solver.InfeasibleError](err); infeasible && math.IsNaN(optimum) {
			continue
		}
		if err == nil {
			err = checkAgainst(optimum, p, o, r)
		}
		if err != nil || r.Status == solver.TimeLimit {
			t.Fatalf("seed %d, %s: %v, %+v", seed, p.Model, err, r)
		}
		if solved++; r.Status == solver.Optimal {
			proven++
		}
	}
	if 100*proven < 95*solved {
		t.Errorf("only %d of %d were proven", proven, solved)
	}
}
