package solver

import (
	"math"

	"github.com/mediana-gis/mediana/internal/message"
)

// crossover is the number of demand points per site at or below which LSGC
// leads to a proof sooner than LSOS. docs/performance.md has the measurements.
const crossover = 20

// Recommendation is the method that suits a problem, which Auto follows.
type Recommendation struct {
	Method Method
	// PointsPerSite is the number of points with any demand, over P. It is 0
	// where the model chooses the number of sites, and with capacities.
	PointsPerSite float64
	// Reason is one line of English.
	Reason string

	reason message.Code
}

const smallClusters, largeClusters = "solver.advice-small-clusters", "solver.advice-large-clusters"

// Message returns the reason as a code and its arguments, for translation.
func (r Recommendation) Message() *message.Message {
	if r.reason == "" {
		return message.Text(r.Reason)
	}
	return message.New(r.reason, "points", math.RoundToEven(r.PointsPerSite))
}

func recommend(method Method, pointsPerSite float64, reason message.Code) Recommendation {
	r := Recommendation{Method: method, PointsPerSite: pointsPerSite, reason: reason}
	r.Reason = r.Message().Error()
	return r
}

// Recommend chooses LSOS for few sites and LSGC for many. It looks only at the
// problem's size, so it is instant, and needs no Distances if Weights is set.
func Recommend(p Problem) Recommendation {
	if p.Capacities != nil {
		return recommend(LSOS, 0, "solver.advice-capacities")
	}
	if !p.Model.takesP() || p.P < 1 || p.Model == Center {
		return recommend(LSOS, 0, "solver.advice-any-size")
	}
	points := 0
	if p.Weights == nil && p.Distances != nil {
		points = p.Distances.points
	}
	for _, w := range p.Weights {
		if w > 0 {
			points++
		}
	}
	ratio := float64(points) / float64(p.P)
	if ratio <= crossover {
		return recommend(LSGC, ratio, smallClusters)
	}
	return recommend(LSOS, ratio, largeClusters)
}
