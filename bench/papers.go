package main

import (
	"fmt"
	"slices"
)

// textbook runs a method as its paper gives it: with the surrogate multiplier, and with t = 1.
func (b *bench) textbook(k known, method string) (withT, plain outcome) {
	flags := fmt.Sprintf("--textbook --gap 0 --method %s --time-limit %s", method, b.limit)
	return b.solveKnown(k, flags), b.solveKnown(k, flags+" --no-surrogate")
}

func (b *bench) accelerated(k known, flags string) outcome {
	return b.solveKnown(k, fmt.Sprintf("--gap 0 --time-limit %s %s", b.limit, flags))
}

// brief gives how far the objective and the bound are from a known value, with the effort.
func (o outcome) brief(k known) string {
	return fmt.Sprintf("%s, %s, %d, %s", percent(o.worse(o.Objective, k.value)), percent(-o.worse(o.Bound, k.value)),
		o.Iterations, o.took())
}

// pmedByValue finds an instance by its optimum, as the papers give no names. Three
// of theirs are the largest graphs with a third of the points as sites.
func (b *bench) pmedByValue(value float64) known {
	rows := append(b.suite("pmed"),
		known{file: "instances/pmed/pmed34.txt", args: "--format pmed -p 233", value: 1847},
		known{file: "instances/pmed/pmed37.txt", args: "--format pmed -p 267", value: 2026},
		known{file: "instances/pmed/pmed40.txt", args: "--format pmed -p 300", value: 2106},
	)
	return rows[slices.IndexFunc(rows, func(k known) bool { return k.value == value })]
}

func paper1(b *bench, t *table) {
	t.line("Each of our cells: objective above the known value, bound below it, iterations, time. " +
		"The paper's have no iterations.")
	t.header("Instance", "n/p", "Paper's LSOS", "Textbook LSOS", "t = 1", "Our LSOS", "Paper's LSGC bound",
		"Textbook LSGC", "t = 1", "Our LSGC")
	row := func(k known, printed paper1Row) {
		lsos, lsosPlain := b.textbook(k, "lsos")
		lsgc, lsgcPlain := b.textbook(k, "lsgc")
		t.row(fmt.Sprintf("%s, p = %d", k.name(), lsos.P), lsos.Blocks/lsos.P,
			fmt.Sprintf("%.3f%%, %.3f%%, %s", printed.primal, printed.dual, seconds(printed.seconds)), lsos.brief(k),
			lsosPlain.brief(k), b.accelerated(k, "--method lsos").brief(k),
			fmt.Sprintf("%.3f%%, %s", printed.masterDual, seconds(printed.masterSeconds)), lsgc.brief(k),
			lsgcPlain.brief(k), b.accelerated(k, "--method lsgc").brief(k))
	}
	for _, printed := range paper1Pmed {
		row(b.pmedByValue(printed.key), printed)
	}
	for n, k := range b.suite("pcb3038") {
		row(k, paper1Pcb3038[n])
	}
	for _, k := range b.suite("sjc-median") {
		printed := paper1Sjc[k.flag("-p")]
		row(k, paper1Row{
			0, 100 * (k.paper/k.value - 1), 100 * (1 - printed[0]/k.value), printed[1], 100 * (1 - printed[2]/k.value),
			printed[3],
		})
	}
}

func paper2(b *bench, t *table) {
	t.line("Each cell: most columns, nodes, time.")
	t.header("Instance", "Paper, t", "Paper, t = 1", "Textbook, t", "Textbook, t = 1", "Ours")
	ours := func(o outcome) string { return fmt.Sprintf("%d, %d, %s", o.Columns, o.Nodes, o.took()) }
	theirs := func(figures []float64) string {
		return fmt.Sprintf("%.0f, %.0f, %s", figures[0], figures[1], seconds(figures[2]))
	}
	for _, printed := range paper2Rows {
		k := b.pmedByValue(printed[0])
		withT, plain := b.textbook(k, "branch-price")
		t.row(fmt.Sprintf("%s, p = %d", k.name(), withT.P), theirs(printed[4:]), theirs(printed[1:]), ours(withT),
			ours(plain), ours(b.accelerated(k, "--method branch-price")))
	}
}

func paper3(b *bench, t *table) {
	t.line("Each cell: the bound on uncovered demand, iterations, time.")
	t.header("Instance", "Linear relaxation", "Paper, t", "Paper, t = 1", "Textbook, t", "Textbook, t = 1", "Ours")
	ours := func(o outcome) string {
		return fmt.Sprintf("%s, %d, %s", number(o.TotalDemand-o.Bound), o.Iterations, o.took())
	}
	theirs := func(figures []float64) string {
		return fmt.Sprintf("%s, %.0f, %s", number(figures[0]), figures[1], seconds(figures[2]))
	}
	for n, k := range b.suite("sjc-cover-150") {
		withT, plain := b.textbook(k, "lsgc")
		t.row(fmt.Sprintf("%s, p = %d", k.name(), withT.P), number(withT.TotalDemand-k.lp), theirs(paper3Rows[n][:]),
			theirs(paper3Rows[n][3:]),
			ours(withT), ours(plain), ours(b.accelerated(k, "--method lsgc")))
	}
}

func paper4(b *bench, t *table) {
	t.line("Each of our cells: demand covered, iterations, time. " +
		"The data of the paper's Tables 2 to 5 is not available.")
	t.header("Instance", "Optimum", "Paper", "Textbook, t", "Textbook, t = 1", "Ours")
	ours := func(o outcome) string { return fmt.Sprintf("%.0f, %d, %s", o.Objective, o.Iterations, o.took()) }
	for _, k := range b.suite("sjc-cover") {
		withT, plain := b.textbook(k, "lsos")
		t.row(fmt.Sprintf("%s, p = %d, %s m", k.name(), withT.P, k.flag("--radius")), k.value, k.paper, ours(withT),
			ours(plain), ours(b.accelerated(k, "--method lsos")))
	}
}

func paper5(b *bench, t *table) {
	t.header("Instance", "Optimum", "Linear relaxation", "Paper, Lagrangean", "LSOS", "Paper, 2 clusters", "Ours, 2",
		"Paper, 4 clusters", "Ours, 4")
	ours := func(o outcome) string { return fmt.Sprintf("%.0f in %s", o.Bound, seconds(o.wall)) }
	theirs := func(figures []float64) string { return fmt.Sprintf("%.0f in %s", figures[0], seconds(figures[1])) }
	var printedTotal, ourTotal [2]float64
	rows := b.suite("gap")
	for n, k := range rows {
		printed := paper5Rows[n][:]
		two := b.accelerated(k, "--method lagclus --clusters 2")
		four := b.accelerated(k, "--method lagclus --clusters 4")
		t.row(k.name(), k.value, fmt.Sprintf("%.0f", k.lp), theirs(printed), ours(b.accelerated(k, "--method lsos")),
			theirs(printed[2:]), ours(two), theirs(printed[4:]), ours(four))
		printedTotal = [2]float64{printedTotal[0] + printed[2], printedTotal[1] + printed[4]}
		ourTotal = [2]float64{ourTotal[0] + two.Bound, ourTotal[1] + four.Bound}
	}
	mean := func(total float64) string { return fmt.Sprintf("%.0f", total/float64(len(rows))) }
	t.row("Mean", "", "", "", "", mean(printedTotal[0]), mean(ourTotal[0]), mean(printedTotal[1]), mean(ourTotal[1]))
}
