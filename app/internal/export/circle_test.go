package export

import (
	"math"
	"testing"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/app/internal/scenario"
	"github.com/mediana-gis/mediana/solver"
)

func TestACircleIsTrueOnTheGround(t *testing.T) {
	centre := orb.Point{18, 69}
	ring := circle(&dataset.Dataset{Geodesic: true}, scenario.Facility{Place: dataset.Place{At: centre}}, 800)
	if ring.Orientation() != orb.CCW {
		t.Error("the ring runs clockwise")
	}
	for k, corner := range ring {
		distances, err := solver.Geodesic(
			[]solver.Point{{X: centre[0], Y: centre[1]}}, []solver.Point{{X: corner[0], Y: corner[1]}},
		)
		if err != nil {
			t.Fatal(err)
		}
		if got := distances.Between(0, 0); math.Abs(got-800) > 0.01 {
			t.Fatalf("corner %d is %v m away", k, got)
		}
	}
}
