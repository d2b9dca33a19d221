package scenario

import (
	"context"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/app/internal/question"
	"github.com/mediana-gis/mediana/app/internal/travel"
	"github.com/mediana-gis/mediana/internal/message"
)

func (s *Scenario) routes(in question.Inputs) (travel.Routed, error) {
	way, err := in.Way(new(s.Request))
	if routed, ok := way.(travel.Routed); ok || err != nil {
		return routed, err
	}
	return nil, message.New("scenario.no-streets", "name", s.Name)
}

// Reach returns, for each facility, the streets within its radius, in the coordinates of the blocks' Positions.
func Reach(ctx context.Context, in question.Inputs, s *Scenario) ([]orb.MultiLineString, error) {
	if s.Coverage == nil {
		return nil, message.New("scenario.no-radius", "name", s.Name)
	}
	routes, err := s.routes(in)
	if err != nil {
		return nil, err
	}
	sites := make([]orb.Point, len(s.Facilities))
	for k, f := range s.Facilities {
		sites[k] = f.At
	}
	return routes.Reach(ctx, sites, s.Coverage.Radius)
}

// Route returns a block's way along the streets to its facility, and nothing if it has none.
func Route(ctx context.Context, in question.Inputs, s *Scenario, block int) (orb.LineString, error) {
	if block < 0 || block >= len(s.Allocation) {
		return nil, message.New("scenario.no-block", "index", block)
	}
	routes, err := s.routes(in)
	if err != nil || !s.Served(block) {
		return nil, err
	}
	return routes.Route(ctx, in.Blocks.Positions()[block], s.Facilities[s.Allocation[block]].At)
}

// Journey returns the legs of a block's trip by transit to its facility, and none if it has no such trip.
func Journey(ctx context.Context, in question.Inputs, s *Scenario, block int) ([]travel.Leg, error) {
	if block < 0 || block >= len(s.Allocation) {
		return nil, message.New("scenario.no-block", "index", block)
	}
	routes, err := s.routes(in)
	scheduled, isScheduled := routes.(travel.Scheduled)
	if !isScheduled || !s.Served(block) {
		return nil, err
	}
	return scheduled.Journey(ctx, in.Blocks.Positions()[block], s.Facilities[s.Allocation[block]].At)
}
