package cli

import (
	"encoding/csv"
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/mediana-gis/mediana/internal/fixture"
)

type planned struct {
	Objective, Spent float64
	Closed           []string
	Facilities       []struct {
		ID       string
		Load     float64
		Captured float64 `json:"captured_demand"`
	}
}

// avenue has four blocks along a line. Its sites' layer has one at each end.
func avenue(t *testing.T, flags string) (got planned) {
	t.Helper()
	blocks := fixture.File(t, "blocks.csv",
		"x,y,population,cost,ward\n0,0,10,5,a\n100,0,30,9,a\n1000,0,5,2,b\n1100,0,4,3,b\n")
	ends := fixture.File(t, "ends.csv", "x,y,name\n0,0,west\n1100,0,east\n")
	args := strings.Fields("solve --json " + blocks + " " + strings.ReplaceAll(flags, "ENDS", ends))
	stdout, stderr, status := mediana(t.Context(), args...)
	if err := json.Unmarshal([]byte(stdout), &got); err != nil || status != 0 {
		t.Fatalf("%s: exit %d, %s", flags, status, stderr)
	}
	return got
}

func TestEachPlanningFlagReachesTheSolver(t *testing.T) {
	for flags, want := range map[string]float64{
		"--budget 8 --opening-cost cost":                    30*100 + 4*100,
		"-p 2 --spacing 1050":                               30*100 + 5*100,
		"-p 3 --per ward --at-most 2 --forbid 1":            10 * 100,
		"-p 0 --existing ENDS --close 1":                    30*100 + 5*1000 + 4*1100,
		"-p 0 --existing ENDS --close 1 --keep 2":           10*1100 + 30*1000 + 5*100,
		"-p 3 --capacity 20 --split":                        10*100 + 4*100,
		"--model dispersion -p 2":                           1100,
		"--model backup --radius 100 -p 3":                  40,
		"--model cover --radius 50 -p 2 --max-distance 200": 35,
		"--model market --share 50% --competitors ENDS":     1,
	} {
		if got := avenue(t, flags).Objective; got != want {
			t.Errorf("%s: got %v, want %v", flags, got, want)
		}
	}
}

func TestAMarketsSitesAddUpToWhatItWins(t *testing.T) {
	got := avenue(t, "--model market -p 2 --competitors ENDS")
	if sum := got.Facilities[0].Captured + got.Facilities[1].Captured; math.Abs(sum-got.Objective) > 1e-9 {
		t.Errorf("the sites win %v of %v", sum, got.Objective)
	}
}

func TestExportsHaveClosedFacilitiesAndEachPart(t *testing.T) {
	column := func(path, name string) (values []string) {
		text, _ := os.ReadFile(path)
		rows, _ := csv.NewReader(strings.NewReader(string(text))).ReadAll()
		for _, row := range rows[1:] {
			values = append(values, row[slices.Index(rows[0], name)])
		}
		return values
	}
	file := filepath.Join(t.TempDir(), "out.csv")
	got := avenue(t, "-p 0 --existing ENDS --existing-id name --close 1 -o "+file+" --report "+file+".html")
	if closed := column(file, "closed"); !slices.Equal(got.Closed, []string{"east"}) || closed[0] == closed[1] {
		t.Errorf("%v close, and the export says %v", got.Closed, closed)
	}
	if page, _ := os.ReadFile(file + ".html"); !strings.Contains(string(page), "after closing east") {
		t.Error("the report does not say what closes")
	}
	avenue(t, "-p 3 --capacity 20 --split --allocations "+file)
	if parts := column(file, "block_demand"); !slices.Equal(parts, []string{"10", "20", "10", "5", "4"}) {
		t.Errorf("the parts are %v", parts)
	}
}
