package solver

import (
	"fmt"
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

func (p *Problem) validateCapacities() error {
	switch {
	case p.Capacities == nil && p.Loads != nil:
		return invalid("loads go with capacities; give the sites a capacity, or leave the loads out")
	case p.Capacities == nil:
		return nil
	case p.Model != Median && p.Model != Cover:
		return invalid("capacities go with the models median and cover, not %s", p.Model)
	case len(p.Capacities) != p.Distances.sites:
		return invalid("there are %d capacities for %d sites", len(p.Capacities), p.Distances.sites)
	case p.Loads != nil && len(p.Loads) != p.Distances.points:
		return invalid("there are %d loads for %d demand points", len(p.Loads), p.Distances.points)
	}
	// Each point needs the sites of about eight facilities' districts.
	d := p.Distances
	trips := float64(d.points) * float64(d.sites) * min(1, 8/float64(p.P+len(withoutRepeats(p.Existing))))
	if d.trips != nil && p.Model == Median && p.MaxDistance == 0 && trips > mostTrips {
		return invalid("routing with capacities would keep about %.0f million trips in %.0f GB; use fewer candidate sites or a longest allowed trip", trips/1e6, 12*trips/1e9)
	}
	for j, capacity := range p.Capacities {
		if !(capacity >= 0) {
			return invalid("the site at index %d has the capacity %v; it must be zero or more", j, capacity)
		}
	}
	for i, load := range p.Loads {
		if !(load >= 0 && load <= largestInput) {
			return invalid("the demand point at index %d has the load %v; it must be from 0 to %g", i, load, largestInput)
		}
	}
	return nil
}

// checkCapacities returns an *InfeasibleError if sizes alone rule a median out.
func (p *Problem) checkCapacities() error {
	if p.Model != Median {
		return nil
	}
	largest, total, count := p.mostCapacity()
	var tooLarge []int
	heaviest := 0.0
	for i := range p.Distances.points {
		if heaviest = max(heaviest, p.load(i)); p.load(i) > room(largest) {
			tooLarge = append(tooLarge, i)
		}
	}
	if len(tooLarge) > 0 {
		which := fmt.Sprintf("%d demand points have loads of up to", len(tooLarge))
		if len(tooLarge) == 1 {
			which = "a demand point has a load of"
		}
		return &InfeasibleError{Points: tooLarge, Reason: fmt.Sprintf(
			"%s %.12g, but the largest site holds %.12g and each point goes whole to one site; raise the capacity or split the demand", which, heaviest, largest)}
	}
	if load := p.totalLoad(); load > room(total) {
		return &InfeasibleError{Reason: fmt.Sprintf(
			"the total load is %.12g, but with %d open the sites hold at most %.12g, which is %.6g too little; open more sites or raise their capacity", load, count, total, load-total)}
	}
	return nil
}

// mostCapacity returns the largest capacity that can be open, the largest total, and the number of open sites.
func (p *Problem) mostCapacity() (largest, total float64, count int) {
	roles, _ := p.roles()
	var open, others []float64
	for _, j := range p.usable() {
		if roles[j] == free {
			others = append(others, p.Capacities[j])
		} else {
			open = append(open, p.Capacities[j])
		}
	}
	slices.Sort(others)
	open = append(open, others[len(others)-(p.P-countRoles(roles)[pinned]):]...)
	return slices.Max(open), matrix.Sum(open), len(open)
}

func (p *Problem) totalLoad() float64 {
	if p.Loads == nil {
		return p.totalDemand()
	}
	return matrix.Sum(p.Loads)
}

func (p *Problem) cannotPack(distance []float64) error {
	points, within := p.stranded(distance), ""
	if p.mayStrand() {
		within = " within reach"
	}
	_, total, count := p.mostCapacity()
	return &InfeasibleError{Points: points, Reason: fmt.Sprintf(
		"with %d open the sites hold up to %.12g and the total load is %.12g, but there is no way to give every demand point, whole, a site%s that has room; the best attempt leaves %d out",
		count, total, p.totalLoad(), within, len(points))}
}

// verifyLoads checks that no site holds more than its capacity, and that under
// Cover only covered points are allocated.
func verifyLoads(p *Problem, r *Result) error {
	loads := make([]float64, p.Distances.sites)
	for i, j := range r.Allocation {
		if j == Unallocated {
			continue
		}
		if loads[j] += p.load(i); p.Model == Cover && !Covers(r.Distance[i], p.Radius) || math.IsInf(r.Distance[i], 1) {
			return fmt.Errorf("demand point %d takes room at site %d, which is out of its reach", i, j)
		}
	}
	for j, load := range loads {
		// Sums in another order may differ from the solver's in the last digits.
		if load > p.Capacities[j]*(1+1e-9) {
			return fmt.Errorf("site %d has a load of %v, but a capacity of %v", j, load, p.Capacities[j])
		}
	}
	return nil
}
