package study

import (
	"context"
	"math"

	"github.com/paulmach/orb"
)

// Reach returns, for each facility, the streets within its radius, in the coordinates of the blocks' Positions.
func (in Inputs) Reach(s *Scenario) ([]orb.MultiLineString, error) {
	if s.Request.Streets == "" || s.Coverage == nil {
		return nil, Mistake("the scenario %q needs streets and a radius to have streets within reach", s.Name)
	}
	graph, err := in.streets(context.Background(), s.Request)
	if err != nil {
		return nil, err
	}
	reach := make([]orb.MultiLineString, len(s.Facilities))
	for k, f := range s.Facilities {
		reach[k] = graph.Reach(graph.Join([]orb.Point{f.At})[0], s.Coverage.Radius)
	}
	return reach, nil
}

// Route returns a block's way along the streets to its facility, and nothing if it has none.
func (in Inputs) Route(s *Scenario, block int) (orb.LineString, error) {
	if s.Request.Streets == "" || block < 0 || block >= len(s.Allocation) {
		return nil, Mistake("the scenario %q has no route along streets for a block at index %d", s.Name, block)
	}
	graph, err := in.streets(context.Background(), s.Request)
	if err != nil || !s.Served(block) {
		return nil, err
	}
	ends := graph.Join([]orb.Point{in.Blocks.Positions()[block], s.Facilities[s.Allocation[block]].At})
	route, _ := graph.Route(ends[0], ends[1])
	return route, nil
}

// Pairs is the trips that a request would be solved with.
type Pairs struct {
	Unit     string
	Warnings []string

	q *question
}

// Pairs reads only a request's ids, sites, travel and longest trip.
func (in Inputs) Pairs(ctx context.Context, request Request) (*Pairs, error) {
	q := &question{Inputs: in, request: request}
	readIDs := func() (err error) {
		q.ids, err = in.Blocks.IDs(request.ID)
		return err
	}
	measure := func() error { return q.measure(ctx) }
	for _, step := range []func() error{request.validate, q.readTravel, q.readLengths, readIDs, q.gatherSites, measure} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	return &Pairs{q.unit, q.warnings, q}, nil
}

// Each visits the pairs, block by block. Those with no route, or past the longest trip, are left out.
func (p *Pairs) Each(ctx context.Context, visit func(block, site string, cost float64)) error {
	q, limit := p.q, math.Inf(1)
	if q.problem.MaxDistance > 0 {
		limit = q.problem.MaxDistance
	}
	for block := 0; block < len(q.ids) && ctx.Err() == nil; block++ {
		found := func(site int, cost float64) { visit(q.ids[block], q.sites[site].id, cost) }
		if q.router != nil {
			q.router.Near(block, limit, found)
			continue
		}
		for site := range q.sites {
			if cost := q.problem.Distances.Between(block, site); cost <= limit {
				found(site, cost)
			}
		}
	}
	return ctx.Err()
}
