package cli

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/mediana-gis/mediana/internal/fixture"
)

func TestASweepGoesOnPastAScenarioWithNoSolution(t *testing.T) {
	file := filepath.Join(t.TempDir(), "sites.csv")
	args := with(append([]string{"solve"}, street(t)...), "-p 1:3 --max-distance 400 -o "+file)
	stdout, stderr, status := mediana(t.Context(), with(args, "--json")...)
	var statuses []string
	for line := range strings.Lines(stdout) {
		var row answer
		if err := json.Unmarshal([]byte(line), &row); err != nil || row.Facilities == nil {
			t.Errorf("%s: %v", line, err)
		}
		statuses = append(statuses, row.Status)
	}
	if got := strings.Join(
		statuses, " ",
	); status != exitInfeasible || got != "infeasible optimal optimal" ||
		!strings.Contains(stderr, "solved 2 of 3") {
		t.Errorf("exit %d, %s: %s", status, got, stderr)
	}
	if written, _ := os.ReadFile(file); strings.Count(string(written), "median p=") != 5 {
		t.Errorf("the export holds %s", written)
	}
	if stdout, _, _ = mediana(
		t.Context(),
		args...); !strings.Contains(
		strings.Join(strings.Fields(stdout), " "),
		"median p=1 no solution median p=2",
	) {
		t.Errorf("the table lacks the row:\n%s", stdout)
	}
}

func TestAHintIsNeverFalse(t *testing.T) {
	args := []string{
		fixture.File(t, "b.csv", "x,y\n0,0\n70,0\n75,0\n"),
		"--crs",
		"none",
		"--weight",
		"none",
		"--forbid",
		"3",
	}
	wantExit(t, with(args, "-p 1 --max-distance 2"), exitInfeasible, "must be at least 5 units")
	wantExit(t, with(args, "-p 2 --max-distance 2"), exitInfeasible, "would do is 5 units")
}

func TestNoFacilitiesAreAnEmptyList(t *testing.T) {
	blocks := fixture.File(t, "b.csv", "x,y,w\n0,0,0\n")
	stdout, stderr, _ := mediana(
		t.Context(), "solve", blocks, "--crs", "none", "--weight", "w", "--model", "cover-all", "--radius", "1",
		"--json",
	)
	if !strings.Contains(stdout, `"facilities":[]`) {
		t.Errorf("got %s%s", stdout, stderr)
	}
	stdout, _, _ = mediana(t.Context(), "solve", blocks, "--crs", "none", "-p", "1", "--radius", "1")
	if !strings.Contains(stdout, "in 1 block (") || strings.Contains(stdout, "1 blocks") ||
		!strings.Contains(stdout, "straight lines") {
		t.Errorf("got %s", stdout)
	}
}

func TestCoveringNobodyIsExplained(t *testing.T) {
	far := fixture.File(t, "far.csv", "x,y\n507000,7000000\n")
	got := solveJSON(t, with(street(t), "-p 1 --model cover --radius 300 --candidates-crs EPSG:32723 "+
		"--candidates "+far)...)[0]
	wantWarning(t, got, "the nearest candidate is 1,600 m")
}

func TestExistingFacilitiesHaveCapacitiesOfTheirOwn(t *testing.T) {
	schools := fixture.File(t, "schools.csv", "x,y,seats\n500100,7000000,40\n505400,7000000,80\n")
	args := with(street(t), "--id name --existing-crs EPSG:32723 --existing "+schools)
	// The western school lacks ten seats, so c goes east.
	wantSites(t, with(args, "-p 0 --capacity seats"), "existing-1,existing-2", 10*100+10*5100+5*400)
	wantExit(t, with(args, "-p 1 --capacity seats"), exitMistake, "--existing-capacity")
	wantSites(t, with(args, "-p 1 --existing-capacity seats --capacity 10"), "c,existing-1,existing-2", 10*100+5*400)

	stdout, stderr, _ := mediana(
		t.Context(),
		with(append([]string{"solve"}, args...), "-p 1 --existing-capacity seats --json")...)
	for _, want := range []string{
		`"capacity_used":0.75,`, `"load":10}`, `"load":50,"capacity":80,"capacity_used":0.625`,
	} {
		if !strings.Contains(stdout, want) {
			t.Errorf("no %s in %s%s", want, stdout, stderr)
		}
	}
}
