package scenario_test

import (
	"fmt"
	"maps"
	"reflect"
	"slices"
	"testing"

	"github.com/mediana-gis/mediana/app/internal/apptest"
	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/app/internal/scenario"
	"github.com/mediana-gis/mediana/app/internal/studyfile"
	"github.com/mediana-gis/mediana/app/internal/travel"
	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/geodata/streets"
)

func TestGroupsAndAreasAreSetAgainstToday(t *testing.T) {
	s := studyfile.New(apptest.Upload(t, "town.csv", "x,y,population,children,ward\n"+
		"0,0,10,0,West\n100,0,30,9,West\n1000,0,20,1,East\n1300,0,40,0,East\n", "none"))
	got := apptest.Prove(t, s, catalog.Request{
		P: new(1), Radius: "150", Groups: []string{"CHILDREN"}, By: "ward",
		Existing: apptest.AddLayer(t, s, "clinic.csv", "x,y\n0,0\n", "none"),
	})
	service := func(mean, p90, covered float64) scenario.Service {
		return scenario.Service{MeanDistance: mean, P90Distance: p90, CoveredShare: &covered}
	}
	want := scenario.Breakdown{
		Groups: []scenario.Subset{
			{Name: "children", Demand: 10, Service: service(120, 100, 0.9), Today: new(service(190, 100, 0.9))},
		},
		Areas: []scenario.Subset{
			{Name: "East", Demand: 60, Service: service(100, 300, 40.0/60), Today: new(service(1200, 1300, 0))},
			{Name: "West", Demand: 40, Service: service(75, 100, 1), Today: new(service(75, 100, 1))},
		},
	}
	if !reflect.DeepEqual(got.Breakdown, want) {
		t.Errorf("got %+v", got.Breakdown)
	}
	if site := got.Facilities[0]; site.Order != 1 || *site.Gain != 20*700+40*1300 {
		t.Errorf("the new site is %+v", site)
	}
	_, err := got.BrokenDown(s.Inputs, []string{"ward"}, "")
	apptest.WantMistake(t, err, "not a number")
}

func TestZonesKeepToTheLossAndTheConstraints(t *testing.T) {
	s := studyfile.New(
		apptest.Upload(t, "town.csv", "x,y,population\n0,0,1\n1000,0,2\n985,0,0\n995,0,0\n900,0,0\n", "none"),
	)
	zones, err := scenario.Zones(
		t.Context(), s.Inputs, apptest.Prove(t, s, catalog.Request{P: new(1), Forbid: []string{"4"}}),
	)
	losses := map[string]float64{}
	for _, zone := range zones {
		losses[zone.Site.ID] = zone.Loss
	}
	if want := map[string]float64{"2": 0, "3": 0.015}; err != nil || !maps.Equal(losses, want) {
		t.Errorf("got %v, %v", losses, err)
	}
}

func TestASiteIsNamedByItsFieldElseByTheStreets(t *testing.T) {
	s := studyfile.New(apptest.Upload(t, "town.csv", "x,y,Nome\n0,0,Escola Sul\n990,10,\n9000,9000,\n", "none"))
	const lines = "wkt,name\n\"LINESTRING (0 0, 1000 0)\",Rua A\n\"LINESTRING (1000 0, 1000 900)\",Rua B\n"
	given := dataset.Given{Files: apptest.CSV(lines)}
	network, err := travel.OpenStreets(t.Context(), given, geodata.Options{CRS: "none"}, streets.Travel{})
	if err != nil {
		t.Fatal(err)
	}
	s.AddNetwork(network)
	var names []string
	for _, f := range apptest.Prove(t, s, catalog.Request{P: new(3)}).Facilities {
		names = append(names, f.Name)
	}
	if !slices.Equal(names, []string{"Escola Sul", "Rua A & Rua B", "3"}) {
		t.Errorf("got %q", names)
	}
}

func TestAPlaceKeepsItsLabelColourAndNameAcrossScenarios(t *testing.T) {
	s := apptest.Road(t)
	two, three := apptest.Prove(t, s, catalog.Request{P: new(2)}), apptest.Prove(t, s, catalog.Request{P: new(3)})
	register, _ := scenario.Register{}.Admit(s.Blocks, two).Admit(s.Blocks, three).Renamed("1", "Library")
	first := map[string]scenario.Facility{}
	for _, f := range register.Apply(two).Facilities {
		first[f.ID] = f
	}
	var labels []string
	for _, f := range register.Apply(three).Facilities {
		labels = append(labels, f.Label+" "+f.Name)
		if was, seen := first[f.ID]; seen && (was.Label != f.Label || was.Colour != f.Colour) {
			t.Errorf("%+v became %+v", was, f)
		}
	}
	if len(register) != 3 || !slices.Contains(labels, "1 Library") || two.Facilities[0].Label != "" {
		t.Errorf("got %q from %+v", labels, register)
	}
}

func TestNeighbouringDistrictsDifferInColour(t *testing.T) {
	const side = 30
	text := "x,y\n"
	for k := range side * side {
		text += fmt.Sprintf("%d,%d\n", k%side, k/side)
	}
	s := studyfile.New(apptest.Upload(t, "grid.csv", text, "none"))
	solved, err := scenario.Run(t.Context(), s.Inputs, catalog.Request{P: new(40), Gap: new(0.1)}, nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	sites := scenario.Register{}.Admit(s.Blocks, solved).Apply(solved).Facilities
	for k, own := range solved.Allocation[:side*side-side] {
		for _, other := range []int{solved.Allocation[k+side], solved.Allocation[k+min(1, side-1-k%side)]} {
			if other != own && sites[other].Colour == sites[own].Colour {
				t.Fatalf("districts %d and %d touch, and share a colour", own, other)
			}
		}
	}
}
