package network

import (
	"math"
	"slices"
	"sync"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// hierarchy holds every shortest path from a site as an entry, arcs up to lower numbers, and then arcs down
// to higher ones. Junctions are numbered first, and then the points by their rank.
type hierarchy struct {
	junctions int32
	// entries is by site, and up by junction.
	entries, up, down adjacency
	sweeps            sync.Pool
}

func newHierarchy(n *Network, stopped func() bool) *hierarchy {
	terminals := n.points + n.sites
	h := &hierarchy{junctions: n.graph.nodes() - terminals}
	c := newContraction(int(h.junctions))
	// lastJunction is one that leads to the point of each rank.
	lastJunction := make([]int32, n.points)
	rank := n.pointRank()
	for junction := range h.junctions {
		for _, a := range n.graph.from(terminals + junction) {
			if a.to >= terminals {
				c.add(junction, shortcut{a.cost, a.to - terminals, 1})
			} else {
				lastJunction[rank[a.to]] = junction
			}
		}
	}
	if !c.run(stopped) {
		return nil
	}
	number := c.numbering(lastJunction)
	renumber := func(node int32) int32 {
		if node < terminals {
			return h.junctions + rank[node]
		}
		return number[node-terminals]
	}
	h.entries = newAdjacency(n.sites, func(add func(from, to int32, cost float64)) {
		for site := range n.sites {
			for _, a := range n.graph.from(n.points + site) {
				add(site, renumber(a.to), a.cost)
			}
		}
	})
	h.up = newAdjacency(h.junctions, func(add func(from, to int32, cost float64)) {
		for junction, leaving := range c.out {
			for _, s := range leaving {
				add(number[junction], number[s.other], s.cost)
			}
		}
	})
	h.down = newAdjacency(h.junctions, func(add func(from, to int32, cost float64)) {
		for junction := range h.junctions {
			for _, s := range c.in[junction] {
				add(number[s.other], number[junction], s.cost)
			}
			for _, a := range n.graph.from(terminals + junction) {
				if a.to < terminals {
					add(number[junction], renumber(a.to), a.cost)
				}
			}
		}
	})
	h.sweeps.New = func() any { return newSweep(h, h.junctions+n.points) }
	return h
}

// numbering puts each junction after those above it, and otherwise follows the given
// ones, so that a sweep of one district stays in one stretch of memory.
func (c *contraction) numbering(first []int32) []int32 {
	number := slices.Repeat([]int32{matrix.None}, len(c.out))
	next := int32(0)
	var visit func(junction int32)
	visit = func(junction int32) {
		if number[junction] != matrix.None {
			return
		}
		for _, s := range c.out[junction] {
			visit(s.other)
		}
		for _, s := range c.in[junction] {
			visit(s.other)
		}
		number[junction] = next
		next++
	}
	if len(number) > 0 {
		for _, junction := range slices.Concat(first, matrix.Sequence(len(number))) {
			visit(junction)
		}
	}
	return number
}

// horizons say how far from a site each node can be, and still lie on a path that is within its point's radius.
type horizons struct{ up, down []float64 }

// horizons takes each point's radius, by rank. A negative one leaves the point out.
func (h *hierarchy) horizons(radius []float64) horizons {
	// The margin is far above the rounding of a path's sum.
	const margin = 1 + 1e-11
	down := make([]float64, int(h.junctions)+len(radius))
	for k, r := range radius {
		down[int(h.junctions)+k] = r * margin
	}
	farthest := func(horizon float64, arcs []arc, beyond []float64) float64 {
		for _, a := range arcs {
			if left := beyond[a.to] - a.cost; left > horizon {
				horizon = left
			}
		}
		return horizon
	}
	for junction := h.junctions - 1; junction >= 0; junction-- {
		down[junction] = farthest(math.Inf(-1), h.down.from(junction), down)
	}
	up := make([]float64, h.junctions)
	for junction := range h.junctions {
		up[junction] = farthest(down[junction], h.up.from(junction), up)
	}
	return horizons{up, down}
}

// twoNearest is Network.twoNearest in one pass up and one down. Its result is by rank.
func (h *hierarchy) twoNearest(sites []int32, points int32) []matrix.Service {
	service := unreached(h.junctions + points)
	for k, site := range sites {
		for _, a := range h.entries.from(site) {
			offer(&service[a.to], int32(k), a.cost)
		}
	}
	pass := func(s *matrix.Service, arcs []arc) {
		for _, a := range arcs {
			if next := &service[a.to]; s.Cost+a.cost < next.NextCost {
				offer(next, s.Site, s.Cost+a.cost)
				offer(next, s.NextSite, s.NextCost+a.cost)
			}
		}
	}
	for junction := h.junctions - 1; junction >= 0; junction-- {
		if service[junction].Site != matrix.None {
			pass(&service[junction], h.up.from(junction))
		}
	}
	for junction := range h.junctions {
		pass(&service[junction], h.down.from(junction))
	}
	return service[h.junctions:]
}
