package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
)

// someOf writes so many lines of a table of points, drawn at random, and returns the file's path.
func (b *bench) someOf(points string, count int) string {
	lines := strings.Split(strings.TrimSpace(string(must(os.ReadFile(points)))), "\n")
	chosen := []string{lines[0]}
	for _, k := range rand.New(rand.NewPCG(uint64(count), 0)).Perm(len(lines) - 1)[:count] {
		chosen = append(chosen, lines[1+k])
	}
	path := filepath.Join(b.scratch, fmt.Sprintf("sites-%d.csv", count))
	check(os.WriteFile(path, []byte(strings.Join(chosen, "\n")), 0o644))
	return path
}

// planningQuestions asks Denver, with every block a candidate, each question that has rules or shared demand.
func planningQuestions(b *bench, t *table) {
	const zip = "blocks/denver/DenverCo_blocks.zip"
	points := filepath.Join(b.scratch, "denver.csv")
	b.run("ogr2ogr", "-f", "CSV", points, "/vsizip/"+zip, "-dialect", "sqlite", "-sql",
		"SELECT INTPTLON20 + 0.0 AS lon, INTPTLAT20 + 0.0 AS lat FROM DenverCo_blocks")
	files := strings.NewReplacer("THIRTY", b.someOf(points, 30), "TWENTY", b.someOf(points, 20))
	t.header("Question", "Time", "Memory", "Status", "Gap", "Time to the mark", "Mark")
	for _, q := range []struct{ args, mark string }{
		{"-p 20 --model attendance --radius 2km", "0.5%"},
		{"-p 20 --model equity", "0.5%"},
		{"--budget 2050 --opening-cost 100", "0.5%"},
		{"-p 20 --per SLDU22 --at-least 1 --at-most 4", "0.5%"},
		{"-p 20 --spacing 3km", "0.5%"},
		{"-p 20 --existing THIRTY --close 5", "0.5%"},
		{"-p 20 --capacity 40000 --split", "2%"},
		{"-p 20 --model market --competitors TWENTY", "2%"},
		{"-p 20 --model backup --radius 4km", "2%"},
		{"-p 20 --model dispersion", ""},
	} {
		if !b.rows.MatchString(q.args) {
			continue
		}
		o := b.solve("%s %s", zip, files.Replace(q.args))
		toMark := ""
		if q.mark != "" {
			marked := b.solve("%s %s --gap %s --time-limit 10s", zip, files.Replace(q.args), q.mark)
			if toMark = marked.took(); marked.Status == "time-limit" {
				toMark = "over 10 s"
			}
		}
		t.row("`"+q.args+"`", o.took(), o.memory(), o.Status, percent(o.Gap), toMark, q.mark)
	}
}

// besideSpopt proves each model that spopt has, on Olinda. SPOPT_PYTHON names a Python that has spopt and highspy.
func besideSpopt(b *bench, t *table) {
	t.header("Olinda", "Mediana", "Objective", "spopt with HiGHS", "Objective", "Ratio")
	points := b.centroids("blocks/olinda/olinda1.shp", "olinda1", "V014", 1)
	for _, args := range []string{
		"--model median -p 10", "--model cover --radius 800 -p 10", "--model cover-all --radius 800",
		"--model backup --radius 800", "--model center -p 10", "--model dispersion -p 10",
	} {
		ours := b.typical("%s %s --gap 0 --time-limit %s", olinda, args, b.limit)
		theirs := b.run(os.Getenv("SPOPT_PYTHON"), append(
			[]string{filepath.Join(b.peers, "spopt_highs.py"), points, "--limit", fmt.Sprint(b.limit.Seconds())},
			strings.Fields(args)...)...)
		ratio := fmt.Sprintf("%.0f×", theirs.Seconds/ours.wall)
		found := number(theirs.Objective)
		if theirs.Status != "optimal" {
			ratio, found = "over "+ratio, "not proven"
		}
		if ours.Status != "optimal" {
			ratio = "our gap is " + percent(ours.Gap)
		}
		t.row("`"+args+"`", ours.took(), number(ours.Objective), seconds(theirs.Seconds), found, ratio)
	}
}
