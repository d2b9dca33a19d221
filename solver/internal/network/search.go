package network

import (
	"math"
	"slices"

	"github.com/mediana-gis/mediana/internal/minheap"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// Allocate returns each point's nearest site, or matrix.None, and its distance. The sites are in ascending
// order, and the first wins among those within the fraction tie of the nearest. It keeps nothing.
func (n *Network) Allocate(sites []int, tie float64) (nearest []int32, distance []float64) {
	distance = n.distances(sites)
	// Each site in turn claims what is still unclaimed along shortest paths.
	nearest = slices.Repeat([]int32{matrix.None}, len(distance))
	var stack []int32
	for _, site := range sites {
		for stack = append(stack, n.points+int32(site)); len(stack) > 0; {
			node := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			for _, a := range n.graph.from(node) {
				if nearest[a.to] == matrix.None && distance[node]+a.cost <= distance[a.to]*(1+tie) {
					nearest[a.to] = int32(site)
					stack = append(stack, a.to)
				}
			}
		}
	}
	return nearest[:n.points], distance[:n.points]
}

// distances is Dijkstra's algorithm from all the sites at once.
func (n *Network) distances(sites []int) []float64 {
	distance := slices.Repeat([]float64{math.Inf(1)}, int(n.graph.nodes()))
	var queue minheap.Heap[int32]
	expand := func(node int32) {
		for _, a := range n.graph.from(node) {
			if through := distance[node] + a.cost; through < distance[a.to] {
				distance[a.to] = through
				if a.to >= n.points {
					queue.Push(through, a.to)
				}
			}
		}
	}
	for _, site := range sites {
		distance[n.points+int32(site)] = 0
		expand(n.points + int32(site))
	}
	for len(queue) > 0 {
		if next := queue.Pop(); next.Key == distance[next.Value] {
			expand(next.Value)
		}
	}
	return distance
}

// offer is Service.Offer for a site that may come more than once. It reports whether the service changed.
func offer(s *matrix.Service, site int32, distance float64) bool {
	switch {
	case distance >= s.NextCost || site == s.Site && distance >= s.Cost:
		return false
	case site == s.Site:
		s.Cost = distance
	default:
		s.Offer(site, distance)
	}
	return true
}

func unreached(nodes int32) []matrix.Service {
	return slices.Repeat([]matrix.Service{matrix.Unserved(math.Inf(1))}, int(nodes))
}

// twoNearest returns each point's two nearest sites, by their places in the list. It settles each node twice.
func (n *Network) twoNearest(sites []int32) []matrix.Service {
	type arrival struct{ node, site int32 }
	service := unreached(n.graph.nodes())
	var queue minheap.Heap[arrival]
	expand := func(at arrival, distance float64) {
		for _, a := range n.graph.from(at.node) {
			if offer(&service[a.to], at.site, distance+a.cost) && a.to >= n.points {
				queue.Push(distance+a.cost, arrival{a.to, at.site})
			}
		}
	}
	for k, site := range sites {
		expand(arrival{n.points + site, int32(k)}, 0)
	}
	for len(queue) > 0 {
		next := queue.Pop()
		s, site := &service[next.Value.node], next.Value.site
		if site == s.Site && next.Key == s.Cost || site == s.NextSite && next.Key == s.NextCost {
			expand(next.Value, next.Key)
		}
	}
	return service[:n.points]
}
