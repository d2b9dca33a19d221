package study

import (
	"math"
	"slices"
	"sync/atomic"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata/streets"
)

// router is a solver.Router over streets, which counts its searches.
type router struct {
	*streets.Router
	blocks, sites []streets.Place
	searches      atomic.Int64
}

func positionsOf(sites []site) []orb.Point {
	positions := make([]orb.Point, len(sites))
	for j, s := range sites {
		positions[j] = s.At
	}
	return positions
}

func newRouter(graph *streets.Network, blocks *Dataset, sites []site) *router {
	r := &router{blocks: graph.Join(blocks.Positions()), sites: graph.Join(positionsOf(sites))}
	r.Router = graph.Router(r.blocks, r.sites)
	return r
}

func (r *router) Near(block int, limit float64, found func(site int, distance float64)) {
	r.searches.Add(1)
	for _, trip := range r.Router.Near(block, limit) {
		found(trip.Site, trip.Cost)
	}
}

func (r *router) parts() *parts {
	p := &parts{}
	for _, place := range r.blocks {
		p.ofBlock = append(p.ofBlock, place.Part)
	}
	for _, place := range r.sites {
		p.ofSite = append(p.ofSite, place.Part)
	}
	p.hasExit = func(block int) bool {
		return slices.ContainsFunc(r.Router.Near(block, math.Inf(1)), func(trip streets.Trip) bool { return p.ofSite[trip.Site] != p.ofBlock[block] })
	}
	return p
}
