package geodata

import (
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/combin"

	"github.com/mediana-gis/mediana/internal/fixture"
)

func readMatrix(t *testing.T, content string, columns ...string) (*Matrix, error) {
	return mustOpen(t, Options{TableOnly: true}, text("m.csv", content)).Matrix(columns, []string{"01", "1", "1.10"}, []string{"E", "N"})
}

func TestMatrixInLongForm(t *testing.T) {
	m, err := readMatrix(t, "to_id;travel_time;from_id\nE;2,5;01\nN;0;01\nE;NaN;1\nN;;1\nN;7;1.10\nN;7;1.10\n")
	never := math.Inf(1)
	if err != nil || !slices.Equal(m.Costs, []float64{2.5, 0, never, never, never, 7}) || !strings.Contains(m.Warnings[0], "3 of 6") {
		t.Fatalf("got %+v, %v", m, err)
	}
	if m, err = readMatrix(t, "a,b,c\n4,E,1\n", "C", "b", "a"); err != nil || m.Costs[2] != 4 {
		t.Errorf("got %+v, %v", m, err)
	}
}

func TestMatrixMistakes(t *testing.T) {
	for content, words := range map[string]string{
		"a,b,c\n01,E,1\n":                   "--matrix-columns",
		"from,to,time,distance\n01,E,1,2\n": "--matrix-columns",
		"from,to,cost\n01,E,1\n1.1,E,1\n":   `row 2: "1.1"`,
		"from,to,cost\n01,W,1\n":            "not the id of a site",
		"from,to,cost\n01,E,1\n01,E,2\n":    "an earlier row gives 1",
		"from,to,cost\n01,E,\n01,E,2\n":     "an earlier row",
		"from,to,cost\n01,E,-1\n":           "zero or more",
		"from,to,cost\n01,E,far\n":          "zero or more",
	} {
		if _, err := readMatrix(t, content); err == nil || !strings.Contains(err.Error(), words) {
			t.Errorf("%q: got %v", content, err)
		}
	}
}

// Trying every four of the 16 stores must give spopt's published p-median.
func TestSanFranciscoMatrix(t *testing.T) {
	open := func(name string) (layer *Layer, ids []string) {
		layer, err := Open(fixture.Data(t, "blocks/san-francisco/SF_"+name+".csv"), Options{TableOnly: true})
		if err != nil {
			t.Fatal(err)
		}
		for k := 0; k < len(layer.Features) && layer.Field("NAME") != nil; k++ {
			ids = append(ids, layer.Field("NAME").Text(k))
		}
		return layer, ids
	}
	tracts, tractIDs := open("demand_205_centroid_uniform_weight")
	_, storeIDs := open("store_site_16_longlat")
	table, _ := open("network_distance_candidateStore_16_censusTract_205_new")
	m, err := table.Matrix([]string{"DestinationName", "name", "distance"}, tractIDs, storeIDs)
	if err != nil || len(m.Warnings) > 0 {
		t.Fatal(m, err)
	}
	best := math.Inf(1)
	for _, four := range combin.Combinations(len(storeIDs), 4) {
		total := 0.0
		for i := range tractIDs {
			people, _, _ := tracts.Field("POP2000").Number(i)
			row := m.Costs[i*len(storeIDs):]
			total += people * min(row[four[0]], row[four[1]], row[four[2]], row[four[3]])
		}
		best = min(best, total)
	}
	if math.Abs(best-2848268129.71) > 0.01 {
		t.Errorf("got %.2f", best)
	}
}
