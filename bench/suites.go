package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// summary adds up a suite's runs.
type summary struct {
	rows, reached, proven   int
	total, slowest          float64
	meanExcess, worstExcess float64
	widestGap, belowLP      float64
}

func (b *bench) summarise(rows []known, flags string) summary {
	s := summary{rows: len(rows), worstExcess: -1}
	for _, k := range rows {
		o := b.solveKnown(k, flags)
		excess := o.worse(o.Objective, k.value)
		s.total += o.wall
		s.slowest = max(s.slowest, o.wall)
		s.widestGap = max(s.widestGap, o.Gap)
		s.meanExcess += excess / float64(len(rows))
		s.worstExcess = max(s.worstExcess, excess)
		if o.reached() {
			s.reached++
		}
		if o.Status == "optimal" {
			s.proven++
		}
		if k.lp > 0 {
			s.belowLP = max(s.belowLP, o.worse(k.lp, o.Bound))
		}
	}
	return s
}

// pmedShape reads the first line of an OR-Library file.
func (b *bench) pmedShape(k known) (n, p int) {
	var edges int
	_ = must(fmt.Sscan(string(must(os.ReadFile(filepath.Join(b.data, k.file)))), &n, &edges, &p))
	return n, p
}

// proofs asks each method for a gap of zero on the suites with known answers.
func proofs(b *bench, t *table) {
	smallClusters := slices.DeleteFunc(b.suite("pmed"), func(k known) bool {
		n, p := b.pmedShape(k)
		return n > 10*p && k.name() != "pmed1"
	})
	t.header("Suite", "Method", "Proven", "Total", "Slowest", "Worst objective", "Widest gap",
		"Bound short of the LP's by")
	for _, run := range []struct{ suite, method string }{
		{"pmed", "auto"}, {"sjc-median", "auto"}, {"sjc-cover", "auto"}, {"sjc-cover-150", "auto"}, {"cities", "auto"},
		{"pcb3038", "auto"}, {"fixed-cost", "auto"}, {"uflp", "auto"}, {"planning", "auto"}, {"cflp", "auto"},
		{"sjc-median", "lsgc"}, {"sjc-cover-150", "lsgc"}, {"pcb3038", "lsgc"}, {"pmed1 and n/p ≤ 10", "branch-price"},
	} {
		rows := b.suite(run.suite)
		if run.method == "branch-price" {
			rows = smallClusters
		}
		s := b.summarise(rows, "--gap 0 --method "+run.method)
		short := ""
		if run.method == "lsgc" && rows[0].lp > 0 {
			short = fmt.Sprintf("%.0e", s.belowLP)
		}
		t.row(run.suite, run.method, fmt.Sprintf("%d of %d", s.proven, s.rows), seconds(s.total), seconds(s.slowest),
			percent(s.worstExcess), percent(s.widestGap), short)
	}
}

// tsplib runs the large planar instances, up to 25,000 points.
func tsplib(b *bench, t *table) {
	t.header("Instance", "Rows", "Reached 0.02%", "Total", "Slowest", "Mean objective", "Worst objective", "Widest gap")
	rows := slices.DeleteFunc(b.suite("tsplib"), func(k known) bool {
		points, _ := strconv.Atoi(strings.TrimLeft(k.name(), "abcdefghijklmnopqrstuvwxyz"))
		return points > 25_000
	})
	count := float64(len(rows))
	mean := 0.0
	for len(rows) > 0 {
		name := rows[0].name()
		s := b.summarise(slices.DeleteFunc(slices.Clone(rows), func(k known) bool { return k.name() != name }),
			"--gap 0.02% --time-limit 30s")
		t.row(name, s.rows, s.reached, seconds(s.total), seconds(s.slowest), percent(s.meanExcess),
			percent(s.worstExcess), percent(s.widestGap))
		rows = slices.DeleteFunc(rows, func(k known) bool { return k.name() == name })
		mean += s.meanExcess * float64(s.rows) / count
	}
	t.row("All", count, "", "", "", percent(mean), "", "")
}

// largeGaps runs Kochetov and Ivanenko's instances, whose relaxation is a quarter short.
func largeGaps(b *bench, t *table) {
	t.header("Instance", "Optimum", "Objective within 30 s", "Gap within 30 s", "Proof", "Nodes")
	for _, k := range b.suite("gap") {
		first := b.solveKnown(k, "--gap 0 --time-limit 30s")
		last := first
		if first.Status != "optimal" && !strings.Contains(k.name(), "GapC") {
			last = b.solveKnown(k, "--gap 0 --time-limit 5m")
		}
		t.row(k.name(), k.value, first.Objective, percent(first.Gap), last.took(), last.Nodes)
	}
}

func capacities(b *bench, t *table) {
	t.header("Instance", "p", "Time", "Objective", "Above the best known", "Gap")
	for _, k := range b.suite("capacitated") {
		limit := "30s"
		if strings.HasPrefix(k.name(), "p3038") {
			limit = "120s"
		}
		o := b.solveKnown(k, "--gap 0.1% --time-limit "+limit)
		excess := o.worse(o.Objective, k.value)
		t.row(k.name(), o.P, seconds(o.wall), number(o.Objective), percent(excess), percent(o.Gap))
	}
}

// crossover compares LSOS and LSGC as the points per site fall: the time to the
// gap that the relaxation allows, with a hundred-thousandth to spare, and to a proof.
func crossover(b *bench, t *table) {
	t.header("Layer", "p", "n/p", "Gap", "LSOS to that gap", "LSGC to that gap", "Branch-price to a proof",
		"Auto to a proof")
	for _, layer := range []struct {
		name, args string
		sites      []int
	}{
		{"sjc708", "blocks/sjc/sjc708.shp --weight none", []int{7, 14, 24, 50, 100, 250}},
		{"pcb3038", pcb3038, []int{20, 50, 100, 200, 400, 1000}},
	} {
		for _, p := range layer.sites {
			args := fmt.Sprintf("%s -p %d --time-limit 10s", layer.args, p)
			lsgc := b.solve("%s --gap 0 --method lsgc", args).Gap
			lsos := b.solve("%s --gap 0 --method lsos", args).Gap
			gap := min(lsgc, lsos) + 1e-5
			time := func(method string, gap float64) string {
				o := b.solve("%s --gap %.8f%% --method %s", args, 100*gap, method)
				if !o.reached() {
					return "stops at " + percent(o.Gap)
				}
				return seconds(o.Seconds)
			}
			points := b.solve("%s --gap 100%%", args).Blocks
			t.row(layer.name, p, points/p, percent(gap), time("lsos", gap), time("lsgc", gap), time("branch-price", 0),
				time("auto", 0))
		}
	}
}
