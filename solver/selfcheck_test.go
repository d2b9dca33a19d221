package solver_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/mediana-gis/mediana/solver"
)

func TestASiteListedTwiceCountsOnce(t *testing.T) {
	for seed := range uint64(600) {
		p := constrained(randomProblem(seed), seed)
		if seed%2 == 0 {
			p = randomCapacitated(seed)
		}
		if len(p.Pinned)+len(p.Existing) == 0 {
			continue
		}
		once, onceErr := solver.Solve(t.Context(), p, solver.Options{Start: []int{1}})
		p.Pinned = slices.Repeat(p.Pinned, 3)
		p.Existing = slices.Repeat(p.Existing, 2)
		p.Forbidden = slices.Repeat(p.Forbidden, 2)
		twice, err := solver.Solve(t.Context(), p, solver.Options{Start: []int{1, 1}})
		if (err == nil) != (onceErr == nil) || err == nil && !slices.Equal(once.Sites, twice.Sites) {
			t.Fatalf("seed %d: got %+v, %v; want %+v, %v", seed, twice, err, once, onceErr)
		}
	}
}

func TestARadiusIsSufficientOnlyIfItWouldDo(t *testing.T) {
	for count, want := range map[int]bool{1: false, 2: true} {
		p := solver.Problem{
			Model:       solver.Median,
			Distances:   line(0, 50, 57),
			P:           count,
			Forbidden:   []int{2},
			MaxDistance: 3,
		}
		_, err := solver.Solve(t.Context(), p, solver.Options{})
		e, refuted := errors.AsType[*solver.InfeasibleError](err)
		if !refuted || e.Radius != 7 || e.Sufficient != want {
			t.Fatalf("p = %d: got %#v", count, err)
		}
		p.MaxDistance = e.Radius
		if _, err := solver.Solve(t.Context(), p, solver.Options{}); (err == nil) != want {
			t.Errorf("p = %d: with that radius, %v", count, err)
		}
	}
}

func TestSolveNoticesAMisstatedCost(t *testing.T) {
	p := solver.Problem{Model: solver.Median, Distances: line(0, 1, 3, 10), P: 2}
	for factor, fails := range map[float64]bool{0.999: true, 1: false, 1.001: true} {
		if err := solver.SolveWithWrongCost(t.Context(), p, factor); (err != nil) != fails {
			t.Errorf("off by %v: got %v", factor, err)
		}
	}
}

func TestSolveNoticesCorruptTrips(t *testing.T) {
	// Verify searches from one site, but from the points when there are three.
	for _, existing := range [][]int{{0}, {0, 1, 2}} {
		d := listed(line(0, 1, 3, 10))
		solver.CorruptTrips(d, 3)
		p := solver.Problem{Model: solver.Median, Distances: d, Existing: existing}
		_, err := solver.Solve(t.Context(), p, solver.Options{})
		if err == nil || !strings.Contains(err.Error(), "failed its own check: demand point 3") {
			t.Errorf("got %v", err)
		}
	}
}
