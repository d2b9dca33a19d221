package streets

import (
	"cmp"
	"math"
	"slices"
	"sync"
)

// Router measures trips from demand points to sites. Goroutines may share one.
type Router struct {
	network       *Network
	demand, sites []Place
	arrivals      [][2]visit
	// sitesBy lists the sites on the edges that meet at each junction, and sitesOn those on each edge.
	sitesBy [][]int32
	sitesOn map[int32][]int32
	// searches follow the streets, and returns run against them.
	searches, returns sync.Pool
}

// Router takes places from Join, and numbers them as given.
func (n *Network) Router(demand, sites []Place) *Router {
	r := &Router{network: n, demand: demand, sites: sites, sitesBy: make([][]int32, len(n.part)), sitesOn: map[int32][]int32{}}
	keep := make([]bool, len(n.part))
	for _, p := range slices.Concat(demand, sites) {
		keep[n.edges[p.edge].from], keep[n.edges[p.edge].to] = true, true
	}
	arcs, firstArc := n.contract(keep)
	r.searches.New = func() any { return newSearch(arcs, firstArc) }
	turned := sync.OnceValues(func() ([]arc, []int32) { return reversed(arcs, firstArc) })
	r.returns.New = func() any { return newSearch(turned()) }
	for j, site := range sites {
		r.arrivals, r.sitesOn[site.edge] = append(r.arrivals, n.arrivals(site)), append(r.sitesOn[site.edge], int32(j))
		for _, end := range r.arrivals[j] {
			r.sitesBy[end.junction] = append(r.sitesBy[end.junction], int32(j))
		}
	}
	return r
}

// Trip is a site and the cost of reaching it.
type Trip struct {
	Site int
	Cost float64
}

// Near returns every site that a demand point reaches at a cost up to limit,
// cheapest first. Its work grows with the area within the limit, not with the city.
func (r *Router) Near(demand int, limit float64) (trips []Trip) {
	s := r.searches.Get().(*search)
	defer r.searches.Put(s)
	from := r.demand[demand]
	s.run(r.network.departures(from), limit)
	candidates := slices.Clone(r.sitesOn[from.edge])
	for _, junction := range s.reached {
		candidates = append(candidates, r.sitesBy[junction]...)
	}
	slices.Sort(candidates)
	for _, site := range slices.Compact(candidates) {
		if cost := r.cost(s, from, int(site)); cost <= limit && !math.IsInf(cost, 1) {
			trips = append(trips, Trip{int(site), cost})
		}
	}
	slices.SortFunc(trips, func(a, b Trip) int { return cmp.Or(cmp.Compare(a.Cost, b.Cost), a.Site-b.Site) })
	return trips
}

func (r *Router) cost(s *search, from Place, site int) float64 {
	ends := &r.arrivals[site]
	cost := min(s.cost[ends[0].junction]+ends[0].cost, s.cost[ends[1].junction]+ends[1].cost)
	if from.edge == r.sites[site].edge {
		return min(cost, r.network.direct(from, r.sites[site]))
	}
	return cost
}
