package scenario

import (
	"cmp"
	"slices"

	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/app/internal/question"
	"github.com/mediana-gis/mediana/solver"
)

// Figures say how well a set of facilities serves the blocks. Distances are in the
// scenario's unit; means are weighted by demand, and maxima pass over blocks with none.
// Both pass over the unserved.
type Figures struct {
	Objective float64 `json:"objective"`
	// Ideal is the objective if no one had to travel, where the objective is shown as a share of that.
	Ideal float64 `json:"ideal,omitempty"`
	// OpeningCost and TravelCost add up to the objective of a model that has costs, and are otherwise nil.
	OpeningCost  *float64 `json:"opening_cost,omitempty"`
	TravelCost   *float64 `json:"travel_cost,omitempty"`
	TotalDemand  float64  `json:"total_demand"`
	MeanDistance float64  `json:"mean_distance"`
	// P90Distance is the least distance within which 90% of the demand lies.
	P90Distance float64 `json:"p90_distance"`
	MaxDistance float64 `json:"max_distance"`
	// Coverage is nil without a radius.
	Coverage *Coverage `json:"coverage,omitempty"`
	// Unserved is nil when every block with demand has a facility.
	Unserved *Unserved `json:"unserved,omitempty"`
	// TooFar is the demand past the longest trip allowed. Only moving a facility by hand can give any.
	TooFar *Unserved `json:"too_far,omitempty"`
}

// Unserved is the demand that has no route to a facility or, under cover with capacities, no room in one.
type Unserved struct {
	Demand float64  `json:"demand"`
	IDs    []string `json:"ids"`
}

func (u *Unserved) with(id string, demand float64) *Unserved {
	u = cmp.Or(u, &Unserved{})
	u.Demand += demand
	u.IDs = append(u.IDs, id)
	return u
}

// ServedDemand is the demand that has a facility.
func (f Figures) ServedDemand() float64 {
	if f.Unserved == nil {
		return f.TotalDemand
	}
	return max(0, f.TotalDemand-f.Unserved.Demand)
}

// Coverage is what lies within the radius of a facility, in people and in blocks.
type Coverage struct {
	Radius      float64 `json:"radius"`
	Demand      float64 `json:"demand"`
	DemandShare float64 `json:"demand_share"`
	Blocks      int     `json:"blocks"`
	BlockShare  float64 `json:"block_share"`
}

// tally works out the figures that follow from the allocation.
func (s *Scenario) tally() {
	if s.Coverage != nil {
		s.Coverage = &Coverage{Radius: s.Coverage.Radius}
	}
	for k, f := range s.Facilities {
		s.Facilities[k] = Facility{ID: f.ID, X: f.X, Y: f.Y, Existing: f.Existing, Place: f.Place}
		if s.Coverage != nil {
			s.Facilities[k].CoveredDemand = new(float64)
		}
	}
	travel := make([]float64, len(s.Facilities))
	s.Unserved = nil
	for block := range s.Allocation {
		for part := range s.PartsOf(block) {
			if weight := part.Share * s.Weights[block]; part.Served() {
				s.count(part, weight)
				travel[part.Facility] += weight * part.Distance
			} else if weight > 0 {
				s.Unserved = s.Unserved.with(s.IDs[block], weight)
			}
		}
		if s.Covered(block) {
			s.Coverage.Blocks++
		}
	}
	allTravel := 0.0
	s.MaxDistance = 0
	for k := range s.Facilities {
		s.Facilities[k].MeanDistance = ratio(travel[k], s.Facilities[k].Demand)
		s.MaxDistance = max(s.MaxDistance, s.Facilities[k].MaxDistance)
		allTravel += travel[k]
	}
	s.MeanDistance = ratio(allTravel, s.ServedDemand())
	s.P90Distance = s.service(question.Everyone("", s.Weights), s.PartsOf).P90Distance
	if s.Coverage != nil {
		s.Coverage.DemandShare = ratio(s.Coverage.Demand, s.TotalDemand)
		s.Coverage.BlockShare = ratio(float64(s.Coverage.Blocks), float64(s.Blocks))
	}
}

func (s *Scenario) count(part Part, weight float64) {
	facility := &s.Facilities[part.Facility]
	facility.Blocks++
	facility.Demand += weight
	if weight > 0 {
		facility.MaxDistance = max(facility.MaxDistance, part.Distance)
	}
	if s.Coverage != nil && solver.Covers(part.Distance, s.Coverage.Radius) {
		*facility.CoveredDemand += weight
		s.Coverage.Demand += weight
	}
}

// Farthest lists the blocks that have demand and a facility, the longest trip first.
func (s *Scenario) Farthest() []int {
	blocks := make([]int, 0, len(s.Weights))
	for block, weight := range s.Weights {
		if weight > 0 && s.Served(block) {
			blocks = append(blocks, block)
		}
	}
	slices.SortFunc(blocks, func(a, b int) int { return cmp.Or(cmp.Compare(s.Distance[b], s.Distance[a]), a-b) })
	return blocks
}

func ratio(part, whole float64) float64 {
	if whole == 0 {
		return 0
	}
	return part / whole
}

// Shown divides an objective or a bound into the figure that the model's catalog.Measure names.
func (s *Scenario) Shown(value float64) float64 {
	switch s.Request.Asked().Measure {
	case catalog.MeanTrip:
		return value / cmp.Or(s.ServedDemand(), 1)
	case catalog.DemandShare:
		return value / cmp.Or(s.Ideal, s.TotalDemand, 1)
	}
	return value
}
