package scenario_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/app/internal/apptest"
	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/app/internal/scenario"
	"github.com/mediana-gis/mediana/app/internal/studyfile"
	"github.com/mediana-gis/mediana/solver"
)

// The candidates come in longitude and latitude, and the existing facility in Web Mercator.
func TestConstraintsAcrossCoordinateSystemsMatchBruteForce(t *testing.T) {
	for seed := range uint64(20) {
		random := rand.New(rand.NewPCG(seed, 1))
		spot := func() orb.Point { return orb.Point{500000 + 3000*random.Float64(), 7000000 + 3000*random.Float64()} }
		text := "x,y,population\n"
		for range 25 {
			p := spot()
			text += fmt.Sprintf("%v,%v,%d\n", p[0], p[1], random.IntN(50))
		}
		s := studyfile.New(apptest.Upload(t, "blocks.csv", text, apptest.UTM))
		toGlobe := s.Blocks.Layer.CRS.ToWGS84
		var lots []orb.Point
		text = "lon,lat\n"
		for range 9 {
			lots = append(lots, spot())
			text += fmt.Sprintf("%v,%v\n", toGlobe(lots[len(lots)-1])[0], toGlobe(lots[len(lots)-1])[1])
		}
		clinic, added := spot(), spot()
		at := toGlobe(clinic)
		mercator := fmt.Sprintf(
			"x,y\n%v,%v\n", 6378137*at[0]*math.Pi/180, 6378137*math.Asinh(math.Tan(at[1]*math.Pi/180)),
		)
		// The area is the town's western third.
		area := []orb.Point{
			toGlobe(orb.Point{499000, 6999000}),
			toGlobe(orb.Point{501000, 6999000}),
			toGlobe(orb.Point{501000, 7004000}),
			toGlobe(orb.Point{499000, 7004000}),
		}
		request := catalog.Request{
			P: new(
				2,
			),
			Candidates: apptest.AddLayer(t, s, "lots.csv", text, "EPSG:4326"),
			Existing:   apptest.AddLayer(t, s, "clinic.csv", mercator, "EPSG:3857"),
			Pin: []string{
				"1",
			},
			Forbid:      []string{"2"},
			ForbidAreas: [][]orb.Point{area},
			Added:       []catalog.AddedSite{{ID: "new", At: toGlobe(added)}},
		}
		got := apptest.Prove(t, s, request)
		best := math.Inf(1)
		for _, free := range append(lots[2:], added) {
			total := 0.0
			for block, p := range s.Blocks.Centroids {
				to := func(q orb.Point) float64 { return math.Hypot(p[0]-q[0], p[1]-q[1]) }
				total += got.Weights[block] * min(to(lots[0]), to(clinic), to(free))
			}
			if free[0] > 501000 {
				best = min(best, total)
			}
		}
		if math.Abs(got.Objective-best) > 1e-6*best || got.Bound > best*(1+1e-6) || got.P != 2 || got.Existing != 1 ||
			len(got.English) > 0 {
			t.Fatalf("seed %d: %v (bound %v, %v), want %v", seed, got.Objective, got.Bound, got.English, best)
		}
		if last := got.Facilities[2]; !last.Existing || last.ID != "existing-1" ||
			math.Hypot(last.X-clinic[0], last.Y-clinic[1]) > 0.001 {
			t.Fatalf("seed %d: the existing facility is %+v, want it at %v", seed, last, clinic)
		}
	}
}

func TestNoNewSitesScoresToday(t *testing.T) {
	s := apptest.Road(t)
	existing := apptest.AddLayer(t, s, "clinic.csv", "x,y\n500000,7000000\n", apptest.UTM)
	got := apptest.Prove(t, s, catalog.Request{P: new(0), Existing: existing, Radius: "0.3km", Pin: []string{"3"}})
	want := scenario.Coverage{Radius: 300, Demand: 50, DemandShare: 0.5, Blocks: 3, BlockShare: 0.6}
	if got.Objective != 30*100+10*300+5*5000+45*5400 || *got.Coverage != want || got.P90Distance != 5400 {
		t.Errorf("got %+v, %+v", got.Figures, got.Coverage)
	}
	// 85 people are within 100 m, and the next 10 are 200 m away.
	if got := apptest.Prove(
		t, s, catalog.Request{P: new(2)},
	); got.P90Distance != 200 || got.MaxDistance != 400 ||
		got.Farthest()[0] != 3 {
		t.Errorf("got %+v", got.Figures)
	}
}

func TestAFarLayerIsNamedInAWarning(t *testing.T) {
	s := apptest.Road(t)
	for system, wanted := range map[string]bool{apptest.UTM: false, "EPSG:32724": true, "EPSG:32613": true} {
		got := apptest.Prove(
			t, s,
			catalog.Request{P: new(1), Existing: apptest.AddLayer(t, s, "clinic.csv", "x,y\n510000,7000000\n", system)},
		)
		warned := slices.ContainsFunc(
			got.English,
			func(w string) bool { return strings.HasPrefix(w, "clinic.csv lies") && strings.Contains(w, "road.csv") },
		)
		if warned != wanted {
			t.Errorf("%s: warnings %q", system, got.English)
		}
	}
	_, err := s.AddLayer(apptest.Upload(t, "plane.csv", "x,y\n510000,7000000\n", "none"))
	apptest.WantMistake(t, err, "plane.csv has none")
}

