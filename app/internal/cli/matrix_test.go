package cli

import (
	"strings"
	"testing"

	"github.com/mediana-gis/mediana/internal/fixture"
)

func withTable(t *testing.T, name, table string) []string {
	blocks := fixture.File(t, "blocks.csv", "name,x,y,population\na,0,0,50\nb,1,0,3\nc,2,0,2\n")
	return []string{blocks, "--id", "name", "--crs", "none", "--matrix", fixture.File(t, name, table)}
}

func wantWarning(t *testing.T, got answer, words string) {
	t.Helper()
	if !strings.Contains(strings.Join(got.Warnings, "\n"), words) {
		t.Errorf("no %q in %q", words, got.Warnings)
	}
}

// The trips between different blocks, which leave out each block's own.
const betweenBlocks = "a,b,120\na,c,600\nb,a,120\nb,c,480\nc,a,600\nc,b,480\n"

func TestABlockReachesItsOwnSiteWithoutARow(t *testing.T) {
	args := withTable(t, "m.csv", "from,to,cost\n"+betweenBlocks)
	if got := wantSites(
		t, with(args, "-p 2"), "a,c", 360,
	); len(got.Warnings) > 0 || got.Travel != "table" ||
		got.Unit != "units" {
		t.Errorf("got %+v", got)
	}
	// The same id in another place is another place.
	elsewhere := fixture.File(t, "sites.csv", "name,x,y\na,9,9\nb,1,0\nc,2,0\n")
	wantSites(
		t, with(args, "-p 1 --candidate-id name --candidates-crs none --candidates "+elsewhere), "b", 50*120+2*480,
	)
}

func TestATablesUnit(t *testing.T) {
	seconds := withTable(t, "m.csv", "from,to,duration_s\n"+betweenBlocks)
	for _, radius := range []string{"2min", "120s", "120", "2 --matrix-unit s", "2 --minutes"} {
		if got := wantSites(
			t, with(seconds, "-p 1 --forbid b --model cover --radius "+radius), "a", 53,
		); got.Unit != "min" {
			t.Errorf("the unit is %q", got.Unit)
		}
	}
	wantSites(t, with(seconds, "-p 1 --max-distance 1h"), "a", 3*2+2*10)
	wantExit(t, with(seconds, "-p 1 --radius 2km"), exitMistake, "--matrix-unit")

	unnamed := withTable(t, "m.csv", "from,to,cost\n"+betweenBlocks)
	wantSites(t, with(unnamed, "-p 1 --matrix-unit km"), "a", 1000*(3*120+2*600))
	wantWarning(t, wantSites(t, with(unnamed, "-p 1 --radius 5min"), "a", 1560), "taken as minutes")
	wantExit(t, with(unnamed, "-p 1 --radius 180s"), exitMistake, "--matrix-unit")
	wantExit(t, with(unnamed, "-p 1 --matrix-unit furlongs"), exitMistake, "furlongs")

	// A price without a unit is for the table's own, so naming the heading changes no total.
	kilometres := withTable(t, "m.csv", "from,to,distance_km\n"+betweenBlocks)
	wantSites(t, with(kilometres, "--model fixed-cost --opening-cost 500"), "a,c", 1000+360)
}

func TestOSRMsTableIsInSeconds(t *testing.T) {
	args := withTable(
		t, "osrm.json",
		`{"code":"Ok","durations":[[0,60,90],[60,0,30],[90,30,0]],"distances":[[0,7,9],[7,0,2],[9,2,0]]}`,
	)
	wantSites(t, with(args, "-p 1"), "a", 3+2*1.5)
	wantSites(t, with(args, "-p 1 --radius 1km"), "a", 3*7+2*9)
}

func TestACodeForNoRoute(t *testing.T) {
	args := withTable(t, "m.csv", "id,a,b,c\na,0,4,-1\nb,4,0,-1\nc,-1,-1,0\n")
	wantExit(t, with(args, "-p 1"), exitMistake, "--matrix-no-route -1")
	args = with(args, "--matrix-no-route -1")
	wantExit(t, with(args, "-p 1"), exitInfeasible, `"c"`, "warning: m.csv: the cost -1 stands for no route")
	wantWarning(t, wantSites(t, with(args, "-p 2"), "a,c", 12), "--skip-islands")
	wantSites(t, with(args, "-p 2 --skip-islands"), "a,b", 0)
}
