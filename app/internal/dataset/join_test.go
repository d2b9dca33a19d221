package dataset_test

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/mediana-gis/mediana/app/internal/apptest"
	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/internal/message"
)

func joinCSV(t *testing.T, layer, table string) (*dataset.Dataset, dataset.JoinReport, error) {
	t.Helper()
	rows, err := geodata.OpenFiles(apptest.CSV(table), geodata.Options{TableOnly: true})
	if err != nil {
		t.Fatal(err)
	}
	return openCSV(t, "id,lon,lat\n"+layer, "").Join(rows, dataset.JoinOn{Layer: "id", Table: "id"})
}

func TestJoinComparesIDsAsText(t *testing.T) {
	d, report, err := joinCSV(t, "01,1,1\n1.10,2,1\n7,3,1\n", "id,pop,lat\n1.1,1,0\n1.10,20,0\n01,300,0\n")
	if err != nil {
		t.Fatal(err)
	}
	want := dataset.JoinReport{
		Matched:  2,
		Features: []dataset.Unmatched{{Row: 3, ID: "7"}},
		Rows:     []dataset.Unmatched{{Row: 1, ID: "1.1"}},
	}
	if !reflect.DeepEqual(report, want) {
		t.Errorf("got %+v", report)
	}
	if demand, _ := d.Demand(
		"", "weight", false,
	); !slices.Equal(demand.Weights, []float64{300, 20, 0}) || d.Layer.Field("lat_2") == nil ||
		d.Layer.Field("id_2") != nil {
		t.Errorf("got %v from %+v", demand, d.Info().Fields)
	}
}

func TestJoinAllowsForCensusPrefixesAndLostZeros(t *testing.T) {
	d, report, err := joinCSV(t, "0801,1,1\n0802,2,1\n", "id,pop\nGeography,Estimate!!Total\n0500000US0801,7\n802,9\n")
	if err != nil || report.Matched != 2 ||
		!strings.Contains(strings.Join(message.English(d.Warnings), "\n"), `"0500000US0801" for "0801"`) {
		t.Fatal(report, err)
	}
	if demand, err := d.Demand("", "weight", false); !slices.Equal(demand.Weights, []float64{7, 9}) {
		t.Error(demand, err)
	}
}

func TestJoinRefusesWhatWouldMiscount(t *testing.T) {
	for _, c := range [][3]string{
		{"260960005000001,1,1\n", "id,pop\n2.6096E+14,5\n", "rounded"},
		{"a,1,1\n", "id,pop\na,5\na,6\n", "one row for each id"},
		{"a,1,1\na,2,2\n", "id,pop\na,5\n", "count twice"},
	} {
		_, _, err := joinCSV(t, c[0], c[1])
		apptest.WantMistake(t, err, c[2])
	}
}
