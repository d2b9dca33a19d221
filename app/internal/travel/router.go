package travel

import (
	"math"
	"slices"
	"sync/atomic"

	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/geodata/streets"
)

// router is a solver.Router over streets, which counts its searches.
type router struct {
	*streets.Router
	blocks, sites []streets.Place
	searches      atomic.Int64
}

func newRouter(graph *streets.Network, blocks *dataset.Dataset, sites []dataset.Site) *router {
	r := &router{blocks: graph.Join(blocks.Positions()), sites: graph.Join(dataset.PositionsOf(sites))}
	r.Router = graph.Router(r.blocks, r.sites)
	return r
}

func (r *router) Near(block int, limit float64, found func(site int, distance float64)) {
	r.searches.Add(1)
	for _, trip := range r.Router.Near(block, limit) {
		found(trip.Site, trip.Cost)
	}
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
