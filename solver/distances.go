package solver

import (
	"github.com/mediana-gis/mediana/solver/internal/distance"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// Point is a position: x and y in a plane, or longitude and latitude in degrees.
type Point struct{ X, Y float64 }

// Distances measures from demand points to sites. Any
// number of problems and goroutines may share one.
type Distances struct{ source distance.Distances }

func measured(source distance.Distances, err error) (*Distances, error) {
	if err != nil {
		return nil, inputError(err)
	}
	return &Distances{source}, nil
}

// Planar measures straight lines in a plane.
func Planar(demand, sites []Point) (*Distances, error) {
	return measured(distance.Located(matrix.Straight, demand, sites))
}

// PlanarRoundedDown is Planar with each distance rounded down to a whole
// number, as benchmark collections do.
func PlanarRoundedDown(demand, sites []Point) (*Distances, error) {
	return measured(distance.Located(matrix.RoundedDown, demand, sites))
}

// Geodesic measures metres between longitude/latitude points: the chord
// between them on the WGS 84 ellipsoid, bent to an arc of the mean radius.
func Geodesic(demand, sites []Point) (*Distances, error) {
	return measured(distance.Located(matrix.Bent, demand, sites))
}

// Table takes the distances as given, row by row: values[i*sites+j] is from
// demand point i to site j. They need not be symmetric or metric, and +Inf
// means that there is no way. The slice is kept, and must not change afterwards.
func Table(demandPoints, sites int, values []float64) (*Distances, error) {
	return measured(distance.Table(demandPoints, sites, values))
}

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

// GraphRouter is a Router whose trips are the shortest paths of a directed graph. The solver
// then works on the graph itself, which is far quicker and takes memory in proportion to the graph.
// Near and To still check every result.
type GraphRouter interface {
	Router
	// Arcs calls arc for every arc. The demand points are the first nodes, from 0, then come the sites, and then
	// any others. No arc may enter a demand point or leave a site, and no cost may be negative.
	Arcs(arc func(from, to int, cost float64))
	// Positions says which demand points and sites are neighbours. It affects speed, but no distance.
	Positions() (demand, sites []Point)
}

// Routed takes its distances from a router. Unless that is a GraphRouter, the near pairs
// that a solve needs are searched for, and kept for the next solve.
func Routed(demandPoints, sites int, router Router) (*Distances, error) {
	if graph, ok := router.(GraphRouter); ok {
		return measured(distance.Graphed[Point](demandPoints, sites, router, graph))
	}
	return measured(distance.Routed(demandPoints, sites, router))
}

// DemandPoints returns the number of demand points.
func (d *Distances) DemandPoints() int { return d.source.Points }

// Sites returns the number of sites.
func (d *Distances) Sites() int { return d.source.Sites }

// Between returns the distance from a demand point to a site. It is the plain
// formula, which the fast kernels are tested against. Routed distances come from the trips kept so far.
func (d *Distances) Between(demand, site int) float64 { return d.source.Between(demand, site) }

// Unallocated stands for the site of a demand point that can reach none. Its distance is +Inf.
const Unallocated = distance.Unallocated

// Allocate sends each demand point to the nearest of the given sites, and returns
// those sites and distances. Of several that are equally near, it takes the lowest-numbered.
// With a GraphRouter it is one search from all the sites, which keeps nothing.
func (d *Distances) Allocate(sites []int) (allocation []int, distance []float64) {
	return d.source.Allocate(sites)
}

// Covers reports whether a trip is within a radius. A point at exactly the
// radius is, even if converting its units left an error in the last digits.
func Covers(trip, radius float64) bool { return distance.Covers(trip, radius) }
