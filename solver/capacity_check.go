package solver

import (
	"fmt"
	"math"
	"slices"

	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

func (p *Problem) validateCapacities() error {
	switch {
	case p.Capacities == nil && p.Loads != nil:
		return invalid("solver.loads-alone")
	case p.Capacities == nil:
		return nil
	case p.Model != Median && p.Model != Cover:
		return invalid("solver.capacities-not-taken", "models", []Model{Median, Cover}, "count", 2, "model", p.Model)
	case len(p.Capacities) != p.Distances.sites:
		return invalid("solver.capacity-count", "capacities", len(p.Capacities), "sites", p.Distances.sites)
	case p.Loads != nil && len(p.Loads) != p.Distances.points:
		return invalid("solver.load-count", "loads", len(p.Loads), "points", p.Distances.points)
	}
	// Each point needs the sites of about eight facilities' districts.
	d := p.Distances
	trips := float64(d.points) * float64(d.sites) * min(1, 8/float64(p.P+len(withoutRepeats(p.Existing))))
	if d.trips != nil && p.Model == Median && p.MaxDistance == 0 && trips > mostTrips {
		return invalid("solver.too-many-capacity-trips", "millions", math.Round(trips/1e6), "gigabytes", math.Round(12*trips/1e9))
	}
	for j, capacity := range p.Capacities {
		if !(capacity >= 0) {
			return invalid("solver.bad-capacity", "index", j, "value", capacity)
		}
	}
	for i, load := range p.Loads {
		if !(load >= 0 && load <= largestInput) {
			return invalid("solver.bad-load", "index", i, "value", load, "most", largestInput)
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
		return infeasible(tooLarge, message.New("solver.load-too-large",
			"count", len(tooLarge), "load", rounded(heaviest, 12), "capacity", rounded(largest, 12)))
	}
	if load := p.totalLoad(); load > room(total) {
		return infeasible(nil, message.New("solver.too-little-capacity",
			"load", rounded(load, 12), "open", count, "capacity", rounded(total, 12), "shortfall", rounded(load-total, 6)))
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
	points := p.stranded(distance)
	var code message.Code = "solver.cannot-pack"
	if p.mayStrand() {
		code = "solver.cannot-pack-within-reach"
	}
	_, total, count := p.mostCapacity()
	return infeasible(points, message.New(code,
		"open", count, "capacity", rounded(total, 12), "load", rounded(p.totalLoad(), 12), "left", len(points)))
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
