package model

import (
	"fmt"
	"hash/fnv"
	"math"
	"slices"
	"sync"

	"github.com/mediana-gis/mediana/solver/internal/curve"
	"github.com/mediana-gis/mediana/solver/internal/distance"
	"github.com/mediana-gis/mediana/solver/internal/siterule"
)

// Instance is a valid problem, with what its model makes of it. The engine takes nothing else, so
// it never validates. It is not changed once made.
type Instance struct {
	Problem
	Traits
	Formulation
	// Roles holds each site's.
	Roles []Role
	// Rule says which sets of new sites, the pinned ones included, may be chosen.
	Rule siterule.Rule
}

// Role is what a problem has settled about a site.
type Role int8

// The roles.
const (
	Free Role = iota
	Existing
	Pinned
	Forbidden
)

func (p *Instance) formulate() *Instance {
	p.Formulation = p.Model.Formulate(&p.Problem)
	p.rivalPull = sync.OnceValue(func() []float64 { return p.Pull(p.Competitors) })
	p.Rule = siterule.AnyNumber()
	if least, most := p.NewSiteRange(); least == most {
		p.Rule = siterule.Exactly(most)
	} else if most < p.Distances.Sites {
		p.Rule = siterule.AtMost(most)
	}
	return p
}

// Subproblem asks another question of the same points and sites. Its inputs must be valid.
func (p *Instance) Subproblem(m Model, inputs Inputs, weights []float64) *Instance {
	q := &Instance{Problem: p.Problem, Traits: m.Traits(), Roles: p.Roles}
	q.Model = m
	q.Inputs = inputs
	q.Weights = weights
	return q.formulate()
}

// WithOnly returns the instance in which some sites exist, and no other may open.
func (p *Instance) WithOnly(open []int) *Instance {
	q := *p
	q.Existing, q.Pinned, q.Forbidden = open, nil, nil
	q.Roles = slices.Repeat([]Role{Forbidden}, len(p.Roles))
	for _, j := range open {
		q.Roles[j] = Existing
	}
	return &q
}

// NeedsPlanning reports whether the instance is more than the engine's cost model, or its capacities, can state.
func (p *Instance) NeedsPlanning() bool {
	isPlain := p.Form == MinSum || p.Form == SetCovering || p.Form == Minimax ||
		p.Form == MaxBenefit && p.MaxDistance == 0
	hasPlainCapacities := !p.Split && (p.Model == Median{} || p.Model == Cover{})
	return p.HasRules() || !isPlain || p.Capacities != nil && !hasPlainCapacities
}

// TripCurve lets a trip that has lost all its benefit go on as far as the longest allowed.
func (p *Instance) TripCurve() curve.Curve {
	if p.Form != MaxBenefit || p.MaxDistance == 0 {
		return p.Curve
	}
	cost := func(d float64) float64 { return min(p.Benefit, p.Curve.Cost(d)) }
	inverse := func(c float64) float64 {
		if c > p.Benefit {
			return math.Inf(1)
		}
		return p.Curve.Inverse(c)
	}
	return curve.General(cost, inverse, distance.Reach(p.MaxDistance))
}

// SitesIn lists the sites that have one of the roles, in ascending order.
func (p *Instance) SitesIn(roles ...Role) []int32 {
	sites := []int32{}
	for j, role := range p.Roles {
		if slices.Contains(roles, role) {
			sites = append(sites, int32(j))
		}
	}
	return sites
}

// Count returns the number of sites that have a role.
func (p *Instance) Count(role Role) (count int) {
	for _, r := range p.Roles {
		if r == role {
			count++
		}
	}
	return count
}

// Usable lists the sites that are open or may be.
func (p *Instance) Usable() (sites []int) {
	choosing := p.Rule.Limit() > p.Count(Pinned)
	for j, role := range p.Roles {
		if role != Forbidden && (role != Free || choosing) {
			sites = append(sites, j)
		}
	}
	return sites
}

// NeedsSite reports whether it matters where a point goes.
func (p *Instance) NeedsSite(point int) bool {
	return p.Weight(point) > 0 || p.ServesAll() && p.Load(point) > 0
}

// MayStrand reports whether a sum or maximum of trips may meet a point that has no allowed trip.
func (p *Instance) MayStrand() bool {
	measuresTrips := p.Form == MinSum || p.Form == Minimax
	return measuresTrips && (!math.IsInf(p.Curve.Reach, 1) || p.Distances.Gaps)
}

// Fingerprint is the same for two instances of one problem, and all but surely differs for others.
func (p *Instance) Fingerprint() uint64 {
	hash := fnv.New64a()
	_, _ = fmt.Fprint(hash, p.Name, p.Inputs, p.Existing, p.Pinned, p.Forbidden) // a hash takes any write
	return distance.Mix(hash.Sum64()^p.Distances.Fingerprint(), p.Weights...)
}
