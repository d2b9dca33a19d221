package travel

import (
	"math"
	"sync/atomic"

	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/geodata/streets"
	"github.com/mediana-gis/mediana/solver"
)

// countingRouter tells how many searches it has made.
type countingRouter interface {
	solver.Router
	count() int
}

type counter struct{ searches atomic.Int64 }

func (c *counter) count() int { return int(c.searches.Load()) }

// router is a solver.GraphRouter over streets, which counts its searches.
type router struct {
	*streets.Router
	blocks, sites []streets.Place
	counter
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

// parts are those of the streets, and exits from them are sought by a router.
func (r *router) parts(by solver.Router) *Parts {
	p := &Parts{}
	for _, place := range r.blocks {
		p.OfBlock = append(p.OfBlock, place.Part)
	}
	for _, place := range r.sites {
		p.OfSite = append(p.OfSite, place.Part)
	}
	p.HasExit = func(block int) (exits bool) {
		by.Near(block, math.Inf(1), func(site int, _ float64) { exits = exits || p.OfSite[site] != p.OfBlock[block] })
		return exits
	}
	return p
}
