package study

import (
	"fmt"
	"strconv"
	"sync/atomic"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata/streets"
)

// farFromStreets warns of places whose straight leg is long enough to doubt the streets' extent.
func farFromStreets(graph *streets.Network, noun string, places []streets.Place, ids []string) []string {
	const farMetres = 500
	var far []string
	longest := 0.0
	for k, place := range places {
		if place.Leg > farMetres {
			far, longest = append(far, strconv.Quote(ids[k])), max(longest, place.Leg)
		}
	}
	if far == nil {
		return nil
	}
	return []string{fmt.Sprintf("%s: no usable street lies within %d m of %s (%s); the straight way to the nearest, up to %.0f m, counts in each trip",
		graph.Name, farMetres, counted(len(far), noun), listed(far, 5), longest)}
}

// router is a solver.Router over streets, which counts its searches.
type router struct {
	*streets.Router
	blocks, sites []streets.Place
	searches      atomic.Int64
}

func newRouter(graph *streets.Network, blocks *Dataset, sites []site) *router {
	positions := make([]orb.Point, len(sites))
	for j, s := range sites {
		positions[j] = s.At
	}
	r := &router{blocks: graph.Join(blocks.Positions()), sites: graph.Join(positions)}
	r.Router = graph.Router(r.blocks, r.sites)
	return r
}

func (r *router) Near(block int, limit float64, found func(site int, distance float64)) {
	r.searches.Add(1)
	for _, trip := range r.Router.Near(block, limit) {
		found(trip.Site, trip.Cost)
	}
}

// offMainStreets warns of blocks outside the part that most are in, since a few may draw a site to themselves.
func offMainStreets(graph *streets.Network, blocks []streets.Place, ids []string) []string {
	size, main := map[int]int{}, blocks[0].Part
	for _, place := range blocks {
		if size[place.Part]++; size[place.Part] > size[main] {
			main = place.Part
		}
	}
	var apart []string
	for k, place := range blocks {
		if place.Part != main {
			apart = append(apart, strconv.Quote(ids[k]))
		}
	}
	if apart == nil {
		return nil
	}
	return []string{fmt.Sprintf("%s: no street leads both ways between the rest and %s (%s); serving everyone may take a site there",
		graph.Name, counted(len(apart), "block"), listed(apart, 5))}
}
