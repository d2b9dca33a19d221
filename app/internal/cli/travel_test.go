package cli

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/mediana-gis/mediana/internal/fixture"
)

// town writes blocks as "name,x,y,population" and streets as "x y, x y;oneway", in metres, and returns their flags.
func town(t *testing.T, blocks []string, streets ...string) []string {
	lines := "wkt,oneway\n"
	for _, street := range streets {
		corners, oneway, _ := strings.Cut(street, ";")
		lines += fmt.Sprintf("\"LINESTRING (%s)\",%s\n", corners, oneway)
	}
	return []string{
		fixture.File(
			t, "blocks.csv", "name,x,y,population\n"+strings.Join(blocks, "\n"),
		),
		"--id",
		"name",
		"--crs",
		"none",
		"--streets",
		fixture.File(t, "streets.csv", lines),
		"--streets-crs",
		"none",
	}
}

func with(args []string, more string) []string { return slices.Concat(args, strings.Fields(more)) }

func wantSites(t *testing.T, args []string, ids string, objective float64) answer {
	t.Helper()
	got := solveJSON(t, args...)[0]
	if strings.Join(got.ids(), ",") != ids || math.Abs(got.Objective-objective) > 1e-6 || got.Status != "optimal" {
		t.Errorf(
			"%v: sites %v, objective %v, %s; want %s, %v", args[5:], got.ids(), got.Objective, got.Status, ids,
			objective,
		)
	}
	return got
}

func wantExit(t *testing.T, args []string, want int, words ...string) {
	t.Helper()
	_, stderr, status := mediana(t.Context(), append([]string{"solve"}, args...)...)
	for _, word := range words {
		if status != want || !strings.Contains(stderr, word) {
			t.Errorf("exit %d, %q; want %d and %q", status, stderr, want, word)
		}
	}
}

// The river runs along y = 50, and its bridge is at x = 1000.
func river(t *testing.T) []string {
	return town(
		t, []string{"south,0,0,11", "north,0,100,10", "bridge,1000,0,5"}, "0 0, 1000 0", "0 100, 1000 100",
		"1000 0, 1000 100",
	)
}

func TestARiverWithOneBridgeMovesTheOptimum(t *testing.T) {
	args := river(t)
	wantSites(t, with(args[:5], "-p 1"), "south", 10*100+5*1000)
	wantSites(t, with(args, "-p 1"), "bridge", 11*1000+10*1100)
	wantSites(t, with(args, "-p 1 --model center"), "bridge", 1100)
	// At 6 km/h, ten minutes are a kilometre.
	if got := wantSites(
		t, with(args, "-p 1 --model cover --radius 10min --speed 6 --forbid bridge"), "south", 16,
	); got.Unit != "min" {
		t.Errorf("the unit is %q", got.Unit)
	}
	wantSites(t, with(args, "--model cover-all --radius 1100"), "bridge", 1)
	wantSites(t, with(args, "--model cover-all --radius 10 --share 80%"), "south,north", 2)
	wantExit(
		t, with(args, "--model cover-all --radius 500 --forbid north"), 3, `"north"`, "--radius that would do is 1100",
	)
	wantExit(t, with(args, "-p 1 --max-distance 1050"), 3, "no solution")
}

func TestAOneWayStreetBindsDriversOnly(t *testing.T) {
	args := town(t, []string{"a,0,0,10", "b,100,0,9"}, "0 0, 100 0;yes", "100 0, 100 500, 0 500, 0 0")
	wantSites(t, with(args, "-p 1"), "a", 900)
	wantSites(t, with(args, "-p 1 --travel drive"), "b", 1000)
}

