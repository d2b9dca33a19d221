package cli

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/app/internal/scenario"
	"github.com/mediana-gis/mediana/app/internal/studyfile"
	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/internal/fixture"
)

const savedStudy = "../studyfile/testdata/version-1.mediana"

func TestSitesAndSweeps(t *testing.T) {
	clinic := fixture.File(t, "clinic.csv", "x,y\n505400,7000000\n")
	lots := fixture.File(t, "lots.csv", "lot,x,y\nwest,500000,7000000\nmiddle,500100,7000000\neast,505000,7000000\n")
	base := append(
		street(t), "--existing", clinic, "--existing-crs", "EPSG:32723", "--candidates", lots, "--candidates-crs",
		"EPSG:32723", "--candidate-id", "lot",
	)
	for flags, want := range map[string][]string{
		"-p 0:2":               {"existing-1", "middle existing-1", "middle east existing-1"},
		"-p 1 --forbid middle": {"west existing-1"},
		"-p 1 --pin east":      {"east existing-1"},
	} {
		var got []string
		for _, a := range solveJSON(t, append(base, strings.Fields(flags)...)...) {
			got = append(got, strings.Join(a.ids(), " "))
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", flags, got, want)
		}
	}
	var covered []float64
	for _, a := range solveJSON(t, append(street(t), "--model", "cover", "-p", "2", "--radius", "0:0.4:0.2km")...) {
		covered = append(covered, a.Objective)
	}
	if !slices.Equal(covered, []float64{75, 95, 100}) {
		t.Errorf("a range of radii covers %v", covered)
	}
}

func TestAStudyIsSolvedAgain(t *testing.T) {
	if got := solveJSON(
		t, savedStudy, "--scenario", "Edited",
	); len(got) != 1 ||
		!slices.Equal(got[0].ids(), []string{"L1", "added-1", "Posto Antônio"}) {
		t.Errorf("got %+v", got)
	}
	page := filepath.Join(t.TempDir(), "report.html")
	all := solveJSON(t, savedStudy, "--report", page, "--lines", page+".gpkg", "--circles", page+".geojson")
	if html, _ := os.ReadFile(page); len(all) != 4 || strings.Count(string(html), "coloured by their") != 4 {
		t.Errorf("%d scenarios, and the report is %s", len(all), html)
	}
}

func TestWrongCallsAboutSitesAndStudies(t *testing.T) {
	for words, args := range map[string][]string{
		`choose one of "median p=2"`: {savedStudy, "--scenario", "other"},
		"holds its own layers":       {savedStudy, "-p", "3"},
		"this is the study":          {savedStudy, "--report", savedStudy},
		"is not one":                 append(street(t), "--scenario", "a"),
		"--existing FILE":            append(street(t), "-p", "1", "--existing-crs", "none"),
		"score existing":             append(street(t), "-p", "0"),
		"need a radius":              append(street(t), "-p", "1", "--circles", filepath.Join(t.TempDir(), "a.csv")),
		"in one unit":                append(street(t), "-p", "1", "--radius", "100m:1km:100m"),
	} {
		if _, stderr, status := mediana(
			t.Context(),
			append([]string{"solve"}, args...)...); status != exitMistake ||
			!strings.Contains(stderr, words) {
			t.Errorf("%q: exit %d: %s", args, status, stderr)
		}
	}
}

func TestACopiedCommandPosesTheSameProblem(t *testing.T) {
	open := func(name, text string) (*dataset.Dataset, dataset.Source) {
		d, source, err := dataset.Given{Path: fixture.File(t, name, text)}.Open(geodata.Options{})
		if err != nil {
			t.Fatal(err)
		}
		return d, source
	}
	s := studyfile.New(
		open(
			"my town.csv",
			"name,lon,lat,homes\na,-45,-23,10\nb,-45.001,-23,30\n-c,-45.05,-23,5\n\"d,e\",-45.054,-23,45\n",
		),
	)
	existing, _ := s.AddLayer(open("clinic.csv", "lon,lat\n-45.02,-23\n"))
	file := filepath.Join(t.TempDir(), "town.mediana")
	for pin, wantStudy := range map[string]bool{"-c": false, "d,e": true} {
		request := catalog.Request{
			P:        new(2),
			Weight:   "homes",
			ID:       "name",
			Existing: existing,
			Pin:      []string{pin},
			Forbid:   []string{"b"},
			Gap:      new(0.0007),
		}
		want, err := scenario.Run(t.Context(), s.Inputs, request, nil, nil)
		if s.Scenarios = []*scenario.Scenario{want}; err != nil || s.SaveAs(file) != nil {
			t.Fatal(err)
		}
		args, throughStudy := s.Command(want, file)
		if got := solveJSON(t, args[1:]...)[0]; got.Objective != want.Objective || throughStudy != wantStudy {
			t.Errorf("%q gives %v, want %v", args, got.Objective, want.Objective)
		}
	}
}

func TestFixedCostAndMethodFlags(t *testing.T) {
	base := append(street(t), "--model", "fixed-cost", "--gap", "0")
	var got []float64
	for _, a := range solveJSON(t, append(base, "--opening-cost", "100,1e4,1e6", "--travel-cost", "2")...) {
		got = append(got, float64(a.P), a.Objective)
	}
	// One site anywhere from c to d has half the people on each side.
	if want := []float64{5, 500, 2, 30000, 1, 1e6 + 2*262000}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	for _, flags := range []string{
		"--method lagclus --clusters 2", "--method lsgc --no-surrogate", "--method branch-price --textbook",
	} {
		a := solveJSON(t, slices.Concat(base, []string{"--opening-cost", "1e4"}, strings.Fields(flags))...)[0]
		if a.Objective != 25000 || a.Method != strings.Fields(flags)[1] {
			t.Errorf("%s: got %+v", flags, a)
		}
	}
	for words, flags := range map[string]string{
		"needs --opening-cost": "", "leave out -p": "--opening-cost 1 -p 2", "zero or more": "--opening-cost=-1",
		"more than zero": "--opening-cost 1 --travel-cost 0",
		"thousands":      "--opening-cost 10,000",
		"row 1 (\"a\")":  "--opening-cost name",
		"lagclus":        "--opening-cost 1 --clusters 3", "not median": "--model median -p 1 --opening-cost 1",
	} {
		if _, stderr, status := mediana(
			t.Context(),
			slices.Concat([]string{"solve"}, base, strings.Fields(flags))...); status != exitMistake ||
			!strings.Contains(stderr, words) {
			t.Errorf("%s: exit %d: %s", flags, status, stderr)
		}
	}
}
