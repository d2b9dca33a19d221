package solver

import (
	"cmp"
	"maps"
	"math"
	"slices"
)

// shortestLongestTrip solves Center by bisection on the radius: do P sites
// reach everyone? The question is asked of a few witnesses only. A no holds for
// all the points; after a yes, those left farthest out become witnesses too.
func (b *bisection) shortestLongestTrip() error {
	p := b.problem
	_, nearest := p.Distances.Allocate(p.usable())
	b.prove(p.objective(nil, nearest))
	if b.witnesses == nil {
		b.witnesses = make([]float64, p.Distances.points)
	}
	// Radii up to low have been refuted or given up on.
	for low, round := b.best.Bound, 0; !b.done(); round++ {
		radius := math.MaxFloat64 / 2
		if b.best.Allocation != nil {
			// Every other question, once the range is narrow, tries to finish the proof.
			if radius = (low + b.best.Objective) / 2; round%2 == 0 && low > 0.98*b.best.Objective || low > (1-1e-6)*b.best.Objective {
				radius = b.best.Objective * (1 - 5e-10)
			}
			if radius <= low {
				break
			}
		}
		reached, refuted, distance := b.reachWithin(radius)
		switch {
		case refuted && b.best.Allocation == nil:
			return p.tooFewSites(distance)
		case refuted:
			b.prove(radius)
			low = radius
		case !reached && b.best.Allocation == nil:
			return nil
		case !reached:
			low = radius
		}
	}
	return nil
}

func (b *bisection) reachWithin(radius float64) (reached, refuted bool, distance []float64) {
	p := b.problem
	question := b.question(CoverAll, radius, b.witnesses)
	for {
		sites, refuted := b.ask(question, float64(p.P))
		if refuted || len(sites) > p.P {
			_, distance = p.Distances.Allocate(slices.Concat(sites[:min(len(sites), p.P)], p.Existing))
			return false, refuted, distance
		}
		allocation, distance := b.consider(b.complete(sites))
		if Covers(p.objective(nil, distance), radius) {
			return true, false, distance
		}
		if !b.addWitnesses(allocation, distance, radius) || b.ctx.Err() != nil {
			return false, false, distance
		}
	}
}

// addWitnesses takes the farthest point of each facility, where that is beyond the radius.
func (b *bisection) addWitnesses(allocation []int, distance []float64, radius float64) bool {
	points := b.worstServed(allocation, distance, func(i int) bool { return b.witnesses[i] == 0 && !Covers(distance[i], radius) })
	for _, i := range points {
		b.witnesses[i] = 1
	}
	return len(points) > 0
}

// worstServed returns each facility's farthest eligible point with demand, farthest first.
func (b *bisection) worstServed(allocation []int, distance []float64, eligible func(point int) bool) []int {
	worst := map[int]int{}
	for i, j := range allocation {
		if known, found := worst[j]; (!found || distance[i] > distance[known]) && b.problem.weight(i) > 0 && eligible(i) {
			worst[j] = i
		}
	}
	return slices.SortedFunc(maps.Values(worst), func(a, b int) int { return cmp.Or(cmp.Compare(distance[b], distance[a]), a-b) })
}

// complete fills the places left with the sites nearest to the worst-served points.
func (b *bisection) complete(sites []int) []int {
	p := b.problem
	if len(sites) == p.P {
		return sites
	}
	roles, _ := p.roles()
	sites = slices.Clone(sites)
	for _, j := range sites {
		roles[j] = pinned
	}
	var candidates []int
	for j, r := range roles {
		if r == free {
			candidates = append(candidates, j)
		}
	}
	home, _ := p.Distances.Allocate(candidates)
	for len(sites) < p.P {
		allocation, distance := p.Distances.Allocate(slices.Concat(sites, p.Existing))
		points := b.worstServed(allocation, distance, func(i int) bool { return home[i] != Unallocated && roles[home[i]] == free })
		next := []int{slices.Index(roles, free)}
		if len(points) > 0 {
			next = next[:0]
		}
		for _, i := range points[:(len(points)+1)/2] {
			next = append(next, home[i])
		}
		for _, j := range next {
			if roles[j] == free && len(sites) < p.P {
				sites, roles[j] = append(sites, j), pinned
			}
		}
	}
	slices.Sort(sites)
	return sites
}
