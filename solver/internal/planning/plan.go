package planning

import (
	"cmp"
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/distance"
	"github.com/mediana-gis/mediana/solver/internal/method/service"
	"github.com/mediana-gis/mediana/solver/internal/model"
)

// plan is a solution in the terms of Result.
type plan struct {
	sites, closed, allocation []int
	trips                     []float64
	parts                     []model.Part
	objective                 float64
}

// nearestPlan sends each point to its nearest open site.
func nearestPlan(p *model.Instance, sites, closed []int) *plan {
	x := &plan{sites: sites, closed: closed}
	x.allocation, x.trips = p.Distances.Allocate(x.open(p))
	return x
}

func (x *plan) open(p *model.Instance) []int {
	return slices.Concat(x.sites, p.AfterClosing(x.closed).Existing)
}

func (x *plan) score(p *model.Instance) float64 {
	standing := p.AfterClosing(x.closed)
	byParts, _, trips := standing.ByParts(x.allocation, x.trips, x.parts)
	return byParts.Objective(x.sites, trips)
}

// newAndClosed translates some open columns, in ascending order. site gives each column's index in the instance.
func newAndClosed(p *model.Instance, site, columns []int32) (sites, closed []int) {
	sites = []int{}
	for k, j := range site {
		_, isOpen := slices.BinarySearch(columns, int32(k))
		switch isExisting := p.Roles[j] == model.Existing; {
		case isOpen && !isExisting:
			sites = append(sites, int(j))
		case !isOpen && isExisting:
			closed = append(closed, int(j))
		}
	}
	slices.Sort(sites)
	slices.Sort(closed)
	return sites, closed
}

// plan translates a solution back. With capacities, the points outside the model use none, and go to the nearest site.
func (f *formulation) plan(columns []int32, parts []service.Part) *plan {
	p := f.source
	sites, closed := newAndClosed(p, f.site, columns)
	x := nearestPlan(p, sites, closed)
	if p.Capacities == nil {
		return x
	}
	leaveOut := func(i int) { x.allocation[i], x.trips[i] = distance.Unallocated, math.Inf(1) }
	for i, trip := range x.trips {
		if p.Load(i) > 0 || !p.ServesAll() && trip > p.Curve.Reach {
			leaveOut(i)
		}
	}
	for _, i := range f.point {
		leaveOut(int(i))
	}
	shares := map[int][]model.Part{}
	for _, part := range parts {
		i, j := int(f.point[part.Point]), int(f.site[part.Site])
		shares[i] = append(shares[i], model.Part{Point: i, Site: j, Share: part.Share})
	}
	trips := tripFinder(p.Distances)
	for i := range x.trips {
		if shares[i] != nil {
			x.place(shares[i], trips)
		}
	}
	return x
}

// place gives a point the site that has most of it, and lists its parts if that is not all.
func (x *plan) place(parts []model.Part, trip func(point, site int) float64) {
	const rounding = 1e-12
	point := parts[0].Point
	unserved := 1.0
	for k := range parts {
		parts[k].Distance = trip(point, parts[k].Site)
		unserved -= parts[k].Share
	}
	slices.SortFunc(parts, func(a, b model.Part) int { return cmp.Or(cmp.Compare(b.Share, a.Share), a.Site-b.Site) })
	x.allocation[point], x.trips[point] = parts[0].Site, parts[0].Distance
	if unserved > rounding {
		parts = append(parts, model.Part{
			Point: point, Site: distance.Unallocated, Share: unserved, Distance: math.Inf(1),
		})
	}
	if len(parts) > 1 {
		x.parts = append(x.parts, parts...)
	}
}

// tripFinder searches from each site once, where trips take a search.
func tripFinder(d *distance.Distances) func(point, site int) float64 {
	if d.Router == nil {
		return d.Between
	}
	columns := map[int][]float64{}
	return func(point, site int) float64 {
		if columns[site] == nil {
			columns[site] = d.Column(site)
		}
		return columns[site][point]
	}
}
