package study

import (
	"slices"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/solver"
)

// Move returns a scenario's figures if one facility stood elsewhere, with every
// block going to its nearest again. The position is as in Dataset.Positions.
func (in Inputs) Move(s *Scenario, facility int, to orb.Point) (Figures, error) {
	if facility < 0 || facility >= len(s.Facilities) {
		return Figures{}, Mistake("the scenario has no facility at index %d", facility)
	}
	sites, all := make([]site, len(s.Facilities)), make([]int, len(s.Facilities))
	for k, f := range s.Facilities {
		sites[k], all[k] = site{f.ID, f.Place, orb.Point{f.X, f.Y}}, k
	}
	var err error
	if sites[facility], err = in.Blocks.siteAt(sites[facility].id, to); err != nil {
		return Figures{}, err
	}
	distances, err := in.Blocks.measureTo(sites, s.Request.Round == "down")
	if err != nil {
		return Figures{}, err
	}
	moved := *s
	moved.Facilities = slices.Clone(s.Facilities)
	moved.Allocation, moved.Distance = distances.Allocate(all)
	moved.tally()
	switch travel := moved.MeanDistance * moved.TotalDemand; {
	case s.Model == solver.Cover:
		moved.Objective = moved.Coverage.Demand
	case s.OpeningCost != nil && s.Request.TravelCost != nil:
		moved.TravelCost = new(travel * *s.Request.TravelCost)
		moved.Objective = *s.OpeningCost + *moved.TravelCost
	default:
		moved.Objective = travel
	}
	return moved.Figures, nil
}
