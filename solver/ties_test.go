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
	return []*solver.Distances{lines, must(solver.Table(len(at), len(at), values)), listed(lines), graphed(lines)}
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

func TestEquallyGoodCoversHaveShortTrips(t *testing.T) {
	median := evenTown(400)
	median.Model, median.P = solver.Median, 12
	shortest := must(solver.Solve(t.Context(), median, solver.Options{}))
	cover := median
	cover.Model, cover.Radius = solver.Cover, 1.5*slices.Max(shortest.Distance)
	r := must(solver.Solve(t.Context(), cover, solver.Options{}))
	if travel := median.Objective(r.Sites, r.Distance); r.Status != solver.Optimal || travel > 1.01*shortest.Objective {
		t.Errorf("%s, with trips of %v where %v is possible", r.Status, travel, shortest.Objective)
	}

	// The far point fixes the objective, and leaves the other site free among the rest.
	at := []float64{1000, 1100}
	for k := range 301 {
		at = append(at, float64(k)/10)
	}
	for _, p := range []solver.Problem{{Model: solver.Center, P: 2}, {Model: solver.CoverAll, Radius: 100}} {
		p.Distances = line(at...)
		r := must(solver.Solve(t.Context(), p, solver.Options{}))
		if r.Status != solver.Optimal || at[r.Sites[1]] != 15 {
			t.Errorf("%s is %s, with a site at %v", p.Model, r.Status, at[r.Sites[1]])
		}
	}
}

func TestNearSwapsAreForTheTextbookCover(t *testing.T) {
	p := evenTown(200)
	p.Model, p.P, p.Radius = solver.Cover, 8, 1800
	o := solver.Options{Method: solver.LSOS, NearSwaps: true}
	if o.Validate(&p) == nil {
		t.Error("they were accepted without the textbook form")
	}
	o.Textbook = true
	near := must(solver.Solve(t.Context(), p, o))
	o.NearSwaps = false
	far := must(solver.Solve(t.Context(), p, o))
	if near.Iterations == far.Iterations || near.Objective > far.Bound || far.Objective > near.Bound {
		t.Errorf("got %+v with them, and %+v without", near.Objective, far.Objective)
	}
}
