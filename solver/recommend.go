package solver

import "fmt"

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
}

// Recommend chooses LSOS for few sites and LSGC for many. It looks only at the
// problem's size, so it is instant, and needs no Distances if Weights is set.
func Recommend(p Problem) Recommendation {
	if p.Capacities != nil {
		return Recommendation{Method: LSOS, Reason: "With capacities, subgradient steps on a knapsack for each site give the bound."}
	}
	if !p.Model.takesP() || p.P < 1 || p.Model == Center {
		return Recommendation{Method: LSOS, Reason: "Subgradient steps suit this question at any size."}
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
		return Recommendation{LSGC, ratio, fmt.Sprintf("With about %.0f points per site, clusters are small and column generation closes the gap soonest.", ratio)}
	}
	return Recommendation{LSOS, ratio, fmt.Sprintf("With about %.0f points per site, clusters are large and subgradient steps close the gap soonest.", ratio)}
}
