package scenario

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"github.com/mediana-gis/mediana/app/internal/question"
	"github.com/mediana-gis/mediana/solver"
)

// Breakdown says who gains: how the groups and the areas that a request names are served.
type Breakdown struct {
	// Groups has a row for each field of counts, such as children.
	Groups []Subset `json:"groups,omitempty"`
	// Areas has one for each value of a field, such as a district's name, by that value.
	Areas []Subset `json:"areas,omitempty"`
}

// Subset is a group, or the demand of an area.
type Subset struct {
	Name   string  `json:"name"`
	Demand float64 `json:"demand"`
	Service
	// Today is the service of the existing facilities alone, where there are any beside new ones.
	Today *Service `json:"today,omitempty"`
}

// Service has the figures of a subset's trips. Its distances pass over the unserved.
type Service struct {
	MeanDistance float64 `json:"mean_distance"`
	P90Distance  float64 `json:"p90_distance"`
	// CoveredShare is nil without a radius.
	CoveredShare *float64 `json:"covered_share,omitempty"`
}

// BrokenDown returns a copy with the breakdown by some groups and by a field. Either may be empty.
func (s *Scenario) BrokenDown(in question.Inputs, groups []string, by string) (*Scenario, error) {
	request := s.Request
	request.Groups, request.By = groups, by
	subsets, err := question.ReadSubsets(in.Blocks, request, s.Weights)
	if err != nil {
		return nil, err
	}
	broken := *s
	broken.Breakdown = s.breakDown(subsets)
	return &broken, nil
}

func (s *Scenario) breakDown(subsets question.Subsets) (b Breakdown) {
	describe := func(members question.Subset) Subset {
		row := Subset{Name: members.Name, Service: s.service(members, s.PartsOf)}
		for _, block := range members.Blocks {
			row.Demand += members.Weights[block]
		}
		if s.Today != nil {
			row.Today = new(s.service(members, s.todaysTrip))
		}
		return row
	}
	for _, group := range subsets.Groups {
		b.Groups = append(b.Groups, describe(group))
	}
	for _, area := range subsets.Areas {
		b.Areas = append(b.Areas, describe(area))
	}
	return b
}

// TodaysService returns that of all the demand by the existing facilities alone, or nil.
func (s *Scenario) TodaysService() *Service {
	if s.Today == nil {
		return nil
	}
	return new(s.service(question.Everyone("", s.Weights), s.todaysTrip))
}

// todaysTrip is PartsOf for the existing facilities alone. It does not say which one a block goes to.
func (s *Scenario) todaysTrip(block int) iter.Seq[Part] {
	part := Part{Block: block, Share: 1, Distance: s.Today[block]}
	if math.IsInf(part.Distance, 1) {
		part.Facility = solver.Unallocated
	}
	return slices.Values([]Part{part})
}

func (s *Scenario) service(members question.Subset, partsOf func(block int) iter.Seq[Part]) (service Service) {
	const rounding = 1e-12
	type trip struct{ length, weight float64 }
	var all, served, travel, covered float64
	trips := make([]trip, 0, len(members.Blocks))
	add := func(part Part) bool {
		weight := part.Share * members.Weights[part.Block]
		if all += weight; !part.Served() {
			return true
		}
		trips = append(trips, trip{part.Distance, weight})
		served += weight
		travel += weight * part.Distance
		if s.Coverage != nil && solver.Covers(part.Distance, s.Coverage.Radius) {
			covered += weight
		}
		return true
	}
	for _, block := range members.Blocks {
		partsOf(block)(add)
	}
	service.MeanDistance = ratio(travel, served)
	if s.Coverage != nil {
		service.CoveredShare = new(ratio(covered, all))
	}
	slices.SortFunc(trips, func(a, b trip) int { return cmp.Compare(a.length, b.length) })
	within := 0.0
	for _, t := range trips {
		service.P90Distance = t.length
		if within += t.weight; within >= (0.9-rounding)*served {
			break
		}
	}
	return service
}
