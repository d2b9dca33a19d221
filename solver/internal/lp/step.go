package lp

import "math"

// chooseLeaving is dual steepest edge: the largest violation per length of edge.
func (p *Program) chooseLeaving() int32 {
	leaving, best := int32(none), 0.0
	weight := p.weight[:len(p.violation)]
	for position, violation := range p.violation {
		if squared := violation * violation; squared > best*weight[position] {
			leaving = int32(position)
			best = squared / weight[position]
		}
	}
	return leaving
}

// outcome says how a step went.
type outcome int

const (
	stepped outcome = iota
	// blocked means that no variable can enter.
	blocked
	// inaccurate means that the row and the column disagreed about the pivot.
	inaccurate
)

// step takes the variable at a position out of the basis.
func (p *Program) step(position int32) outcome {
	defer p.clearRow()
	p.Work += 6*len(p.basic) + p.size()
	p.computeRow(position)
	violation := p.violation[position]
	entering, flips := p.chooseEntering(violation)
	if entering == none {
		return blocked
	}
	p.computeColumn(entering)
	pivot := p.column[position]
	if math.Abs(pivot-p.pivotRow[entering]) > 1e-7*math.Abs(pivot) && len(p.updated) > 0 || pivot == 0 {
		clear(p.column)
		return inaccurate
	}
	leaving := p.basic[position]
	p.updateDuals(entering, leaving, violation)
	p.flip(flips)
	p.updateWeights(position, pivot)

	before := p.value[leaving]
	p.rest(leaving, violation > 0)
	length := (before - p.value[leaving]) / pivot
	p.basic[position] = entering
	p.isBasic[leaving] = false
	p.isBasic[entering] = true
	p.move[entering] = 0
	p.column[position] = -1
	for _, k := range p.nonzero {
		p.value[p.basic[k]] -= length * p.column[k]
		p.column[k] = 0
		p.measure(k)
	}
	p.replace(position, p.spike, p.inverseRow, pivot)
	p.Iterations++
	return stepped
}

// computeRow fills row with the position's row of B⁻¹, and pivotRow with that of the tableau.
func (p *Program) computeRow(position int32) {
	p.row[position] = 1
	p.inverseRow = p.solveUpperTransposed(p.row, p.inverseRow[:0])
	p.solveLowerTransposed(p.row)
	squared := 0.0
	tableau := p.pivotRow
	touched := p.touched
	for row, multiple := range p.row {
		if math.Abs(multiple) <= negligible {
			continue
		}
		squared += multiple * multiple
		for _, e := range p.rows[row] {
			sum := tableau[e.index]
			if sum == 0 {
				touched = append(touched, e.index)
			}
			// The speck keeps a sum that cancels from being listed twice.
			tableau[e.index] = sum + multiple*e.value + 1e-100
		}
		p.Work += 2 * len(p.rows[row])
	}
	p.weight[position], p.touched = squared, touched
}

func (p *Program) clearRow() {
	for _, v := range p.touched {
		p.pivotRow[v] = 0
	}
	p.Work += 4 * len(p.touched)
	p.touched = p.touched[:0]
	clear(p.row)
}

func (p *Program) computeColumn(entering Variable) {
	subtractMultiple(p.column, -1, p.columns[entering])
	p.solveLower(p.column)
	p.spike = p.spike[:0]
	for row, value := range p.column {
		if math.Abs(value) > negligible {
			p.spike = append(p.spike, entry{int32(row), value})
		}
	}
	p.nonzero = p.solveUpper(p.column, p.nonzero[:0])
}

func (p *Program) updateDuals(entering, leaving Variable, violation float64) {
	if p.move[entering]*p.reduced[entering] < 0 {
		// Within the tolerance on the wrong side: shift its cost rather than step backwards.
		p.shift[entering] -= p.reduced[entering]
		p.reduced[entering] = 0
	}
	length := p.reduced[entering] / p.pivotRow[entering]
	for _, v := range p.touched {
		p.reduced[v] -= length * p.pivotRow[v]
	}
	p.reduced[entering], p.reduced[leaving] = 0, -length
	p.objective += length * violation
}

func (p *Program) flip(flips []candidate) {
	if len(flips) == 0 {
		return
	}
	for _, c := range flips {
		v, before := c.variable, p.value[c.variable]
		p.rest(v, p.move[v] > 0)
		p.objective += p.reduced[v] * (p.value[v] - before)
		subtractMultiple(p.flipped, p.value[v]-before, p.columns[v])
	}
	p.solveLower(p.flipped)
	p.changed = p.solveUpper(p.flipped, p.changed[:0])
	for _, k := range p.changed {
		p.value[p.basic[k]] += p.flipped[k]
		p.flipped[k] = 0
		p.measure(k)
	}
}

// updateWeights is Forrest and Goldfarb's recurrence. It uses up row.
func (p *Program) updateWeights(position int32, pivot float64) {
	const leastWeight = 1e-4
	p.solveLower(p.row)
	p.changed = p.solveUpper(p.row, p.changed[:0])
	leaving := p.weight[position]
	for _, k := range p.nonzero {
		ratio := p.column[k] / pivot
		p.weight[k] += ratio * (ratio*leaving - 2*p.row[k])
		if p.weight[k] < leastWeight {
			p.weight[k] = leastWeight
		}
	}
	p.weight[position] = max(leastWeight, leaving/(pivot*pivot))
}
