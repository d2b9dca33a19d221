package geodata

import (
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/combin"

	"github.com/mediana-gis/mediana/internal/fixture"
	"github.com/mediana-gis/mediana/internal/message"
)

func readMatrix(t *testing.T, content string, columns ...string) (*Matrix, error) {
	return mustOpen(t, Options{TableOnly: true}, text("m.csv", content)).Matrix(columns, []string{"01", "1", "1.10"},
		[]string{"E", "N"})
}

func TestMatrixInLongForm(t *testing.T) {
	m, err := readMatrix(t, "to_id;travel_time;from_id\nE;2,5;01\nN;0;01\nE;NaN;1\nN;;1\nN;7;1.10\nN;7;1.10\n")
	never := math.Inf(1)
	if err != nil || !slices.Equal(m.Costs, []float64{2.5, 0, never, never, never, 7}) ||
		!strings.Contains(m.Warnings[len(m.Warnings)-1], "3 of 6") {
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
		"from,to,cost\n01,E,1\n1.1,E,1\n":   `"1.1" in "from"`,
		"from,to,cost\n01,W,1\n":            "not the id of a site",
		"from,to,cost\nE,01,1\nN,1,1\n":     "--matrix-columns to,from,cost",
		"from,to,cost\n6.1E+10,E,1\n":       "rounded ids",
		"from,to,cost\n01,E,1\n01,E,2\n":    "an earlier row gives 1",
		"from,to,cost\n01,E,\n01,E,2\n":     "an earlier row",
		"from,to,cost\n01,E,-1\n":           "--matrix-no-route -1",
		"from,to,cost\n01,E,far\n":          "zero or more",
	} {
		if _, err := readMatrix(t, content); err == nil || !strings.Contains(err.Error(), words) {
			t.Errorf("%q: got %v", content, err)
		}
	}
}

func TestEveryLayoutGivesTheSameCosts(t *testing.T) {
	query := MatrixQuery{DemandIDs: []string{"007", "008", "009"}, SiteIDs: []string{"1", "2"}}
	want := []float64{1, 2, 3, 4, 5, math.Inf(1)}
	for name, table := range map[string][2]string{
		"wide.csv":       {"id,1,2\n007,1,2\n008,3,4\n009,5,\n", "1 of 6"},
		"shuffled.csv":   {",2,1,3\n009,NA,5,0\n007,2,1,0\n008,4,3,0\n010,0,0,0\n", `passed over: 1 ("010")`},
		"r.csv":          {"\"\",\"id\",\"X1\",\"X2\"\n1,7,1,2\n2,8,3,4\n3,9,5,Inf\n", `"7" for "007"`},
		"transposed.csv": {"site;007;008;009\n1;1;3;5\n2;2;4;2147483647\n", "rows are the sites"},
		"long.csv": {"origin,dest,Total_Miles\n7.0,1,1\n7.0,2,2\n8.0,1,3\n8.0,2,4\n9.0,1,5\n9.0,2,3.402823e+38\n",
			"stands for no route"},
		"osrm.json": {`{"code":"Ok","distances":[[9,9],[9,9],[9,9]],"durations":[[1,2],[3,4],[5,null]]}`,
			"1 of 6"},
	} {
		m, err := mustOpen(t, Options{TableOnly: true}, text(name, table[0])).ReadMatrix(query)
		if err != nil || !slices.Equal(m.Costs, want) || !strings.Contains(strings.Join(m.Warnings, "\n"), table[1]) {
			t.Errorf("%s: got %+v, %v", name, m, err)
		}
	}
}

func TestASquareTableGoesFromRowsToColumnsAndItsDiagonalMayBeBlank(t *testing.T) {
	ids := []string{"1", "2"}
	query := MatrixQuery{DemandIDs: ids, SiteIDs: ids, SamePlace: [][2]int{{0, 0}, {1, 1}}, NoRoute: []float64{-1}}
	for content, want := range map[string][]float64{
		"id,1,2\n1,,2\n2,1,\n":                 {0, 2, 1, 0},
		"id,1,2\n1,1,2\n2,2,1\n":               {1, 2, 2, 1},
		"from,to,cost\n1,2,5\n2,1,-1\n2,2,1\n": {0, 5, math.Inf(1), 1},
	} {
		m, err := mustOpen(t, Options{TableOnly: true}, text("m.csv", content)).ReadMatrix(query)
		if err != nil || !slices.Equal(m.Costs, want) {
			t.Errorf("%q: got %+v, %v", content, m, err)
		}
	}
	for name, table := range map[string][2]string{
		"pandas.csv": {",0,1\n0,0,2\n1,2,0\n", "count from 0"},
		"osrm.json":  {`{"code":"Ok","durations":[[1,2,3],[1,2,3]]}`, "2 × 3 trips"},
	} {
		_, err := mustOpen(t, Options{TableOnly: true}, text(name, table[0])).ReadMatrix(query)
		if err == nil || !strings.Contains(err.Error(), table[1]) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestALikelyPlaceholderIsPointedOut(t *testing.T) {
	m, err := readMatrix(t, "from,to,cost\n01,E,99999\n1,E,40\n")
	if err != nil || m.Costs[0] != 99999 ||
		!strings.Contains(strings.Join(m.Warnings, "\n"), "--matrix-no-route 99999") {
		t.Errorf("got %+v, %v", m, err)
	}
}

func TestUnitsOfHeadings(t *testing.T) {
	for heading, want := range map[string]CostUnit{
		"duration_s": Seconds, "Time (min)": Minutes, "travelTimeHours": Hours, "metres": Metres,
		"distância_km": Kilometres,
		"Total_Miles":  Miles, "duration": "", "time_m": "", "dist_min": "", "costs": "",
	} {
		if got := HeadingUnit(heading); got != want {
			t.Errorf("%q: got %q", heading, got)
		}
	}
}

func TestIDsMatchInAnotherSpellingOnlyWithoutDoubt(t *testing.T) {
	got := MatchIDs([]string{"1400000US0601", "702", "8", "9", "09", "x", " 5"},
		[]string{"0601", "0702", "08", "008", "009", "X", "5"})
	if want := map[string]string{"1400000US0601": "0601", "702": "0702", "5": "5"}; !maps.Equal(got.Of, want) {
		t.Errorf("got %v", got.Of)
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

func TestATableWithNoCostsIsRefused(t *testing.T) {
	for _, content := range []string{"from,to,cost\n", "from,to,cost\na,b,\n"} {
		table := mustOpen(t, Options{TableOnly: true}, text("m.csv", content))
		_, err := table.Matrix(nil, []string{"a"}, []string{"b"})
		if err == nil || message.Of(err).Code != "costs.no-costs" {
			t.Errorf("%q gave %v", content, err)
		}
	}
}
