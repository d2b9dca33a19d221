package scenario

import (
	"context"
	"slices"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/app/internal/question"
	"github.com/mediana-gis/mediana/app/internal/travel"
	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/solver"
)

// Move returns a scenario's figures if one facility stood elsewhere, with every
// block going to its nearest again. The position is as in the blocks' Positions.
func Move(ctx context.Context, in question.Inputs, s *Scenario, facility int, to orb.Point) (Figures, error) {
	if facility < 0 || facility >= len(s.Facilities) {
		return Figures{}, message.New("scenario.no-facility", "index", facility)
	}
	if s.Request.Matrix != "" || s.Request.Capacitated() || !s.Request.Asked().ByNearest {
		return Figures{}, message.New("scenario.cannot-move")
	}
	q, err := question.Recall(in, s.Request)
	if err != nil {
		return Figures{}, err
	}
	moved := *s
	moved.Facilities = slices.Clone(s.Facilities)
	if moved.Allocation, moved.Distance, err = s.allocateMoved(ctx, in, facility, to); err != nil {
		return Figures{}, err
	}
	problem := q.Problem.AsSolved(nil, s.Kappa)
	problem.Weights = slices.Clone(problem.Weights)
	skips := s.Request.SkipIslands || s.Request.SkipUnreachable
	for block := range moved.Allocation {
		if skips && !s.Served(block) {
			moved.unallocate(block)
		}
		if !moved.Served(block) {
			problem.Weights[block] = 0
		}
	}
	moved.tally()
	moved.TooFar = moved.pastLongestTrip()
	if s.OpeningCost == nil {
		moved.Objective = problem.Objective(make([]int, s.P), moved.Distance)
	} else {
		moved.TravelCost = new(problem.Objective(nil, moved.Distance))
		moved.Objective = *s.OpeningCost + *moved.TravelCost
	}
	return moved.Figures, nil
}

func (s *Scenario) allocateMoved(
	ctx context.Context, in question.Inputs, facility int, to orb.Point,
) ([]int, []float64, error) {
	sites := make([]dataset.Site, len(s.Facilities))
	all := make([]int, len(s.Facilities))
	for k, f := range s.Facilities {
		sites[k] = dataset.Site{ID: f.ID, Place: f.Place, XY: orb.Point{f.X, f.Y}}
		all[k] = k
	}
	way, err := in.Way(new(s.Request))
	if err != nil {
		return nil, nil, err
	}
	if sites[facility], err = in.Blocks.SiteAt(sites[facility].ID, to); err != nil {
		return nil, nil, err
	}
	distances, err := travel.MeasureOnce(ctx, way, sites)
	if err != nil {
		return nil, nil, err
	}
	allocation, trips := distances.Allocate(all)
	return allocation, trips, nil
}

// pastLongestTrip returns the demand that travels farther than the request allows, or nil.
func (s *Scenario) pastLongestTrip() (past *Unserved) {
	if s.Request.MaxDistance == "" {
		return nil
	}
	for _, block := range s.Farthest() {
		if solver.Covers(s.Distance[block], s.Request.MaxDistance.Value()) {
			break
		}
		past = past.with(s.IDs[block], s.Weights[block])
	}
	return past
}
