package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// streetCities solves generated cities along their streets: with default settings, and ten times as large to 1%.
func streetCities(b *bench, t *table) {
	t.header("Blocks", "p", "Flags", "Time", "Memory", "Status", "Objective", "Gap")
	for _, city := range []struct {
		columns, rows int
		flags         string
	}{{160, 125, ""}, {500, 400, "--gap 1% --time-limit 120s"}} {
		for _, p := range []int{10, 100} {
			blocks := city.columns * city.rows
			name := fmt.Sprintf("A generated city of %d blocks along streets, p = %d", blocks, p)
			if b.rows.MatchString(name) {
				o := b.solve("%s -p %d %s", b.city(city.columns, city.rows), p, city.flags)
				t.row(blocks, p, city.flags, o.took(), o.memory(), o.Status, number(o.Objective), percent(o.Gap))
				if city.flags != "" {
					name += ", with `" + city.flags + "`"
				}
				t.headline(name, o.cost())
			}
		}
	}
}

// rasters runs two generated rasters, and a real one.
func rasters(b *bench, t *table) {
	t.header("Raster", "Question", "Time", "Memory", "Status", "Gap")
	for k, name := range []string{"A town", "An even grid"} {
		if b.rows.MatchString(name) {
			o := b.solve("%s -p 100", b.raster(k == 1))
			t.row(name+" of 10,000 cells", "`-p 100`", o.took(), o.memory(), o.Status, percent(o.Gap))
		}
	}
	for _, args := range []string{
		"-p 100 --gap 0.5%", "-p 50 --model cover --radius 10km", "-p 20 --model center",
		"--model cover-all --radius 15km",
	} {
		if b.rows.MatchString("Belgium " + args) {
			o := b.solve("rasters/belgium-ghsl.tif %s", args)
			t.row("Belgium's 56,016 cells", "`"+args+"`", o.took(), o.memory(), o.Status, percent(o.Gap))
		}
	}
}

// centerRows lists the rows of the suite center from one collection.
func (b *bench) centerRows(collection string) []known {
	return slices.DeleteFunc(b.suite("center"), func(k known) bool {
		return !strings.Contains(k.file, collection) || !b.rows.MatchString(k.file+" "+k.args)
	})
}

// center asks for proofs: of the OR-Library's rows, and of TSPLIB's within 10 s.
func center(b *bench, t *table) {
	if rows := b.centerRows("pmed"); len(rows) > 0 {
		s := b.summarise(rows, "--gap 0")
		t.header("Suite", "Proven", "Total", "Slowest")
		t.row("pmed", fmt.Sprintf("%d of %d", s.proven, s.rows), seconds(s.total), seconds(s.slowest))
	}
	t.header("Instance", "p", "Time", "Radius", "Above the published one", "Gap")
	for _, k := range b.centerRows("tsplib") {
		o := b.solveKnown(k, "--gap 0 --time-limit 10s")
		t.row(k.name(), o.P, o.took(), number(o.Objective), percent(o.worse(o.Objective, k.value)), percent(o.Gap))
	}
}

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
		{"-p 20 --spacing 4km", ""},
		{"--model backup --radius 1500m", ""},
		{"--model fixed-cost --opening-cost 1e7 --capacity 12000", "2%"},
		{"--model cover-all --radius 1500m --capacity 20000", ""},
		{"-p 20 --model center --capacity 45000", ""},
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