func TestWrongConstraintsAreNamed(t *testing.T) {
	for words, request := range map[string]catalog.Request{
		`"9" is not a candidate`:    {Pin: []string{"9"}},
		"both pinned and forbidden": {Pin: []string{"1"}, Forbid: []string{"1"}},
		"2 sites are pinned":        {Pin: []string{"1", "2"}},
		"three corners":             {ForbidAreas: [][]orb.Point{{{0, 0}}}},
		"only 0 candidate":          {ForbidAreas: [][]orb.Point{{{-46, -28}, {-44, -28}, {-45, -20}}}},
		"no other candidate has":    {Added: []catalog.AddedSite{{ID: "1", At: orb.Point{-45, -27}}}},
		"off the globe":             {Added: []catalog.AddedSite{{ID: "new", At: orb.Point{500000, 7000000}}}},
		`no layer "nothing"`:        {Existing: "nothing"},
		"goes with --candidates":    {CandidateID: "name"},
	} {
		request.P = new(1)
		_, err := scenario.Check(t.Context(), apptest.Road(t).Inputs, request)
		apptest.WantMistake(t, err, words)
	}
}

func TestAProofNeverLosesGround(t *testing.T) {
	blocks, source, err := dataset.Sample()
	if err != nil {
		t.Fatal(err)
	}
	s := studyfile.New(blocks, source)
	stopped, stop := context.WithCancel(t.Context())
	stop()
	for _, model := range []solver.Model{solver.Median, solver.Cover} {
		rough, err := scenario.Run(
			t.Context(), s.Inputs, catalog.Request{Model: model, P: new(3), Radius: "500", Gap: new(0.05)}, nil, nil,
		)
		if err != nil {
			t.Fatal(err)
		}
		cut, err := scenario.Prove(stopped, s.Inputs, rough, nil)
		if err != nil || *cut.Gap > *rough.Gap || cut.Key == rough.Key {
			t.Fatalf(
				"%s: a proof that was stopped gives %+v, %v; it began with a gap of %v", model, cut, err, *rough.Gap,
			)
		}
		proved, err := scenario.Prove(t.Context(), s.Inputs, rough.Named("mine"), nil)
		if err != nil || proved.Status != solver.Optimal || proved.Name != "mine" {
			t.Fatalf("%s: got %+v, %v", model, proved, err)
		}
		if low, high := min(
			cut.Objective, cut.Bound,
		), max(
			cut.Objective, cut.Bound,
		); proved.Objective < low*(1-1e-9) ||
			proved.Objective > high*(1+1e-9) {
			t.Errorf("%s: the optimum %v is outside %v to %v", model, proved.Objective, low, high)
		}
	}
}

func TestOpeningCostsComeFromAFieldAndExistingSitesAreFree(t *testing.T) {
	s := apptest.Road(t)
	request := catalog.Request{
		Model:       solver.FixedCost,
		OpeningCost: "PRICE",
		Existing:    apptest.AddLayer(t, s, "clinic.csv", "x,y\n505400,7000000\n", apptest.UTM),
	}
	got := apptest.Prove(t, s, request)
	if !slices.Equal(apptest.SiteIDs(got), []string{"1", "existing-1"}) || got.P != 1 || *got.OpeningCost != 100 ||
		*got.TravelCost != 8000 ||
		got.Objective != 8100 {
		t.Errorf("got %q, %+v", apptest.SiteIDs(got), got.Figures)
	}
	if moved, err := scenario.Move(
		t.Context(), s.Inputs, got, 0, s.Blocks.LonLat[1],
	); err != nil ||
		math.Abs(moved.Objective-5100) > 0.01 {
		t.Errorf("moving gives %+v, %v", moved, err)
	}
	request.Candidates = apptest.AddLayer(
		t, s, "lots.csv", "x,y,price\n500000,7000000,70\n500100,7000000,\n", apptest.UTM,
	)
	_, err := scenario.Check(t.Context(), s.Inputs, request)
	apptest.WantMistake(t, err, `lots.csv: field "price" is blank`)
	request.Forbid, request.Added = []string{"2"}, []catalog.AddedSite{{ID: "new", At: s.Blocks.LonLat[1]}}
	if got := apptest.Prove(t, s, request); got.P != 2 || *got.OpeningCost != 140 || len(got.English) != 1 {
		t.Errorf("got %q, %+v, %q", apptest.SiteIDs(got), got.Figures, got.English)
	}
}

func TestOnlyTheLatestScenarioGoesOnFromWhereItWas(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	text := "x,y,population\n"
	for range 200 {
		text += fmt.Sprintf("%v,%v,1\n", 500000+3000*random.Float64(), 7000000+3000*random.Float64())
	}
	s := studyfile.New(apptest.Upload(t, "blocks.csv", text, apptest.UTM))
	var rough []*scenario.Scenario
	for range 2 {
		solved, err := scenario.Run(t.Context(), s.Inputs, catalog.Request{P: new(8), Gap: new(0.5)}, nil, nil)
		if err != nil {
			t.Fatal(err)
		}
		rough = append(rough, solved)
	}
	for k, earlier := range slices.Backward(rough) {
		proved, err := scenario.Prove(t.Context(), s.Inputs, earlier, nil)
		if err != nil {
			t.Fatal(err)
		}
		startedAgain := proved.Phases[0].Name == "start"
		if proved.Status != solver.Optimal || startedAgain != (k == 0) {
			t.Errorf("scenario %d is %s, after %v", k, proved.Status, proved.Phases)
		}
	}
}
