package main

import (
	"fmt"
	"path/filepath"
)

const (
	olinda     = "blocks/olinda/olinda1.shp --weight V014"
	denver     = "blocks/denver/DenverCo_blocks.zip --weight TOTPOP20"
	usa13509   = "instances/tsplib/usa13509.tsp --round down"
	pcb3038    = "instances/tsplib/pcb3038.tsp"
	headlineAt = "--gap 0.1%"
)

// cities is the headline: the time to a proven gap of 0.1%.
func cities(b *bench, t *table) {
	type job struct {
		name, args string
		target     float64
	}
	jobs := []job{{"Olinda, p = 10", olinda + " -p 10", 0.3}}
	california := must(filepath.Glob(filepath.Join(b.data, "blocks/california/*.txt")))[0]
	for _, layer := range []job{{"Denver", denver, 2}, {"California", california + " --weight POPULATION", 10}, {"usa13509", usa13509, 5}} {
		for _, p := range []int{10, 100, 1000} {
			jobs = append(jobs, job{fmt.Sprintf("%s, p = %d", layer.name, p), fmt.Sprint(layer.args, " -p ", p), layer.target})
		}
	}
	jobs = append(jobs,
		job{"Denver, cover, p = 20, 800 m", denver + " --model cover -p 20 --radius 800", 2},
		job{"Denver, cover, p = 10, 1,600 m", denver + " --model cover -p 10 --radius 1600", 2},
		job{"Denver, fixed cost of 10,000,000", denver + " --model fixed-cost --opening-cost 10000000", 5},
	)
	t.header("Problem", "Time", "Memory", "Objective", "Bound", "Target", "One thread", "Excess at a tenth of the target", "Late stopping by")
	for _, j := range jobs {
		o, alone := b.typical("%s %s", j.args, headlineAt), b.typical("%s %s --threads 1", j.args, headlineAt)
		early := b.solve("%s %s --time-limit %gs", j.args, headlineAt, j.target/10)
		t.row(j.name, o.took(), o.memory(), fmt.Sprintf("%.0f", o.Objective), fmt.Sprintf("%.0f", o.Bound),
			fmt.Sprintf("%g s, %s", j.target, verdict(o.reached() && o.wall < j.target)), fmt.Sprintf("%.2f×", alone.wall/o.wall),
			fmt.Sprintf("%.1f%%", 100*max(0, o.worse(early.Objective, o.Objective))), seconds(max(0, early.Seconds-j.target/10)))
	}
}

// workflows times what a planner does beyond one solve.
func workflows(b *bench, t *table) {
	t.header("Work", "Time", "Memory", "Status of the last scenario", "Target")
	for _, j := range []struct {
		name, args string
		target     float64
	}{
		{"Olinda, p = 2 to 20", olinda + " -p 2:20:1", 2},
		{"Denver, p = 5, 10, … 50", denver + " -p 5:50:5", 20},
		{"usa13509, p = 10, proof", usa13509 + " -p 10 --gap 0", 60},
	} {
		o := b.solve("%s", j.args)
		t.row(j.name, o.took(), o.memory(), o.Status, fmt.Sprintf("%g s, %s", j.target, verdict(o.reached() && o.wall < j.target)))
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
		country := b.country(points)
		measure(fmt.Sprintf("Country of %d points", points), country, 100, "1%", 120)
		if points > 10_000 {
			measure(fmt.Sprintf("Country of %d points", points), country, points/100, "1%", 120)
		}
	}
	measure("ch71009", "instances/tsplib/ch71009.tsp --round down", 10_000, "0.5%", 60)
	measure("pla85900", "instances/tsplib/pla85900.tsp --round down", 40_000, "0.5%", 60)
	for _, p := range []int{10, 100, 1000} {
		measure("Raster of 10,000 cells, a town", b.raster(false), p, "0.1%", 10)
	}
	measure("Raster of 10,000 equal cells", b.raster(true), 100, "0.1%", 10)
}
