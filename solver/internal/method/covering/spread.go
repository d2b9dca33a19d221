package covering

import (
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// Spread builds a first plan by opening sites at the farthest points (Gonzalez, 1985), in batches.
// It also returns a bound on the plan's value, unless it was stopped.
func (p *Problem) Spread(threads int) (Plan, float64) {
	// A batch adds one site for so many open ones, or far more once the run is stopped.
	const sitesPerNew = 8
	home := p.Costs.Nearest(p.Served, matrix.Sequence(p.Sites), threads)
	var sites, witnesses []int32
	for {
		service := p.Costs.Nearest(p.Served, sites, threads)
		batch := 1 + len(sites)/sitesPerNew
		if p.Stopped() {
			batch = 1 + 8*len(sites)
		}
		points := worstServed(service, batch-1, func(i int) bool {
			trip := service[i].Cost
			return trip >= p.Limit && trip > home[i].Cost && service[i].Site != home[i].Site
		})
		if !p.fewestSites() {
			batch = min(batch, p.Count-len(sites))
		}
		if batch == 0 || len(points) == 0 {
			plan := Plan{sites, longest(service)}
			if p.fewestSites() {
				return plan, float64(min(1, len(sites)))
			}
			witnesses = append(witnesses, points[:min(1, len(points))]...)
			return plan, max(longest(home), p.sharedTrip(ascending(witnesses), plan.Longest, threads))
		}
		for _, i := range p.apart(points[:min(batch, len(points))], home, service) {
			witnesses = append(witnesses, i)
			sites = append(sites, home[i].Site)
		}
		sites = ascending(sites)
	}
}

// apart keeps each point that the home sites of those kept before it bring no nearer.
func (p *Problem) apart(points []int32, home, service []matrix.Service) (kept []int32) {
	if len(points) == 1 || p.Stopped() {
		return points
	}
	limits := make([]float64, len(p.Served))
	var homes []int32
	for _, i := range points {
		limits[i] = service[i].Cost
		if p.fewestSites() {
			limits[i] = p.Limit
		}
		homes = append(homes, home[i].Site)
	}
	homes = ascending(homes)
	pairs := p.Costs.Below(limits, homes, 1)
	for _, i := range points {
		if limits[i] > 0 {
			kept = append(kept, i)
			k, _ := slices.BinarySearch(homes, home[i].Site)
			nearer, _ := pairs.Column(int32(k))
			for _, other := range nearer {
				limits[other] = 0
			}
		}
	}
	return kept
}

// sharedTrip bounds the longest trip from more points than there are sites: two of them share a
// site, or one does without. It returns no more than the limit.
func (p *Problem) sharedTrip(points []int32, limit float64, threads int) float64 {
	if len(points) <= p.Count || p.Stopped() {
		return 0
	}
	limits := make([]float64, len(p.Served))
	for _, i := range points {
		limit = min(limit, p.Served[i])
	}
	for _, i := range points {
		limits[i] = limit
	}
	pairs := p.Costs.Below(limits, matrix.Sequence(p.Sites), threads)
	for j := range int32(p.Sites) {
		if _, trips := pairs.Column(j); len(trips) > 1 {
			limit = min(limit, slices.Sorted(slices.Values(trips))[1])
		}
	}
	return limit
}

// Better returns the plan of some other sites if they do better, and else the plan given.
func (p *Problem) Better(plan Plan, sites []int32, threads int) Plan {
	other := Plan{sites, longest(p.Costs.Nearest(p.Served, sites, threads))}
	valid := other.Longest < p.Limit || !p.fewestSites() && len(sites) <= p.Count
	if valid && p.value(other) < p.value(plan) {
		return other
	}
	return plan
}
