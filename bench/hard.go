package main

import (
	"fmt"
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

// rasters runs the two rasters with default settings.
func rasters(b *bench, t *table) {
	t.header("Raster of 10,000 cells, p = 100", "Time", "Memory", "Status", "Gap")
	for k, name := range []string{"A town", "Equal cells"} {
		if b.rows.MatchString(name) {
			o := b.solve("%s -p 100", b.raster(k == 1))
			t.row(name, o.took(), o.memory(), o.Status, percent(o.Gap))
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
	b.centerWithin(t, "10s")
}

func centerForAMinute(b *bench, t *table) { b.centerWithin(t, "60s") }

func (b *bench) centerWithin(t *table, limit string) {
	t.header("Instance", "p", "Time", "Radius", "Above the published one", "Gap")
	for _, k := range b.centerRows("tsplib") {
		o := b.solveKnown(k, "--gap 0 --time-limit "+limit)
		t.row(k.name(), o.P, o.took(), number(o.Objective), percent(o.worse(o.Objective, k.value)), percent(o.Gap))
	}
}
