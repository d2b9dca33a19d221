// Package solver chooses where to open facilities, and proves how far its
// choice can be from the best possible. It knows nothing of files or maps.
package solver

import (
	"cmp"
	"slices"

	"github.com/mediana-gis/mediana/internal/message"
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
	// CoverAll minimises the number of new sites that bring all the demand, or
	// Share of it, within Radius of a facility.
	CoverAll Model = "cover-all"
	// Center minimises the longest distance from any demand to its nearest facility.
	Center Model = "center"
)

func (m Model) takesP() bool      { return m != FixedCost && m != CoverAll }
func (m Model) takesRadius() bool { return m == Cover || m == CoverAll }

// Problem is one question about a set of demand points and candidate sites.
// Both are numbered from 0, in the order given to Distances.
type Problem struct {
	Model     Model
	Distances *Distances
	// Weights holds each point's demand. Nil means 1 each. A point with none,
	// and no load, puts no constraint on the solution.
	Weights []float64
	// P is the number of new sites, the pinned ones included. It must be 0 where
	// the model chooses that number.
	P int
	// Radius is the reach of a facility under Cover and CoverAll. A point at
	// exactly this distance is covered.
	Radius float64
	// Share is the fraction of the demand that CoverAll must reach. Zero means all.
	Share float64
	// MaxDistance, if positive, is the longest trip that Median and FixedCost allow.
	MaxDistance float64
	// OpeningCosts holds each site's cost under FixedCost. Existing sites cost nothing.
	OpeningCosts []float64
	// TravelCost is FixedCost's price for a unit of demand and distance. Zero means 1.
	TravelCost float64
	// Capacities, if set, holds the most load that each site can take, existing
	// ones included; +Inf means no limit. It goes with Median and Cover. Each
	// point goes whole to one site, and under Cover it may stay unserved.
	Capacities []float64
	// Loads holds the capacity that each point uses. Nil means the weights. Under
	// Median a point with a load needs a site even if it has no weight.
	Loads []float64
	// Existing sites are already open, on top of P.
	Existing []int
	// Pinned sites must be among the P; Forbidden ones must not. In all three
	// lists a site that repeats counts once.
	Pinned, Forbidden []int
}

func (p *Problem) weight(demand int) float64 {
	if p.Weights == nil {
		return 1
	}
	return p.Weights[demand]
}

func (p *Problem) load(demand int) float64 {
	if p.Loads == nil {
		return p.weight(demand)
	}
	return p.Loads[demand]
}

// needsSite reports whether it matters where a point goes.
func (p *Problem) needsSite(demand int) bool {
	return p.weight(demand) > 0 || p.Model == Median && p.load(demand) > 0
}

func (p *Problem) travelCost() float64 { return cmp.Or(p.TravelCost, 1) }

type role string

const (
	free      role = ""
	existing  role = "existing"
	pinned    role = "pinned"
	forbidden role = "forbidden"
)

func (r role) name() *message.Message {
	return message.New(map[role]message.Code{existing: "solver.existing", pinned: "solver.pinned", forbidden: "solver.forbidden"}[r])
}

func (p *Problem) roles() ([]role, error) {
	roles := make([]role, p.Distances.Sites())
	for _, group := range []struct {
		role  role
		sites []int
	}{{existing, p.Existing}, {pinned, p.Pinned}, {forbidden, p.Forbidden}} {
		for _, j := range group.sites {
			if j < 0 || j >= len(roles) {
				return nil, invalid("solver.unknown-site", "role", group.role.name(), "site", j, "sites", len(roles))
			}
			if roles[j] != free && roles[j] != group.role {
				return nil, invalid("solver.two-roles", "site", j, "first", roles[j].name(), "second", group.role.name())
			}
			roles[j] = group.role
		}
	}
	return roles, nil
}

func countRoles(roles []role) map[role]int {
	count := map[role]int{}
	for _, r := range roles {
		count[r]++
	}
	return count
}

// withoutRepeats returns a list of sites in ascending order, each once.
func withoutRepeats(sites []int) []int { return slices.Compact(slices.Sorted(slices.Values(sites))) }
