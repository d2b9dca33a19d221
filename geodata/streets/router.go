package streets

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"sync"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata/streets/internal/digraph"
)

// Router measures trips from demand points to sites. Goroutines may share one.
type Router struct {
	network              *Network
	demand, sites        []Place
	departures, arrivals [][2]visit
	// sitesBy lists the sites on the edges that meet at each junction.
	sitesBy [][]int32
	// demandOn and sitesOn list the places on each edge.
	demandOn, sitesOn map[int32][]int32
	// contracted bypasses most of the junctions that no place is next to.
	contracted digraph.Graph
	// searches follow the streets, and returns run against them.
	searches, returns sync.Pool
}

// Router takes places from Join, and numbers them as given.
func (n *Network) Router(demand, sites []Place) *Router {
	r := &Router{
		network: n, demand: demand, sites: sites, sitesBy: make([][]int32, len(n.part)),
		demandOn: map[int32][]int32{}, sitesOn: map[int32][]int32{},
	}
	keep := make([]bool, len(n.part))
	for _, p := range slices.Concat(demand, sites) {
		departures, arrivals := n.departures(p), n.arrivals(p)
		for end := range 2 {
			keep[departures[end].junction] = true
			keep[arrivals[end].junction] = true
		}
	}
	r.contracted = n.graph.Contract(keep)
	r.searches.New = func() any { return newSearch(r.contracted) }
	turned := sync.OnceValue(r.contracted.Reversed)
	r.returns.New = func() any { return newSearch(turned()) }
	for i, point := range demand {
		r.departures = append(r.departures, n.departures(point))
		r.demandOn[point.edge] = append(r.demandOn[point.edge], int32(i))
	}
	for j, site := range sites {
		r.arrivals = append(r.arrivals, n.arrivals(site))
		r.sitesOn[site.edge] = append(r.sitesOn[site.edge], int32(j))
		atFrom, atTo := n.edges[site.edge].stops()
		r.sitesBy[atFrom] = append(r.sitesBy[atFrom], int32(j))
		if atTo != atFrom {
			r.sitesBy[atTo] = append(r.sitesBy[atTo], int32(j))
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
	r.EachNear(demand, limit, func(site int, cost float64) { trips = append(trips, Trip{site, cost}) })
	slices.SortFunc(trips, func(a, b Trip) int { return cmp.Or(cmp.Compare(a.Cost, b.Cost), a.Site-b.Site) })
	return trips
}

// EachNear is Near in no particular order, which spares it a list and a sort.
func (r *Router) EachNear(demand int, limit float64, found func(site int, cost float64)) {
	s := r.searches.Get().(*search)
	defer r.searches.Put(s)
	limit = min(limit, math.MaxFloat64)
	from := r.demand[demand]
	s.run(r.departures[demand], limit)
	for _, site := range r.sitesOn[from.edge] {
		if cost := min(s.through(&r.arrivals[site]), r.network.direct(from, r.sites[site])); cost <= limit {
			found(int(site), cost)
		}
	}
	for _, junction := range s.reached {
		for _, site := range r.sitesBy[junction] {
			// A site whose two ends were both reached is reported at the first.
			ends := &r.arrivals[site]
			if junction != ends[0].junction && s.cost[ends[0].junction] <= limit {
				continue
			}
			if cost := s.through(ends); cost <= limit && r.sites[site].edge != from.edge {
				found(int(site), cost)
			}
		}
	}
}

// To returns each demand point's cost to a site, with +Inf where there is no route. It takes one search.
func (r *Router) To(site int) []float64 {
	s := r.returns.Get().(*search)
	defer r.returns.Put(s)
	s.run(r.arrivals[site], math.Inf(1))
	costs := make([]float64, len(r.demand))
	for i := range costs {
		costs[i] = s.through(&r.departures[i])
	}
	for _, i := range r.demandOn[r.sites[site].edge] {
		costs[i] = min(costs[i], r.network.direct(r.demand[i], r.sites[site]))
	}
	return costs
}

// Arcs lists a graph whose shortest paths are the router's trips. The demand points are its first nodes, from 0,
// then come the sites, and then the junctions. No arc enters a demand point or leaves a site. A cost may be +Inf.
func (r *Router) Arcs(arc func(from, to int, cost float64)) {
	firstSite := len(r.demand)
	nodes := firstSite + len(r.sites)
	newNode := func() int {
		nodes++
		return nodes - 1
	}
	// Bypassed junctions get no number.
	numbers := make([]int, r.contracted.Nodes())
	node := func(junction int32) int {
		if numbers[junction] == 0 {
			numbers[junction] = newNode()
		}
		return numbers[junction]
	}
	for junction := range r.contracted.Nodes() {
		for _, a := range r.contracted.From(junction) {
			arc(node(junction), node(a.To), a.Cost)
		}
	}
	for j, ends := range r.arrivals {
		for _, end := range ends {
			arc(node(end.junction), firstSite+j, end.cost)
		}
	}
	for i, ends := range r.departures {
		for _, end := range ends {
			arc(i, node(end.junction), end.cost)
		}
		if edge := r.demand[i].edge; int(r.demandOn[edge][0]) == i {
			r.arcsAlong(edge, newNode, arc)
		}
	}
}

// arcsAlong lists the trips that stay on one edge. On a crowded one they share a chain of stops.
func (r *Router) arcsAlong(edge int32, newNode func() int, arc func(from, to int, cost float64)) {
	const mostPairsPerPlace = 4
	n, demand, sites := r.network, r.demandOn[edge], r.sitesOn[edge]
	if len(demand)*len(sites) <= mostPairsPerPlace*(len(demand)+len(sites)) {
		for _, i := range demand {
			for _, j := range sites {
				arc(int(i), len(r.demand)+int(j), n.direct(r.demand[i], r.sites[j]))
			}
		}
		return
	}
	// A stop is a position on the edge, and a spot one off it, where staying put is free.
	stops, spots := map[float64]int{}, map[orb.Point]int{}
	nodesOf := func(p Place) (stop, spot int) {
		if stops[p.offset] == 0 {
			stops[p.offset] = newNode()
		}
		if spots[p.Point] == 0 {
			spots[p.Point] = newNode()
		}
		return stops[p.offset], spots[p.Point]
	}
	for _, i := range demand {
		stop, spot := nodesOf(r.demand[i])
		arc(int(i), stop, n.legCost(r.demand[i]))
		arc(int(i), spot, 0)
	}
	for _, j := range sites {
		stop, spot := nodesOf(r.sites[j])
		arc(stop, len(r.demand)+int(j), n.legCost(r.sites[j]))
		arc(spot, len(r.demand)+int(j), 0)
	}
	offsets := slices.Sorted(maps.Keys(stops))
	for k, next := range offsets[1:] {
		arc(stops[offsets[k]], stops[next], n.edges[edge].cost(offsets[k], next))
		arc(stops[next], stops[offsets[k]], n.edges[edge].cost(next, offsets[k]))
	}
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