func TestAnIslandIsNamedAndMayBeLeftOut(t *testing.T) {
	args := town(t, []string{"a,0,0,10", "b,1000,0,9", "isle,0,5000,2"}, "0 0, 3000 0", "0 4400, 3000 4400")
	wantExit(t, with(args, "-p 1"), 3, `"isle"`, "separate parts", "--skip-unreachable")
	wantExit(t, with(args, "-p 2 --forbid isle"), 3, `"isle"`, "no route")
	if got := wantSites(
		t, with(args, "-p 2"), "a,isle", 9000,
	); !strings.Contains(
		strings.Join(got.Warnings, ""), "may take a site there",
	) {
		t.Errorf("the warnings are %q", got.Warnings)
	}
	wantSites(t, with(args, "-p 2 --forbid isle --skip-unreachable"), "a,b", 0)
	wantSites(t, with(args, "-p 1 --model cover --radius 500 --report "+filepath.Join(t.TempDir(), "r.html")), "a", 10)

	file := filepath.Join(t.TempDir(), "blocks.csv")
	got := wantSites(t, with(args, "-p 1 --skip-unreachable --allocations "+file), "a", 9000)
	if warnings := strings.Join(
		got.Warnings, "\n",
	); !strings.Contains(warnings, "left out") ||
		!strings.Contains(warnings, "up to 600 m") {
		t.Errorf("the warnings are %q", warnings)
	}
	if got.MeanDistance != 9000.0/19 || got.MaxDistance != 1000 {
		t.Errorf("the mean is %v and the longest %v", got.MeanDistance, got.MaxDistance)
	}
	if written, _ := os.ReadFile(file); !strings.Contains(string(written), "isle,,2,,") {
		t.Errorf("the island has a facility or a distance in %s", written)
	}
}

func TestASiteForcedOntoAnIslandIsPointedOut(t *testing.T) {
	args := town(t, []string{"a,0,0,10", "b,1000,0,9", "isle,0,5000,2"}, "0 0, 3000 0", "0 5000, 3000 5000")
	stdout, _, _ := mediana(t.Context(), with(append([]string{"solve"}, args...), "-p 2 --json")...)
	if !strings.Contains(stdout, `"travel":"walking","islands":{"sites":["isle"],"demand":2,"ids":["isle"]}`) {
		t.Errorf("got %s", stdout)
	}
	wantWarning(t, wantSites(t, with(args, "-p 2 --skip-islands"), "a,b", 0), "cut off from the best-populated part")
	wantSites(t, with(args, "--model cover-all --radius 10 --skip-islands"), "a,b", 2)
	if stdout, _, _ = mediana(
		t.Context(),
		with(append([]string{"solve"}, args...), "-p 2 --json --pin isle")...); strings.Contains(
		stdout,
		"islands",
	) {
		t.Errorf("a pinned site is called forced in %s", stdout)
	}
}

func TestAGapInTheStreetsIsPointedOutAndMayBeClosed(t *testing.T) {
	args := town(t, []string{"a,0,0,10", "b,6003,0,9"}, "0 0, 3000 0", "3003 0, 6003 0")
	wantExit(
		t, with(args, "-p 1"), 3, "a gap of 3 units at (300", "--snap 4",
		"warning: streets.csv: no street leads both ways",
	)
	wantSites(t, with(args, "-p 1 --snap 4"), "a", 9*6003)
}

func TestTheReportNamesItsStreetsAndCreditsThem(t *testing.T) {
	lines := fixture.File(t, "roads.csv", "wkt,osm_id,highway\n\"LINESTRING (0 0, 1000 0)\",1,residential\n")
	file := filepath.Join(t.TempDir(), "r.html")
	solveJSON(t, with(river(t)[:5], "-p 1 --travel drive --streets-crs none --streets "+lines+" --report "+file)...)
	page, _ := os.ReadFile(file)
	for _, want := range []string{"<td>roads.csv</td>", "Driving, on roads.csv", "© OpenStreetMap contributors"} {
		if !strings.Contains(string(page), want) {
			t.Errorf("the report lacks %q", want)
		}
	}
}

func TestAPartWithAOneWayExitNeedsNoSiteOfItsOwn(t *testing.T) {
	args := town(t, []string{"a,0,0,1", "b,0,1000,9"}, "0 0, 3000 0", "0 1000, 3000 1000", "0 1000, 0 0;yes")
	wantSites(t, with(args, "-p 1 --travel drive"), "a", 9000)
}

func TestPortoAlegresIslandIsNamedWithoutASearch(t *testing.T) {
	args := []string{
		fixture.Data(t, "streets/porto-alegre/poa_hexgrid.csv"),
		"--streets",
		fixture.Data(t, "streets/porto-alegre/poa_osm.pbf"),
	}
	wantExit(t, with(args, "-p 1 --time-limit 0.001s"), 3, "separate parts", "a demand of 1,093")
}

