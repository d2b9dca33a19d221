package lsgc

import (
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// pair says that two points must share a cluster, or must not.
type pair struct {
	q, r     int32
	together bool
}

func (p pair) allows(points []int32) bool {
	_, hasQ := slices.BinarySearch(points, p.q)
	_, hasR := slices.BinarySearch(points, p.r)
	if p.together {
		return hasQ == hasR
	}
	return !hasQ || !hasR
}

// ties is a list of pairs, arranged for pricing: groups of points that go
// together, and for each group those that it must stay apart from.
type ties struct {
	groups    [][]int32
	conflicts [][]int
}

func newTies(pairs []pair) ties {
	var t ties
	groupOf := func(i int32) int {
		g := slices.IndexFunc(t.groups, func(points []int32) bool { return slices.Contains(points, i) })
		if g < 0 {
			g = len(t.groups)
			t.groups = append(t.groups, []int32{i})
		}
		return g
	}
	for _, p := range pairs {
		if a, b := groupOf(p.q), groupOf(p.r); p.together && a != b {
			t.groups[a] = append(t.groups[a], t.groups[b]...)
			t.groups = slices.Delete(t.groups, b, b+1)
		}
	}
	t.conflicts = make([][]int, len(t.groups))
	for _, p := range pairs {
		if a, b := groupOf(p.q), groupOf(p.r); !p.together {
			t.conflicts[a], t.conflicts[b] = append(t.conflicts[a], b), append(t.conflicts[b], a)
		}
	}
	return t
}

// best returns the most that site j can gain from the tied points, and which to take.
func (t *ties) best(costs *matrix.Sparse, j int32, lambda []float64) (float64, []int32) {
	points, column := costs.Column(j)
	gain := make([]float64, len(t.groups))
	var worthwhile []int
	for g, group := range t.groups {
		usable := !slices.Contains(t.conflicts[g], g)
		for _, i := range group {
			k, found := slices.BinarySearch(points, i)
			usable = usable && found
			if usable {
				gain[g] += lambda[i] - column[k]
			}
		}
		if usable && gain[g] > 0 {
			worthwhile = append(worthwhile, g)
		}
	}
	total, groups := t.heaviest(worthwhile, gain)
	var taken []int32
	for _, g := range groups {
		taken = append(taken, t.groups[g]...)
	}
	return total, taken
}

// heaviest solves the maximum-weight independent set among some groups exactly.
func (t *ties) heaviest(among []int, gain []float64) (float64, []int) {
	if len(among) == 0 {
		return 0, nil
	}
	g := among[0]
	rest := among[1:]
	compatible := slices.DeleteFunc(slices.Clone(rest), func(h int) bool { return slices.Contains(t.conflicts[g], h) })
	with, groups := t.heaviest(compatible, gain)
	if len(compatible) < len(rest) {
		if without, others := t.heaviest(rest, gain); without > with+gain[g] {
			return without, others
		}
	}
	return with + gain[g], append(groups, g)
}

// choosePair is the rule of Senne and Lorena: q is the point in most of
// the clusters in use, and r the one in fewest of those. Pairs that the solution
// already keeps together or apart would change nothing, and are passed over.
func (m *master) choosePair() (pair, bool) {
	used := make([][]*cluster, len(m.rows))
	for k := range m.clusters {
		if c := &m.clusters[k]; m.Value(c.variable) > tolerance {
			for _, i := range c.points {
				used[i] = append(used[i], c)
			}
		}
	}
	order := matrix.Sequence(len(used))
	slices.SortStableFunc(order, func(a, b int32) int { return len(used[b]) - len(used[a]) })
	shared := make([]int, len(used))
	together := make([]float64, len(used))
	for _, q := range order {
		clear(shared)
		clear(together)
		served := 0.0
		for _, c := range used[q] {
			served += m.Value(c.variable)
			for _, i := range c.points {
				shared[i]++
				together[i] += m.Value(c.variable)
			}
		}
		r := matrix.None
		for i, share := range together {
			if share > tolerance && share < served-tolerance && (r == matrix.None || shared[i] < shared[r]) {
				r = i
			}
		}
		if r != matrix.None {
			return pair{q: q, r: int32(r)}, true
		}
	}
	return pair{}, false
}
