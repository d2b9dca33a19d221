package solver_test

import (
	"testing"

	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/solver"
)

func TestAnErrorHasACodeAndAnOption(t *testing.T) {
	d := line(0, 50, 57)
	for _, c := range []struct {
		problem solver.Problem
		code    message.Code
		option  message.Option
	}{
		{solver.Problem{Model: solver.Median, P: 4}, "solver.p-too-large", "p"},
		{solver.Problem{Model: solver.Cover, P: 1, Radius: -1}, "solver.bad-radius", "radius"},
		{solver.Problem{Model: solver.Center, P: 1, Share: 0.5}, "solver.share-not-taken", "share"},
		{solver.Problem{Model: solver.Median, P: 1, MaxDistance: 10}, "solver.too-few-sites", "p"},
		{solver.Problem{Model: solver.CoverAll, Radius: 1, Forbidden: []int{2}}, "solver.too-far", "radius"},
		{
			solver.Problem{Model: solver.Median, P: 1, MaxDistance: 1, Forbidden: []int{2}},
			"solver.too-far-at-least", "max_distance",
		},
		{
			solver.Problem{Model: solver.Median, P: 1, Capacities: []float64{2, 2, 2}},
			"solver.too-little-capacity", "capacity",
		},
	} {
		c.problem.Distances = d
		_, err := solver.Solve(t.Context(), c.problem, solver.Options{})
		if err == nil {
			t.Fatalf("%s: no error", c.code)
		}
		if m := message.Of(err); m.Code != c.code || m.Option() != c.option || m.Error() != err.Error() {
			t.Errorf("%q is %s at %q; want %s at %q", err, m.Code, m.Option(), c.code, c.option)
		}
	}
}

func TestARecommendationIsAPlainValueWithAMessage(t *testing.T) {
	p := solver.Problem{Model: solver.Median, Distances: line(0, 1, 2, 3), P: 2}
	first, second := solver.Recommend(p), solver.Recommend(p)
	if first != second || first.Message().Code != "solver.advice-small-clusters" {
		t.Errorf("got %+v and %+v", first, second)
	}
}
