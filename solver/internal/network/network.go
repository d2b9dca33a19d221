// Package network gives the costs of trips through a directed graph, with no table of pairs.
//
// Nearest sites come from one search that starts at all of them. Whole columns come from sweeps of a
// contraction hierarchy (Geisberger and others, 2008), as in PHAST (Delling and others, 2011), for
// several neighbouring sites at once and only as far as some point can still gain.
//
// Every search runs from the sites to the points, so the graphs here have their arcs turned round.
package network

import (
	"sync"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// Link is an arc in the direction of travel. Demand points are numbered first, then sites, then junctions.
type Link struct {
	From, To int32
	Cost     float64
}

// arc is laid out as the vector kernel reads it.
type arc struct {
	cost float64
	to   int32
}

// adjacency lists the arcs out of each node.
type adjacency struct {
	first []int32
	arcs  []arc
}

func (a *adjacency) nodes() int32 { return int32(len(a.first) - 1) }

func (a *adjacency) from(node int32) []arc { return a.arcs[a.first[node]:a.first[node+1]] }

// newAdjacency asks for the arcs twice: to count them, and to store them.
func newAdjacency(nodes int32, each func(add func(from, to int32, cost float64))) adjacency {
	first := make([]int32, nodes+2)
	each(func(from, _ int32, _ float64) { first[from+2]++ })
	for node := range nodes {
		first[node+2] += first[node+1]
	}
	arcs := make([]arc, first[nodes+1])
	each(func(from, to int32, cost float64) {
		arcs[first[from+1]] = arc{cost, to}
		first[from+1]++
	})
	return adjacency{first[:nodes+1], arcs}
}

// Network is a graph between demand points and sites. Any number of goroutines may share one.
type Network struct {
	points, sites int32
	graph         adjacency
	// pointRank and siteRank number the points and the sites so that neighbours are adjacent.
	pointRank, siteRank func() []int32

	building  sync.Mutex
	hierarchy *hierarchy
}

// New takes links that neither enter a demand point nor leave a site. The
// positions only say which points and sites are neighbours.
func New(demand, sites []matrix.Position, links []Link) *Network {
	nodes := int32(len(demand) + len(sites))
	for _, link := range links {
		nodes = max(nodes, link.From+1, link.To+1)
	}
	return &Network{
		points: int32(len(demand)),
		sites:  int32(len(sites)),
		graph: newAdjacency(nodes, func(add func(from, to int32, cost float64)) {
			for _, link := range links {
				add(link.To, link.From, link.Cost)
			}
		}),
		pointRank: sync.OnceValue(func() []int32 { return inverse(matrix.SpatialOrder(demand)) }),
		siteRank:  sync.OnceValue(func() []int32 { return inverse(matrix.SpatialOrder(sites)) }),
	}
}

func inverse(order []int32) []int32 {
	rank := make([]int32, len(order))
	for k, index := range order {
		rank[index] = int32(k)
	}
	return rank
}

// contracted builds the hierarchy when it is first needed. It returns nil if it is stopped before it has one.
func (n *Network) contracted(stopped func() bool) *hierarchy {
	n.building.Lock()
	defer n.building.Unlock()
	if n.hierarchy == nil && !stopped() {
		n.hierarchy = newHierarchy(n, stopped)
	}
	return n.hierarchy
}
