package model

import (
	"math"
	"slices"

	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/solver/internal/distance"
)

func nonNegative(v float64) bool { return v >= 0 && !math.IsInf(v, 1) }

func inRange(v float64) bool { return v >= 0 && v <= distance.LargestInput }

// Validate returns the instance of a problem, or a message that says what is wrong with it.
func Validate(problem Problem) (*Instance, error) {
	problem = Resolve(problem)
	p := &Instance{Problem: problem, Traits: problem.Model.Traits()}
	if p.Distances == nil {
		return nil, message.New("solver.no-distances")
	}
	for _, check := range []func(*Instance) error{
		checkWeights, assignRoles, checkInputs, checkDispersion, checkMemory,
	} {
		if err := check(p); err != nil {
			return nil, err
		}
	}
	if p.Count(Forbidden) == len(p.Roles) {
		return nil, message.New("solver.all-forbidden")
	}
	return p.formulate(), nil
}

func checkInputs(p *Instance) error {
	for _, row := range inputTable {
		if p.Takes(row.input) {
			if err := row.check(p); err != nil {
				return err
			}
		} else if row.given(p) {
			takers := Names(func(t *Traits) bool { return t.Takes(row.input) })
			return message.New(
				row.notTaken, "input", string(row.input), "model", p.Name, "models", takers, "count", len(takers),
			)
		}
	}
	return nil
}

func checkWeights(p *Instance) error {
	if p.Weights != nil && len(p.Weights) != p.Distances.Points {
		return message.New("solver.weight-count", "weights", len(p.Weights), "points", p.Distances.Points)
	}
	for i, w := range p.Weights {
		if w < 0 {
			return message.New("solver.negative-weight", "index", i, "value", w)
		}
		if !inRange(w) {
			return message.New("solver.bad-weight", "index", i, "value", w, "most", distance.LargestInput)
		}
	}
	return nil
}

var roleNames = [...]message.Code{Existing: "solver.existing", Pinned: "solver.pinned", Forbidden: "solver.forbidden"}

func assignRoles(p *Instance) error {
	p.Roles = make([]Role, p.Distances.Sites)
	barred := slices.Concat(p.Forbidden, p.Competitors)
	for k, sites := range [...][]int{Existing: p.Existing, Pinned: p.Pinned, Forbidden: barred} {
		role := Role(k)
		for _, j := range sites {
			if j < 0 || j >= len(p.Roles) {
				return message.New("solver.unknown-site", "role", role.name(), "site", j, "sites", len(p.Roles))
			}
			if p.Roles[j] != Free && p.Roles[j] != role {
				return message.New("solver.two-roles", "site", j, "first", p.Roles[j].name(), "second", role.name())
			}
			p.Roles[j] = role
		}
	}
	return nil
}

func (r Role) name() *message.Message { return message.New(roleNames[r]) }

func checkRadius(p *Instance) error {
	if !nonNegative(p.Radius) {
		return message.New("solver.bad-radius", "value", p.Radius)
	}
	return nil
}

func checkMaxDistance(p *Instance) error {
	if !nonNegative(p.MaxDistance) {
		return message.New("solver.bad-max-distance", "value", p.MaxDistance)
	}
	return nil
}

func checkShare(p *Instance) error {
	if !(p.Share >= 0 && p.Share <= 1) {
		return message.New("solver.bad-share", "percent", 100*p.Share)
	}
	return nil
}

func checkCosts(p *Instance) error {
	if len(p.OpeningCosts) != p.Distances.Sites {
		return message.New("solver.opening-cost-count", "costs", len(p.OpeningCosts), "sites", p.Distances.Sites)
	}
	if !inRange(p.TravelCost) {
		return message.New("solver.bad-travel-cost", "value", p.TravelCost)
	}
	for j, cost := range p.OpeningCosts {
		if !inRange(cost) {
			return message.New("solver.bad-opening-cost", "index", j, "value", cost, "most", distance.LargestInput)
		}
	}
	return nil
}

func checkCapacities(p *Instance) error {
	switch d := p.Distances; {
	case p.Capacities != nil && p.MaxDistance > 0 && !p.ServesAll():
		return message.New("solver.capacities-and-max-distance")
	case p.Capacities == nil && p.Split:
		return message.New("solver.split-alone")
	case p.Capacities == nil && p.Loads != nil:
		return message.New("solver.loads-alone")
	case p.Capacities != nil && len(p.Capacities) != d.Sites:
		return message.New("solver.capacity-count", "capacities", len(p.Capacities), "sites", d.Sites)
	case p.Loads != nil && len(p.Loads) != d.Points:
		return message.New("solver.load-count", "loads", len(p.Loads), "points", d.Points)
	}
	for j, capacity := range p.Capacities {
		if !(capacity >= 0) {
			return message.New("solver.bad-capacity", "index", j, "value", capacity)
		}
	}
	for i, load := range p.Loads {
		if !inRange(load) {
			return message.New("solver.bad-load", "index", i, "value", load, "most", distance.LargestInput)
		}
	}
	return nil
}

func checkP(p *Instance) error {
	pinned := p.Count(Pinned)
	least, most := p.NewSiteRange()
	switch available := p.Count(Free) + pinned; {
	case p.P < 0 || most == 0 && p.Count(Existing) == p.Close:
		return message.New("solver.p-too-small", "p", p.P)
	case least > available:
		return message.New("solver.p-too-large", "p", p.P, "count", available)
	case most < pinned:
		return message.New("solver.too-many-pinned", "count", pinned, "p", p.P)
	}
	return nil
}

// checkMemory refuses a problem whose routed trips would not fit, where nothing limits their length.
func checkMemory(p *Instance) error {
	const (
		// mostTrips keeps the lists within about three gigabytes.
		mostTrips, bytesPerTrip = 250_000_000, 12
		// Each point needs the sites of about so many facilities' districts.
		plainDistricts, capacitatedDistricts = 3, 8
	)
	d := p.Distances
	if d.Trips == nil || d.Network != nil || p.Form != MinSum || p.MaxDistance > 0 || p.P == 0 && p.Capacities == nil {
		return nil
	}
	var code message.Code = "solver.too-many-trips"
	districts := float64(plainDistricts)
	if p.Capacities != nil {
		code = "solver.too-many-capacity-trips"
		districts = capacitatedDistricts
	}
	trips := float64(d.Points) * float64(d.Sites) * min(1, districts/float64(p.P+p.Count(Existing)))
	if trips > mostTrips {
		return message.New(code, "millions", math.Round(trips/1e6), "gigabytes", math.Round(bytesPerTrip*trips/1e9))
	}
	return nil
}
