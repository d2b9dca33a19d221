package engine

import (
	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/solver/internal/model"
)

// crossover is the number of demand points per site at or below which LSGC
// leads to a proof sooner than LSOS. docs/performance.md has the measurements.
const crossover = 20

// Recommendation is the method that Auto follows.
type Recommendation struct {
	Method        Method
	PointsPerSite float64
	// Reason may show PointsPerSite, as the argument "points".
	Reason message.Code
}

// Recommend looks only at a problem's size. The problem need not be valid, or have a model.
func Recommend(p *model.Problem) Recommendation {
	if p.Capacities != nil {
		return Recommendation{Method: LSOS, Reason: "solver.advice-capacities"}
	}
	if p.P < 1 || p.Model != nil && !hasClusters(p.Model.Traits()) {
		return Recommendation{Method: LSOS, Reason: "solver.advice-any-size"}
	}
	points := 0
	if p.Weights == nil && p.Distances != nil {
		points = p.Distances.Points
	}
	for _, w := range p.Weights {
		if w > 0 {
			points++
		}
	}
	ratio := float64(points) / float64(p.P)
	if ratio <= crossover {
		return Recommendation{LSGC, ratio, "solver.advice-small-clusters"}
	}
	return Recommendation{LSOS, ratio, "solver.advice-large-clusters"}
}

// hasClusters reports whether the methods will see the points fall into p clusters.
func hasClusters(traits model.Traits) bool {
	return traits.Takes(model.InputP) && traits.Form != model.Minimax
}
