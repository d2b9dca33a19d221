package scenario

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/app/internal/question"
	"github.com/mediana-gis/mediana/solver"
)

// The limits of a build order, which holds the trip from each block to each new site.
const (
	mostOrderedSites = 200
	mostOrderedTrips = 10_000_000
)

// order gives each new facility its place in the order to build them. The sites are those of the facilities.
func (s *Scenario) order(p solver.Problem, sites []int) {
	if len(sites) > mostOrderedSites || len(sites)*s.Blocks > mostOrderedTrips {
		return
	}
	order, _ := solver.BuildOrder(p, sites) // It has been solved, so it is valid.
	for place, addition := range order {
		f := &s.Facilities[slices.Index(sites, addition.Site)]
		f.Order = place + 1
		if !math.IsNaN(addition.Gain) {
			f.Gain = &addition.Gain
		}
	}
}

// Change puts a facility's gain as a planner reads it: the change in a trip or a cost, or the demand that is won.
func (s *Scenario) Change(f Facility) (change float64, isLength, known bool) {
	if f.Gain == nil {
		return 0, false, false
	}
	measure := s.Request.Asked().Measure
	if measure == catalog.DemandShare || measure == catalog.SiteCount {
		return *f.Gain * s.TotalDemand / cmp.Or(s.Ideal, s.TotalDemand, 1), false, true
	}
	return -s.Shown(*f.Gain), measure.Unit() == catalog.ResultUnit, true
}

// InBuildOrder lists the facilities by index: the new ones in the order to build them, then the existing.
func (s *Scenario) InBuildOrder() []int {
	order := make([]int, len(s.Facilities))
	for k := range order {
		order[k] = k
	}
	slices.SortStableFunc(order[:s.P], func(a, b int) int { return s.Facilities[a].Order - s.Facilities[b].Order })
	return order
}

// ZoneLosses are the steps in which zones are shaded. The last is the most that a zone loses.
var ZoneLosses = []float64{0.005, 0.01, 0.02}

// Alternative is a candidate where a facility could stand instead, the others staying put.
type Alternative struct {
	// Facility is an index into Facilities.
	Facility int
	Site     *dataset.Site
	// Loss is a fraction of the objective.
	Loss float64
}

// HasZones reports whether there are new sites whose moves can be priced without solving again.
func (s *Scenario) HasZones() bool {
	bisects := s.Model == solver.Center || s.Model == solver.CoverAll
	return s.P > 0 && !s.Request.Split && (!bisects || !s.Request.Capacitated())
}

// Zones lists, by facility, the alternatives that keep to the constraints and lose little.
func Zones(ctx context.Context, in question.Inputs, s *Scenario) ([]Alternative, error) {
	q, err := question.Pose(ctx, in, s.Request)
	if err != nil {
		return nil, err
	}
	siteOf := make(map[string]int, len(q.Sites))
	for j, site := range q.Sites {
		siteOf[site.ID] = j
	}
	open := make([]int, len(s.Facilities))
	for k, f := range s.Facilities {
		open[k] = siteOf[f.ID]
	}
	result := solver.Result{Sites: open[:s.P]}
	result.Allocation, result.Distance = q.Problem.Distances.Allocate(open)
	var unserved []int
	for block, k := range s.Allocation {
		if !s.Served(block) {
			unserved = append(unserved, block)
		}
		// With capacities a block need not go to the nearest.
		if s.Request.Capacitated() {
			result.Distance[block] = s.Distance[block]
			if result.Allocation[block] = k; s.Served(block) {
				result.Allocation[block] = open[k]
			}
		}
	}
	if s.Request.SkipUnreachable {
		q.LeaveOut(unserved)
	}
	var closed []int
	for _, id := range s.Closed {
		closed = append(closed, siteOf[id])
	}
	moves, err := solver.Relocations(ctx, q.Problem.AsSolved(closed, s.Kappa), &result, slices.Max(ZoneLosses))
	facilityAt := map[int]int{}
	for k, j := range result.Sites {
		facilityAt[j] = k
	}
	zones := make([]Alternative, len(moves))
	for k, move := range moves {
		zones[k] = Alternative{facilityAt[move.Site], &q.Sites[move.Candidate], move.Loss}
	}
	return zones, err
}

// Least keeps, of the alternatives at each candidate, the one that loses least.
func Least(zones []Alternative) (least []Alternative) {
	placeOf := map[*dataset.Site]int{}
	for _, zone := range zones {
		switch at, seen := placeOf[zone.Site]; {
		case !seen:
			placeOf[zone.Site] = len(least)
			least = append(least, zone)
		case zone.Loss < least[at].Loss:
			least[at] = zone
		}
	}
	return least
}
