package solver

import (
	"math"
	"slices"
)

// rescale lowers the costs that dwarf the best solution's. Whatever costs twice as
// much as a known solution is in no better one, so the optimum stays the same.
func (s *session) rescale() {
	// Covering costs no more than its weights, and its objective is not its cost.
	if s.model.source.Model.takesRadius() {
		return
	}
	if s.Dearest = s.dearest(); !s.OutOfScale() {
		return
	}
	penalty := 2 * s.Best.Cost
	if s.Wanted.Unit > 0 {
		penalty = s.Wanted.Unit * math.Ceil(penalty/s.Wanted.Unit)
	}
	for _, costs := range [][]float64{s.Cap, s.Opening} {
		for k := range costs {
			costs[k] = min(costs[k], penalty)
		}
	}
	s.Wanted.Ceiling = min(s.Wanted.Ceiling, 0.75*penalty)
	s.Best = s.Evaluate(s.Best.Sites, s.Threads)
	s.Dearest = penalty
	s.Bound = 0 // it was worked out with too few digits
	if s.P == 0 || s.Sites() == 0 {
		s.Bound = s.Best.Cost
	}
}

func (s *session) dearest() float64 { return slices.Max(slices.Concat(s.Cap, s.Opening, []float64{0})) }

// rescale does the same with capacities, where the cost of leaving a point unserved is the cap.
func (c *capacitated) rescale() {
	if !c.model.MustServe {
		return
	}
	if c.Dearest = c.Wanted.Ceiling; c.OutOfScale() {
		c.model.penaliseStranding(2 * c.Best.Cost)
		c.Wanted.Ceiling = c.model.goal.Ceiling
		c.Dearest = c.Wanted.Ceiling
	}
}

// withoutHopelessDemand gives no weight to the points that no solution of Cover can serve, if the
// weights are uneven enough to matter. The methods count the demand left out, in which such a
// point could swamp all that is covered.
func (p *Problem) withoutHopelessDemand() *Problem {
	const uneven = 1e5
	if p.Model != Cover || p.Weights == nil {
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
	usable := p.usable()
	_, nearest := p.Distances.Allocate(usable)
	for i, distance := range nearest {
		if !Covers(distance, p.Radius) || p.Capacities != nil && p.Weights[i]*uneven > heaviest && !p.fitsNearby(i, usable) {
			q.Weights[i] = 0
		}
	}
	if slices.Equal(q.Weights, p.Weights) {
		return p
	}
	return q.withoutHopelessDemand()
}

// fitsNearby reports whether one of the sites covers a point and could hold it.
func (p *Problem) fitsNearby(point int, sites []int) bool {
	holds := func(j int) bool { return p.load(point) <= room(p.Capacities[j]) }
	if trips := p.Distances.trips; trips != nil {
		near := trips.Within(int32(point), reach(p.Radius), 0)
		for k, j := range near.Sites {
			if _, usable := slices.BinarySearch(sites, int(j)); usable && holds(int(j)) && Covers(near.Distances[k], p.Radius) {
				return true
			}
		}
		return false
	}
	return slices.ContainsFunc(sites, func(j int) bool {
		return holds(j) && Covers(p.Distances.Between(point, j), p.Radius)
	})
}
