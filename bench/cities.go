package main

import (
	"fmt"
	"math"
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
		megabytes  int
	}
	const anySize = math.MaxInt
	jobs := []job{{"Olinda, p = 10", olinda + " -p 10", 0.3, anySize}}
	california := must(filepath.Glob(filepath.Join(b.data, "blocks/california/*.txt")))[0]
	for _, layer := range []job{
		{"Denver", denver, 2, anySize}, {"California", california + " --weight POPULATION", 10, 300},
		{"usa13509", usa13509, 5, anySize},
	} {
		for _, p := range []int{10, 100, 1000} {
			jobs = append(jobs, job{
				fmt.Sprintf("%s, p = %d", layer.name, p), fmt.Sprint(layer.args, " -p ", p), layer.target,
				layer.megabytes,
			})
		}
	}
	jobs = append(jobs,
		job{"Denver, cover, p = 20, 800 m", denver + " --model cover -p 20 --radius 800", 2, anySize},
		job{"Denver, cover, p = 10, 1,600 m", denver + " --model cover -p 10 --radius 1600", 2, anySize},
		job{"Denver, fixed cost of 10,000,000", denver + " --model fixed-cost --opening-cost 10000000", 5, anySize},
	)
	t.header("Problem", "Time", "Memory", "Objective", "Bound", "Target", "One thread", "Its solve alone",
		"Excess at a tenth of the target", "Late stopping by")
	for _, j := range jobs {
		o := b.typical("%s %s", j.args, headlineAt)
		alone := b.typical("%s %s --threads 1", j.args, headlineAt)
		early := b.solve("%s %s --time-limit %gs", j.args, headlineAt, j.target/10)
		t.row(j.name, o.took(), o.memory(), fmt.Sprintf("%.0f", o.Objective), fmt.Sprintf("%.0f", o.Bound),
			against(j.target, o.reached() && o.wall < j.target && o.megabytes <= j.megabytes), times(alone.wall/o.wall),
			times(alone.Seconds/o.Seconds),
			o.excessOf(early), seconds(max(0, early.Seconds-j.target/10)))
	}
}

func times(ratio float64) string { return fmt.Sprintf("%.2f×", ratio) }

// excessOf is how far a run that was cut short ends from this one.
func (o outcome) excessOf(early outcome) string {
	return fmt.Sprintf("%.1f%%", 100*max(0, o.worse(early.Objective, o.Objective)))
}

// largest holds the biggest problems to their targets.
func largest(b *bench, t *table) {
	const mostMegabytes = 2000
	country := b.country(1_000_000)
	t.header("Problem", "Gap asked", "Time", "Memory", "Gap reached", "Target", "One thread",
		"Excess at a tenth of the target", "Late stopping by")
	for _, j := range []struct {
		name, args, gap string
		target          float64
	}{
		{"ch71009, p = 10,000", "instances/tsplib/ch71009.tsp --round down -p 10000", "0.5%", 60},
		{"pla85900, p = 40,000", "instances/tsplib/pla85900.tsp --round down -p 40000", "0.5%", 60},
		{"Country of 1,000,000, p = 100", country + " -p 100", "1%", 120},
		{"Country of 1,000,000, p = 10,000", country + " -p 10000", "1%", 120},
	} {
		solve := func(limit float64, flags string) outcome {
			return b.solve("%s --gap %s --time-limit %gs %s", j.args, j.gap, limit, flags)
		}
		o := solve(j.target, "")
		alone := solve(2*j.target, "--threads 1")
		early := solve(j.target/10, "")
		t.row(j.name, j.gap, o.took(), o.memory(), percent(o.Gap),
			against(j.target, o.reached() && o.wall < j.target && o.megabytes <= mostMegabytes),
			times(alone.wall/o.wall), o.excessOf(early), seconds(max(0, early.Seconds-j.target/10)))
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
		t.row(j.name, o.took(), o.memory(), o.Status, against(j.target, o.reached() && o.wall < j.target))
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
