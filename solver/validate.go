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
		return invalid("unknown model %q; the models are median, cover, fixed-cost, cover-all and center", p.Model)
	}
	if p.Distances == nil {
		return invalid("the problem has no distances")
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
		return invalid("the radius is %v; it must be zero or more", p.Radius)
	case !nonNegative(p.MaxDistance):
		return invalid("the longest allowed trip is %v; it must be more than zero", p.MaxDistance)
	case p.MaxDistance > 0 && p.Model != Median && p.Model != FixedCost:
		return invalid("a longest allowed trip goes with the models median and fixed-cost, not %s", p.Model)
	case !(p.Share >= 0 && p.Share <= 1):
		return invalid("the share is %v%%; it must be up to 100%%", 100*p.Share)
	case p.Share > 0 && p.Model != CoverAll:
		return invalid("a target share goes with the model cover-all, not %s", p.Model)
	}
	return nil
}

func (p *Problem) validateWeights() error {
	if points := p.Distances.DemandPoints(); p.Weights != nil && len(p.Weights) != points {
		return invalid("there are %d weights for %d demand points", len(p.Weights), points)
	}
	for i, w := range p.Weights {
		if w < 0 {
			return invalid("the demand point at index %d has the negative weight %v", i, w)
		}
		if !(w <= largestInput) {
			return invalid("the demand point at index %d has the weight %v; it must be a number up to %g", i, w, largestInput)
		}
	}
	return nil
}

func (p *Problem) validateCosts() error {
	switch {
	case p.Model != FixedCost && (p.OpeningCosts != nil || p.TravelCost != 0):
		return invalid("opening and travel costs go with the model fixed-cost, not %s", p.Model)
	case p.Model == FixedCost && len(p.OpeningCosts) != p.Distances.Sites():
		return invalid("there are %d opening costs for %d sites", len(p.OpeningCosts), p.Distances.Sites())
	case !(p.TravelCost >= 0 && p.TravelCost <= largestInput):
		return invalid("the travel cost is %v; it must be a positive number", p.TravelCost)
	}
	for j, cost := range p.OpeningCosts {
		if !(cost >= 0 && cost <= largestInput) {
			return invalid("the site at index %d has the opening cost %v; it must be from 0 to %g", j, cost, largestInput)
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
		return invalid("the model %s chooses the number of sites; leave p out", p.Model)
	case !p.Model.takesP() && available+count[existing] == 0:
		return invalid("every site is forbidden")
	case !p.Model.takesP():
	case p.P < 0 || p.P == 0 && count[existing] == 0:
		return invalid("p is %d; it must be at least 1, or 0 to score existing facilities", p.P)
	case p.P > available:
		return invalid("p is %d, but there are only %d candidate sites; choose p up to %d", p.P, available, available)
	case p.P < count[pinned]:
		return invalid("%d sites are pinned, but p is only %d; raise p or pin fewer", count[pinned], p.P)
	}
	return nil
}
