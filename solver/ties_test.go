package solver_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mediana-gis/mediana/solver"
)

// shuffledGrid returns the same distances, full of ties, as straight lines, a table and routes.
func shuffledGrid(side int, build func(a, b []solver.Point) (*solver.Distances, error)) []*solver.Distances {
	var at []solver.Point
	for _, k := range rand.New(rand.NewPCG(1, 16)).Perm(side * side) {
		at = append(at, solver.Point{X: float64(k % side), Y: float64(k / side)})
	}
	lines := must(build(at, at))
	values := make([]float64, len(at)*len(at))
	for k := range values {
		values[k] = lines.Between(k/len(at), k%len(at))
	}
	return []*solver.Distances{lines, must(solver.Table(len(at), len(at), values)), routed(lines)}
}

func TestAPointGoesToTheFirstOfItsNearestSites(t *testing.T) {
	for kind, d := range slices.Concat(shuffledGrid(16, solver.Planar), shuffledGrid(16, solver.PlanarRoundedDown)) {
		for _, count := range []int{5, 30, 90} {
			sites := rand.New(rand.NewPCG(2, 16)).Perm(d.Sites())[:count]
			allocation, _ := d.Allocate(sites)
			for i, got := range allocation {
				for _, j := range sites {
					if d.Between(i, j) < d.Between(i, got) || d.Between(i, j) == d.Between(i, got) && j < got {
						t.Fatalf("kind %d, %d sites: point %d goes to %d, not %d", kind, count, i, got, j)
					}
				}
			}
		}
	}
}

func TestASmallProblemGivesTheFirstOfItsBestPlans(t *testing.T) {
	for _, p := range []solver.Problem{
		{Model: solver.Median, P: 1}, {Model: solver.Median, P: 3}, {Model: solver.Center, P: 2},
		{Model: solver.Cover, P: 2, Radius: 1}, {Model: solver.CoverAll, Radius: 1.5},
	} {
		var want []int
		for kind, d := range shuffledGrid(4, solver.Planar) {
			p.Distances = d
			got := must(solver.Solve(t.Context(), p, solver.Options{Seed: uint64(kind)})).Sites
			if want == nil {
				want = got
			}
			if !slices.Equal(got, want) {
				t.Errorf("%s, kind %d: got %v, want %v", p.Model, kind, got, want)
			}
		}
	}
	p := solver.Problem{Model: solver.Median, Distances: line(9, 0, 5, 2), P: 1}
	if got := must(solver.Solve(t.Context(), p, solver.Options{Start: []int{3}})).Sites; got[0] != 2 {
		t.Errorf("got %v", got)
	}
}
