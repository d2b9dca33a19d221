package scenario_test

import (
	"math"
	"reflect"
	"testing"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/app/internal/apptest"
	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/app/internal/scenario"
	"github.com/mediana-gis/mediana/app/internal/studyfile"
)

func TestMovingAFacilityReallocates(t *testing.T) {
	s := apptest.Road(t)
	best := apptest.Prove(t, s, catalog.Request{P: new(2), Radius: "150"})
	moved, err := scenario.Move(t.Context(), s.Inputs, best, 1, s.Blocks.LonLat[2])
	if want := 10*100 + 5*4700 + 45*5100.0; err != nil || math.Abs(moved.Objective-want) > 0.01 ||
		moved.Coverage.Demand != 50 {
		t.Errorf("got %+v, %v; want %v", moved, err, want)
	}
	if best.Objective != 5000 || best.Coverage.Demand != 85 || best.Facilities[0].Demand != 50 {
		t.Errorf("the scenario itself changed: %+v", best)
	}
}

func TestDraggingASitePastTheLongestTripIsPointedOut(t *testing.T) {
	s := studyfile.New(apptest.Upload(t, "blocks.csv", "x,y,population\n0,0,10\n100,0,9\n200,0,2\n", "none"))
	solved := apptest.Prove(t, s, catalog.Request{P: new(1), MaxDistance: "150"})
	for x, want := range map[float64]*scenario.Unserved{50: nil, 10: {Demand: 2, IDs: []string{"3"}}} {
		if moved, err := scenario.Move(
			t.Context(), s.Inputs, solved, 0, orb.Point{x, 0},
		); err != nil ||
			!reflect.DeepEqual(moved.TooFar, want) {
			t.Errorf("at %v, %+v are too far: %v", x, moved.TooFar, err)
		}
	}
}
