// Package apptest makes the small studies that the app's tests share.
package apptest

import (
	"bytes"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/app/internal/scenario"
	"github.com/mediana-gis/mediana/app/internal/studyfile"
	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/solver"
)

// UTM is the coordinate system of Road.
const UTM = "EPSG:32723"

// CSV is a file of that text.
func CSV(text string) []geodata.File { return []geodata.File{{Name: "a.csv", Data: []byte(text)}} }

// Upload opens a layer held in memory.
func Upload(t *testing.T, name, text, system string) (*dataset.Dataset, dataset.Source) {
	t.Helper()
	d, source, err := dataset.Given{
		Files: []geodata.File{{Name: name, Data: []byte(text)}},
	}.Open(
		geodata.Options{CRS: system},
	)
	if err != nil {
		t.Fatal(err)
	}
	return d, source
}

// AddLayer uploads a layer into a study, and returns its key.
func AddLayer(t *testing.T, s *studyfile.Study, name, text, system string) string {
	t.Helper()
	key, err := s.AddLayer(Upload(t, name, text, system))
	if err != nil {
		t.Fatal(err)
	}
	return key
}

// Road has five blocks along one line, at 0, 100, 300, 5000 and 5400 m.
func Road(t *testing.T) *studyfile.Study {
	return studyfile.New(Upload(t, "road.csv", `name,x,y,population,price
São Bento,500000,7000000,10,100
=1+1,500100,7000000,30,9000
c,500300,7000000,10,9000
d,505000,7000000,5,100000
<img src=x>,505400,7000000,45,3000
`, UTM))
}

// WorkedOn has every kind of layer and edit.
func WorkedOn(t *testing.T) *studyfile.Study {
	s := Road(t)
	existing := AddLayer(t, s, "clinics.csv", "name,beds,x,y\nPosto Antônio,12,505200,7000000\n", UTM)
	lots := AddLayer(
		t, s, "lots.csv", "lot,x,y\nL1,500050,7000000\nL2,500200,7000000\nL3,505400,7000000\nL4,503000,7000000\n", UTM,
	)
	toGlobe := s.Blocks.Layer.CRS.ToWGS84
	edited := catalog.Request{
		Model:       solver.Cover,
		P:           new(2),
		Radius:      "150m",
		ID:          "name",
		Existing:    existing,
		ExistingID:  "name",
		Candidates:  lots,
		CandidateID: "lot",
		Pin: []string{
			"L1",
		},
		Forbid: []string{"L4"},
		Added:  []catalog.AddedSite{{ID: "added-1", At: toGlobe(orb.Point{505390, 7000000})}},
		ForbidAreas: [][]orb.Point{
			{
				toGlobe(orb.Point{505395, 6999000}),
				toGlobe(orb.Point{506000, 7000000}),
				toGlobe(orb.Point{505395, 7001000}),
			},
		},
	}
	two := Prove(t, s, catalog.Request{P: new(2), ID: "name"})
	s.Scenarios = []*scenario.Scenario{
		two,
		two.Named("Cópia"),
		Prove(t, s, edited).Named("Edited"),
		Prove(t, s, catalog.Request{Model: solver.FixedCost, OpeningCost: "price", TravelCost: new(0.5)}),
	}
	s.Settings = &studyfile.Settings{Request: edited, Sweep: studyfile.Sweep{"p": {1, 2}}}
	return s
}

// Prove solves a request to optimality.
func Prove(t *testing.T, s *studyfile.Study, request catalog.Request) *scenario.Scenario {
	t.Helper()
	request.Gap = new(0.0)
	solved, err := scenario.Run(t.Context(), s.Inputs, request, nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	return solved
}

// SiteIDs lists the facilities.
func SiteIDs(s *scenario.Scenario) (ids []string) {
	for _, f := range s.Facilities {
		ids = append(ids, f.ID)
	}
	return ids
}

// Written returns a study's file.
func Written(t *testing.T, s *studyfile.Study) []byte {
	var file bytes.Buffer
	if err := s.Write(&file); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

// WantMistake fails unless the error is the user's, and has these words.
func WantMistake(t *testing.T, err error, words string) {
	t.Helper()
	if !scenario.IsMistake(err) || !strings.Contains(err.Error(), words) {
		t.Errorf("got %v, want a mistake with %q", err, words)
	}
}
