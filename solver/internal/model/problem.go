package model

import (
	"cmp"
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/curve"
	"github.com/mediana-gis/mediana/solver/internal/distance"
)

// Problem is a question as it was asked. solver.Problem describes its fields.
type Problem struct {
	Model     Model
	Distances *distance.Distances
	Straight  *distance.Distances
	Weights   []float64
	Inputs
	Existing, Pinned, Forbidden []int

	rivalPull func() []float64
}

// Weight returns a point's demand.
func (p *Problem) Weight(point int) float64 {
	if p.Weights == nil {
		return 1
	}
	return p.Weights[point]
}

// TotalDemand adds up the weights.
func (p *Problem) TotalDemand() (total float64) {
	if p.Weights == nil {
		return float64(p.Distances.Points)
	}
	for _, w := range p.Weights {
		total += w
	}
	return total
}

// Load returns the capacity that a point uses.
func (p *Problem) Load(point int) float64 {
	if p.Loads == nil {
		return p.Weight(point)
	}
	return p.Loads[point]
}

// Objective returns the model's plain objective.
func (p *Problem) Objective(sites []int, distance []float64) float64 {
	return p.Model.Objective(p, sites, distance)
}

// Part is solver.Part.
type Part struct {
	Point, Site     int
	Share, Distance float64
}

// ByParts restates an allocation with one more point for each part of a split one, which keeps no demand.
func (p *Problem) ByParts(allocation []int, trips []float64, parts []Part) (Problem, []int, []float64) {
	q := *p
	if len(parts) == 0 {
		return q, allocation, trips
	}
	allocation, trips = slices.Clone(allocation), slices.Clone(trips)
	q.Weights, q.Loads = nil, nil
	for i := range trips {
		q.Weights = append(q.Weights, p.Weight(i))
		q.Loads = append(q.Loads, p.Load(i))
	}
	for _, part := range parts {
		q.Weights[part.Point], q.Loads[part.Point] = 0, 0
		q.Weights = append(q.Weights, part.Share*p.Weight(part.Point))
		q.Loads = append(q.Loads, part.Share*p.Load(part.Point))
		allocation = append(allocation, part.Site)
		trips = append(trips, part.Distance)
	}
	return q, allocation, trips
}

// OpeningCost adds up the costs of some sites.
func (p *Problem) OpeningCost(sites []int) float64 {
	total := 0.0
	for _, j := range sites {
		total += p.OpeningCosts[j]
	}
	return total
}

// weightedSum returns Σ w f(d) over the points with demand.
func (p *Problem) weightedSum(distance []float64, f func(d float64) float64) float64 {
	total := 0.0
	for i, d := range distance {
		if w := p.Weight(i); w > 0 {
			total += w * f(d)
		}
	}
	return total
}

// tripsInRadius is the line, as far as any radius.
func (p *Problem) tripsInRadius() curve.Curve {
	return curve.Linear(distance.Reach(cmp.Or(p.Radius, math.Inf(1))))
}

// longestTrip returns the reach that MaxDistance allows.
func (p *Problem) longestTrip() float64 {
	if p.MaxDistance > 0 {
		return distance.Reach(p.MaxDistance)
	}
	return math.Inf(1)
}
