// Package capacity solves the median and covering models when sites have
// capacities and each point goes whole to one site: open at most P sites
// besides the fixed ones, and minimise
//
//	Σ_{i served by j} Rate_i d_ij + Σ_{i unserved} Unserved_i
//
// with no site's load above its capacity. It is the single-source capacitated p-median, bounded by
// relaxing the assignment rows as Pirkul (1987) does. docs/capacities.md describes the method.
package capacity

import (
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

const none = matrix.None

// Terms is everything in the model but the pairs.
type Terms struct {
	// Load and Unserved are by point.
	Load, Unserved []float64
	// Capacity and Fixed are by site. A fixed site is open, on top of P.
	Capacity []float64
	Fixed    []bool
	P        int
	// MustServe is set when Unserved is a penalty that exceeds the cost of any solution.
	MustServe bool
	// splits lets the knapsacks take parts of points. With large clusters that is far quicker, and as good a bound.
	splits bool
}

func (t *Terms) points() int { return len(t.Load) }
func (t *Terms) sites() int  { return len(t.Capacity) }

func (t *Terms) fixedSites() []int32 {
	return slices.DeleteFunc(matrix.Sequence(t.sites()), func(j int32) bool { return !t.Fixed[j] })
}

// onSites returns the terms of some of the sites, which must include the fixed ones.
func (t *Terms) onSites(sites []int32) Terms {
	cut := *t
	cut.Capacity, cut.Fixed = matrix.Gather(t.Capacity, sites), matrix.Gather(t.Fixed, sites)
	return cut
}

// Model is the whole problem.
type Model struct {
	Terms
	// Distances holds the usable pairs, all of which are shorter than Farthest.
	Distances matrix.Costs
	Farthest  float64
	// Column, if set, returns every point's distance to a site, or +Inf. For a
	// few sites it is cheaper than Distances.
	Column func(site int32) []float64
	// Rate is each point's cost for a unit of distance.
	Rate []float64
	// Suggested, if set, is another set of open sites to try first.
	Suggested []int32
	// Settles ends the search as soon as it gains little, rather than when it gains next to nothing.
	Settles bool
}

// Plan is a set of open sites and an allocation that respects their capacities.
type Plan struct {
	// Open includes the fixed sites.
	Open []int32
	// Home is each point's site, or matrix.None, and Paid what it costs there.
	Home []int32
	Paid []float64
	Cost float64
}

func (p *Plan) strands(t *Terms) bool { return t.MustServe && slices.Contains(p.Home, none) }

// renumber returns the plan with other numbers for its sites.
func (p *Plan) renumber(number []int32) *Plan {
	q := &Plan{Open: matrix.Gather(number, p.Open), Home: slices.Clone(p.Home), Paid: p.Paid, Cost: p.Cost}
	for i, j := range q.Home {
		if j != none {
			q.Home[i] = number[j]
		}
	}
	return q
}

func cheaper(a, b *Plan) *Plan {
	if b.Cost < a.Cost {
		return b
	}
	return a
}

// core is a problem with its pairs stored, as costs.
type core struct {
	Terms
	columns *matrix.Sparse
	// rows lists each point's sites, nearest first. Only the searches need it.
	rows *matrix.Sparse
	// scale is the size of a large change in each point's cost.
	scale []float64
}

// positions inverts a list of indices below count, with none for those absent.
func positions(list []int32, count int) []int32 {
	at := slices.Repeat([]int32{none}, count)
	for k, index := range list {
		at[index] = int32(k)
	}
	return at
}

func marked(list []int32, count int) []bool {
	marks := make([]bool, count)
	for _, index := range list {
		marks[index] = true
	}
	return marks
}

func listed(marks []bool) []int32 {
	return slices.DeleteFunc(matrix.Sequence(len(marks)), func(k int32) bool { return !marks[k] })
}
