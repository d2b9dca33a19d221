package constrained

import (
	"cmp"
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/lp"
)

// choice is the linear relaxation of the rules, over some of the sites. Conflicts enter as cliques.
type choice struct {
	program *lp.Program
	sites   []int32
	columns []lp.Variable
	// cliqueRows has a row for each clique that it was given, or noRow.
	cliqueRows []lp.Variable
	// impossible is set where one row alone cannot be met.
	impossible bool
	spent      int
}

const (
	noRow lp.Variable = -1
	// whole is how far from 0 or 1 a value may be and count as that.
	whole = 1e-6
)

// newChoice takes the sites and those of them that must be open, both in ascending order.
func (s *search) newChoice(sites, open []int32, cliques []clique) *choice {
	c := &choice{program: lp.New(s.costUnit()), sites: sites}
	rows := make([][]lp.Term, len(s.Rows))
	for _, j := range sites {
		lower := 0.0
		if contains(open, j) {
			lower = 1
		}
		column := c.program.AddColumn(0, lower, 1, nil)
		c.columns = append(c.columns, column)
		for _, e := range s.bySite[j] {
			rows[e.row] = append(rows[e.row], lp.Term{Variable: column, Value: e.weight})
		}
	}
	for row, terms := range rows {
		c.addRow(s.Rows[row].Least, s.Rows[row].Most, terms)
	}
	for _, members := range cliques {
		var terms []lp.Term
		for _, j := range members {
			if k, found := slices.BinarySearch(sites, j); found {
				terms = append(terms, lp.Term{Variable: c.columns[k], Value: 1})
			}
		}
		c.cliqueRows = append(c.cliqueRows, c.addRow(0, 1, terms))
	}
	return c
}

// addRow scales a row to weights of up to 1. Weights too small for the simplex go to 0, and widen the row.
func (c *choice) addRow(least, most float64, terms []lp.Term) lp.Variable {
	const smallest = 1e-6
	var largest, total float64
	for _, t := range terms {
		largest = max(largest, t.Value)
		total += t.Value
	}
	c.impossible = c.impossible || least > total*(1+1e-12) || least > most
	if c.impossible || least <= 0 && most >= total {
		return noRow
	}
	terms = slices.DeleteFunc(terms, func(t lp.Term) bool {
		if t.Value < smallest*largest {
			least -= t.Value
		}
		return t.Value < smallest*largest
	})
	for k := range terms {
		terms[k].Value /= largest
	}
	return c.program.AddRow(max(0, min(least, total))/largest, min(most, total)/largest, terms)
}

func (c *choice) setCosts(costs []float64) {
	for k, column := range c.columns {
		c.program.SetCost(column, costs[k])
	}
}

// solve reports false if no choice keeps to the rows.
func (s *search) solve(c *choice, rough bool) bool {
	const callWork, columnWork = 2000, 30
	if c.impossible {
		return false
	}
	status := c.program.Solve(lp.Limits{Rough: rough, Stopped: s.run.Stopped})
	s.run.Spend(c.program.Work - c.spent + callWork + columnWork*len(c.columns))
	c.spent = c.program.Work
	return status != lp.Infeasible
}

func (c *choice) value(k int) float64 { return max(0, min(1, c.program.Value(c.columns[k]))) }

func (c *choice) fix(k int, value float64) { c.program.SetBounds(c.columns[k], value, value) }

func (c *choice) isFree(k int) bool {
	lower, upper := c.program.Bounds(c.columns[k])
	return lower < upper
}

// complete returns a valid choice among some sites that has as many of the wanted ones as it can, or nil.
// It dives: it opens the site that the relaxation opens most, and solves again.
func (s *search) complete(sites, open []int32, cliques []clique, preference []float64) []int32 {
	c := s.newChoice(sites, open, cliques)
	costs := make([]float64, len(sites))
	for k, liking := range preference {
		costs[k] = -liking * s.costUnit()
	}
	c.setCosts(costs)
	chosen := slices.Clone(open)
	// doubtful is the column last opened, which is closed instead if that leaves no choice.
	doubtful := -1
	for !s.run.Stopped() {
		if !s.solve(c, true) {
			if doubtful < 0 {
				return nil
			}
			c.fix(doubtful, 0)
			chosen, doubtful = chosen[:len(chosen)-1], -1
			continue
		}
		var next []int
		for k := range sites {
			if c.isFree(k) && c.value(k) > whole {
				next = append(next, k)
			}
		}
		if next == nil {
			slices.Sort(chosen)
			return chosen
		}
		slices.SortStableFunc(next, func(a, b int) int {
			return cmp.Or(cmp.Compare(math.Round(c.value(b)/whole), math.Round(c.value(a)/whole)),
				cmp.Compare(preference[b], preference[a]))
		})
		chosen, doubtful = s.openFirst(c, next, chosen)
	}
	return nil
}

// openFirst fixes the first of some columns, and where there are no conflicts all those that are wholly open.
func (s *search) openFirst(c *choice, columns []int, chosen []int32) (_ []int32, last int) {
	if s.Conflict != nil && len(chosen) > 0 {
		closed := false
		for k, j := range c.sites {
			if c.isFree(k) && (s.Conflict(j, chosen[len(chosen)-1]) || c.value(k) > whole && s.conflicts(j, chosen)) {
				c.fix(k, 0)
				closed = closed || c.value(k) > whole
			}
		}
		if closed {
			return chosen, -1
		}
	}
	for n, k := range columns {
		if n > 0 && (s.Conflict != nil || c.value(k) < 1-whole) {
			break
		}
		c.fix(k, 1)
		chosen, last = append(chosen, c.sites[k]), k
	}
	return chosen, last
}
