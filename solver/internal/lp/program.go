// Package lp solves the linear programs of the masters and trees: a sparse
// revised dual simplex that restarts from its last basis after any change.
//
// It is written for matrices of small whole numbers, and does not scale them.
// Every variable has finite bounds. Any basis then becomes dual feasible by
// moving variables to their other bound, so there is no first phase, and any
// duals give a valid Bound.
package lp

import "slices"

// Variable names a column, or the activity of a row. It stays valid until removed.
type Variable int32

// Term is a coefficient: of a column in a new row, or of a row in a new column.
type Term struct {
	Variable Variable
	Value    float64
}

type entry struct {
	index int32
	value float64
}

const none = -1

// Program minimises Σ cost × value over variables within their bounds. A row is
// the equation Σ coefficient × column − activity = 0.
type Program struct {
	// unit is the size of a typical cost, to which tolerances are relative.
	unit               float64
	cost, lower, upper []float64
	// columns holds each variable's entries by row index, and rows the reverse.
	columns, rows [][]entry
	// activity is the variable of each row, and rowOf the reverse, or none.
	activity []Variable
	rowOf    []int32
	unused   []Variable
	// stale is set when the factors no longer match the rows.
	stale bool
	state
	scratch
	// Iterations and Work, in entries read, add up over all solves.
	Iterations, Work int
}

// New returns an empty program whose costs are around the given size.
func New(unit float64) *Program { return &Program{unit: unit} }

// Rows returns the number of rows.
func (p *Program) Rows() int { return len(p.rows) }

func (p *Program) newVariable(cost, lower, upper float64) Variable {
	if len(p.unused) == 0 {
		p.unused = append(p.unused, Variable(len(p.cost)))
		for _, array := range []*[]float64{&p.cost, &p.lower, &p.upper, &p.value, &p.reduced, &p.shift, &p.move} {
			*array = append(*array, 0)
		}
		p.columns = append(p.columns, nil)
		p.rowOf = append(p.rowOf, none)
		p.isBasic = append(p.isBasic, false)
	}
	v := p.unused[len(p.unused)-1]
	p.unused = p.unused[:len(p.unused)-1]
	p.cost[v] = cost
	p.lower[v] = lower
	p.upper[v] = upper
	p.value[v] = lower
	return v
}

// AddColumn adds a variable with its coefficients in existing rows.
func (p *Program) AddColumn(cost, lower, upper float64, terms []Term) Variable {
	v := p.newVariable(cost, lower, upper)
	p.shift[v] = p.jitter(v)
	for _, t := range terms {
		p.link(p.rowOf[t.Variable], v, t.Value)
	}
	return v
}

// AddRow bounds a sum of existing columns, and returns the sum's variable.
func (p *Program) AddRow(lower, upper float64, terms []Term) Variable {
	v := p.newVariable(0, lower, upper)
	row := int32(len(p.rows))
	p.rows = append(p.rows, nil)
	p.activity = append(p.activity, v)
	p.rowOf[v] = row
	p.basic = append(p.basic, v)
	p.isBasic[v] = true
	p.weight = append(p.weight, 1)
	p.dual = append(p.dual, 0)
	p.link(row, v, -1)
	for _, t := range terms {
		p.link(row, t.Variable, t.Value)
	}
	p.stale = true
	return v
}

func (p *Program) link(row int32, v Variable, value float64) {
	p.columns[v] = append(p.columns[v], entry{row, value})
	p.rows[row] = append(p.rows[row], entry{int32(v), value})
}

// Remove deletes columns and rows. The basis survives if the columns are
// nonbasic and the rows' activities basic; otherwise the next solve mends it.
func (p *Program) Remove(variables []Variable) {
	gone := make([]bool, len(p.cost))
	for _, v := range variables {
		gone[v] = true
		p.stale = p.stale || p.isBasic[v] || p.rowOf[v] != none
		p.cost[v] = 0
		p.lower[v] = 0
		p.upper[v] = 0
		p.value[v] = 0
		p.shift[v] = 0
		p.isBasic[v], p.rowOf[v] = false, none
	}
	p.unused = append(p.unused, variables...)
	for v := range p.columns {
		p.columns[v] = p.columns[v][:0]
	}
	rows, basics := 0, 0
	for row, v := range p.activity {
		if !gone[v] {
			p.rows[rows] = slices.DeleteFunc(p.rows[row], func(e entry) bool { return gone[e.index] })
			p.activity[rows] = v
			p.dual[rows] = p.dual[row]
			p.rowOf[v] = int32(rows)
			for _, e := range p.rows[rows] {
				p.columns[e.index] = append(p.columns[e.index], entry{int32(rows), e.value})
			}
			rows++
		}
		if b := p.basic[row]; b != none && !gone[b] {
			p.basic[basics], p.weight[basics] = b, p.weight[row]
			basics++
		}
	}
	for ; basics < rows; basics++ {
		p.basic[basics] = none
	}
	for _, extra := range p.basic[rows:basics] {
		p.isBasic[extra] = false
	}
	p.rows = p.rows[:rows]
	p.activity = p.activity[:rows]
	p.dual = p.dual[:rows]
	p.basic = p.basic[:rows]
	p.weight = p.weight[:rows]
}

// SetBounds changes a variable's bounds.
func (p *Program) SetBounds(v Variable, lower, upper float64) { p.lower[v], p.upper[v] = lower, upper }

// Bounds returns a variable's bounds.
func (p *Program) Bounds(v Variable) (lower, upper float64) { return p.lower[v], p.upper[v] }

// SetCost changes a variable's cost. A row's activity can have one too.
func (p *Program) SetCost(v Variable, cost float64) { p.cost[v] = cost }

// Cost returns a variable's cost.
func (p *Program) Cost(v Variable) float64 { return p.cost[v] }

// Value returns a variable's value in the last solve.
func (p *Program) Value(v Variable) float64 { return p.value[v] }

// Basic reports whether a variable is in the basis.
func (p *Program) Basic(v Variable) bool { return p.isBasic[v] }

// Dual returns a row's multiplier in the last solve.
func (p *Program) Dual(row Variable) float64 { return p.dual[p.rowOf[row]] }

// ReducedCost returns a variable's cost less the duals of its rows.
func (p *Program) ReducedCost(v Variable) float64 {
	reduced := p.cost[v]
	for _, e := range p.columns[v] {
		reduced -= p.dual[e.index] * e.value
	}
	return reduced
}

// Variables returns a number above every Variable.
func (p *Program) Variables() int { return len(p.cost) }

// Exchange puts a column in the basis in place of a variable that is there.
func (p *Program) Exchange(leaving, entering Variable) {
	position := int(p.rowOf[leaving])
	if position == none || p.basic[position] != leaving {
		position = slices.Index(p.basic, leaving)
	}
	p.basic[position] = entering
	p.isBasic[leaving] = false
	p.isBasic[entering] = true
	p.stale = true
}
