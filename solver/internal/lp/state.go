package lp

import (
	"math"
	"slices"
)

// state is a basis, with everything that follows from it.
type state struct {
	factors
	// By position: the basic variable, how far it is outside its bounds, and the
	// squared length of its row of B⁻¹.
	basic             []Variable
	violation, weight []float64
	dual              []float64
	// By variable. move is +1 for one that can rise from its lower bound, −1 for
	// one that can fall from its upper, and 0 for the basic and the fixed.
	isBasic              []bool
	value, reduced, move []float64
	// shift perturbs the costs, by about perturbation × unit, to break ties.
	shift        []float64
	perturbation float64
	// objective is the dual objective under the shifted costs.
	objective float64
}

func (s *state) copyFrom(other *state) {
	s.factors.copyFrom(&other.factors)
	assign(&s.basic, other.basic)
	assign(&s.isBasic, other.isBasic)
	assign(&s.violation, other.violation)
	assign(&s.weight, other.weight)
	assign(&s.dual, other.dual)
	assign(&s.value, other.value)
	assign(&s.reduced, other.reduced)
	assign(&s.move, other.move)
	assign(&s.shift, other.shift)
	s.perturbation, s.objective = other.perturbation, other.objective
}

// scratch is storage that steps reuse. The dense vectors are zero between steps.
type scratch struct {
	markowitz
	row, column, flipped []float64
	// pivotRow is the leaving row of the tableau, by variable.
	pivotRow                  []float64
	touched, nonzero, changed []int32
	spike, inverseRow         []entry
	candidates                []candidate
	saved                     state
}

// jitter returns a variable's share of the perturbation: different for each, and
// the same in every run.
func (p *Program) jitter(v Variable) float64 {
	const goldenRatio = 0x9E3779B97F4A7C15
	hash := uint64(v+1) * goldenRatio
	hash = (hash ^ hash>>29) * goldenRatio
	return p.perturbation * p.unit * (1 + float64(hash>>11)*0x1p-53)
}

// perturb shifts each cost away from a change of basis. Masters are so
// degenerate that without this most steps would go nowhere.
func (p *Program) perturb(size float64) {
	p.perturbation = size
	for v := range p.shift {
		p.shift[v] = 0
		if !p.isBasic[v] {
			p.shift[v] = math.Copysign(p.jitter(Variable(v)), p.move[v])
		}
	}
}

// dualTolerance is how far a reduced cost may have the wrong sign.
func (p *Program) dualTolerance() float64 { return p.unit * max(p.perturbation/50, 1e-11) }

// refactor factorises the basis afresh, and mends it if it is singular.
func (p *Program) refactor() {
	old, weights := slices.Clone(p.basic), slices.Clone(p.weight)
	positions := p.factorise(len(old), func(k int) []entry {
		if old[k] == none {
			return nil
		}
		return p.columns[old[k]]
	}, &p.factors)
	copy(p.basic, p.activity)
	for k, v := range old {
		if positions[k] != none {
			p.basic[positions[k]], p.weight[positions[k]] = v, weights[k]
		} else if v != none {
			p.isBasic[v] = false
		}
	}
	for _, v := range p.basic {
		p.isBasic[v] = true
	}
	p.stale = false
	p.Work += 60*len(old) + 15*p.size()
}

// recompute derives the duals, then the bounds that they call for, then the values.
func (p *Program) recompute() {
	rows := len(p.rows)
	p.row = zeroed(p.row, rows)
	p.column = zeroed(p.column, rows)
	p.flipped = zeroed(p.flipped, rows)
	p.violation, p.pivotRow = zeroed(p.violation, rows), zeroed(p.pivotRow, len(p.cost))
	p.computeDuals()
	tolerance := p.dualTolerance()
	x := p.column
	p.objective = 0
	for v := range Variable(len(p.cost)) {
		if p.isBasic[v] {
			p.reduced[v], p.move[v] = 0, 0
			continue
		}
		p.reduced[v] = p.ReducedCost(v) + p.shift[v]
		p.rest(v, p.reduced[v] < -tolerance || p.move[v] < 0 && p.reduced[v] <= tolerance)
		if p.value[v] != 0 {
			p.objective += p.reduced[v] * p.value[v]
			subtractMultiple(x, p.value[v], p.columns[v])
		}
		p.Work += 6 + len(p.columns[v])
	}
	p.solveLower(x)
	p.nonzero = p.solveUpper(x, p.nonzero[:0])
	for position, v := range p.basic {
		p.value[v], x[position] = x[position], 0
		p.measure(int32(position))
	}
}

func (p *Program) computeDuals() {
	// In units of a typical cost, so that what is negligible means the same as elsewhere.
	for position, v := range p.basic {
		p.dual[position] = (p.cost[v] + p.shift[v]) / p.unit
	}
	p.inverseRow = p.solveUpperTransposed(p.dual, p.inverseRow[:0])
	p.solveLowerTransposed(p.dual)
	for row := range p.dual {
		p.dual[row] *= p.unit
	}
	p.Work += 8*len(p.dual) + 2*p.size()
}

// rest puts a nonbasic variable at one of its bounds.
func (p *Program) rest(v Variable, atUpper bool) {
	switch {
	case p.lower[v] == p.upper[v]:
		p.value[v], p.move[v] = p.lower[v], 0
	case atUpper:
		p.value[v], p.move[v] = p.upper[v], -1
	default:
		p.value[v], p.move[v] = p.lower[v], 1
	}
}

// primalTolerance is how far a value may lie outside its bounds.
const primalTolerance = 1e-9

func (p *Program) measure(position int32) {
	v := p.basic[position]
	switch x := p.value[v]; {
	case x < p.lower[v]-primalTolerance:
		p.violation[position] = x - p.lower[v]
	case x > p.upper[v]+primalTolerance:
		p.violation[position] = x - p.upper[v]
	default:
		p.violation[position] = 0
	}
}
