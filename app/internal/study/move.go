package study

import (
	"context"
	"math"
	"slices"
	"strconv"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/solver"
)

// Move returns a scenario's figures if one facility stood elsewhere, with every
// block going to its nearest again. The position is as in Dataset.Positions.
func (in Inputs) Move(s *Scenario, facility int, to orb.Point) (Figures, error) {
	if facility < 0 || facility >= len(s.Facilities) {
		return Figures{}, Mistake("the scenario has no facility at index %d", facility)
	}
	if r := s.Request; r.Matrix != "" || r.Capacitated() {
		return Figures{}, Mistake("a site cannot be dragged in a scenario with a table of costs or capacities; pin another candidate, and solve again")
	}
	sites, all := make([]site, len(s.Facilities)), make([]int, len(s.Facilities))
	for k, f := range s.Facilities {
		sites[k], all[k] = site{f.ID, f.Place, orb.Point{f.X, f.Y}}, k
	}
	var err error
	if sites[facility], err = in.Blocks.siteAt(sites[facility].id, to); err != nil {
		return Figures{}, err
	}
	distances, err := in.measureMoved(s.Request, sites)
	if err != nil {
		return Figures{}, err
	}
	moved := *s
	moved.Facilities = slices.Clone(s.Facilities)
	moved.Allocation, moved.Distance = distances.Allocate(all)
	for block := range moved.Allocation {
		if skipped := s.Request.SkipIslands || s.Request.SkipUnreachable; skipped && !s.Served(block) {
			moved.Allocation[block], moved.Distance[block] = solver.Unallocated, math.Inf(1)
		}
	}
	moved.tally()
	moved.TooFar = moved.pastLongestTrip()
	switch travel := moved.MeanDistance * moved.ServedDemand(); {
	case s.Model == solver.Cover:
		moved.Objective = moved.Coverage.Demand
	case s.Model == solver.Center:
		moved.Objective = moved.MaxDistance
	case s.Model == solver.CoverAll:
	case s.OpeningCost != nil && s.Request.TravelCost != nil:
		moved.TravelCost = new(travel * *s.Request.TravelCost)
		moved.Objective = *s.OpeningCost + *moved.TravelCost
	default:
		moved.Objective = travel
	}
	return moved.Figures, nil
}

// pastLongestTrip returns the demand that travels farther than the request allows, or nil.
func (s *Scenario) pastLongestTrip() (past *Unserved) {
	longest, err := strconv.ParseFloat(string(s.Request.MaxDistance), 64)
	if err != nil {
		return nil
	}
	for _, block := range s.Farthest() {
		if solver.Covers(s.Distance[block], longest) {
			break
		}
		past = past.with(s.IDs[block], s.Weights[block])
	}
	return past
}

func (in Inputs) measureMoved(r Request, sites []site) (*solver.Distances, error) {
	if r.Streets == "" {
		return in.Blocks.measureTo(sites, r.Round == "down")
	}
	graph, err := in.streets(context.Background(), r)
	if err != nil {
		return nil, err
	}
	return solver.Routed(in.Blocks.Blocks(), len(sites), newRouter(graph, in.Blocks, sites))
}
