package engine

import (
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/model"
)

// rescale lowers the costs that dwarf the best solution's. Whatever costs twice as
// much as a known solution is in no better one, so the optimum stays the same.
func (s *Session) rescale() {
	// The other forms cost no more than their weights.
	if s.source.Form != model.MinSum {
		return
	}
	s.LargestCost = slices.Max(slices.Concat(s.Penalty, s.Opening, []float64{0}))
	if !s.OutOfScale() {
		return
	}
	most := 2 * s.Best.Cost
	if s.Target.Unit > 0 {
		most = s.Target.Unit * math.Ceil(most/s.Target.Unit)
	}
	s.lowerCosts(most, s.Penalty, s.Opening)
	s.LargestCost = most
	s.Bound = 0 // it was worked out with too few digits
	s.proveIfNoChoice()
}

// lowerCosts cuts costs down to a limit that is at least twice the best solution's cost.
func (s *Session) lowerCosts(most float64, lists ...[]float64) {
	// This lies between the best solution's cost and the limit.
	const infeasibleFraction = 0.75
	for _, costs := range lists {
		for k := range costs {
			costs[k] = min(costs[k], most)
		}
	}
	s.Target.InfeasibleCost = min(s.Target.InfeasibleCost, infeasibleFraction*most)
	s.Best = s.Evaluate(s.Best.Sites, s.Threads)
}

// rescale does the same with capacities, to the cost of leaving a point unserved.
func (c *capacitated) rescale() {
	if !c.model.MustServe {
		return
	}
	c.LargestCost = c.Target.InfeasibleCost
	if c.OutOfScale() {
		c.model.penaliseStranding(2 * c.Best.Cost)
		c.Target.InfeasibleCost = c.model.goal.InfeasibleCost
		c.LargestCost = c.Target.InfeasibleCost
	}
}

// withoutUnservableDemand gives no weight to the points that benefit from no solution, if the
// weights are uneven enough to matter. The methods count the benefit that is lost, in which such a
// point could swamp all that is won.
func withoutUnservableDemand(p *model.Instance) *model.Instance {
	const uneven = 1e5
	if p.Form != model.MaxBenefit || p.Weights == nil {
		return p
	}
	heaviest := slices.Max(p.Weights)
	if !slices.ContainsFunc(p.Weights, func(w float64) bool { return w > 0 && w*uneven < heaviest }) {
		return p
	}
	q := *p
	q.Weights = slices.Clone(p.Weights)
	if p.Capacities != nil && p.Loads == nil {
		q.Loads = p.Weights
	}
	usable := p.Usable()
	_, nearest := p.Distances.Allocate(usable)
	for i, trip := range nearest {
		mayNotFit := p.Capacities != nil && p.Weights[i]*uneven > heaviest
		if p.Curve.Cost(trip) >= p.Benefit || mayNotFit && !fitsNearby(p, i, usable) {
			q.Weights[i] = 0
		}
	}
	if slices.Equal(q.Weights, p.Weights) {
		return p
	}
	return withoutUnservableDemand(&q)
}

// fitsNearby reports whether one of the sites is within a point's reach and could hold it.
func fitsNearby(p *model.Instance, point int, sites []int) bool {
	holds := func(j int) bool { return p.Load(point) <= admittedLoad(p.Capacities[j]) }
	if trips := p.Distances.Trips; trips != nil {
		near := trips.Within(int32(point), p.Curve.Reach, 0)
		for k, j := range near.Sites {
			_, usable := slices.BinarySearch(sites, int(j))
			if usable && holds(int(j)) && near.Distances[k] <= p.Curve.Reach {
				return true
			}
		}
		return false
	}
	return slices.ContainsFunc(sites, func(j int) bool {
		return holds(j) && p.Distances.Between(point, j) <= p.Curve.Reach
	})
}
