package streets

import (
	"math"
	"slices"
)

// To returns each demand point's cost to a site, with +Inf where there is no route. It takes one search.
func (r *Router) To(site int) []float64 {
	s := r.returns.Get().(*search)
	defer r.returns.Put(s)
	s.run(r.arrivals[site], math.Inf(1))
	costs := make([]float64, len(r.demand))
	for i, from := range r.demand {
		ends := r.network.departures(from)
		costs[i] = min(ends[0].cost+s.cost[ends[0].junction], ends[1].cost+s.cost[ends[1].junction], r.network.direct(from, r.sites[site]))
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
	if in, out := slices.Max(r.To(0)), r.Near(0, math.Inf(1)); !math.IsInf(in, 1) && len(out) == len(r.sites) {
		if _, link := r.network.Route(r.sites[0], r.demand[0]); !math.IsInf(link, 1) {
			return (in + link + out[len(out)-1].Cost) * rounding
		}
	}
	// Otherwise a trip takes each arc at most once, and a leg and part of an arc at each end.
	all, arc, leg := 0.0, 0.0, 0.0
	for _, a := range r.network.arcs {
		all, arc = all+a.cost, max(arc, a.cost)
	}
	for _, p := range slices.Concat(r.demand, r.sites) {
		leg = max(leg, r.network.legCost(p))
	}
	return (all + 2*(arc+leg)) * rounding
}

func reversed(arcs []arc, firstArc []int32) ([]arc, []int32) {
	out := make([][]arc, len(firstArc)-1)
	for from := range out {
		for _, a := range arcs[firstArc[from]:firstArc[from+1]] {
			out[a.to] = append(out[a.to], arc{int32(from), a.edge, a.cost})
		}
	}
	return flatten(out)
}
