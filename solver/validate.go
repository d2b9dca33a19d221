package solver

import (
	"math"
	"slices"
)

// largestInput keeps sums of weight × distance far from overflow.
const largestInput = 1e50

func nonNegative(v float64) bool { return v >= 0 && !math.IsInf(v, 1) }

// Validate returns an *InputError if Solve would refuse the problem.
func (p *Problem) Validate() error {
	if !slices.Contains([]Model{Median, Cover, FixedCost, CoverAll, Center}, p.Model) {
		return invalid("solver.unknown-model", "model", p.Model, "models", []Model{Median, Cover, FixedCost, CoverAll, Center})
	}
	if p.Distances == nil {
		return invalid("solver.no-distances")
	}
	for _, check := range []func() error{p.validateLimits, p.validateWeights, p.validateCosts, p.validateCapacities, p.validateCount, p.validateMemory} {
		if err := check(); err != nil {
			return err
		}
	}
	return nil
}

func (p *Problem) validateLimits() error {
	switch {
	case p.Model.takesRadius() && !nonNegative(p.Radius):
		return invalid("solver.bad-radius", "value", p.Radius)
	case !nonNegative(p.MaxDistance):
		return invalid("solver.bad-max-distance", "value", p.MaxDistance)
	case p.MaxDistance > 0 && p.Model != Median && p.Model != FixedCost:
		return invalid("solver.max-distance-not-taken", "models", []Model{Median, FixedCost}, "count", 2, "model", p.Model)
	case !(p.Share >= 0 && p.Share <= 1):
		return invalid("solver.bad-share", "percent", 100*p.Share)
	case p.Share > 0 && p.Model != CoverAll:
		return invalid("solver.share-not-taken", "models", []Model{CoverAll}, "count", 1, "model", p.Model)
	}
	return nil
}

func (p *Problem) validateWeights() error {
	if points := p.Distances.DemandPoints(); p.Weights != nil && len(p.Weights) != points {
		return invalid("solver.weight-count", "weights", len(p.Weights), "points", points)
	}
	for i, w := range p.Weights {
		if w < 0 {
			return invalid("solver.negative-weight", "index", i, "value", w)
		}
		if !(w <= largestInput) {
			return invalid("solver.bad-weight", "index", i, "value", w, "most", largestInput)
		}
	}
	return nil
}

func (p *Problem) validateCosts() error {
	switch {
	case p.Model != FixedCost && (p.OpeningCosts != nil || p.TravelCost != 0):
		return invalid("solver.costs-not-taken", "models", []Model{FixedCost}, "count", 1, "model", p.Model)
	case p.Model == FixedCost && len(p.OpeningCosts) != p.Distances.Sites():
		return invalid("solver.opening-cost-count", "costs", len(p.OpeningCosts), "sites", p.Distances.Sites())
	case !(p.TravelCost >= 0 && p.TravelCost <= largestInput):
		return invalid("solver.bad-travel-cost", "value", p.TravelCost)
	}
	for j, cost := range p.OpeningCosts {
		if !(cost >= 0 && cost <= largestInput) {
			return invalid("solver.bad-opening-cost", "index", j, "value", cost, "most", largestInput)
		}
	}
	return nil
}

func (p *Problem) validateCount() error {
	roles, err := p.roles()
	if err != nil {
		return err
	}
	count := countRoles(roles)
	switch available := count[free] + count[pinned]; {
	case !p.Model.takesP() && p.P != 0:
		return invalid("solver.p-not-taken", "model", p.Model)
	case !p.Model.takesP() && available+count[existing] == 0:
		return invalid("solver.all-forbidden")
	case !p.Model.takesP():
	case p.P < 0 || p.P == 0 && count[existing] == 0:
		return invalid("solver.p-too-small", "p", p.P)
	case p.P > available:
		return invalid("solver.p-too-large", "p", p.P, "count", available)
	case p.P < count[pinned]:
		return invalid("solver.too-many-pinned", "count", count[pinned], "p", p.P)
	}
	return nil
}
