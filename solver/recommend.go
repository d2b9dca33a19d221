package solver

import (
	"math"

	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/solver/internal/engine"
)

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

// Message returns the reason as a code and its arguments, for translation.
func (r Recommendation) Message() *message.Message {
	if r.reason == "" {
		return message.Text(r.Reason)
	}
	return message.New(r.reason, "points", math.RoundToEven(r.PointsPerSite))
}

// Recommend chooses LSOS for few sites and LSGC for many. It looks only at the
// problem's size, so it is instant, and needs no Distances if Weights is set.
func Recommend(p Problem) Recommendation {
	problem, _ := p.internal() // advice is given before a problem is complete
	advice := engine.Recommend(&problem)
	r := Recommendation{Method: Method(advice.Method), PointsPerSite: advice.PointsPerSite, reason: advice.Reason}
	r.Reason = r.Message().Error()
	return r
}
