package engine

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/distance"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/model"
)

const (
	// Once the bounds are within narrowRange, every other decision tries to finish the proof, and
	// within closedRange every one does. It asks about a radius shorter than the best by proofStep.
	narrowRange, closedRange = 0.98, 1 - 1e-6
	proofStep                = costmodel.OptimalGap / 2
)

// shortestLongestTrip solves the p-center by bisection on the radius: do p sites cover everyone
// (Minieka, 1970)? That is asked of a subset of the points only (Chen and Chen, 2009). A no holds
// for all the points; after a yes, those left farthest out join the subset.
func (b *bisection) shortestLongestTrip() error {
	p := b.problem
	if b.cover == nil {
		_, nearest := p.Distances.Allocate(p.Usable())
		b.prove(p.Objective(nil, nearest))
	}
	// Radii up to low have been refuted or given up on.
	low := b.best.Bound
	for round := 0; !b.done(); round++ {
		radius := math.MaxFloat64 / 2
		if b.hasSolution() {
			radius = nextRadius(low, b.best.Objective, round)
			if radius <= low {
				break
			}
		}
		reached, refuted, trips := b.reachWithin(radius, p.P)
		switch {
		case refuted && !b.hasSolution():
			return tooFewSites(p, trips)
		case refuted:
			b.prove(radius)
			low = radius
		case !reached && !b.hasSolution():
			return nil
		case !reached:
			low = radius
		}
	}
	return nil
}

func nextRadius(low, best float64, round int) float64 {
	if round%2 == 0 && low > narrowRange*best || low > closedRange*best {
		return best * (1 - proofStep)
	}
	return (low + best) / 2
}

// reachWithin decides whether count sites can bring everyone within the radius.
func (b *bisection) reachWithin(radius float64, count int) (reached, refuted bool, trips []float64) {
	p := b.problem
	b.hardPoints()
	for {
		question := p.Subproblem(model.CoverAll{}, model.Inputs{Radius: radius}, b.subset)
		sites, refuted := b.decide(question, float64(count))
		if refuted || len(sites) > count {
			_, trips = allocate(p, sites[:min(len(sites), count)])
			return false, refuted, trips
		}
		if p.Form == model.Minimax {
			sites = b.complete(sites)
		}
		allocation, trips := b.consider(sites)
		if distance.Covers(model.Center{}.Objective(&p.Problem, nil, trips), radius) {
			return true, false, trips
		}
		if !b.growSubset(allocation, trips, radius) || b.done() {
			return false, false, trips
		}
	}
}

// growSubset takes the farthest point of each facility, where that is beyond the radius.
func (b *bisection) growSubset(allocation []int, trips []float64, radius float64) bool {
	points := b.worstServed(allocation, trips, func(i int) bool {
		return b.subset[i] == 0 && !distance.Covers(trips[i], radius)
	})
	for _, i := range points {
		b.subset[i] = 1
	}
	return len(points) > 0
}

// worstServed returns each facility's farthest eligible point with demand, farthest first.
func (b *bisection) worstServed(allocation []int, trips []float64, eligible func(point int) bool) []int {
	worst := map[int]int{}
	for i, j := range allocation {
		if known, found := worst[j]; (!found || trips[i] > trips[known]) && b.problem.Weight(i) > 0 && eligible(i) {
			worst[j] = i
		}
	}
	return slices.SortedFunc(maps.Values(worst), func(a, b int) int {
		return cmp.Or(cmp.Compare(trips[b], trips[a]), a-b)
	})
}

// complete fills the places left with the sites nearest to the worst-served points.
func (b *bisection) complete(sites []int) []int {
	p := b.problem
	if len(sites) == p.P {
		return sites
	}
	sites = slices.Clone(sites)
	roles := slices.Clone(p.Roles)
	for _, j := range sites {
		roles[j] = model.Pinned
	}
	isFree := func(j int) bool { return j != distance.Unallocated && roles[j] == model.Free }
	candidates := slices.DeleteFunc(matrix.Convert[int](p.SitesIn(model.Free)), func(j int) bool { return !isFree(j) })
	nearest, _ := p.Distances.Allocate(candidates)
	for len(sites) < p.P {
		allocation, trips := allocate(p, sites)
		points := b.worstServed(allocation, trips, func(i int) bool { return isFree(nearest[i]) })
		var next []int
		for _, i := range points[:(len(points)+1)/2] {
			next = append(next, nearest[i])
		}
		if len(next) == 0 {
			next = append(next, slices.Index(roles, model.Free))
		}
		for _, j := range next {
			if isFree(j) && len(sites) < p.P {
				sites = append(sites, j)
				roles[j] = model.Pinned
			}
		}
	}
	slices.Sort(sites)
	return sites
}
