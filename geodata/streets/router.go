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
	r := &Router{
		network: n, demand: demand, sites: sites, sitesBy: make([][]int32, len(n.part)), sitesOn: map[int32][]int32{},
	}
	keep := make([]bool, len(n.part))
	for _, p := range slices.Concat(demand, sites) {
		keep[n.edges[p.edge].from], keep[n.edges[p.edge].to] = true, true
	}
	contracted := n.graph.Contract(keep)
	r.searches.New = func() any { return newSearch(contracted) }
	turned := sync.OnceValue(contracted.Reversed)
	r.returns.New = func() any { return newSearch(turned()) }
	for j, site := range sites {
		r.arrivals = append(r.arrivals, n.arrivals(site))
		r.sitesOn[site.edge] = append(r.sitesOn[site.edge], int32(j))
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

// To returns each demand point's cost to a site, with +Inf where there is no route. It takes one search.
func (r *Router) To(site int) []float64 {
	s := r.returns.Get().(*search)
	defer r.returns.Put(s)
	s.run(r.arrivals[site], math.Inf(1))
	costs := make([]float64, len(r.demand))
	for i, from := range r.demand {
		ends := r.network.departures(from)
		costs[i] = min(ends[0].cost+s.cost[ends[0].junction], ends[1].cost+s.cost[ends[1].junction],
			r.network.direct(from, r.sites[site]))
	}
	return costs
}

// Longest returns a cost that no trip exceeds.
func (r *Router) Longest() float64 {
	const rounding = 1 + 1e-9
	if len(r.demand) == 0 || len(r.sites) == 0 {
		return 0
	}
	// Where all is connected, no trip is longer than one by way of the first site and the first demand point.
	in := slices.Max(r.To(0))
	out := r.Near(0, math.Inf(1))
	if !math.IsInf(in, 1) && len(out) == len(r.sites) {
		if _, link := r.network.Route(r.sites[0], r.demand[0]); !math.IsInf(link, 1) {
			return (in + link + out[len(out)-1].Cost) * rounding
		}
	}
	// Otherwise a trip takes each arc at most once, and a leg and part of an arc at each end.
	var all, arc, leg float64
	for _, a := range r.network.graph.Arcs {
		all += a.Cost
		arc = max(arc, a.Cost)
	}
	for _, p := range slices.Concat(r.demand, r.sites) {
		leg = max(leg, r.network.legCost(p))
	}
	return (all + 2*(arc+leg)) * rounding
}
