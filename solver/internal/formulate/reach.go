package formulate

import (
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/curve"
	"github.com/mediana-gis/mediana/solver/internal/distance"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/model"
)

// Trips is the plain distances from the points with demand to the free sites.
type Trips struct {
	distance.Matrix
	// Served is each point's trip to an existing or pinned site, or else Beyond, which is above every distance.
	Served []float64
	Beyond float64
}

// NewTrips leaves out the trips that are longer than the reach. Once stopped, it may miss pairs.
func NewTrips(p *model.Instance, reach float64, threads int, stopped func() bool) *Trips {
	pricing := distance.Pricing{
		Weights: slices.Repeat([]float64{1}, p.Distances.Points), Curve: curve.Linear(reach),
		Stopped: stopped, Threads: threads,
	}
	isEmpty := func(i int32) bool { return p.Weight(int(i)) == 0 }
	points := slices.DeleteFunc(matrix.Sequence(p.Distances.Points), isEmpty)
	t := &Trips{Matrix: p.Distances.Matrix(pricing, points, withoutTwins(p))}
	var open []int
	for _, j := range p.SitesIn(model.Existing, model.Pinned) {
		open = append(open, int(j))
	}
	t.Served = slices.Repeat([]float64{math.Inf(1)}, len(points))
	if len(open) > 0 {
		_, trips := p.Distances.Allocate(open)
		t.Served = matrix.Gather(trips, t.Points)
	}
	for _, trip := range slices.Concat(t.Served, t.Farthest, []float64{0, reach}) {
		if !math.IsInf(trip, 1) {
			t.Beyond = max(t.Beyond, 2*trip+1)
		}
	}
	for i := range t.Served {
		t.Served[i] = min(t.Served[i], t.Beyond)
	}
	return t
}

// Columns translates the instance's sites, dropping those that the matrix lacks.
func (t *Trips) Columns(sites []int) []int32 { return columnsOf(t.Sites, sites) }

// WithPinned returns the instance's sites for some columns, and the pinned ones, in ascending order.
func (t *Trips) WithPinned(p *model.Instance, columns []int32) []int {
	return withPinned(p, matrix.Gather(t.Sites, columns))
}
