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
		if weights[i] = p.weight(i) * p.travelCost(); weights[i] > 0 {
			points = append(points, int32(i))
		}
	}
	open := f.sitesIn(existing, pinned)
	costs, points, sites, farthest := p.costs(weights, points, p.Distances.distinct(f.sitesIn(free), p.OpeningCosts))
	f.Costs, f.site = costs, sites
	f.P = p.P - len(f.sitesIn(pinned))
	f.Opening = make([]float64, len(sites))
	f.Cap = matrix.Gather(weights, points)
	f.goal = p.goal(f.Cap)
	if p.Model != Cover {
		for i := range f.Cap {
			f.Cap[i] *= farthest[i]
		}
	}
	if len(open) > 0 {
		// The points come out in the same order, as it depends on them alone.
		openCosts, _, _, openFarthest := p.costs(weights, slices.Sorted(slices.Values(points)), open)
		if p.Model != Cover {
			for i, original := range points {
				f.Cap[i] = weights[original] * openFarthest[i]
			}
		}
		for i, s := range openCosts.Nearest(f.Cap, matrix.Sequence(len(open)), threads) {
			f.Cap[i] = s.Cost
		}
	}
	if p.Model == FixedCost {
		f.chargeOpening(matrix.Gather(weights, points), len(open) > 0)
	}
	return f
}

// chargeOpening lets the opening costs decide the number of sites.
func (f *formulation) chargeOpening(weights []float64, anyOpen bool) {
	costs := f.source.OpeningCosts
	f.P, f.Opening = len(f.site), matrix.Gather(costs, f.site)
	for _, j := range f.sitesIn(pinned) {
		f.Offset += costs[j]
	}
	if f.goal.Unit > 0 {
		f.goal.Unit = commonDivisor(append(slices.Clone(f.Opening), f.Offset, f.goal.Unit))
	}
	if anyOpen {
		return
	}
	// One site must open, so opening none has to cost more than opening the cheapest.
	cheapest, total := slices.Min(f.Opening), 0.0
	for _, w := range weights {
		total += w
	}
	for i, w := range weights {
		f.Cap[i] += math.Ceil(2 * cheapest * w / total)
	}
	if f.Points() == 0 {
		f.Offset = cheapest
	}
}

func (f *formulation) sitesIn(roles ...role) []int32 {
	return slices.DeleteFunc(matrix.Sequence(len(f.roles)), func(j int32) bool {
		return !slices.Contains(roles, f.roles[j])
	})
}

// costs builds the matrix of the given points and sites. It returns them in
// the matrix's order, with a distance for each point that no site exceeds.
func (p *Problem) costs(weights []float64, points, sites []int32) (_ matrix.Costs, _, _ []int32, farthest []float64) {
	d := p.Distances
	if d.table == nil {
		geometry := matrix.Geometry{
			Metric: d.metric, Demand: d.demandAt, Sites: d.siteAt, Weights: weights,
			Covering: p.Model == Cover, Radius: reach(p.Radius),
		}
		g, points, sites := matrix.NewGeometric(geometry, points, sites)
		return g, points, sites, slices.Repeat([]float64{math.Ceil(g.Farthest()) + 1}, len(points))
	}
	table, farthest := matrix.NewSparse(), make([]float64, len(points))
	for _, j := range sites {
		for row, i := range points {
			distance := d.Between(int(i), int(j))
			farthest[row] = max(farthest[row], distance)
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
	if !f.source.Model.takesP() {
		if unused = 0; len(columns)+len(f.sitesIn(existing, pinned)) == 0 {
			chosen[f.site[slices.Index(f.Opening, slices.Min(f.Opening))]] = true
		}
	}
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
