package studyfile_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"io/fs"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"github.com/mediana-gis/mediana/app/internal/apptest"
	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/app/internal/scenario"
	"github.com/mediana-gis/mediana/app/internal/studyfile"
	"github.com/mediana-gis/mediana/app/internal/travel"
	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/geodata/streets"
)

func TestAStudyReopensEqual(t *testing.T) {
	s := apptest.WorkedOn(t)
	again, err := studyfile.Read(geodata.File{Name: "a.mediana", Data: apptest.Written(t, s)})
	if err != nil {
		t.Fatal(err)
	}
	if !reflect.DeepEqual(again.Scenarios, s.Scenarios) || !reflect.DeepEqual(again.Settings, s.Settings) ||
		!bytes.Equal(apptest.Written(t, again), apptest.Written(t, s)) {
		t.Errorf("got %+v, want %+v", again.Scenarios[2], s.Scenarios[2])
	}
}

// The file was saved by the first release. Never make it again: every later release must open it.
func TestVersion1StillOpensAndSolves(t *testing.T) {
	s, err := studyfile.Open("testdata/version-1.mediana")
	if err != nil {
		t.Fatal(err)
	}
	if len(s.Scenarios) != 4 || s.Scenarios[1].Name != "Cópia" ||
		!slices.Equal(s.Settings.Sweep["p"], []float64{1, 2}) {
		t.Fatalf("got %+v", s)
	}
	for k, want := range map[int]struct {
		objective float64
		sites     []string
	}{
		0: {5000, []string{"=1+1", "<img src=x>"}},
		2: {85, []string{"L1", "added-1", "Posto Antônio"}},
		3: {7100, []string{"1", "5"}},
	} {
		for _, got := range []*scenario.Scenario{s.Scenarios[k], apptest.Prove(t, s, s.Scenarios[k].Request)} {
			if got.Objective != want.objective || !slices.Equal(apptest.SiteIDs(got), want.sites) {
				t.Errorf("scenario %d: %v at %q", k, got.Objective, apptest.SiteIDs(got))
			}
		}
	}
}

func TestAStudyOfTheFirstReleaseIsReadAsItWas(t *testing.T) {
	const pin = `<Placemark><name>%s</name><Point><coordinates>%d,1</coordinates></Point></Placemark>`
	folder := `<Folder><name>%s</name><Folder><name>Old</name>` + pin + `</Folder></Folder>`
	parts := fstest.MapFS{
		"layers/blocks/0": {
			Data: fmt.Appendf(nil, "<kml><Document>"+folder+folder+"</Document></kml>", "A", "01", 1, "B", "02", 2),
		},
		"layers/blocks-join-1/0": {Data: []byte("id,pop\n01,7\n2,9\n")},
		"study.json": {
			Data: []byte(`{"format": "mediana-study", "version": 1, "settings": null, "scenarios": [], "layers": [
			{"key": "blocks", "files": ["a.kml"], "options": {"layer": "Old"}, "joins": [
				{"key": "blocks-join-1", "files": ["a.csv"], "options": {"table_only": true},
					"on": {"layer": "name", "table": "id"}}]}]}`),
		},
	}
	old, err := studyfile.ReadParts("a.mediana", parts)
	if err != nil {
		t.Fatal(err)
	}
	savedAgain, err := studyfile.Read(geodata.File{Name: "a.mediana", Data: apptest.Written(t, old)})
	if err != nil {
		t.Fatal(err)
	}
	for _, s := range []*studyfile.Study{old, savedAgain} {
		if demand, _ := s.Blocks.Demand("", "weight", false); !slices.Equal(demand.Weights, []float64{7, 0}) {
			t.Errorf("the demand is %v", demand.Weights)
		}
	}
}

func TestAStudyKeepsItsStreetsAndItsStrandedBlocks(t *testing.T) {
	s := studyfile.New(apptest.Upload(t, "blocks.csv", "x,y,population\n0,0,10\n1000,1000,9\n0,5000,2\n", "none"))
	lines := "wkt,name\n\"LINESTRING (0 0, 1000 0, 1000 3000)\",a\n\"LINESTRING (0 5000, 3000 5000)\",b\n"
	network, err := travel.OpenStreets(
		t.Context(), dataset.Given{Files: apptest.CSV(lines)}, geodata.Options{CRS: "none"},
		streets.Travel{Mode: streets.Walk},
	)
	if err != nil {
		t.Fatal(err)
	}
	request := catalog.Request{P: new(1), Streets: s.AddNetwork(network), SkipUnreachable: true, Radius: "300"}
	s.Scenarios = []*scenario.Scenario{apptest.Prove(t, s, request)}
	if args, _ := s.Command(s.Scenarios[0], "a.mediana"); !strings.Contains(strings.Join(args, " "), "--scenario") {
		t.Errorf("the command %v loses the streets' options", args)
	}

	reopened, err := studyfile.Read(geodata.File{Name: "a.mediana", Data: apptest.Written(t, s)})
	if err != nil {
		t.Fatal(err)
	}
	saved := reopened.Scenarios[0]
	if !reflect.DeepEqual(saved.Distance, scenario.Trips{0, 2000, math.Inf(1)}) ||
		!reflect.DeepEqual(saved.Unserved, &scenario.Unserved{Demand: 2, IDs: []string{"3"}}) {
		t.Errorf("the trips are %v, and %+v is unserved", saved.Distance, saved.Unserved)
	}
	if again := apptest.Prove(t, reopened, saved.Request); again.Objective != 18000 {
		t.Errorf("solved again, the objective is %v", again.Objective)
	}
	if route, err := scenario.Route(
		t.Context(), reopened.Inputs, saved, 1,
	); err != nil ||
		planar.Length(route) != 2000 {
		t.Errorf("the route is %v, %v", route, err)
	}
	if reach, err := scenario.Reach(t.Context(), reopened.Inputs, saved); err != nil || planar.Length(reach[0]) != 300 {
		t.Errorf("the reach is %v, %v", reach, err)
	}
	if moved, err := scenario.Move(
		t.Context(), reopened.Inputs, saved, 0, orb.Point{1000, 0},
	); err != nil ||
		moved.Objective != 19000 {
		t.Errorf("moved to the corner, the figures are %+v, %v", moved, err)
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
		data, _ := fs.ReadFile(archive, part.Name)
		w, _ := changed.Create(part.Name)
		_, _ = io.WriteString(w, strings.ReplaceAll(string(data), old, replacement))
	}
	if err := changed.Close(); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func TestNewerAndDamagedStudiesAreExplained(t *testing.T) {
	file := apptest.Written(t, apptest.WorkedOn(t))
	flipped := slices.Clone(file)
	flipped[70] ^= 1
	for words, data := range map[string][]byte{
		`newer Mediana, and uses "version 2"`: rewritten(t, file, `"version":1`, `"version":2,"more":1`),
		`newer Mediana, and uses "weather"`:   rewritten(t, file, `"request":{`, `"request":{"weather":"fair",`),
		`newer Mediana, and uses "hub"`:       rewritten(t, file, `"median"`, `"hub"`),
		"cut short":                           file[:len(file)/2],
		"damaged (layers/blocks/0":            flipped,
		`"result" does not fit`:               rewritten(t, file, `"allocation":[0`, `"allocation":[7`),
		`"places" does not fit`:               rewritten(t, file, `"block":4`, `"block":40`),
		`"study.json" does not fit`:           rewritten(t, file, `"key":"layer-1"`, `"key":"../elsewhere"`),
	} {
		_, err := studyfile.Read(geodata.File{Name: "a.mediana", Data: data})
		apptest.WantMistake(t, err, words)
	}
}
