package planning

import (
	"cmp"
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/curve"
	"github.com/mediana-gis/mediana/solver/internal/distance"
	"github.com/mediana-gis/mediana/solver/internal/formulate"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/method/constrained"
	"github.com/mediana-gis/mediana/solver/internal/method/service"
	"github.com/mediana-gis/mediana/solver/internal/model"
)

// formulation is an instance restated for package constrained. Existing facilities are columns too.
type formulation struct {
	constrained.Problem
	terms  service.Terms
	goal   costmodel.Goal
	source *model.Instance
	// point and site give each row's and column's index in the source.
	point, site []int32
	farthest    []float64
}

// newFormulation lays out the pairs of the points that have a weight, priced by a curve.
func newFormulation(p *model.Instance, run *costmodel.Run, c curve.Curve, weight func(point int) float64) *formulation {
	pricing := distance.Pricing{Curve: c, Stopped: run.Stopped, Threads: run.Threads}
	var points []int32
	for i := range p.Distances.Points {
		if pricing.Weights = append(pricing.Weights, weight(i)); weight(i) > 0 {
			points = append(points, int32(i))
		}
	}
	f := &formulation{source: p, site: p.SitesIn(model.Existing, model.Pinned, model.Free)}
	costs := distance.Matrix{Costs: &matrix.Sparse{Start: make([]int, len(f.site)+1)}}
	if points != nil {
		costs = p.Distances.Matrix(pricing, points, f.site)
		f.point, f.site, f.farthest = costs.Points, costs.Sites, costs.Farthest
	}
	f.Opening = make([]float64, len(f.site))
	weights := matrix.Gather(pricing.Weights, f.point)
	f.terms = service.Terms{Run: run, Costs: costs.Costs, Weight: weights, Penalty: slices.Clone(weights)}
	return f
}

// finish chooses the service and states the rules. Under servesAll the sites must hold the whole load.
func (f *formulation) finish(servesAll bool) *formulation {
	p := f.source
	f.terms.Opening = f.Opening
	f.Saturates = f.terms.Saturates
	load := 0.0
	switch {
	case p.Form == model.Capture && f.point != nil:
		f.Service, f.Saturates = f.huff(), true
	case p.Form == model.DoubleCovering:
		f.Service = &service.Twice{Nearest: service.Nearest{Terms: f.terms}}
	case p.Capacities != nil && f.point != nil:
		capacitated := f.capacitated()
		f.Service = capacitated
		load = oneIf(servesAll) * matrix.Sum(capacitated.Load)
	default:
		f.Service = &service.Nearest{Terms: f.terms}
	}
	f.Rules = rulesOf(p, f.site, load)
	return f
}

func (f *formulation) huff() *service.Huff {
	p := f.source
	h := &service.Huff{Terms: f.terms, Rivals: matrix.Gather(p.RivalPull(), f.point)}
	h.Weight = nil
	for row, i := range f.point {
		h.Weight = append(h.Weight, p.Weight(int(i)))
		h.Farthest = append(h.Farthest, f.farthest[row]+1)
	}
	h.Penalty = h.Weight
	h.Pulls = func(site int32, trips []float64) { p.PullsAt(p.AttractivenessOf(int(f.site[site])), trips) }
	return h
}

func (f *formulation) capacitated() *service.Capacitated {
	const roundingAllowance = 1 + 1e-12
	p := f.source
	c := &service.Capacitated{Nearest: service.Nearest{Terms: f.terms}, Split: p.Split}
	for _, i := range f.point {
		c.Load = append(c.Load, p.Load(int(i)))
	}
	unit := costmodel.CommonDivisor(c.Load)
	total := matrix.Sum(c.Load)
	for _, j := range f.site {
		capacity := min(p.Capacities[j], total)
		switch {
		case unit > 0 && !p.Split:
			capacity = unit * math.Floor(model.Admitted(capacity)/unit)
		case !p.Split:
			capacity = model.Admitted(capacity)
		case unit == 0 || capacity != math.Trunc(capacity):
			capacity *= roundingAllowance
		}
		c.Capacity = append(c.Capacity, capacity)
	}
	if p.Opening == nil {
		c.Unit = f.goal.Unit
	}
	return c
}

// shortfall states a question whose cost is the demand that goes without: Cover's, or a market's.
func shortfall(p *model.Instance, run *costmodel.Run, servesAll bool) *formulation {
	weight := p.Weight
	if p.Form == model.Capture {
		// Its matrix holds plain trips.
		weight = func(i int) float64 { return oneIf(p.Weight(i) > 0) }
	}
	f := newFormulation(p, run, p.Curve, weight)
	f.InfeasibleCost = 2*p.TotalDemand() + 1
	return f.finish(servesAll)
}

// wholeProblem states a question of any form that is not a bisection, given a plan for it.
func wholeProblem(p *model.Instance, run *costmodel.Run, known *plan) *formulation {
	if p.Form == model.Capture {
		f := shortfall(p, run, false)
		f.goal.Total = p.TotalDemand()
		return f
	}
	// A point with only a load needs a site, at no cost to speak of.
	weight := func(i int) float64 { return cmp.Or(p.Weight(i)*p.Rate, oneIf(p.NeedsSite(i))*negligible) }
	if p.Form == model.SetCovering {
		weight = func(i int) float64 { return oneIf(p.NeedsSite(i)) * cmp.Or(p.Load(i), p.Weight(i)) }
	}
	f := newFormulation(p, run, p.TripCurve(), weight)
	f.goal = costmodel.Goal{ToObjective: p.ToObjective, ToCost: p.ToCost}
	if !p.Split {
		f.goal.Unit = formulate.Unit(p, f.terms.Weight)
	}
	f.chargeOpening()
	if p.Sense == model.Maximise {
		f.goal.Total = trivialBound(p)
		f.terms.Saturates = p.Curve.Shape == curve.GeneralShape
		for i := range f.terms.Penalty {
			f.terms.Penalty[i] *= p.Benefit
		}
	}
	f.InfeasibleCost = 2*f.goal.Cost(known.objective) + cmp.Or(f.goal.Unit, negligible)
	if f.terms.MustServe = mustServe(p); f.terms.MustServe {
		// Whatever costs twice as much as a known solution is in no better one.
		f.terms.Penalty = slices.Repeat([]float64{f.InfeasibleCost}, len(f.point))
	}
	return f.finish(f.terms.MustServe)
}

func (f *formulation) chargeOpening() {
	p := f.source
	for k, j := range f.site {
		switch {
		case p.Roles[j] == model.Existing:
		case p.Form == model.SetCovering:
			f.Opening[k] = 1
		case p.Opening != nil:
			f.Opening[k] = p.Opening[j]
		}
	}
	switch {
	case p.Form == model.SetCovering:
		f.goal.Unit = 1
	case f.goal.Unit > 0:
		f.goal.Unit = costmodel.CommonDivisor(append(slices.Clone(f.Opening), f.goal.Unit))
	}
}

// columns translates the source's sites, dropping those that have none.
func (f *formulation) columns(sites []int) []int32 {
	wanted := map[int32]bool{}
	for _, j := range sites {
		wanted[int32(j)] = true
	}
	return slices.DeleteFunc(matrix.Sequence(len(f.site)), func(k int32) bool { return !wanted[f.site[k]] })
}
