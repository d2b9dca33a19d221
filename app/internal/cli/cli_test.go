package cli

import (
	"context"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/mediana-gis/mediana/app/internal/scenario"
	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/internal/fixture"
)

// answer spells out the JSON that scripts rely on.
type answer struct {
	Model, Method, Status, Unit, Travel string
	P                                   int
	Objective, Bound                    float64
	Gap                                 *float64
	TotalDemand                         float64 `json:"total_demand"`
	MeanDistance                        float64 `json:"mean_distance"`
	MaxDistance                         float64 `json:"max_distance"`
	Warnings                            []string
	Facilities                          []site
}

type site struct {
	ID           string
	X, Y, Demand float64
}

func (a answer) ids() (ids []string) {
	for _, f := range a.Facilities {
		ids = append(ids, f.ID)
	}
	return ids
}

func mediana(ctx context.Context, args ...string) (stdout, stderr string, status int) {
	var out, err strings.Builder
	status = Run(ctx, args, &out, &err)
	return out.String(), err.String(), status
}

func solveJSON(t *testing.T, args ...string) (answers []answer) {
	t.Helper()
	stdout, stderr, status := mediana(t.Context(), append([]string{"solve", "--json"}, args...)...)
	if status != 0 {
		t.Fatalf("exit %d: %s", status, stderr)
	}
	for line := range strings.Lines(stdout) {
		var a answer
		if err := json.Unmarshal([]byte(line), &a); err != nil {
			t.Fatal(line, err)
		}
		answers = append(answers, a)
	}
	return answers
}

// street has two hamlets on one road. The best two sites are b and e.
func street(t *testing.T) []string {
	return []string{fixture.File(t, "street.csv", `name,x,y,population
a,500000,7000000,10
b,500100,7000000,30
c,500300,7000000,10
d,505000,7000000,5
e,505400,7000000,45
`), "--crs", "EPSG:32723"}
}

func TestSolvePrintsOneObjectForEachScenario(t *testing.T) {
	answers := solveJSON(t, append(street(t), "-p", "2,3:5:2", "--id", "name")...)
	if len(answers) != 3 || answers[1].P != 3 || answers[2].Objective != 0 {
		t.Fatalf("got %+v", answers)
	}
	got, want := answers[0], []site{{"b", 500100, 7000000, 50}, {"e", 505400, 7000000, 50}}
	if got.Objective != 5000 || got.Status != "optimal" || got.Unit != "m" || got.TotalDemand != 100 ||
		got.MeanDistance != 50 || got.MaxDistance != 400 || !slices.Equal(got.Facilities, want) {
		t.Errorf("got %+v", got)
	}
}

func TestCoverCountsAPointAtExactlyTheRadius(t *testing.T) {
	answers := solveJSON(t, append(street(t), "--model", "cover", "-p", "2", "--radius", "0.4km,399")...)
	if answers[0].Objective != 100 || answers[1].Objective != 95 {
		t.Errorf("got %+v", answers)
	}
}

func TestReadableOutput(t *testing.T) {
	for command, wanted := range map[string][]string{
		"solve -p 2 --radius 150": {
			"proven optimal",
			"100 in 5 blocks (field population)",
			"50 m on average, 400 m at most",
			"85 (85%) within 150 m",
		},
		"info":         {"WGS 84 / UTM zone 23S", "population integer 100"},
		"solve --help": {"--join-on", "--time-limit"},
	} {
		stdout, stderr, status := mediana(t.Context(), append(strings.Fields(command), street(t)...)...)
		for _, want := range wanted {
			if status != 0 || !strings.Contains(strings.Join(strings.Fields(stdout), " "), want) {
				t.Errorf("%s: exit %d, and no %q in\n%s%s", command, status, want, stdout, stderr)
			}
		}
	}
}

