package cli

import (
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/internal/fixture"
	"github.com/mediana-gis/mediana/solver"
)

// suites lists the runs of expected.tsv. Each row of a suite is solved with the
// flags added to its own, and must end within a fraction of the known value.
var suites = []struct {
	name, flags string
	within      float64
	// only keeps the rows whose file and arguments contain it.
	only string
	// proven asks for the status optimal as well.
	proven bool
}{
	{name: "cities", flags: "--method lsos", within: 0.001},
	{name: "sjc-median", flags: "--method lsos", within: 0.001},
	{name: "sjc-cover", flags: "--method lsos --gap 0"},
	{name: "cities", flags: "--gap 0", proven: true},
	{name: "sjc-median", flags: "--gap 0", proven: true},
	{name: "sjc-cover-150", flags: "--gap 0", proven: true},
	{name: "fixed-cost", flags: "--gap 0", proven: true},
	{name: "uflp", flags: "--gap 0", proven: true},
	{name: "capacitated", only: "sjc1", within: 0.001},
	{name: "planning", flags: "--gap 0", proven: true},
	{name: "cflp", flags: "--gap 0", proven: true},
	{name: "formats", flags: "--gap 0"},
	{name: "pmed", flags: "--gap 0", proven: true},
	{name: "pmed", flags: "--method branch-price --gap 0", only: "0.txt", proven: true},
	{name: "gap", flags: "--gap 0", only: "332", proven: true},
}

func TestKnownAnswers(t *testing.T) {
	table, err := os.ReadFile(fixture.Data(t, "expected.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	t.Chdir(fixture.Data(t, "."))
	for _, suite := range suites {
		ran := 0
		for line := range strings.Lines(string(table)) {
			row := strings.Split(line, "\t")
			if row[0] != suite.name || !strings.Contains(row[1]+" "+row[2], suite.only) {
				continue
			}
			ran++
			args := strings.Fields(row[1] + " " + row[2] + " " + suite.flags)
			t.Run(suite.name+"/"+strings.Join(args, " "), func(t *testing.T) {
				value, err := strconv.ParseFloat(row[3], 64)
				if err != nil {
					t.Fatal(err)
				}
				got := solveJSON(t, args...)[0]
				checkAnswer(t, got, value, suite.within, row[4] == "optimal")
				if suite.proven && got.Status != "optimal" {
					t.Errorf("the status is %s, with objective %v and bound %v", got.Status, got.Objective, got.Bound)
				}
			})
		}
		if ran == 0 {
			t.Errorf("suite %s has no row with %q", suite.name, suite.only)
		}
	}
}

func checkAnswer(t *testing.T, got answer, value, within float64, optimal bool) {
	t.Helper()
	// The known values of lon/lat layers were measured along true geodesics.
	relative := 1e-6
	if !slices.ContainsFunc(got.Facilities, func(f site) bool { return math.Abs(f.X) > 180 || got.Unit != "m" }) {
		relative = 1e-5
	}
	slack, worse := max(0.01, relative*value), 1.0
	if catalog.ModelOf(solver.Model(got.Model)).Maximises {
		worse = -1
	}
	if worse*(got.Objective-value) > within*value+slack {
		t.Errorf("the objective %.2f is over %v%% worse than %.2f", got.Objective, within*100, value)
	}
	if optimal && worse*(value-got.Objective) > slack {
		t.Errorf("the objective %.2f beats the optimum %.2f", got.Objective, value)
	}
	if worse*(got.Bound-value) > slack {
		t.Errorf("the bound %.2f is past the known value %.2f", got.Bound, value)
	}
}