func TestOurOwnMatrixGivesTheSameAnswer(t *testing.T) {
	args, file := river(t), filepath.Join(t.TempDir(), "trips.csv")
	if _, stderr, status := mediana(
		t.Context(),
		with(append([]string{"matrix"}, args...), "--max-distance 1500 -o "+file)...); status != 0 {
		t.Fatal(stderr)
	}
	got := wantSites(t, with(args[:5], "-p 1 --matrix "+file), "bridge", 22000)
	if !strings.Contains(strings.Join(got.Warnings, ""), "2 of 9") {
		t.Errorf("the warnings are %q", got.Warnings)
	}
	wantExit(t, with(args[:5], "-p 1 --forbid bridge --matrix "+file), 3, "--skip-unreachable")
	wantSites(t, with(args[:5], "-p 1 --pin south --skip-unreachable --matrix "+file), "south", 5000)
	wantExit(t, with(args[:5], "-p 1 --matrix "+file+" -o "+file), 2, "never overwritten")
}

func TestOurOwnMatrixHasTheCompetitors(t *testing.T) {
	args, file := river(t), filepath.Join(t.TempDir(), "trips.csv")
	rivals := "--competitors " + args[0] + " --competitors-crs none"
	if _, stderr, status := mediana(
		t.Context(), with(append([]string{"matrix"}, args...), rivals+" -o "+file)...,
	); status != 0 {
		t.Fatal(stderr)
	}
	question := rivals + " --model market -p 1"
	direct := solveJSON(t, with(args, question)...)[0]
	wantSites(t, with(args[:5], question+" --matrix "+file), "south", direct.Objective)
}

func TestCapacitiesSendBlocksFarther(t *testing.T) {
	args := river(t)
	wantSites(t, with(args, "-p 2 --capacity 15"), "south,north", 5*1100)
	stdout, _, _ := mediana(t.Context(), with(append([]string{"solve"}, args...), "-p 2 --capacity 15 --json")...)
	if !strings.Contains(stdout, `"load":11,"capacity":15`) || !strings.Contains(stdout, `"load":15,"capacity":15`) {
		t.Errorf("the loads are wrong in %s", stdout)
	}
	wantSites(t, with(args, "-p 2 --capacity 2 --load 1"), "south,north", 5*1000)
	wantSites(t, with(args, "-p 1 --model cover --radius 5000 --capacity population"), "south", 11)
	wantExit(t, with(args, "-p 2 --capacity 12"), 3, "26", "24")
	wantExit(t, with(args, "-p 3 --capacity 10"), 3, `"south"`)
}

func TestWrongCallsAboutTravel(t *testing.T) {
	args := river(t)
	for flags, words := range map[string]string{
		"-p 1 --radius 5km --minutes":             "trips are in minutes",
		"-p 1 --speed 5":                          "--speed goes with --minutes",
		"-p 1 --travel fly":                       "walk, drive, bike or transit",
		"-p 1 --share 95%":                        "cover-all",
		"-p 1 --model cover-all --radius 5":       "leave out -p",
		"--model cover-all --radius 5 --share 95": "like 95%",
		"-p 1 --model center --max-distance 5":    "equity and fixed-cost",
		"--model dispersion -p 2 --capacity 5":    "not dispersion",
		"-p 1 --load 3":                           "--capacity",
	} {
		wantExit(t, with(args, flags), 2, words)
	}
	wantExit(t, with(args[:5], "-p 1 --travel drive"), 2, "--streets")
}

func TestSpoptsPublishedAnswers(t *testing.T) {
	t.Chdir(fixture.Data(t, "."))
	table, err := os.ReadFile("expected.tsv")
	ran := 0
	for line := range strings.Lines(string(table)) {
		if row := strings.Split(line, "\t"); row[0] == "spopt" {
			var value float64
			_, _ = fmt.Sscan(row[3], &value)
			if got := solveJSON(t, with(row[1:2], row[2])...)[0]; got.Status != "optimal" ||
				math.Abs(got.Objective-value) > 1e-9*value {
				t.Errorf("%s: %v, %s; want %v", row[2], got.Objective, got.Status, value)
			}
			ran++
		}
	}
	if ran == 0 {
		t.Fatal("the suite has no row", err)
	}
}
