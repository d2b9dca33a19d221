package lp

import (
	"bufio"
	"fmt"
	"io"
	"slices"
)

// WriteMPS writes the program in free MPS, for other solvers. A cost on a row's
// activity is folded into that row's columns.
func (p *Program) WriteMPS(w io.Writer) error {
	out := bufio.NewWriter(w)
	line := func(format string, args ...any) { _, _ = fmt.Fprintf(out, format+"\n", args...) }
	eachColumn := func(do func(v int)) {
		for v, row := range p.rowOf {
			if row == none && !slices.Contains(p.unused, Variable(v)) {
				do(v)
			}
		}
	}
	line("NAME master FREE\nROWS\n N cost")
	for row := range p.rows {
		line(" G r%d", row)
	}
	line("COLUMNS")
	eachColumn(func(v int) {
		cost := p.cost[v]
		for _, e := range p.columns[v] {
			cost += e.value * p.cost[p.activity[e.index]]
			line(" x%d r%d %v", v, e.index, e.value)
		}
		line(" x%d cost %v", v, cost)
	})
	line("RHS")
	for row, v := range p.activity {
		line(" rhs r%d %v", row, p.lower[v])
	}
	line("RANGES")
	for row, v := range p.activity {
		line(" range r%d %v", row, p.upper[v]-p.lower[v])
	}
	line("BOUNDS")
	eachColumn(func(v int) { line(" LO bound x%d %v\n UP bound x%d %v", v, p.lower[v], v, p.upper[v]) })
	line("ENDATA")
	return out.Flush()
}
