package dataset_test

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/mediana-gis/mediana/app/internal/apptest"
	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/internal/fixture"
	"github.com/mediana-gis/mediana/internal/message"
)

func openCSV(t *testing.T, text, system string) *dataset.Dataset {
	t.Helper()
	d, err := dataset.OpenFiles(apptest.CSV(text), geodata.Options{CRS: system})
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func TestBadAndBlankWeights(t *testing.T) {
	d := openCSV(t, "lon,lat,pop\n1,1,5\n2,1,\n3,1,-9999\n4,1,X\n,,70\n", "")
	_, err := d.Demand("", "weight", false)
	apptest.WantMistake(t, err, `row 3 ("-9999"), row 4 ("X")`)
	demand, err := d.Demand("POP", "weight", true)
	if err != nil || !slices.Equal(demand.Weights, []float64{5, 0, 0, 0}) {
		t.Fatal(demand, err)
	}
	for _, want := range []string{"not a number in 2 rows", "blank in 1 row", "hold a demand of 70"} {
		if !strings.Contains(strings.Join(message.English(demand.Warnings), "\n"), want) {
			t.Errorf("no %q in %q", want, demand.Warnings)
		}
	}
}

func TestADoubtfulWeightIsNeverCountedAsZero(t *testing.T) {
	_, err := openCSV(t, "lon;lat;pop\n1.5;1;1.234\n2.5;1;987\n", "").Demand("pop", "weight", true)
	apptest.WantMistake(t, err, "--decimal")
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
	for values, want := range map[[2]string]string{
		{"0.2", "0.9"}: "perhaps", {"40.5", "59.5"}: "perhaps", {"12.5", "31"}: "may be a rate",
	} {
		demand, err := openCSV(t, "x,y,pop\n1,1,"+values[0]+"\n2,2,"+values[1]+"\n", "none").Demand("", "weight", false)
		if err != nil || (demand.Field == dataset.NoWeight) != (want == "perhaps") ||
			!strings.Contains(demand.Warnings[0].Error(), want) {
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
	_, err := dataset.OpenFiles(apptest.CSV("x,y\n500000,7000000"), geodata.Options{CRS: "EPSG:4326"})
	apptest.WantMistake(t, err, "off the globe")
}

func TestPreviewShowsATableThatDoesNotOpenYet(t *testing.T) {
	files := apptest.CSV("a;b;nome\n500000;7000000;S\xe3o Jo\xe3o\n")
	p, d := dataset.Given{Files: files}.Preview(geodata.Options{})
	if d != nil || p.Needs != "xy" || p.Encoding != "windows-1252" ||
		!reflect.DeepEqual(p.Rows, [][]string{{"500000", "7000000", "São João"}}) {
		t.Errorf("got %+v", p)
	}
	p, d = dataset.Given{Files: files}.Preview(geodata.Options{XY: []string{"a", "b"}, CRS: "EPSG:31983"})
	if d == nil || p.Problem != "" || !strings.Contains(p.CRS, "SIRGAS") {
		t.Errorf("got %+v", p)
	}
	p, _ = dataset.Given{Files: append(files, geodata.File{Name: "b.csv"})}.Preview(geodata.Options{})
	if p.Needs != "layer" || !slices.Equal(p.Layers, []string{"a.csv", "b.csv"}) {
		t.Errorf("got %+v", p)
	}
}

func TestSampleTown(t *testing.T) {
	d, _, err := dataset.Sample()
	if err != nil {
		t.Fatal(err)
	}
	if !d.Synthetic || !d.OnGlobe() || d.Population != "population" || d.Blocks() < 1800 || d.Blocks() > 2200 ||
		len(d.Warnings) > 0 {
		t.Errorf("got %+v", d.Info())
	}
	if again, _, _ := dataset.Sample(); !slices.Equal(again.Centroids, d.Centroids) {
		t.Error("the town differs from one call to the next")
	}
}

func BenchmarkInfoOnDenver(b *testing.B) {
	path := fixture.Data(b, "blocks/denver/DenverCo_blocks.zip")
	for b.Loop() {
		d, err := dataset.Open(path, geodata.Options{})
		if err != nil {
			b.Fatal(err)
		}
		d.Info()
	}
}
