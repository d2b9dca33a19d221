package solver_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/mediana-gis/mediana/solver"
)

func bruteForce(p solver.Problem) float64 { return bestBy(p, oracles[p.Model]) }

// bestBy tries every set of sites. It returns NaN if none is a solution.
func bestBy(p solver.Problem, o oracle) float64 {
	open := func(nearest []float64, j int) []float64 {
		nearest = slices.Clone(nearest)
		for i := range nearest {
			nearest[i] = min(nearest[i], p.Distances.Between(i, j))
		}
		return nearest
	}
	best := math.NaN()
	var try func(j int, sites []int, nearest []float64)
	try = func(j int, sites []int, nearest []float64) {
		switch {
		case j == p.Distances.Sites():
			if !o.anyCount && len(sites) != p.P {
				return
			}
			value := o.score(p, sites, nearest)
			if math.IsNaN(best) || !math.IsNaN(value) && value > best == o.maximises {
				best = value
			}
		case slices.Contains(p.Existing, j):
			try(j+1, sites, open(nearest, j))
		default:
			if (o.anyCount || len(sites) < p.P) && !slices.Contains(p.Forbidden, j) {
				try(j+1, append(sites, j), open(nearest, j))
			}
			if !slices.Contains(p.Pinned, j) {
				try(j+1, sites, nearest)
			}
		}
	}
	try(0, nil, slices.Repeat([]float64{math.Inf(1)}, p.Distances.DemandPoints()))
	return best
}

// checkAgainst fails unless bound ≤ optimum ≤ objective (reversed for covering)
// and the status is true.
func checkAgainst(optimum float64, p solver.Problem, o solver.Options, r *solver.Result) error {
	return checkBounds(optimum, oracles[p.Model].maximises, o, r)
}

func checkBounds(optimum float64, maximises bool, o solver.Options, r *solver.Result) error {
	low, high := r.Bound, r.Objective
	if maximises {
		low, high = high, low
	}
	switch slack := 1e-13 * optimum; {
	case !(low <= optimum+slack && high >= optimum-slack):
		return fmt.Errorf("the optimum %v is outside [%v, %v]", optimum, low, high)
	case r.Status == solver.Optimal && math.Abs(r.Objective-optimum) > 1e-9*optimum:
		return fmt.Errorf("%v is called optimal, but %v is", r.Objective, optimum)
	case r.Status == solver.WithinGap && solver.Gap(r.Objective, r.Bound) > *o.Gap:
		return fmt.Errorf("the gap %v is not within %v", solver.Gap(r.Objective, r.Bound), *o.Gap)
	}
	return nil
}

type known struct {
	problem solver.Problem
	optimum float64
	// plain is set for the problems that the papers treat.
	plain bool
}

var knownProblems = sync.OnceValue(func() []known {
	all := make([]known, 4000)
	for seed := range all {
		p := randomProblem(uint64(seed))
		if seed%5 == 4 {
			p = gappedProblem(uint64(seed))
		}
		plain := seed < 2400
		if !plain {
			p = constrained(p, uint64(seed))
		}
		all[seed] = known{p, bruteForce(p), plain}
	}
	for _, info := range solver.Models() {
		for seed := uint64(0); seed < 400 && oracles[info.Model].pose != nil; seed++ {
			p, length := randomMedian(seed)
			p.Model = info.Model
			oracles[p.Model].pose(&p, length, rand.New(rand.NewPCG(seed, 15)))
			all = append(all, known{p, bruteForce(p), false})
		}
	}
	return all
})

type solveFunc func(context.Context, solver.Problem, solver.Options) (*solver.Result, error)

func TestEveryMethodAgreesWithBruteForce(t *testing.T) {
	for name, method := range map[string]struct {
		solve    solveFunc
		options  solver.Options
		branches bool
		// slow methods get only the problems with few points.
		slow bool
	}{
		"auto":                  {solver.Solve, solver.Options{}, true, false},
		"lsos":                  {solver.Solve, solver.Options{Method: solver.LSOS}, false, false},
		"lsgc":                  {solver.Solve, solver.Options{Method: solver.LSGC}, false, false},
		"branch-price":          {solver.Solve, solver.Options{Method: solver.BranchPrice}, true, false},
		"lagclus":               {solver.Solve, solver.Options{Method: solver.LagClus}, false, true},
		"textbook lsos":         {solver.Solve, solver.Options{Method: solver.LSOS, Textbook: true}, false, true},
		"textbook lsgc":         {solver.Solve, solver.Options{Method: solver.LSGC, Textbook: true}, false, true},
		"textbook branch-price": {solver.Solve, solver.Options{Method: solver.BranchPrice, Textbook: true}, true, true},
		"textbook lagclus": {
			solver.Solve, solver.Options{Method: solver.LagClus, Clusters: 3, Textbook: true}, false, true,
		},
		"bare branch-and-bound": {solver.SolveBy("branch-and-bound"), solver.Options{}, true, false},
		"bare branch-and-cut":   {solver.SolveBy("branch-and-cut"), solver.Options{}, true, false},
		"bare branch-price":     {solver.SolveBy("branch-price"), solver.Options{}, true, true},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			branched := 0
			for seed, k := range knownProblems() {
				o := method.options
				if o.Method == solver.LagClus && k.problem.Model != solver.FixedCost ||
					method.slow && k.problem.Distances.DemandPoints() > 18 {
					continue
				}
				bisects := k.problem.Model == solver.Center || k.problem.Share > 0
				if !k.plain && (o.Textbook || strings.HasPrefix(name, "bare") && bisects) {
					continue
				}
				o.Seed = uint64(seed)
				o.Gap = new([]float64{0, 0, 0, 0.02}[seed%4])
				o.NoSurrogate = seed%7 == 0
				o.Threads = 1
				o.TimeLimit = time.Minute // Only a method that never ends gets near it.
				r, err := method.solve(t.Context(), k.problem, o)
				_, infeasible := errors.AsType[*solver.InfeasibleError](err)
				if infeasible && math.IsNaN(k.optimum) || errors.Is(err, solver.ErrNoSolution) && !method.branches {
					continue
				}
				if err == nil {
					err = checkAgainst(k.optimum, k.problem, o, r)
				}
				if err == nil && (r.Status == solver.TimeLimit || method.branches && r.Status == solver.Converged) {
					err = fmt.Errorf("%v at a gap of %v", r.Status, solver.Gap(r.Objective, r.Bound))
				}
				if err != nil {
					t.Fatalf("seed %d: %v", seed, err)
				}
				if r.Nodes > 1 {
					branched++
				}
			}
			if method.branches && branched < 20 || !method.branches && branched > 0 {
				t.Errorf("it branched on %d problems", branched)
			}
		})
	}
}
