package solver

import (
	"fmt"
	"math"
	"slices"
)

// Verify checks a result against its problem: the count and roles of the sites,
// that each point goes to its nearest open site or, with capacities, that no
// site is overloaded, the objective, and that bound
// and status agree with it. It shares no code with the methods, and cannot
// check that a bound is true, only that it is possible.
func Verify(p Problem, r *Result) error {
	if err := p.Validate(); err != nil {
		return err
	}
	open, err := verifySites(&p, r)
	if err != nil {
		return err
	}
	if err := verifyAllocation(p.Distances, r, open, p.Capacities == nil); err != nil {
		return err
	}
	if p.Capacities != nil {
		if err := verifyLoads(&p, r); err != nil {
			return err
		}
	}
	if !p.allows(r.Distance) {
		return fmt.Errorf("%d demand points are out of reach", len(p.stranded(r.Distance)))
	}
	objective := p.objective(r.Sites, r.Distance)
	if !(math.Abs(objective-r.Objective) <= 1e-12*objective) {
		return fmt.Errorf("the objective is given as %v, but is %v", r.Objective, objective)
	}
	if p.Model == Cover && !(r.Bound >= r.Objective) || p.Model != Cover && !(r.Bound <= r.Objective) {
		return fmt.Errorf("the solution's %v beats the bound %v", r.Objective, r.Bound)
	}
	if gap := Gap(r.Objective, r.Bound); r.Status == Optimal && gap > 1e-9 {
		return fmt.Errorf("the result is called optimal with a gap of %v", gap)
	}
	return nil
}

// objective adds up the model's measure, given the new sites and each point's distance.
func (p *Problem) objective(sites []int, distance []float64) float64 {
	travel, covered, longest := 0.0, 0.0, 0.0
	for i, d := range distance {
		if w := p.weight(i); w > 0 {
			if travel, longest = travel+w*d, max(longest, d); Covers(d, p.Radius) {
				covered += w
			}
		}
	}
	switch p.Model {
	case Cover:
		return covered
	case CoverAll:
		return float64(len(sites))
	case Center:
		return longest
	case FixedCost:
		return p.openingCost(sites) + p.travelCost()*travel
	default:
		return travel
	}
}

// allows reports whether enough of the demand has an allowed trip.
func (p *Problem) allows(distance []float64) bool {
	left, stranded := 0.0, p.stranded(distance)
	for _, i := range stranded {
		left += p.weight(i)
	}
	return p.Model == Cover || len(stranded) == 0 || p.spare() > 0 && left <= p.spare()
}

func (p *Problem) openingCost(sites []int) float64 {
	total := 0.0
	for _, j := range sites {
		total += p.OpeningCosts[j]
	}
	return total
}

// verifySites returns every open site, in ascending order.
func verifySites(p *Problem, r *Result) ([]int, error) {
	if p.Model.takesP() && len(r.Sites) != p.P {
		return nil, fmt.Errorf("%d sites are open, but p is %d", len(r.Sites), p.P)
	}
	chosen := map[int]bool{}
	for _, j := range r.Sites {
		if j < 0 || j >= p.Distances.sites || chosen[j] {
			return nil, fmt.Errorf("site %d is unknown or chosen twice", j)
		}
		chosen[j] = true
	}
	for _, j := range p.Pinned {
		if !chosen[j] {
			return nil, fmt.Errorf("the pinned site %d is closed", j)
		}
	}
	for _, j := range slices.Concat(p.Forbidden, p.Existing) {
		if chosen[j] {
			return nil, fmt.Errorf("site %d is chosen, but is forbidden or already there", j)
		}
	}
	return slices.Sorted(slices.Values(slices.Concat(r.Sites, p.Existing))), nil
}
