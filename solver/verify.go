package solver

import (
	"fmt"
	"math"
	"slices"
)

// Verify checks a result against its problem: the count and roles of the sites,
// that each point goes to its nearest open site or, with capacities, that no
// site is overloaded, the objective, and that bound
// and status agree with it. It shares no code with the methods, and asks a Router
// afresh rather than trust the trips that a solve kept. It cannot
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
	objective := recomputeObjective(&p, r)
	if !(math.Abs(objective-r.Objective) <= 1e-12*objective) {
		return fmt.Errorf("the objective is given as %v, but is %v", r.Objective, objective)
	}
	parts := r.OpeningCost + r.TravelCost
	if p.Model == FixedCost && parts != 0 && !(math.Abs(parts-objective) <= 1e-12*objective) {
		return fmt.Errorf("opening and travel are given as %v in all, but cost %v", parts, objective)
	}
	if p.Model == Cover && !(r.Bound >= r.Objective) || p.Model != Cover && !(r.Bound <= r.Objective) {
		return fmt.Errorf("the solution's %v beats the bound %v", r.Objective, r.Bound)
	}
	if gap := Gap(r.Objective, r.Bound); r.Status == Optimal && gap > 1e-9 {
		return fmt.Errorf("the result is called optimal with a gap of %v", gap)
	}
	return nil
}

// recomputeObjective works from the trips that verifyAllocation has measured. It
// repeats Problem.objective on purpose: that is where a result's figure comes from.
func recomputeObjective(p *Problem, r *Result) float64 {
	if p.Model == CoverAll {
		return float64(len(r.Sites))
	}
	total := 0.0
	for i, distance := range r.Distance {
		switch weight := p.weight(i); {
		case weight == 0:
		case p.Model == Center:
			total = max(total, distance)
		case p.Model != Cover:
			total += weight * distance
		case Covers(distance, p.Radius):
			total += weight
		}
	}
	if p.Model == FixedCost {
		total *= p.travelCost()
		for _, j := range r.Sites {
			total += p.OpeningCosts[j]
		}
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
	return withoutRepeats(slices.Concat(r.Sites, p.Existing)), nil
}
