// Package formulate restates an instance in the methods' one cost model, and translates sites back.
package formulate

import (
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/curve"
	"github.com/mediana-gis/mediana/solver/internal/distance"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/model"
)

// Formulation is an instance in the cost model. Points with no weight are left out, and sites that
// are open anyway become lower penalties.
type Formulation struct {
	costmodel.Problem
	// Goal says how costs relate to the instance's objective. It has no gap.
	Goal costmodel.Goal

	source *model.Instance
	// site gives each column's index in the source.
	site []int32
	// point does the same for rows, but for those of set covering, which are merged.
	point []int32
}

// New formulates an instance of any form but Minimax. Once stopped, it may miss pairs.
func New(p *model.Instance, threads int, stopped func() bool) *Formulation {
	pricing := distance.Pricing{
		Weights: make([]float64, p.Distances.Points), Curve: p.Curve, Stopped: stopped, Threads: threads,
	}
	var points []int32
	for i := range pricing.Weights {
		pricing.Weights[i] = p.Weight(i) * p.Rate
		if pricing.Weights[i] > 0 {
			points = append(points, int32(i))
		}
	}
	costs := p.Distances.Matrix(pricing, points, withoutTwins(p))
	var open distance.Matrix
	if sites := p.SitesIn(model.Existing, model.Pinned); len(sites) > 0 {
		open = p.Distances.Matrix(pricing, points, sites)
	}

	f := &Formulation{source: p, site: costs.Sites, point: costs.Points}
	f.Costs = costs.Costs
	f.Weight = matrix.Gather(pricing.Weights, costs.Points)
	f.Opening = make([]float64, len(f.site))
	f.Penalty = make([]float64, len(f.Weight))
	f.Rule = p.Rule.Remaining(p.SitesIn(model.Pinned), f.site)
	f.Goal = costmodel.Goal{Unit: Unit(p, f.Weight), ToObjective: p.ToObjective, ToCost: p.ToCost}
	switch p.Form {
	case model.MinSum:
		f.minSum(costs, open)
	case model.MaxBenefit:
		f.maxBenefit()
	case model.SetCovering:
		f.setCovering()
	default:
		panic("the model " + p.Name + " has no form that the cost model can take")
	}
	if len(open.Sites) > 0 {
		for i, s := range open.Nearest(f.Penalty, matrix.Sequence(len(open.Sites)), threads) {
			f.Penalty[i] = s.Cost
		}
	}
	if p.Form == model.SetCovering {
		f.reduceCovering(threads, stopped)
	}
	return f
}

// Unit returns a divisor of every trip's and penalty's cost at these weights, or 0.
func Unit(p *model.Instance, weights []float64) float64 {
	whole := p.Curve.Shape == curve.StepShape || p.Curve.Shape == curve.LinearShape && p.Distances.Whole
	if !whole || p.Benefit != math.Trunc(p.Benefit) {
		return 0
	}
	return costmodel.CommonDivisor(weights)
}

// withoutTwins lists the free sites, less each that the rule lets the cheapest at its position replace.
// Twins would double a tree search without offering another solution.
func withoutTwins(p *model.Instance) []int32 {
	sites := p.SitesIn(model.Free)
	at := p.Distances.SiteAt
	if at == nil {
		return sites
	}
	cheapest := make(map[matrix.Position]int32, len(sites))
	for _, j := range sites {
		if twin, seen := cheapest[at[j]]; !seen || p.Opening != nil && p.Opening[j] < p.Opening[twin] {
			cheapest[at[j]] = j
		}
	}
	return slices.DeleteFunc(sites, func(j int32) bool {
		twin := cheapest[at[j]]
		return twin != j && p.Rule.CanReplace(twin, j)
	})
}

// minSum sets penalties that never undercut a real trip.
func (f *Formulation) minSum(costs, open distance.Matrix) {
	for i, w := range f.Weight {
		farthest := costs.Farthest[i]
		if len(open.Sites) > 0 {
			farthest = max(farthest, open.Farthest[i])
		}
		f.Penalty[i] = w * f.source.Curve.MostWithin(farthest)
	}
	if f.source.Opening != nil {
		f.chargeOpening(len(open.Sites) > 0)
	}
	if f.source.MayStrand() {
		// Stranding one point costs more than any solution that strands none.
		f.Goal.InfeasibleCost = 1.01*(f.Offset+matrix.Sum(f.Opening)+matrix.Sum(f.Penalty)) + 1
		bigM := 2 * math.Ceil(f.Goal.InfeasibleCost) * max(1, f.Goal.Unit)
		f.Penalty = slices.Repeat([]float64{bigM}, f.Points())
	}
}

// chargeOpening lets the opening costs decide the number of sites.
func (f *Formulation) chargeOpening(anyOpen bool) {
	costs := f.source.Opening
	f.Opening = matrix.Gather(costs, f.site)
	f.Offset = matrix.Sum(matrix.Gather(costs, f.source.SitesIn(model.Pinned)))
	if f.Goal.Unit > 0 {
		f.Goal.Unit = costmodel.CommonDivisor(append(slices.Clone(f.Opening), f.Offset, f.Goal.Unit))
	}
	if anyOpen {
		return
	}
	// One site must open, so opening none has to cost more than opening the cheapest.
	cheapest := slices.Min(f.Opening)
	total := matrix.Sum(f.Weight)
	for i, w := range f.Weight {
		f.Penalty[i] += math.Ceil(2 * cheapest * w / total)
	}
	if f.Points() == 0 {
		f.Offset = cheapest
	}
}

// maxBenefit counts the benefit that is lost. A point with no site loses all of its own.
func (f *Formulation) maxBenefit() {
	for i, w := range f.Weight {
		f.Penalty[i] = w * f.source.Benefit
	}
	f.Goal.Total = matrix.Sum(f.Penalty)
	f.Saturates = f.source.Curve.Shape == curve.GeneralShape
}

// setCovering makes each site cost 1. A point left out costs 2, more than a site of its own.
func (f *Formulation) setCovering() {
	f.Offset = float64(f.source.Count(model.Pinned))
	f.Goal.Unit = 1
	f.Opening = slices.Repeat([]float64{1}, f.Sites())
	f.Weight = slices.Repeat([]float64{1}, f.Points())
	f.Penalty = slices.Repeat([]float64{2}, f.Points())
}

// reduceCovering drops the dominated rows and columns of set covering (Toregas and ReVelle, 1973),
// which on a map are most of them. It repeats while a pass drops a twentieth of the pairs.
func (f *Formulation) reduceCovering(threads int, stopped func() bool) {
	all := matrix.Sequence(f.Sites())
	// A pass holds three copies of the pairs.
	if f.Pairs(f.Penalty, all) > costmodel.MostPairs/3 {
		return
	}
	core := f.Core(all, slices.Clone(f.Penalty), threads)
	if stopped() {
		return
	}
	for before := 2 * core.Entries(); 20*core.Entries() < 19*before && !stopped(); {
		before = core.Entries()
		core, _ = core.WithoutImpliedPoints().WithPointsMerged()
		core = core.Keep(core.Undominated(), core.Penalty)
	}
	f.Terms = core.Terms
	f.Costs = core.Sparse
	f.Weight = slices.Repeat([]float64{1}, core.Points())
	f.site = matrix.Gather(f.site, core.Site)
	f.Rule = f.source.Rule.Remaining(f.source.SitesIn(model.Pinned), f.site)
}
