package lp

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
	dense "gonum.org/v1/gonum/optimize/convex/lp"
)

// model is a Program with a plain record of what was put in it.
type model struct {
	*Program
	random        *rand.Rand
	columns, rows []Variable
	coefficient   map[[2]Variable]float64
}

func newModel(seed uint64) *model {
	return &model{Program: New(1), random: rand.New(rand.NewPCG(seed, 2)), coefficient: map[[2]Variable]float64{}}
}

func (m *model) terms(among []Variable, mean float64, values ...float64) []Term {
	var terms []Term
	for _, v := range among {
		if m.random.Float64()*float64(len(among)) < mean {
			terms = append(terms, Term{v, values[m.random.IntN(len(values))]})
		}
	}
	return terms
}

func (m *model) addColumn(cost, lower, upper float64, terms []Term) {
	v := m.AddColumn(cost, lower, upper, terms)
	for _, t := range terms {
		m.coefficient[[2]Variable{t.Variable, v}] = t.Value
	}
	m.columns = append(m.columns, v)
}

func (m *model) addRow(lower, upper float64, terms []Term) {
	v := m.AddRow(lower, upper, terms)
	for _, t := range terms {
		m.coefficient[[2]Variable{v, t.Variable}] = t.Value
	}
	m.rows = append(m.rows, v)
}

func (m *model) remove(from *[]Variable, keep func(Variable) bool) {
	gone := slices.DeleteFunc(slices.Clone(*from), keep)
	m.Remove(gone)
	*from = slices.DeleteFunc(*from, func(v Variable) bool { return slices.Contains(gone, v) })
	for at := range m.coefficient {
		if slices.Contains(gone, at[0]) || slices.Contains(gone, at[1]) {
			delete(m.coefficient, at)
		}
	}
}

func (m *model) change() {
	number := func(from, to int) float64 { return float64(from + m.random.IntN(to-from+1)) }
	all := slices.Concat(m.columns, m.rows)
	switch kind := m.random.IntN(12); {
	case kind < 5 || len(all) == 0:
		lower := number(-1, 0)
		m.addColumn(number(-3, 5), lower, lower+number(1, 4), m.terms(m.rows, 3, 1, 1, -1, 2, 0.5))
	case kind < 8:
		lower := number(-2, 1)
		m.addRow(lower, lower+number(0, 5), m.terms(m.columns, 4, 1, 1, -1, 3))
	case kind == 8:
		lower := number(-1, 1)
		m.SetBounds(all[m.random.IntN(len(all))], lower, lower+number(0, 2))
	case kind == 9:
		m.SetCost(all[m.random.IntN(len(all))], 3*m.random.NormFloat64())
	case kind == 10:
		m.remove(&m.columns, func(Variable) bool { return m.random.IntN(8) > 0 })
	default:
		m.remove(&m.rows, func(Variable) bool { return m.random.IntN(4) > 0 })
	}
}

// oracle solves the standard form, with x − lower and upper − x as variables.
func (m *model) oracle() (float64, error) {
	all := slices.Concat(m.columns, m.rows)
	n := len(all)
	a := mat.NewDense(len(m.rows)+n, 2*n, nil)
	b := make([]float64, len(m.rows)+n)
	c := make([]float64, 2*n)
	constant := 0.0
	for k, v := range all {
		lower, upper := m.Bounds(v)
		c[k] = m.Cost(v)
		constant += m.Cost(v) * lower
		b[k] = upper - lower
		a.Set(k, k, 1)
		a.Set(k, n+k, 1)
		for r, row := range m.rows {
			value := m.coefficient[[2]Variable{row, v}]
			if v == row {
				value = -1
			}
			a.Set(n+r, k, value)
			b[n+r] -= value * lower
		}
	}
	value, _, err := dense.Simplex(c, a, b, 1e-10, nil)
	return value + constant, err
}

// checkOptimal is strong duality: the values are feasible, and cost what the duals prove.
func (m *model) checkOptimal(t *testing.T, seed uint64) {
	t.Helper()
	residual := map[Variable]float64{}
	proven := 0.0
	reduced := map[Variable]float64{}
	for _, row := range m.rows {
		residual[row], reduced[row] = -m.Value(row), m.Dual(row)
	}
	for at, value := range m.coefficient {
		residual[at[0]] += value * m.Value(at[1])
		reduced[at[1]] -= value * m.Dual(at[0])
	}
	for _, v := range slices.Concat(m.columns, m.rows) {
		lower, upper := m.Bounds(v)
		if m.Value(v) < lower-1e-8 || m.Value(v) > upper+1e-8 || math.Abs(residual[v]) > 1e-8 {
			t.Fatalf(
				"seed %d: variable %d is %v, in [%v, %v], with residual %v", seed, v, m.Value(v), lower, upper,
				residual[v],
			)
		}
		proven += min(lower*(m.Cost(v)+reduced[v]), upper*(m.Cost(v)+reduced[v]))
	}
	if math.Abs(proven-m.Objective()) > 1e-7 || m.Bound() > proven+1e-13 || m.Bound() < proven-1e-7 {
		t.Fatalf("seed %d: objective %v, duals prove %v, Bound %v", seed, m.Objective(), proven, m.Bound())
	}
}

