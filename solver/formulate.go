package solver

import (
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/problem"
)

// formulation is a Problem restated in the methods' one cost model. Points with
// no weight are left out, and sites that are open anyway become caps.
type formulation struct {
	problem.Problem
	source *Problem
	roles  []role
	// site gives each column's index in the source.
	site []int32
	goal problem.Goal
}

func formulate(p *Problem, threads int) *formulation {
	f := &formulation{source: p}
	f.roles, _ = p.roles()
	weights := make([]float64, p.Distances.points)
	var points []int32
	for i := range weights {
		if weights[i] = p.weight(i); weights[i] > 0 {
			points = append(points, int32(i))
		}
	}
	open := f.sitesIn(existing, pinned)
	costs, points, sites, farthest := p.costs(weights, points, p.Distances.distinct(f.sitesIn(free)))
	f.Costs, f.site = costs, sites
	f.P = p.P - len(f.sitesIn(pinned))
	f.Opening = make([]float64, len(sites))
	f.Cap = matrix.Gather(weights, points)
	f.goal = p.goal(f.Cap)
	if p.Model != Cover {
		for i := range f.Cap {
			f.Cap[i] *= math.Ceil(farthest) + 1
		}
	}
	if len(open) > 0 {
		// The points come out in the same order, as it depends on them alone.
		openCosts, _, _, openFarthest := p.costs(weights, slices.Sorted(slices.Values(points)), open)
		if p.Model != Cover {
			for i, original := range points {
				f.Cap[i] = weights[original] * (openFarthest + 1)
			}
		}
		for i, s := range openCosts.Nearest(f.Cap, matrix.Sequence(len(open)), threads) {
			f.Cap[i] = s.Cost
		}
	}
	return f
}

func (f *formulation) sitesIn(roles ...role) []int32 {
	return slices.DeleteFunc(matrix.Sequence(len(f.roles)), func(j int32) bool {
		return !slices.Contains(roles, f.roles[j])
	})
}

// costs builds the matrix of the given points and sites. It returns them in
// the matrix's order, with a distance that no pair exceeds.
func (p *Problem) costs(weights []float64, points, sites []int32) (_ matrix.Costs, _, _ []int32, farthest float64) {
	d := p.Distances
	if d.table == nil {
		geometry := matrix.Geometry{
			Metric: d.metric, Demand: d.demandAt, Sites: d.siteAt, Weights: weights,
			Covering: p.Model == Cover, Radius: reach(p.Radius),
		}
		g, points, sites := matrix.NewGeometric(geometry, points, sites)
		return g, points, sites, g.Farthest()
	}
	table := matrix.NewSparse()
	for _, j := range sites {
		for row, i := range points {
			distance := d.Between(int(i), int(j))
			farthest = max(farthest, distance)
			if p.Model != Cover {
				table.Add(int32(row), weights[i]*distance)
			} else if Covers(distance, p.Radius) {
				table.Add(int32(row), 0)
			}
		}
		table.EndColumn()
	}
	return table, points, sites, farthest
}

// goal describes the objective: covering counts down from the total, and whole
// numbers let bounds be rounded up.
func (p *Problem) goal(weights []float64) problem.Goal {
	var goal problem.Goal
	if p.Model == Cover {
		for _, w := range weights {
			goal.Total += w
		}
	}
	if p.Model == Cover || p.Distances.whole {
		goal.Unit = commonDivisor(weights)
	}
	return goal
}

// commonDivisor returns the greatest common divisor of whole numbers, and 0 for any others.
func commonDivisor(values []float64) float64 {
	var divisor uint64
	for _, v := range values {
		if v != math.Trunc(v) || v > 1<<40 {
			return 0
		}
		for rest := uint64(v); rest != 0; {
			divisor, rest = rest, divisor%rest
		}
	}
	return float64(divisor)
}

// columns translates the source's sites to the model's, dropping those it lacks.
func (f *formulation) columns(sites []int) []int32 {
	wanted := map[int32]bool{}
	for _, j := range sites {
		wanted[int32(j)] = true
	}
	return slices.DeleteFunc(matrix.Sequence(len(f.site)), func(k int32) bool { return !wanted[f.site[k]] })
}

// newSites translates a solution back. The model may leave places unused when
// they would save nothing; the lowest-numbered candidates fill them.
func (f *formulation) newSites(columns []int32) []int {
	chosen := make([]bool, len(f.roles))
	for _, k := range columns {
		chosen[f.site[k]] = true
	}
	sites, unused := make([]int, 0, f.source.P), f.P-len(columns)
	for j, r := range f.roles {
		if r == free && !chosen[j] && unused > 0 {
			chosen[j], unused = true, unused-1
		}
		if r == pinned || chosen[j] {
			sites = append(sites, j)
		}
	}
	return sites
}
