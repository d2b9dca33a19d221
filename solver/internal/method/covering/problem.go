// Package covering holds the methods for problems in which a site reaches a point or does not.
//
// Set covering and the p-center are solved on a growing subset of the points, which is small on a
// map: a row-weighting search finds plans, and the linear relaxation gives bounds. Maximal covering
// is annealed on a core of sites that the Lagrangean costs pick.
package covering

import (
	"cmp"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// Problem asks for sites that leave every point's trip below a limit. With Limit set, the number
// of sites is minimised. Otherwise the limit is, for Count sites.
type Problem struct {
	// Costs holds the distances.
	Costs matrix.Costs
	Sites int
	// Served is each point's trip with no new site. Where it has none, it is above every distance.
	Served  []float64
	Limit   float64
	Count   int
	Stopped func() bool
}

// Plan is some sites in ascending order, with the longest trip that they leave.
type Plan struct {
	Sites   []int32
	Longest float64
}

// The work of asking the matrix for anything, for each point and site, and that of each pair it returns.
const pointWork, siteWork, pairWork = 60, 20, 12

func (p *Problem) fewestSites() bool { return p.Limit > 0 }

func (p *Problem) value(plan Plan) float64 {
	if p.fewestSites() {
		return float64(len(plan.Sites))
	}
	return plan.Longest
}

// limits returns each point's present trip, or the limit if that is less.
func (p *Problem) limits(limit float64) []float64 {
	limits := make([]float64, len(p.Served))
	for i, served := range p.Served {
		limits[i] = min(limit, served)
	}
	return limits
}

func longest(service []matrix.Service) (trip float64) {
	for i := range service {
		trip = max(trip, service[i].Cost)
	}
	return trip
}

// worstServed returns each site's farthest eligible point, farthest first. The points that have no
// new site add their farthest, and an even sample of up to so many.
func worstServed(service []matrix.Service, sample int, eligible func(point int) bool) []int32 {
	worst := map[int32]int32{}
	var alone []int32
	for i, s := range service {
		if !eligible(i) {
			continue
		}
		if known, found := worst[s.Site]; !found || s.Cost > service[known].Cost {
			worst[s.Site] = int32(i)
		}
		if s.Site == matrix.None {
			alone = append(alone, int32(i))
		}
	}
	points := evenSample(alone, sample)
	for _, i := range worst {
		points = append(points, i)
	}
	slices.SortFunc(points, func(a, b int32) int {
		return cmp.Or(cmp.Compare(service[b].Cost, service[a].Cost), cmp.Compare(a, b))
	})
	return slices.Compact(points)
}

func evenSample(from []int32, count int) []int32 {
	sample := make([]int32, min(count, len(from)))
	for k := range sample {
		sample[k] = from[(2*k+1)*len(from)/(2*len(sample))]
	}
	return sample
}

func ascending(sites []int32) []int32 { return slices.Compact(slices.Sorted(slices.Values(sites))) }
