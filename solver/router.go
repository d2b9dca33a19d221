package solver

import (
	"math"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// Router finds distances by searching, as along streets. Its methods are called
// from several goroutines at once, and must agree to about twelve digits.
type Router interface {
	// Near calls found for every site within limit of a demand point. The limit may be +Inf.
	Near(demand int, limit float64, found func(site int, distance float64))
	// To returns each demand point's distance to a site, with +Inf where there is no way.
	To(site int) []float64
	// Longest returns a distance that no trip exceeds. It need not be tight.
	Longest() float64
}

// Routed takes its distances from a router. Only the near pairs that a solve
// needs are searched for, and they are kept for the next solve.
func Routed(demandPoints, sites int, router Router) (*Distances, error) {
	if longest := router.Longest(); demandPoints < 1 || sites < 1 || !(longest >= 0 && longest <= largestInput) {
		return nil, invalid("solver.bad-router", "points", demandPoints, "sites", sites, "longest", longest)
	}
	return &Distances{
		points: demandPoints, sites: sites, trips: matrix.NewTrips(demandPoints, router.Near, router.To),
		router: router, longest: router.Longest(), gaps: true,
	}, nil
}

// mostTrips keeps the lists of a Routed within about three gigabytes.
const mostTrips = 250_000_000

// validateMemory refuses a median whose lists would not fit: each point needs
// the sites of about three facilities' districts.
func (p *Problem) validateMemory() error {
	d := p.Distances
	if d.trips == nil || p.Model != Median || p.MaxDistance > 0 || p.P == 0 {
		return nil
	}
	trips := float64(d.points) * float64(d.sites) * math.Min(1, 3/float64(p.P+len(withoutRepeats(p.Existing))))
	if trips > mostTrips {
		return invalid("solver.too-many-trips", "millions", math.Round(trips/1e6), "gigabytes", math.Round(12*trips/1e9))
	}
	return nil
}
