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

func formulate(p *Problem, threads int, stopped func() bool) *formulation {
	f := &formulation{source: p}
	f.roles, _ = p.roles()
	price := pricing{weights: make([]float64, p.Distances.points), covering: p.Model.takesRadius(), longest: p.longestTrip(), stopped: stopped, threads: threads}
	var points []int32
	for i := range price.weights {
		if price.weights[i] = p.weight(i) * p.travelCost(); price.weights[i] > 0 {
			points = append(points, int32(i))
		}
	}
	costs := p.Distances.matrix(price, points, p.Distances.distinct(f.sitesIn(free), p.OpeningCosts))
	f.Costs, f.site, f.Weight = costs.Costs, costs.sites, matrix.Gather(price.weights, costs.points)
	f.P, f.Opening, f.Cap = p.P-len(f.sitesIn(pinned)), make([]float64, len(f.site)), slices.Clone(f.Weight)
	if p.Model == Cover || p.Distances.whole {
		f.goal.Unit = commonDivisor(f.Weight)
	}
	var open costMatrix
	if sites := f.sitesIn(existing, pinned); len(sites) > 0 {
		open = p.Distances.matrix(price, points, sites)
	}
	switch p.Model {
	case Cover:
		f.goal.Total = matrix.Sum(f.Weight)
	case CoverAll:
		f.countSites()
	default:
		f.capTrips(costs, open)
	}
	if len(open.sites) > 0 {
		for i, s := range open.Nearest(f.Cap, matrix.Sequence(len(open.sites)), threads) {
			f.Cap[i] = s.Cost
		}
	}
	if p.Model == CoverAll {
		f.shrink(threads, stopped)
	}
	return f
}

// countSites makes each site cost 1. A point left out costs 2, more than a site of its own.
func (f *formulation) countSites() {
	f.P, f.Offset, f.goal.Unit = len(f.site), float64(len(f.sitesIn(pinned))), 1
	f.Opening, f.Weight, f.Cap = slices.Repeat([]float64{1}, len(f.site)), slices.Repeat([]float64{1}, len(f.Cap)), slices.Repeat([]float64{2}, len(f.Cap))
}

// shrink drops the sites and points of CoverAll that others make redundant,
// which on a map is most of them.
func (f *formulation) shrink(threads int, stopped func() bool) {
	all := matrix.Sequence(f.Sites())
	if f.Pairs(f.Cap, all) > problem.MostPairs/3 {
		return
	}
	core := f.Core(all, slices.Clone(f.Cap), threads)
	if stopped() {
		return
	}
	for before := 2 * core.Entries(); 20*core.Entries() < 19*before && !stopped(); {
		before = core.Entries()
		core, _ = core.WithoutImpliedPoints().WithPointsMerged()
		core = core.Keep(core.Undominated(), core.Cap)
	}
	f.Terms, f.Costs, f.Weight, f.site = core.Terms, core.Sparse, slices.Repeat([]float64{1}, core.Points()), matrix.Gather(f.site, core.Site)
	f.P = f.Sites()
}

// capTrips sets caps that never undercut a real trip.
func (f *formulation) capTrips(costs, open costMatrix) {
	for i, w := range f.Weight {
		if f.Cap[i] = w * costs.farthest[i]; len(open.sites) > 0 {
			f.Cap[i] = w * max(costs.farthest[i], open.farthest[i])
		}
	}
	if f.source.Model == FixedCost {
		f.chargeOpening(len(open.sites) > 0)
	}
	if f.source.mayStrand() {
		// Stranding one point costs more than any solution that strands none.
		f.goal.Ceiling = 1.01*(f.Offset+matrix.Sum(f.Opening)+matrix.Sum(f.Cap)) + 1
		f.Cap = slices.Repeat([]float64{2 * math.Ceil(f.goal.Ceiling) * max(1, f.goal.Unit)}, len(f.Cap))
	}
}

// chargeOpening lets the opening costs decide the number of sites.
func (f *formulation) chargeOpening(anyOpen bool) {
	costs := f.source.OpeningCosts
	f.P, f.Opening, f.Offset = len(f.site), matrix.Gather(costs, f.site), matrix.Sum(matrix.Gather(costs, f.sitesIn(pinned)))
	if f.goal.Unit > 0 {
		f.goal.Unit = commonDivisor(append(slices.Clone(f.Opening), f.Offset, f.goal.Unit))
	}
	if anyOpen {
		return
	}
	// One site must open, so opening none has to cost more than opening the cheapest.
	cheapest, total := slices.Min(f.Opening), matrix.Sum(f.Weight)
	for i, w := range f.Weight {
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

// commonDivisor returns the greatest common divisor of whole numbers, and 0 for
// any others. Where costs are whole, bounds can be rounded up.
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
func (f *formulation) newSites(solution *problem.Solution) []int {
	columns, unused := solution.Sites, 0
	switch model := f.source.Model; {
	case model.takesP():
		unused = f.P - len(columns)
	case model == CoverAll:
		columns = f.reachEveryone(solution)
	case len(columns)+len(f.sitesIn(existing, pinned)) == 0:
		columns = []int32{int32(slices.Index(f.Opening, slices.Min(f.Opening)))}
	}
	chosen := make([]bool, len(f.roles))
	for _, k := range columns {
		chosen[f.site[k]] = true
	}
	sites := make([]int, 0, len(columns))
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

// reachEveryone adds a site for each point that an unfinished solution leaves out.
func (f *formulation) reachEveryone(solution *problem.Solution) []int32 {
	columns := slices.Clone(solution.Sites)
	if slices.ContainsFunc(solution.Service, func(s matrix.Service) bool { return s.Cost > 0 }) {
		for i, home := range f.Costs.Nearest(f.Cap, matrix.Sequence(f.Sites()), 1) {
			if solution.Service[i].Cost > 0 && home.Site != matrix.None {
				columns = append(columns, home.Site)
			}
		}
	}
	return columns
}
