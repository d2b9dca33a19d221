package engine

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/solver/internal/distance"
	"github.com/mediana-gis/mediana/solver/internal/model"
)

// InfeasibleError is a proof that there is no solution. solver.InfeasibleError describes its fields.
type InfeasibleError struct {
	Reason     *message.Message
	Points     []int
	Radius     float64
	Sufficient bool
}

func (e *InfeasibleError) Error() string { return e.Reason.Error() }

// shownDigits round a figure by less than distance.Covers and admittedLoad forgive.
const shownDigits = 12

// rounded keeps so many significant digits.
func rounded(value float64, digits int) float64 {
	value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'g', digits, 64), 64)
	return value
}

// stranded lists the points with demand whose trip is not allowed.
func stranded(p *model.Instance, trips []float64) (points []int) {
	for i, d := range trips {
		if p.NeedsSite(i) && (d > p.Curve.Reach || math.IsInf(d, 1)) {
			points = append(points, i)
		}
	}
	return points
}

// isFeasible reports whether enough of the demand has an allowed trip.
func isFeasible(p *model.Instance, trips []float64) bool {
	if !p.ServesAll() {
		return true
	}
	points := stranded(p, trips)
	left := 0.0
	for _, i := range points {
		left += p.Weight(i)
	}
	spare := spareDemand(p)
	return len(points) == 0 || spare > 0 && left <= spare
}

// spareDemand returns the demand that a share leaves out.
func spareDemand(p *model.Instance) float64 {
	if p.Share == 0 || p.Share == 1 {
		return 0
	}
	// The allowance keeps 95% of 100 from becoming 95.00000000000001.
	return p.TotalDemand() * (1 - p.Share + 1e-12)
}

// CheckReach returns an *InfeasibleError if too much demand is out of every site's reach.
func CheckReach(p *model.Instance) error {
	if p.Form != model.SetCovering && !p.MayStrand() {
		return nil
	}
	nearest, trips := p.Distances.Allocate(p.Usable())
	points := stranded(p, trips)
	farthestFirst := slices.SortedFunc(slices.Values(points), func(a, b int) int {
		return cmp.Compare(trips[b], trips[a])
	})
	spare := spareDemand(p)
	left := 0.0
	for _, i := range farthestFirst {
		left += p.Weight(i)
		if left > spare || spare == 0 {
			return outOfReach(p, points, trips[i], canServeFrom(p, nearest))
		}
	}
	return nil
}

// canServeFrom reports whether one solution is sure to give every point the site listed for it.
func canServeFrom(p *model.Instance, sites []int) bool {
	toOpen := p.SitesIn(model.Pinned)
	for i, j := range sites {
		if p.NeedsSite(i) && j != distance.Unallocated && p.Roles[j] == model.Free {
			toOpen = append(toOpen, int32(j))
		}
	}
	slices.Sort(toOpen)
	return p.Capacities == nil && !p.HasRules() && p.Rule.Allows(slices.Compact(toOpen))
}

func outOfReach(p *model.Instance, points []int, radius float64, sufficient bool) error {
	e := &InfeasibleError{Points: points, Radius: radius}
	if math.IsInf(radius, 1) {
		e.Reason = message.New("solver.no-route", "count", len(points))
		return e
	}
	var code message.Code = "solver.too-far-at-least"
	if sufficient {
		code = "solver.too-far"
	}
	var option message.Option = "max_distance"
	if p.Takes(model.InputRadius) {
		option = "radius"
	}
	e.Sufficient = sufficient
	e.Reason = message.New(code, "points", counted(points), "distance", rounded(radius, shownDigits)).At(option)
	return e
}

func tooFewSites(p *model.Instance, trips []float64) error {
	points := stranded(p, trips)
	reason := message.New("solver.too-few-sites", "count", p.P, "points", counted(points))
	return &InfeasibleError{Reason: reason, Points: points}
}

func counted(points []int) *message.Message {
	return message.New("solver.demand-points", "count", len(points))
}
