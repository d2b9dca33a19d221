package main

import (
	"fmt"
	"path/filepath"
	"strings"
)

const (
	olinda     = "blocks/olinda/olinda1.shp --weight V014"
	denver     = "blocks/denver/DenverCo_blocks.zip --weight TOTPOP20"
	usa13509   = "instances/tsplib/usa13509.tsp --round down"
	pcb3038    = "instances/tsplib/pcb3038.tsp"
	headlineAt = "--gap 0.1%"
)

// cities measures the time to a proven gap of 0.1%.
func cities(b *bench, t *table) {
	// A run is also cut short, at a limit in seconds.
	type job struct {
		name, args string
		limit      float64
	}
	jobs := []job{{"Olinda, p = 10", olinda + " -p 10", 0.03}}
	california := must(filepath.Glob(filepath.Join(b.data, "blocks/california/*.txt")))[0]
	for _, layer := range []job{
		{"Denver", denver, 0.2}, {"California", california + " --weight POPULATION", 1}, {"usa13509", usa13509, 0.5},
	} {
		for _, p := range []int{10, 100, 1000} {
			jobs = append(jobs, job{
				fmt.Sprintf("%s, p = %d", layer.name, p), fmt.Sprint(layer.args, " -p ", p), layer.limit,
			})
		}
	}
	jobs = append(jobs,
		job{"Denver, cover, p = 20, 800 m", denver + " --model cover -p 20 --radius 800", 0.2},
		job{"Denver, cover, p = 10, 1,600 m", denver + " --model cover -p 10 --radius 1600", 0.2},
		job{"Denver, fixed cost of 10,000,000", denver + " --model fixed-cost --opening-cost 10000000", 0.5},
	)
	t.header("Problem", "Time", "Memory", "Objective", "Bound", "One thread", "Its solve alone",
		"Cut at", "Excess then", "Late stopping by")
	for _, j := range jobs {
		o := b.typical("%s %s", j.args, headlineAt)
		alone := b.typical("%s %s --threads 1", j.args, headlineAt)
		early := b.solve("%s %s --time-limit %gs", j.args, headlineAt, j.limit)
		t.row(j.name, o.took(), o.memory(), fmt.Sprintf("%.0f", o.Objective), fmt.Sprintf("%.0f", o.Bound),
			times(alone.wall/o.wall), times(alone.Seconds/o.Seconds),
			seconds(j.limit), o.excessOf(early), seconds(max(0, early.Seconds-j.limit)))
	}
}

// transitCity solves Porto Alegre by bus and train, from its raw files.
func transitCity(b *bench, t *table) {
	const files = "streets/porto-alegre/poa_"
	t.header("Problem", "Time", "Processor time", "Memory", "Objective", "Gap")
	for _, city := range []struct{ name, blocks string }{
		{"Porto Alegre", files + "hexgrid.csv"},
		{"With each cell cut in nine", b.cutInNine(files + "hexgrid.csv")},
	} {
		o := b.solve("%[1]s --streets %[2]sosm.pbf --travel transit --gtfs %[2]septc.zip "+
			"--gtfs %[2]strensurb.zip --depart 2019-05-13T14:00 -p 10 %[3]s", city.blocks, files, headlineAt)
		t.row(city.name+", p = 10", o.took(), seconds(o.cpu), o.memory(), number(o.Objective), percent(o.Gap))
	}
}

func times(ratio float64) string { return fmt.Sprintf("%.2f×", ratio) }

// excessOf is how far a run that was cut short ends from this one.
func (o outcome) excessOf(early outcome) string {
	return fmt.Sprintf("%.1f%%", 100*max(0, o.worse(early.Objective, o.Objective)))
}

// largest runs the biggest problems, within a limit in seconds and within a tenth of it.
func largest(b *bench, t *table) {
	country := b.country(1_000_000)
	t.header("Problem", "Gap asked", "Time", "Memory", "Gap reached", "One thread",
		"Cut at", "Excess then", "Late stopping by")
	for _, j := range []struct {
		name, args, gap string
		limit           float64
	}{
		{"ch71009, p = 10,000", "instances/tsplib/ch71009.tsp --round down -p 10000", "0.5%", 60},
		{"pla85900, p = 40,000", "instances/tsplib/pla85900.tsp --round down -p 40000", "0.5%", 60},
		{"Country of 1,000,000, p = 100", country + " -p 100", "1%", 120},
		{"Country of 1,000,000, p = 10,000", country + " -p 10000", "1%", 120},
	} {
		solve := func(limit float64, flags string) outcome {
			return b.solve("%s --gap %s --time-limit %gs %s", j.args, j.gap, limit, flags)
		}
		o := solve(j.limit, "")
		alone := solve(2*j.limit, "--threads 1")
		early := solve(j.limit/10, "")
		t.row(j.name, j.gap, o.took(), o.memory(), percent(o.Gap),
			times(alone.wall/o.wall), seconds(j.limit/10), o.excessOf(early), seconds(max(0, early.Seconds-j.limit/10)))
		if strings.HasPrefix(j.args, country) {
			t.headline(j.name+", with `--gap "+j.gap+"`", o.cost())
		}
	}
}

// workflows times what a planner does beyond one solve.
func workflows(b *bench, t *table) {
	t.header("Work", "Time", "Memory", "Status of the last scenario")
	for _, j := range []struct{ name, args string }{
		{"Olinda, p = 2 to 20", olinda + " -p 2:20:1"},
		{"Denver, p = 5, 10, … 50", denver + " -p 5:50:5"},
		{"usa13509, p = 10, proof", usa13509 + " -p 10 --gap 0"},
	} {
		o := b.solve("%s", j.args)
		t.row(j.name, o.took(), o.memory(), o.Status)
	}
}

// scaling grows a generated country, and tries the inputs that are hard for their size.
func scaling(b *bench, t *table) {
	t.header("Problem", "p", "Gap asked", "Time", "Memory", "Gap reached")
	measure := func(name, args string, p int, gap string, limit int) {
		o := b.solve("%s -p %d --gap %s --time-limit %ds", args, p, gap, limit)
		t.row(name, p, gap, o.took(), o.memory(), percent(o.Gap))
	}
	for _, points := range []int{1000, 10_000, 100_000, 1_000_000} {
		measure(fmt.Sprintf("Country of %d points", points), b.country(points), 100, "1%", 120)
	}
	for _, p := range []int{10, 100, 1000} {
		measure("Raster of 10,000 cells, a town", b.raster(false), p, "0.1%", 10)
	}
	measure("Raster of 10,000 equal cells", b.raster(true), 100, "0.1%", 10)
}
