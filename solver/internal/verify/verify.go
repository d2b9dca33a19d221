// Package verify checks a result against its problem by the plain formulas. It reads the problem as
// it was asked, never its formulation, and imports no method.
package verify

import (
	"fmt"
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/distance"
	"github.com/mediana-gis/mediana/solver/internal/model"
)

const (
	// sumError is how far two orders of adding up an objective may differ.
	sumError = 1e-12
	// optimalGap is the widest gap of a result that is called optimal.
	optimalGap = 1e-9
	// loadError allows for adding up loads in another order than the solver's.
	loadError = 1e-9
)

// Result is what a result claims. solver.Result describes its fields.
type Result struct {
	Sites, Allocation       []int
	Distance                []float64
	Objective, Bound        float64
	OpeningCost, TravelCost float64
	Optimal                 bool
	Closed                  []int
	Parts                   []model.Part
	Kappa                   float64
}

// Check returns the first fault of a result, for a problem that is valid. It asks a router afresh
// rather than trust the trips that a solve kept. It cannot check that a bound is true, only that
// it is possible.
func Check(p *model.Problem, r *Result) error {
	traits := p.Model.Traits()
	p, err := asItStands(p, r)
	if err != nil {
		return err
	}
	open, err := verifySites(p, r)
	if err != nil {
		return err
	}
	if err := verifyAllocation(p.Distances, r, open, p.Capacities == nil); err != nil {
		return err
	}
	if err := verifyRules(p, r); err != nil {
		return err
	}
	if p, r, err = byParts(p, r, open); err != nil {
		return err
	}
	if p.Capacities != nil {
		if err := verifyLoads(p, &traits, r); err != nil {
			return err
		}
	}
	if traits.ServesAll() || p.MaxDistance > 0 {
		if err := verifyServed(p, &traits, r); err != nil {
			return err
		}
	}
	return verifyFigures(p, &traits, r)
}

// verifySites returns every open site, in ascending order.
func verifySites(p *model.Problem, r *Result) ([]int, error) {
	if least, most := p.NewSiteRange(); len(r.Sites) < least || len(r.Sites) > most {
		return nil, fmt.Errorf("%d sites are open, but p is %d", len(r.Sites), p.P)
	}
	chosen := map[int]bool{}
	for _, j := range r.Sites {
		if j < 0 || j >= p.Distances.Sites || chosen[j] {
			return nil, fmt.Errorf("site %d is unknown or chosen twice", j)
		}
		chosen[j] = true
	}
	for _, j := range p.Pinned {
		if !chosen[j] {
			return nil, fmt.Errorf("the pinned site %d is closed", j)
		}
	}
	for _, j := range slices.Concat(p.Forbidden, p.Existing, p.Competitors) {
		if chosen[j] {
			return nil, fmt.Errorf("site %d is chosen, but is forbidden or already there", j)
		}
	}
	open := slices.Concat(r.Sites, p.Existing)
	slices.Sort(open)
	return slices.Compact(open), nil
}

// withinReach reports whether a trip exists, and keeps to the radius and the longest allowed trip.
func withinReach(p *model.Problem, traits *model.Traits, trip float64) bool {
	if traits.Takes(model.InputRadius) && p.MaxDistance == 0 && !distance.Covers(trip, p.Radius) {
		return false
	}
	return !math.IsInf(trip, 1) && (p.MaxDistance == 0 || distance.Covers(trip, p.MaxDistance))
}

// verifyLoads checks that no site holds more than its capacity, or a point that it cannot serve.
func verifyLoads(p *model.Problem, traits *model.Traits, r *Result) error {
	loads := make([]float64, p.Distances.Sites)
	for i, j := range r.Allocation {
		if j == distance.Unallocated {
			continue
		}
		// Where everyone is served, verifyServed judges the trips that matter.
		if math.IsInf(r.Distance[i], 1) || !traits.ServesAll() && !withinReach(p, traits, r.Distance[i]) {
			return fmt.Errorf("demand point %d takes capacity at site %d, which is out of its reach", i, j)
		}
		loads[j] += p.Load(i)
	}
	for j, load := range loads {
		if load > p.Capacities[j]*(1+loadError) {
			return fmt.Errorf("site %d has a load of %v, but a capacity of %v", j, load, p.Capacities[j])
		}
	}
	return nil
}

// verifyServed checks that each point with demand or load is within reach, but for what a share spares.
func verifyServed(p *model.Problem, traits *model.Traits, r *Result) error {
	var total, missed float64
	outOfReach := 0
	for i, trip := range r.Distance {
		total += p.Weight(i)
		if (p.Weight(i) > 0 || p.Load(i) > 0) && !withinReach(p, traits, trip) {
			missed += p.Weight(i)
			outOfReach++
		}
	}
	// The solver allows itself one sumError, and adds up in another order.
	spared := p.Share > 0 && p.Share < 1 && missed <= total*(1-p.Share+2*sumError)
	if outOfReach > 0 && !spared {
		return fmt.Errorf("%d demand points are out of reach", outOfReach)
	}
	return nil
}

// verifyFigures works from the trips that verifyAllocation has measured.
func verifyFigures(p *model.Problem, traits *model.Traits, r *Result) error {
	objective := p.Objective(r.Sites, r.Distance)
	agrees := func(given float64) bool { return math.Abs(given-objective) <= sumError*objective }
	parts := r.OpeningCost + r.TravelCost
	gap := math.Abs(r.Objective - r.Bound)
	switch {
	case !agrees(r.Objective):
		return fmt.Errorf("the objective is given as %v, but is %v", r.Objective, objective)
	case traits.Takes(model.InputCosts) && parts != 0 && !agrees(parts):
		return fmt.Errorf("opening and travel are given as %v in all, but cost %v", parts, objective)
	case math.IsNaN(r.Bound) || traits.Beats(r.Objective, r.Bound):
		return fmt.Errorf("the solution's %v beats the bound %v", r.Objective, r.Bound)
	case r.Optimal && gap > 0 && gap/r.Objective > optimalGap:
		return fmt.Errorf("the result is called optimal with a gap of %v", gap/r.Objective)
	}
	return nil
}
