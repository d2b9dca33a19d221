// Package travel measures the trips from blocks to sites: in straight lines, along streets, by transit or
// from a table.
package travel

import (
	"context"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/solver"
)

// Way is one way to measure trips.
type Way interface {
	// Name says how, in a result: Straight, Table, or a mode's name such as "walking".
	Name() Name
	Unit() catalog.TripUnit
	// Measure gives the trips from the blocks, which have these ids, to some sites.
	Measure(ctx context.Context, ids []string, sites []dataset.Site) (*Trips, error)
}

// Routed is a Way whose trips have a shape. Positions are as in the blocks' Positions.
type Routed interface {
	Way
	// Reach returns, for each site, the lines from which it is within a radius.
	Reach(ctx context.Context, sites []orb.Point, radius float64) ([]orb.MultiLineString, error)
	Route(ctx context.Context, from, to orb.Point) (orb.LineString, error)
}

// Scheduled is a Way whose trips follow a timetable.
type Scheduled interface {
	Routed
	// Journey returns the legs of a trip that takes the median time, and none if there is no way.
	Journey(ctx context.Context, from, to orb.Point) ([]Leg, error)
}

// Name says how trips were measured. Its words are "name.travel.NAME" in the catalogue.
type Name string

// The names of the ways that follow no street.
const (
	Straight Name = "straight"
	Table    Name = "table"
)

// Trips are the distances from the blocks to one list of sites, and what was learnt in measuring them.
type Trips struct {
	Distances *solver.Distances
	// Parts is nil where every block reaches every site.
	Parts *Parts
	// Gaps says where separate parts nearly touch, or is nil.
	Gaps *message.Message
	// Credit is what the data's licence asks to be shown with it.
	Credit   string
	Warnings []*message.Message

	// router is nil unless trips are searched for.
	router countingRouter
}

// Searches counts the searches so far. It returns false where trips need none.
func (t *Trips) Searches() (int, bool) {
	if t.router == nil {
		return 0, false
	}
	return t.router.count(), true
}

// Near calls found for each site within a limit of a block.
func (t *Trips) Near(block int, limit float64, found func(site int, cost float64)) {
	if t.router != nil {
		t.router.Near(block, limit, found)
		return
	}
	for site := range t.Distances.Sites() {
		if cost := t.Distances.Between(block, site); cost <= limit {
			found(site, cost)
		}
	}
}

// Choose returns the way that a request travels, and spells out in the request what that settles.
// The network is the one that the request names, or nil, and so are the feeds.
func Choose(r *catalog.Request, blocks *dataset.Dataset, network *Network, feeds ...*Network) (Way, error) {
	switch {
	case network == nil:
		return straight{blocks, r.Round == "down"}, nil
	case blocks.Layer.Network != nil:
		return nil, message.New("travel.own-distances").In(blocks.Layer.Name)
	case blocks.Blocks() == 0:
		_, err := blocks.Distances() // It says that there is nothing to solve.
		return nil, err
	case network.Kind == MatrixKind:
		return chooseTable(r, blocks, network)
	case len(feeds) > 0:
		return chooseTransit(r, blocks, network, feeds)
	}
	return chooseStreets(r, blocks, network)
}

// MeasureOnce is a way's distances to sites that will not be asked about again, and so are not kept.
func MeasureOnce(ctx context.Context, way Way, sites []dataset.Site) (*solver.Distances, error) {
	type forgetful interface {
		measureOnce(ctx context.Context, sites []dataset.Site) (*solver.Distances, error)
	}
	if way, ok := way.(forgetful); ok {
		return way.measureOnce(ctx, sites)
	}
	trips, err := way.Measure(ctx, nil, sites)
	if err != nil {
		return nil, err
	}
	return trips.Distances, nil
}

// NameOf is the Name of the way that Choose would return, without reading any network.
func NameOf(r catalog.Request, blocks *dataset.Dataset) Name {
	switch {
	case r.Matrix != "":
		return Table
	case r.ByTransit():
		return modeName(catalog.Transit)
	case r.Streets != "":
		return modeName(StreetTravel(r).Mode)
	}
	return straight{blocks: blocks}.Name()
}

// straight also serves a benchmark file, which gives its own distances.
type straight struct {
	blocks    *dataset.Dataset
	roundDown bool
}

func (s straight) Unit() catalog.TripUnit { return s.blocks.Unit }

func (s straight) Name() Name {
	if s.blocks.Layer.Network != nil {
		return Table
	}
	return Straight
}

func (s straight) Measure(_ context.Context, _ []string, sites []dataset.Site) (*Trips, error) {
	distances, err := s.blocks.DistancesTo(sites, s.roundDown)
	return &Trips{Distances: distances}, err
}