func TestWrongCallsExitWithTwoAndSayWhy(t *testing.T) {
	for flags, want := range map[string]string{
		"":                                  "-p 10",
		"-p 6":                              "only 5",
		"-p 2,6":                            "only 5",
		"-p -1":                             "not a whole number",
		"-p 5:2":                            "not a rising range",
		"-p 2 --gap 0.1":                    "with the sign",
		"-p 2 --time-limit 0":               "above zero",
		"-p 2 --method magic":               "magic",
		"-p 2 --model magic":                "magic",
		"-p 2 --model cover":                "radius",
		"-p 2 --radius 3parsecs":            "not a length",
		"-p 2 --weight people":              `choose one of "name"`,
		"-p 2 --weight name":                "--bad-weights zero",
		"-p 2 --id population":              "both row 1 and row 3",
		"-p 2 --colour red":                 "unknown flag",
		"-p 2 -o none/sites.csv":            "no folder",
		"-p 2 --join-on id":                 "--join FILE",
		"-p 2 -o a.csv --allocations a.csv": "cannot share",
	} {
		stdout, stderr, status := mediana(
			t.Context(),
			slices.Concat([]string{"solve"}, street(t), strings.Fields(flags))...)
		if status != exitMistake || stdout != "" || !strings.Contains(stderr, want) {
			t.Errorf("%q: exit %d, %q, %q; want 2 and %q", flags, status, stdout, stderr, want)
		}
	}
}

func TestOutputsFollowTheirExtension(t *testing.T) {
	for _, extension := range []string{".geojson", ".GPKG", ".zip", ".csv"} {
		sites, blocks := filepath.Join(t.TempDir(), "sites"+extension), filepath.Join(t.TempDir(), "blocks"+extension)
		solveJSON(t, append(street(t), "-p", "1,2", "-o", sites, "--allocations", blocks)...)
		for path, want := range map[string]int{sites: 3, blocks: 10} {
			layer, err := geodata.Open(path, geodata.Options{})
			if err != nil || len(layer.Features) != want || layer.Field("scenario") == nil ||
				layer.Field("name") == nil {
				t.Fatalf("%s: %+v, %v", path, layer, err)
			}
			if lon := layer.CRS.ToWGS84(layer.Features[0].Geometry.Bound().Min)[0]; lon < -45.001 || lon > -44.9 {
				t.Errorf("%s lies at longitude %v", path, lon)
			}
		}
	}
}

func TestAnInputIsNeverOverwritten(t *testing.T) {
	input := street(t)
	before, _ := os.ReadFile(input[0])
	_, stderr, status := mediana(t.Context(), append([]string{"solve", "-p", "1", "-o", input[0]}, input...)...)
	if after, _ := os.ReadFile(input[0]); status != exitMistake || string(after) != string(before) {
		t.Errorf("exit %d: %s", status, stderr)
	}
}

func TestStoppingPrintsTheBestSoFar(t *testing.T) {
	random, points := rand.New(rand.NewPCG(1, 1)), []string{"x,y"}
	for range 5000 {
		points = append(points, fmt.Sprintf("%d,%d", random.IntN(1e5), random.IntN(1e5)))
	}
	ctx, stop := context.WithCancel(t.Context())
	stop()
	stdout, stderr, status := mediana(
		ctx, "solve", fixture.File(t, "points.csv", strings.Join(points, "\n")), "-p", "90,91", "--gap", "0", "--json",
	)
	var got answer
	if err := json.Unmarshal(
		[]byte(stdout), &got,
	); err != nil || status != 0 || got.Status != "stopped" ||
		len(got.Facilities) != 90 {
		t.Errorf("exit %d, status %q, %v: %s", status, got.Status, err, stderr)
	}
}

func TestProgressRoundsTheGapUp(t *testing.T) {
	got := words{}.progress(
		1500*time.Millisecond,
		&scenario.Progress{Step: scenario.Step{Objective: 12345.678, Bound: 12340}, Gap: new(0.000451)},
	)
	if want := "1.5 s  gap 0.046%  best 12,345.68  bound 12,340"; !strings.HasPrefix(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestAFileCannotSteerTheTerminal(t *testing.T) {
	stdout, _, _ := mediana(t.Context(), "info", fixture.File(t, "a.csv", "lon,lat,a\x1b[2Jb\n1,2,3\n"))
	if !strings.Contains(stdout, "a [2Jb") {
		t.Errorf("got %q", stdout)
	}
}
