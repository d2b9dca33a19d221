package solver

import (
	"cmp"
	"math"
	"slices"

	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// longestTrip returns the distance past which a site is of no use to a point.
func (p *Problem) longestTrip() float64 {
	switch {
	case p.Model.takesRadius():
		return reach(p.Radius)
	case p.MaxDistance > 0:
		return reach(p.MaxDistance)
	}
	return math.Inf(1)
}

// mayStrand reports whether some sets of sites may leave a point with no allowed trip.
func (p *Problem) mayStrand() bool {
	return !p.Model.takesRadius() && (p.MaxDistance > 0 || p.Distances.gaps)
}

// stranded lists the points with demand whose distance is not allowed.
func (p *Problem) stranded(distance []float64) (points []int) {
	for i, d := range distance {
		if p.needsSite(i) && (d > p.longestTrip() || math.IsInf(d, 1)) {
			points = append(points, i)
		}
	}
	return points
}

// totalDemand adds up the weights.
func (p *Problem) totalDemand() float64 {
	if p.Weights == nil {
		return float64(p.Distances.points)
	}
	return matrix.Sum(p.Weights)
}

// spare returns the demand that CoverAll may leave out.
func (p *Problem) spare() float64 {
	if p.Share == 0 || p.Share == 1 {
		return 0
	}
	// The allowance keeps 95% of 100 from becoming 95.00000000000001.
	return p.totalDemand() * (1 - p.Share + 1e-12)
}

// usable lists the sites that are open or may be.
func (p *Problem) usable() (sites []int) {
	roles, _ := p.roles()
	choosing := !p.Model.takesP() || p.P > countRoles(roles)[pinned]
	for j, r := range roles {
		if r != forbidden && (r != free || choosing) {
			sites = append(sites, j)
		}
	}
	return sites
}

// checkReach returns an *InfeasibleError if too much demand is out of every site's reach.
func (p *Problem) checkReach() error {
	if p.Model != CoverAll && !p.mayStrand() {
		return nil
	}
	nearest, distance := p.Distances.Allocate(p.usable())
	points := p.stranded(distance)
	farthestFirst := slices.SortedFunc(slices.Values(points), func(a, b int) int {
		return cmp.Compare(distance[b], distance[a])
	})
	left := 0.0
	for _, i := range farthestFirst {
		if left += p.weight(i); left > p.spare() || p.spare() == 0 {
			return p.outOfReach(points, distance[i], p.canServeFrom(nearest))
		}
	}
	return nil
}

// canServeFrom reports whether one solution is sure to give every point the site listed for it.
func (p *Problem) canServeFrom(sites []int) bool {
	if p.Capacities != nil {
		return false
	}
	roles, _ := p.roles()
	toOpen := map[int]bool{}
	for i, j := range sites {
		if p.needsSite(i) && j != Unallocated && roles[j] == free {
			toOpen[j] = true
		}
	}
	return !p.Model.takesP() || len(toOpen) <= p.P-countRoles(roles)[pinned]
}

func (p *Problem) outOfReach(points []int, radius float64, sufficient bool) error {
	if math.IsInf(radius, 1) {
		e := infeasible(points, message.New("solver.no-route", "count", len(points)))
		e.Radius = radius
		return e
	}
	who := message.New("solver.demand-points", "count", len(points))
	// Twelve digits round by less than Covers forgives.
	m := message.New("solver.too-far-at-least", "points", who, "distance", rounded(radius, 12))
	if sufficient {
		m = message.New("solver.too-far", "points", who, "distance", rounded(radius, 12))
	}
	m = m.At("max_distance")
	if p.Model.takesRadius() {
		m = m.At("radius")
	}
	e := infeasible(points, m)
	e.Radius, e.Sufficient = radius, sufficient
	return e
}

func (p *Problem) tooFewSites(distance []float64) error {
	points := p.stranded(distance)
	who := message.New("solver.demand-points", "count", len(points))
	return infeasible(points, message.New("solver.too-few-sites", "count", p.P, "points", who))
}
