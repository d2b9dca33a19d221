package study

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/mediana-gis/mediana/geodata"
)

func csvFile(text string) []geodata.File { return []geodata.File{{Name: "a.csv", Data: []byte(text)}} }

func openCSV(t *testing.T, text, system string) *Dataset {
	t.Helper()
	d, err := OpenFiles(csvFile(text), geodata.Options{CRS: system})
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func wantMistake(t *testing.T, err error, words string) {
	t.Helper()
	if !IsMistake(err) || !strings.Contains(err.Error(), words) {
		t.Errorf("got %v, want a mistake with %q", err, words)
	}
}

func TestBadAndBlankWeights(t *testing.T) {
	d := openCSV(t, "lon,lat,pop\n1,1,5\n2,1,\n3,1,-9999\n4,1,X\n,,70\n", "")
	_, err := d.Demand("", false)
	wantMistake(t, err, `row 3 ("-9999"), row 4 ("X")`)
	demand, err := d.Demand("POP", true)
	if err != nil || !slices.Equal(demand.Weights, []float64{5, 0, 0, 0}) {
		t.Fatal(demand, err)
	}
	for _, want := range []string{"not a number in 2 rows", "blank in 1 row", "hold a demand of 70"} {
		if !strings.Contains(strings.Join(demand.Warnings, "\n"), want) {
			t.Errorf("no %q in %q", want, demand.Warnings)
		}
	}
}

func TestADoubtfulWeightIsNeverCountedAsZero(t *testing.T) {
	_, err := openCSV(t, "lon;lat;pop\n1.5;1;1.234\n2.5;1;987\n", "").Demand("pop", true)
	wantMistake(t, err, "--decimal")
}

func TestOnlyAPlainPopulationIsTaken(t *testing.T) {
	for header, want := range map[string]string{
		"TOTPOP20,area": "TOTPOP20", "dens_pop,População": "População", "pop2000,pop2010": "", "popup,V014": "",
		"POP_65,TOT_POP": "TOT_POP", "POP,POP_16": "POP", "POP65,area": "", "POP_20,POP_65": "", "POP20,area": "POP20",
		"PERSONS_ALL,POP2020": "PERSONS_ALL",
	} {
		if got := openCSV(t, "x,y,"+header+"\n1,1,2,3\n", "").Population; got != want {
			t.Errorf("%s: got %q", header, got)
		}
	}
}

func TestAShareIsNeverThePopulation(t *testing.T) {
	for values, want := range map[[2]string]string{{"0.2", "0.9"}: "perhaps", {"40.5", "59.5"}: "perhaps", {"12.5", "31"}: "may be a rate"} {
		demand, err := openCSV(t, "x,y,pop\n1,1,"+values[0]+"\n2,2,"+values[1]+"\n", "none").Demand("", false)
		if err != nil || (demand.Field == NoWeight) != (want == "perhaps") || !strings.Contains(demand.Warnings[0], want) {
			t.Errorf("%v: got %+v, %v", values, demand, err)
		}
	}
}

func TestDistancesAreMetresOnTheGround(t *testing.T) {
	for _, c := range []struct {
		system, points, measure string
		want                    float64
	}{
		{"EPSG:4326", "0,0\n1,0", "ellipsoid", 111319.5},
		{"EPSG:4326", "179.5,0\n-179.5,0", "ellipsoid", 111319.5},
		{"EPSG:3857", "0,8399737.89\n1000,8399737.89", "ellipsoid", 501.26},
		{"EPSG:2232", "3140000,1700000\n3143937,1700000", "plane", 1200},
		{"EPSG:27200", "2500000,6000000\n2500300,6000400", "plane", 500},
		{"none", "0,0\n3,4", "plane", 5},
	} {
		d := openCSV(t, "x,y\n"+c.points, c.system)
		distances, err := d.Distances()
		if err != nil || math.Abs(distances.Between(0, 1)/c.want-1) > 1e-5 || d.Info().Measure != c.measure {
			t.Errorf("%+v: got %v in the %s, %v", c, distances.Between(0, 1), d.Info().Measure, err)
		}
	}
	_, err := OpenFiles(csvFile("x,y\n500000,7000000"), geodata.Options{CRS: "EPSG:4326"})
	wantMistake(t, err, "off the globe")
}

func joinCSV(t *testing.T, layer, table string) (*Dataset, JoinReport, error) {
	t.Helper()
	rows, err := geodata.OpenFiles(csvFile(table), geodata.Options{TableOnly: true})
	if err != nil {
		t.Fatal(err)
	}
	return openCSV(t, "id,lon,lat\n"+layer, "").Join(rows, JoinOn{"id", "id"})
}

func TestJoinComparesIDsAsText(t *testing.T) {
	d, report, err := joinCSV(t, "01,1,1\n1.10,2,1\n7,3,1\n", "id,pop,lat\n1.1,1,0\n1.10,20,0\n01,300,0\n")
	if err != nil {
		t.Fatal(err)
	}
	if want := (JoinReport{2, []Unmatched{{3, "7"}}, []Unmatched{{1, "1.1"}}}); !reflect.DeepEqual(report, want) {
		t.Errorf("got %+v", report)
	}
	if demand, _ := d.Demand("", false); !slices.Equal(demand.Weights, []float64{300, 20, 0}) || d.Layer.Field("lat_2") == nil || d.Layer.Field("id_2") != nil {
		t.Errorf("got %v from %+v", demand, d.Info().Fields)
	}
}

func TestJoinAllowsForCensusPrefixesAndLostZeros(t *testing.T) {
	d, report, err := joinCSV(t, "0801,1,1\n0802,2,1\n", "id,pop\nGeography,Estimate!!Total\n0500000US0801,7\n802,9\n")
	if err != nil || report.Matched != 2 || !strings.Contains(strings.Join(d.Warnings, "\n"), `"0500000US0801" for "0801"`) {
		t.Fatal(report, err)
	}
	if demand, err := d.Demand("", false); !slices.Equal(demand.Weights, []float64{7, 9}) {
		t.Error(demand, err)
	}
}

func TestAStudyOfTheFirstReleaseIsReadAsItWas(t *testing.T) {
	const pin = `<Placemark><name>%s</name><Point><coordinates>%d,1</coordinates></Point></Placemark>`
	folder := `<Folder><name>%s</name><Folder><name>Old</name>` + pin + `</Folder></Folder>`
	parts := fstest.MapFS{
		"layers/blocks/0":        {Data: fmt.Appendf(nil, "<kml><Document>"+folder+folder+"</Document></kml>", "A", "01", 1, "B", "02", 2)},
		"layers/blocks-join-1/0": {Data: []byte("id,pop\n01,7\n2,9\n")},
		"study.json": {Data: []byte(`{"format": "mediana-study", "version": 1, "settings": null, "scenarios": [], "layers": [
			{"key": "blocks", "files": ["a.kml"], "options": {"layer": "Old"}, "joins": [
				{"key": "blocks-join-1", "files": ["a.csv"], "options": {"table_only": true}, "on": {"layer": "name", "table": "id"}}]}]}`)},
	}
	old, err := ReadParts("a.mediana", parts)
	if err != nil {
		t.Fatal(err)
	}
	savedAgain, err := ReadStudy(geodata.File{Name: "a.mediana", Data: written(t, old)})
	if err != nil {
		t.Fatal(err)
	}
	for _, s := range []*Study{old, savedAgain} {
		if demand, _ := s.Blocks.Demand("", false); !slices.Equal(demand.Weights, []float64{7, 0}) {
			t.Errorf("the demand is %v", demand.Weights)
		}
	}
}

func TestJoinRefusesWhatWouldMiscount(t *testing.T) {
	for _, c := range [][3]string{
		{"260960005000001,1,1\n", "id,pop\n2.6096E+14,5\n", "rounded"},
		{"a,1,1\n", "id,pop\na,5\na,6\n", "one row for each id"},
		{"a,1,1\na,2,2\n", "id,pop\na,5\n", "count twice"},
	} {
		_, _, err := joinCSV(t, c[0], c[1])
		wantMistake(t, err, c[2])
	}
}

func TestPreviewShowsATableThatDoesNotOpenYet(t *testing.T) {
	files := csvFile("a;b;nome\n500000;7000000;S\xe3o Jo\xe3o\n")
	p, d := Given{Files: files}.Preview(geodata.Options{})
	if d != nil || p.Needs != "xy" || p.Encoding != "windows-1252" || !reflect.DeepEqual(p.Rows, [][]string{{"500000", "7000000", "São João"}}) {
		t.Errorf("got %+v", p)
	}
	p, d = Given{Files: files}.Preview(geodata.Options{XY: []string{"a", "b"}, CRS: "EPSG:31983"})
	if d == nil || p.Problem != "" || !strings.Contains(p.CRS, "SIRGAS") {
		t.Errorf("got %+v", p)
	}
	p, _ = Given{Files: append(files, geodata.File{Name: "b.csv"})}.Preview(geodata.Options{})
	if p.Needs != "layer" || !slices.Equal(p.Layers, []string{"a.csv", "b.csv"}) {
		t.Errorf("got %+v", p)
	}
}

func TestSampleTown(t *testing.T) {
	d, _, err := Sample()
	if err != nil {
		t.Fatal(err)
	}
	if !d.Synthetic || !d.OnGlobe() || d.Population != "population" || d.Blocks() < 1800 || d.Blocks() > 2200 || len(d.Warnings) > 0 {
		t.Errorf("got %+v", d.Info())
	}
	if again, _, _ := Sample(); !slices.Equal(again.Centroids, d.Centroids) {
		t.Error("the town differs from one call to the next")
	}
}
