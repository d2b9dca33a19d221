// Package solver chooses where to open facilities, and proves how far its
// choice can be from the best possible. It knows nothing of files or maps.
package solver

import (
	"cmp"
	"fmt"
	"math"
	"slices"
)

// Model names the question that a Problem asks.
type Model string

// The models.
const (
	// Median minimises the demand-weighted distance to the nearest facility.
	Median Model = "median"
	// Cover maximises the demand within Radius of a facility.
	Cover Model = "cover"
	// FixedCost minimises the cost of opening sites plus the cost of travel, and
	// so chooses how many to open.
	FixedCost Model = "fixed-cost"
)

func (m Model) takesP() bool { return m != FixedCost }

// Problem is one question about a set of demand points and candidate sites.
// Both are numbered from 0, in the order given to Distances.
type Problem struct {
	Model     Model
	Distances *Distances
	// Weights holds each point's demand. Nil means 1 each.
	Weights []float64
	// P is the number of new sites, the pinned ones included. It must be 0 where
	// the model chooses that number.
	P int
	// Radius is the reach of a facility under Cover. A point at exactly this
	// distance is covered.
	Radius float64
	// OpeningCosts holds each site's cost under FixedCost. Existing sites cost nothing.
	OpeningCosts []float64
	// TravelCost is FixedCost's price for a unit of demand and distance. Zero means 1.
	TravelCost float64
	// Existing sites are already open, on top of P.
	Existing []int
	// Pinned sites must be among the P; Forbidden ones must not.
	Pinned, Forbidden []int
}

// InputError reports a problem or option that makes no sense, as opposed to a
// fault of the solver.
type InputError struct{ Reason string }

func (e *InputError) Error() string { return e.Reason }

func invalid(format string, args ...any) error {
	return &InputError{Reason: fmt.Sprintf(format, args...)}
}

func (p *Problem) weight(demand int) float64 {
	if p.Weights == nil {
		return 1
	}
	return p.Weights[demand]
}

// Validate returns an *InputError if Solve would refuse the problem.
func (p *Problem) Validate() error {
	if !slices.Contains([]Model{Median, Cover, FixedCost}, p.Model) {
		return invalid("unknown model %q; the models are median, cover and fixed-cost", p.Model)
	}
	if p.Distances == nil {
		return invalid("the problem has no distances")
	}
	if p.Model == Cover && !nonNegative(p.Radius) {
		return invalid("the radius is %v; it must be zero or more", p.Radius)
	}
	if err := p.validateWeights(); err != nil {
		return err
	}
	if err := p.validateCosts(); err != nil {
		return err
	}
	roles, err := p.roles()
	if err != nil {
		return err
	}
	return p.validateCount(roles)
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
	case !(p.TravelCost >= 0 && p.TravelCost <= largestInput/1e50):
		return invalid("the travel cost is %v; it must be a positive number", p.TravelCost)
	}
	for j, cost := range p.OpeningCosts {
		if !(cost >= 0 && cost <= largestInput) {
			return invalid("the site at index %d has the opening cost %v; it must be from 0 to %g", j, cost, largestInput)
		}
	}
	return nil
}

func (p *Problem) travelCost() float64 { return cmp.Or(p.TravelCost, 1) }

func (p *Problem) validateCount(roles []role) error {
	count := map[role]int{}
	for _, r := range roles {
		count[r]++
	}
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

// largestInput keeps sums of weight × distance far from overflow.
const largestInput = 1e100

func nonNegative(v float64) bool { return v >= 0 && !math.IsInf(v, 1) }

type role string

const (
	free      role = ""
	existing  role = "existing"
	pinned    role = "pinned"
	forbidden role = "forbidden"
)

func (p *Problem) roles() ([]role, error) {
	roles := make([]role, p.Distances.Sites())
	for _, group := range []struct {
		role  role
		sites []int
	}{{existing, p.Existing}, {pinned, p.Pinned}, {forbidden, p.Forbidden}} {
		for _, j := range group.sites {
			if j < 0 || j >= len(roles) {
				return nil, invalid("the %s site %d is not one of the %d sites", group.role, j, len(roles))
			}
			if roles[j] != free && roles[j] != group.role {
				return nil, invalid("site %d is both %s and %s", j, roles[j], group.role)
			}
			roles[j] = group.role
		}
	}
	return roles, nil
}
