package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// Debian's own Python is the one that has its scipy and pulp.
const python = "/usr/bin/python3"

// centroids writes a layer's x, y and weight with GDAL, in its own units times scale.
func (b *bench) centroids(source, layer, weight string, scale float64) string {
	path := filepath.Join(b.scratch, layer+".csv")
	query := fmt.Sprintf(`SELECT ST_X(ST_Centroid(geometry)) * %[1]v AS x, `+
		`ST_Y(ST_Centroid(geometry)) * %[1]v AS y, %s + 0.0 AS w FROM "%s"`, scale, weight, layer)
	b.run("ogr2ogr", "-f", "CSV", path, source, "-dialect", "sqlite", "-sql", query)
	return path
}

func (b *bench) integerProgram(solver, points, args string) outcome {
	return b.run(python, append([]string{filepath.Join(b.peers, "mip.py"), solver, points, "--limit",
		fmt.Sprint(b.limit.Seconds())}, strings.Fields(args)...)...)
}

func besideFasterPAM(b *bench, t *table) {
	t.header("pcb3038", "Mediana to 0.1%", "Memory", "Objective", "Bound", "FasterPAM", "Memory", "Objective")
	for _, p := range []int{10, 100, 500} {
		ours := b.typical("%s -p %d %s", pcb3038, p, headlineAt)
		theirs := b.run("Rscript", filepath.Join(b.peers, "fasterpam.R"), pcb3038, fmt.Sprint(p))
		t.row(fmt.Sprint("p = ", p), ours.took(), ours.memory(), number(ours.Objective), number(ours.Bound),
			seconds(theirs.Seconds), theirs.memory(), number(theirs.Objective))
		if p == 100 {
			t.headline("pcb3038, 100 sites, to a gap of 0.1%",
				ours.took()+"; FasterPAM, which gives no bound, takes "+seconds(theirs.Seconds))
		}
	}
}

func besideIntegerProgramming(b *bench, t *table) {
	t.header("Proof", "Mediana", "Memory", "Objective", "Peer", "Time", "Memory", "Objective", "Bound", "Ratio",
		"Solves alone")
	compare := func(name string, ours outcome, solver string, theirs outcome) {
		ratio := "%.0f×"
		if theirs.wall = theirs.Seconds; theirs.Status != "optimal" {
			ratio = "over " + ratio
		}
		found := func(value float64) string {
			if value == 0 {
				return "none"
			}
			return number(value)
		}
		t.row(name, ours.took(), ours.memory(), number(ours.Objective), solver, theirs.took(), theirs.memory(),
			found(theirs.Objective), found(theirs.Bound),
			fmt.Sprintf(ratio, theirs.Seconds/ours.wall), fmt.Sprintf(ratio, theirs.Seconds/ours.Seconds))
	}
	points := b.centroids("blocks/olinda/olinda1.shp", "olinda1", "V014", 1)
	for _, p := range []int{10, 50} {
		ours := b.typical("%s -p %d --gap 0", olinda, p)
		for _, solver := range []string{"HiGHS", "CBC"} {
			theirs := b.integerProgram(solver, points, fmt.Sprint("--lonlat -p ", p))
			compare(fmt.Sprint("Olinda, p = ", p), ours, solver, theirs)
			if p == 10 && solver == "HiGHS" {
				t.headline("Olinda, 470 sectors, 10 sites, proven optimal",
					ours.took()+"; HiGHS takes "+seconds(theirs.Seconds))
			}
		}
	}
	const usFoot = 1200.0 / 3937
	points = b.centroids("/vsizip/blocks/denver/DenverCo_blocks.zip", "DenverCo_blocks", "TOTPOP20", usFoot)
	for _, cover := range [][2]int{{20, 800}, {10, 1600}} {
		question := fmt.Sprintf("-p %d --radius %d", cover[0], cover[1])
		compare(fmt.Sprintf("Denver, cover, p = %d, %d m", cover[0], cover[1]),
			b.typical("%s --model cover %s --gap 0", denver, question),
			"HiGHS", b.integerProgram("HiGHS", points, question))
	}

	ours := outcome{}
	theirs := outcome{Status: "optimal"}
	layers := map[string]string{}
	for _, k := range b.suite("sjc-cover", "sjc-cover-150") {
		if layers[k.file] == "" {
			layers[k.file] = b.centroids(k.file, k.name(), "demand", 1)
		}
		ours.add(b.solveKnown(k, "--gap 0"))
		theirs.add(b.integerProgram("HiGHS", layers[k.file], "-p "+k.flag("-p")+" --radius "+k.flag("--radius")))
	}
	compare("sjc-cover and sjc-cover-150, in total", ours, "HiGHS", theirs)
}

func (o *outcome) add(other outcome) {
	o.wall += other.wall
	o.Seconds += other.Seconds
	o.megabytes = max(o.megabytes, other.megabytes)
	o.Objective += other.Objective
	o.Bound += other.Bound
	if other.Status != "optimal" {
		o.Status = other.Status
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
