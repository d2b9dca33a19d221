package planning

import (
	"math/rand/v2"
	"testing"

	"github.com/mediana-gis/mediana/solver/internal/distance"
	"github.com/mediana-gis/mediana/solver/internal/engine"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/model"
)

func TestClustersBoundEveryDispersion(t *testing.T) {
	const sites, existing = 12, 11
	tight := 0
	for seed := range uint64(60) {
		random := rand.New(rand.NewPCG(seed, 3))
		points := make([]struct{ X, Y float64 }, sites)
		for k := range points {
			points[k].X, points[k].Y = 40*random.Float64(), 60*random.Float64()
		}
		lines, err := distance.Located(matrix.Metric(seed%3), points, points)
		if err != nil {
			t.Fatal(err)
		}
		places := model.Instance{Problem: model.Problem{Distances: &lines}, Roles: make([]model.Role, sites)}
		if seed%2 == 0 {
			places.Existing, places.Roles[existing] = []int{existing}, model.Existing
		}
		p := places.Subproblem(model.Dispersion{}, model.Inputs{P: 3}, nil)
		candidates := p.SitesIn(model.Free)
		best := 0.0
		for a := range candidates {
			for b := range a {
				for c := range b {
					best = max(best, p.LeastSpacing([]int{a, b, c}))
				}
			}
		}
		// A poor plan, so that the bound cannot rest on it.
		s := &planner{ctx: t.Context(), problem: p, options: engine.Options{Threads: 1}, bound: widestSpacing(p)}
		s.best = &plan{}
		first := s.bound
		if s.boundByClusters(candidates); s.bound < best {
			t.Fatalf("seed %d: the bound is %v, and %v can be had", seed, s.bound, best)
		}
		if s.bound < 0.9*first {
			tight++
		}
	}
	if tight < 30 {
		t.Errorf("only %d bounds gained on the first", tight)
	}
}
