package travel

import (
	"math"
	"slices"
	"sync/atomic"

	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/geodata/streets"
	"github.com/mediana-gis/mediana/solver"
)

// router is a solver.GraphRouter over streets, which counts its searches.
type router struct {
	*streets.Router
	blocks, sites []streets.Place
	searches      atomic.Int64
}

var _ solver.GraphRouter = (*router)(nil)

func newRouter(graph *streets.Network, blocks *dataset.Dataset, sites []dataset.Site) *router {
	r := &router{blocks: graph.Join(blocks.Positions()), sites: graph.Join(dataset.PositionsOf(sites))}
	r.Router = graph.Router(r.blocks, r.sites)
	return r
}

func (r *router) Near(block int, limit float64, found func(site int, distance float64)) {
	r.searches.Add(1)
	r.EachNear(block, limit, found)
}

func (r *router) Positions() (blocks, sites []solver.Point) {
	return positionsOf(r.blocks), positionsOf(r.sites)
}

func positionsOf(places []streets.Place) []solver.Point {
	points := make([]solver.Point, len(places))
	for k, place := range places {
		points[k] = solver.Point{X: place.Point[0], Y: place.Point[1]}
	}
	return points
}

func (r *router) parts() *Parts {
	p := &Parts{}
	for _, place := range r.blocks {
		p.OfBlock = append(p.OfBlock, place.Part)
	}
	for _, place := range r.sites {
		p.OfSite = append(p.OfSite, place.Part)
	}
	p.HasExit = func(block int) bool {
		return slices.ContainsFunc(
			r.Router.Near(block, math.Inf(1)),
			func(trip streets.Trip) bool { return p.OfSite[trip.Site] != p.OfBlock[block] },
		)
	}
	return p
}
