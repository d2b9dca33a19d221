package study

import (
	"archive/zip"
	"bytes"
	"io"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/internal/fixture"
	"github.com/mediana-gis/mediana/solver"
)

// workedOn has every kind of layer and edit.
func workedOn(t *testing.T) *Study {
	s := road(t)
	existing := addLayer(t, s, "clinics.csv", "name,beds,x,y\nPosto Antônio,12,505200,7000000\n", utm)
	lots := addLayer(t, s, "lots.csv", "lot,x,y\nL1,500050,7000000\nL2,500200,7000000\nL3,505400,7000000\nL4,503000,7000000\n", utm)
	toGlobe := s.Blocks.Layer.CRS.ToWGS84
	edited := Request{
		Model: solver.Cover, P: new(2), Radius: "150m", ID: "name", Existing: existing, ExistingID: "name", Candidates: lots, CandidateID: "lot",
		Pin: []string{"L1"}, Forbid: []string{"L4"}, Added: []AddedSite{{"added-1", toGlobe(orb.Point{505390, 7000000})}},
		ForbidAreas: [][]orb.Point{{toGlobe(orb.Point{505395, 6999000}), toGlobe(orb.Point{506000, 7000000}), toGlobe(orb.Point{505395, 7001000})}},
	}
	two := run(t, s, Request{P: new(2), ID: "name"})
	s.Scenarios = []*Scenario{two, two.Named("Cópia"), run(t, s, edited).Named("Edited"), run(t, s, Request{Model: solver.FixedCost, OpeningCost: "price", TravelCost: new(0.5)})}
	s.Settings = &Settings{Request: edited}
	s.Settings.Sweep.P = []int{1, 2}
	return s
}

func written(t *testing.T, s *Study) []byte {
	var file bytes.Buffer
	if err := s.Write(&file); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func TestAStudyReopensEqual(t *testing.T) {
	s := workedOn(t)
	again, err := ReadStudy(geodata.File{Name: "a.mediana", Data: written(t, s)})
	if err != nil {
		t.Fatal(err)
	}
	if !reflect.DeepEqual(again.Scenarios, s.Scenarios) || !reflect.DeepEqual(again.Settings, s.Settings) || !bytes.Equal(written(t, again), written(t, s)) {
		t.Errorf("got %+v, want %+v", again.Scenarios[2], s.Scenarios[2])
	}
}

// The file was saved by the first release. Never make it again: every later release must open it.
func TestVersion1StillOpensAndSolves(t *testing.T) {
	s, err := OpenStudy("testdata/version-1.mediana")
	if err != nil {
		t.Fatal(err)
	}
	if len(s.Scenarios) != 4 || s.Scenarios[1].Name != "Cópia" || !slices.Equal(s.Settings.Sweep.P, []int{1, 2}) {
		t.Fatalf("got %+v", s)
	}
	for k, want := range map[int]struct {
		objective float64
		sites     []string
	}{0: {5000, []string{"=1+1", "<img src=x>"}}, 2: {85, []string{"L1", "added-1", "Posto Antônio"}}, 3: {7100, []string{"1", "5"}}} {
		for _, got := range []*Scenario{s.Scenarios[k], run(t, s, s.Scenarios[k].Request)} {
			if got.Objective != want.objective || !slices.Equal(siteIDs(got), want.sites) {
				t.Errorf("scenario %d: %v at %q", k, got.Objective, siteIDs(got))
			}
		}
	}
}

func rewritten(t *testing.T, file []byte, old, replacement string) []byte {
	archive, err := zip.NewReader(bytes.NewReader(file), int64(len(file)))
	if err != nil {
		t.Fatal(err)
	}
	var out bytes.Buffer
	changed := zip.NewWriter(&out)
	for _, part := range archive.File {
		data, _ := readPart(archive, part.Name)
		w, _ := changed.Create(part.Name)
		_, _ = io.WriteString(w, strings.ReplaceAll(string(data), old, replacement))
	}
	if err := changed.Close(); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func TestNewerAndDamagedStudiesAreExplained(t *testing.T) {
	file := written(t, workedOn(t))
	flipped := slices.Clone(file)
	flipped[70] ^= 1
	for words, data := range map[string][]byte{
		"newer Mediana, in format 2":         rewritten(t, file, `"version":1`, `"version":2,"more":1`),
		`newer Mediana, and uses "weather"`:  rewritten(t, file, `"request":{`, `"request":{"weather":"fair",`),
		`newer Mediana, and uses the model`:  rewritten(t, file, `"median"`, `"hub"`),
		"cut short":                          file[:len(file)/2],
		"damaged (layers/blocks/0":           flipped,
		"result does not fit the blocks":     rewritten(t, file, `"allocation":[0`, `"allocation":[7`),
		"facilities do not fit the layers":   rewritten(t, file, `"block":4`, `"block":40`),
		`a layer has the key "../elsewhere"`: rewritten(t, file, `"key":"layer-1"`, `"key":"../elsewhere"`),
	} {
		_, err := ReadStudy(geodata.File{Name: "a.mediana", Data: data})
		wantMistake(t, err, words)
	}
}

func TestNothingOverwritesAnInput(t *testing.T) {
	s := road(t)
	path := fixture.File(t, "clinics.csv", "x,y\n505200,7000000\n")
	layer, source, err := Given{Path: path}.Open(geodata.Options{CRS: utm})
	if err == nil {
		_, err = s.AddLayer(layer, source)
	}
	own := filepath.Join(t.TempDir(), "a.mediana")
	if err != nil || s.SaveAs(own) != nil || s.SaveAs(own) != nil {
		t.Fatal("cannot save twice", err)
	}
	before, _ := os.ReadFile(own)
	wantMistake(t, s.SaveAs(path), "never overwritten")
	wantMistake(t, s.Save(own, s.Write), "never overwritten")
	if after, _ := os.ReadFile(own); !bytes.Equal(before, after) {
		t.Error("the study changed")
	}
}

func TestACommandStaysTextInAShell(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the quoting is PowerShell's here")
	}
	args := []string{"solve", "my town.mediana", "--scenario", `it's $(echo no) "0"; *`, "", "=1+1"}
	got := fixture.Run(t, "sh", "-c", `mediana() { printf '%s\n' "$@"; }; `+CommandLine(args))
	if got != strings.Join(args, "\n")+"\n" {
		t.Errorf("the shell saw %q", got)
	}
}