func TestWarmSolvesAgreeWithDenseSimplex(t *testing.T) {
	compared := map[Status]int{}
	for seed := range uint64(250) {
		m := newModel(seed)
		for range 8 {
			for range 4 {
				m.change()
			}
			status := m.Solve(Limits{})
			if status == Optimal {
				m.checkOptimal(t, seed)
			}
			if len(m.rows) == 0 || len(m.columns) == 0 {
				continue
			}
			switch want, err := m.oracle(); {
			case errors.Is(err, dense.ErrInfeasible) && status == Infeasible,
				err == nil && status == Optimal && math.Abs(want-m.Objective()) < 1e-7:
				compared[status]++
			case err == nil, errors.Is(err, dense.ErrInfeasible) && status != Optimal:
				t.Fatalf(
					"seed %d: status %d with %v, but the dense simplex gives %v, %v", seed, status, m.Objective(), want,
					err,
				)
			}
		}
	}
	if compared[Optimal] < 300 || compared[Infeasible] < 100 {
		t.Errorf("too few comparisons: %v", compared)
	}
}

// master builds a set-partitioning program with equal costs, which is as degenerate as they come.
func master(seed uint64, rows int) *model {
	m := newModel(seed)
	for k := range rows {
		m.addRow(1, 1+float64(seed%2)*50, nil)
		m.addColumn(5, 0, 1, []Term{{m.rows[k], 1}})
	}
	return m
}

func (m *model) addClusters(count int) {
	for range count {
		from := m.random.IntN(len(m.rows) - 20)
		m.addColumn(float64(1+m.random.IntN(2)), 0, 2, m.terms(m.rows[from:from+20], 6, 1))
	}
}

func TestDegenerateMastersMeetStrongDuality(t *testing.T) {
	for seed := range uint64(6) {
		m := master(seed, 200)
		for range 5 {
			m.addClusters(200)
			if status := m.Solve(Limits{}); status != Optimal {
				t.Fatalf("seed %d: status %d", seed, status)
			}
			m.checkOptimal(t, seed)
			before := m.Objective()
			steps := m.Iterations
			m.remove(&m.columns, func(v Variable) bool { return m.ReducedCost(v) < 0.5 || m.Cost(v) == 5 })
			m.Solve(Limits{})
			if math.Abs(m.Objective()-before) > 1e-7 || m.Iterations > steps+100 {
				t.Fatalf(
					"seed %d: dropping idle columns took %d steps, from %v to %v", seed, m.Iterations-steps, before,
					m.Objective(),
				)
			}
		}
	}
}

func TestBoundHoldsWheneverTheSolveEnds(t *testing.T) {
	build := func() *model {
		m := master(1, 120)
		m.addClusters(300)
		return m
	}
	whole := build()
	whole.Solve(Limits{})
	optimum := whole.Objective()
	for m := build(); m.Solve(Limits{Iterations: 15, Rough: true}) == Paused; {
		if m.Bound() > optimum {
			t.Fatalf("after %d steps the bound %v passes the optimum %v", m.Iterations, m.Bound(), optimum)
		}
	}
	if m := build(); m.Solve(Limits{Cutoff: new(0.9 * optimum)}) != CutOff || m.Bound() < 0.9*optimum ||
		m.Iterations >= whole.Iterations {
		t.Errorf("the cutoff gave the bound %v after %d steps", m.Bound(), m.Iterations)
	}
}

func TestProbeMatchesASolveAndChangesNothing(t *testing.T) {
	m := master(3, 80)
	m.addClusters(200)
	m.Solve(Limits{Rough: true})
	for _, v := range m.columns[80:110] {
		before := m.Objective()
		estimate := m.Probe(v, 1, Limits{Iterations: 1000})
		if m.Objective() != before {
			t.Fatalf("the probe moved the objective from %v to %v", before, m.Objective())
		}
		m.SetBounds(v, 1, 1)
		m.Solve(Limits{})
		if math.Abs(m.Objective()-estimate) > 1e-3 {
			t.Fatalf("the probe gave %v, and the solve %v", estimate, m.Objective())
		}
		m.SetBounds(v, 0, 2)
		m.Solve(Limits{Rough: true})
	}
}
