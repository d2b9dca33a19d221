// Package distance measures from demand points to sites: in straight lines, along a router's trips or
// from a table. It gives single distances by the plain formula, and cost matrices for the methods.
package distance

import (
	"math"
	"slices"

	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/network"
)

// LargestInput keeps sums of weight × distance far from overflow.
const LargestInput = 1e50

// Distances is one way to measure. It is never changed, so any number of goroutines may share it.
type Distances struct {
	Points, Sites int
	// Exactly one of these three sources is set: a router with the trips that it has found,
	Router Router
	Trips  *matrix.Trips
	// and its graph, if it has one,
	Network *network.Network
	// a table by rows,
	Table []float64
	// or positions.
	DemandAt, SiteAt []matrix.Position
	// Whole is set when every distance is a whole number.
	Whole bool
	// Gaps is set when some pair may be unreachable.
	Gaps bool

	metric matrix.Metric
	// longest is the router's.
	longest float64
}

// Router is solver.Router.
type Router interface {
	Near(demand int, limit float64, found func(site int, distance float64))
	To(site int) []float64
	Longest() float64
}

// Routed takes its distances from a router.
func Routed(points, sites int, router Router) (Distances, error) {
	longest := router.Longest()
	if points < 1 || sites < 1 || !(longest >= 0 && longest <= LargestInput) {
		return Distances{}, message.New("solver.bad-router", "points", points, "sites", sites, "longest", longest)
	}
	trips := matrix.NewTrips(points, router.Near, router.To)
	return Distances{Points: points, Sites: sites, Router: router, Trips: trips, Gaps: true, longest: longest}, nil
}

// Graph is a router's graph, as solver.GraphRouter describes it.
type Graph[P ~point] interface {
	Arcs(arc func(from, to int, cost float64))
	Positions() (demand, sites []P)
}

// Graphed is Routed for a router that also shows its graph.
func Graphed[P ~point](points, sites int, router Router, graph Graph[P]) (Distances, error) {
	d, err := Routed(points, sites, router)
	if err != nil {
		return d, err
	}
	demand, supply := graph.Positions()
	if len(demand) != points || len(supply) != sites {
		return d, message.New("solver.graph-size", "points", points, "sites", sites)
	}
	located, err := Located(matrix.Straight, demand, supply)
	var links []network.Link
	graph.Arcs(func(from, to int, cost float64) {
		leavesSite := from >= points && from < points+sites
		switch {
		case from < 0 || leavesSite || to < points || max(from, to) >= math.MaxInt32 || !(cost >= 0):
			err = message.New("solver.bad-arc", "from", from, "to", to, "value", cost)
		case !math.IsInf(cost, 1):
			links = append(links, network.Link{From: int32(from), To: int32(to), Cost: cost})
		}
	})
	if err == nil {
		d.Network = network.New(located.DemandAt, located.SiteAt, links)
	}
	return d, err
}

// Table takes the distances as given, row by row.
func Table(points, sites int, values []float64) (Distances, error) {
	if points < 1 || sites < 1 || len(values) != points*sites {
		return Distances{}, message.New("solver.table-size", "points", points, "sites", sites, "values", len(values))
	}
	d := Distances{Points: points, Sites: sites, Table: values, Whole: true}
	for k, v := range values {
		switch {
		case math.IsInf(v, 1):
			d.Gaps = true
		case !(v >= 0 && v <= LargestInput):
			return Distances{}, message.New("solver.bad-distance",
				"point", k/sites, "site", k%sites, "value", v, "most", LargestInput)
		case d.Whole:
			d.Whole = v == math.Trunc(v)
		}
	}
	return d, nil
}

type point = struct{ X, Y float64 }

// Located measures between positions, which under matrix.Bent are longitudes and latitudes.
func Located[P ~point](metric matrix.Metric, demand, sites []P) (Distances, error) {
	d := Distances{Points: len(demand), Sites: len(sites), Whole: metric == matrix.RoundedDown, metric: metric}
	var err error
	if d.DemandAt, err = positions(metric, demand, "solver.demand-point"); err != nil {
		return d, err
	}
	d.SiteAt, err = positions(metric, sites, "solver.site")
	return d, err
}

func positions[P ~point](metric matrix.Metric, points []P, what message.Code) ([]matrix.Position, error) {
	if len(points) == 0 {
		return nil, message.New("solver.none", "what", message.New(what))
	}
	most := point{LargestInput, LargestInput}
	if metric == matrix.Bent {
		most = point{720, 90}
	}
	at := make([]matrix.Position, len(points))
	for k := range points {
		switch p := point(points[k]); {
		case !(math.Abs(p.X) <= most.X && math.Abs(p.Y) <= most.Y):
			return nil, message.New("solver.bad-position", "what", message.New(what), "index", k, "x", p.X, "y", p.Y)
		case metric == matrix.Bent:
			at[k] = onEllipsoid(p)
		default:
			at[k] = matrix.Position{p.X, p.Y}
		}
	}
	return at, nil
}

// Covers reports whether a distance is within a radius's Reach.
func Covers(distance, radius float64) bool { return distance <= Reach(radius) }

// Reach widens a radius by the error that converting its units may have left.
func Reach(radius float64) float64 { return radius * (1 + 1e-10) }

// Between returns the distance from a demand point to a site. It is the plain
// formula, which the fast kernels are tested against. Routed distances come from the trips kept so far.
func (d *Distances) Between(demand, site int) float64 {
	if d.Table != nil {
		return d.Table[demand*d.Sites+site]
	}
	if d.Trips != nil {
		list := d.Trips.Known(int32(demand))
		if k := slices.Index(list.Sites, int32(site)); k >= 0 {
			return list.Distances[k]
		}
		return d.Trips.Column(int32(site))[demand]
	}
	length := d.line(&d.DemandAt[demand], &d.SiteAt[site])
	if d.metric == matrix.RoundedDown {
		return math.Floor(length)
	}
	return length
}

// Apart returns the straight line between two sites that have positions. It is never rounded.
func (d *Distances) Apart(a, b int) float64 { return d.line(&d.SiteAt[a], &d.SiteAt[b]) }

// Among returns the straight lines between some sites, each of which is a demand point too.
func (d *Distances) Among(sites []int32) *Distances {
	at := matrix.Gather(d.SiteAt, sites)
	among := &Distances{Points: len(at), Sites: len(at), DemandAt: at, SiteAt: at, metric: d.metric}
	if d.metric == matrix.RoundedDown {
		among.metric = matrix.Straight
	}
	return among
}

// Closer returns a quick test of Apart(a, b) < limit.
func (d *Distances) Closer(limit float64) func(a, b int) bool {
	const margin = 1e-9
	chord := limit
	if d.metric == matrix.Bent {
		chord = 2 * meanEarthRadius * math.Sin(min(limit/(2*meanEarthRadius), math.Pi/2))
	}
	return func(a, b int) bool {
		from, to := &d.SiteAt[a], &d.SiteAt[b]
		dx, dy, dz := from[0]-to[0], from[1]-to[1], from[2]-to[2]
		if excess := dx*dx + dy*dy + dz*dz - chord*chord; math.Abs(excess) > margin*chord*chord {
			return excess < 0
		}
		return d.Apart(a, b) < limit
	}
}

func (d *Distances) line(a, b *matrix.Position) float64 {
	dx := a[0] - b[0]
	dy := a[1] - b[1]
	dz := a[2] - b[2]
	// The conversions forbid fused multiply-adds, which would let processors
	// disagree about a point at exactly the radius.
	straight := math.Sqrt(float64(dx*dx) + float64(dy*dy) + float64(dz*dz))
	if d.metric == matrix.Bent {
		return 2 * meanEarthRadius * math.Asin(min(1, straight/(2*meanEarthRadius)))
	}
	return straight
}

const (
	meanEarthRadius = 6371008.8
	wgs84Axis       = 6378137.0
	wgs84Flattening = 1 / 298.257223563
)

// onEllipsoid returns a point's earth-centred coordinates in metres.
func onEllipsoid(p point) [3]float64 {
	const eccentricity2 = wgs84Flattening * (2 - wgs84Flattening)
	sinLon, cosLon := math.Sincos(p.X * math.Pi / 180)
	sinLat, cosLat := math.Sincos(p.Y * math.Pi / 180)
	normal := wgs84Axis / math.Sqrt(1-eccentricity2*sinLat*sinLat)
	return [3]float64{normal * cosLat * cosLon, normal * cosLat * sinLon, normal * (1 - eccentricity2) * sinLat}
}

// Fingerprint hashes what the distances follow from. A router's are too many, so it takes those to a few sites.
func (d *Distances) Fingerprint() uint64 {
	hash := Mix(0, float64(d.Points), float64(d.Sites), float64(d.metric), d.longest)
	hash = Mix(hash, d.Table...)
	for _, positions := range [][]matrix.Position{d.DemandAt, d.SiteAt} {
		for k := range positions {
			hash = Mix(hash, positions[k][:]...)
		}
	}
	if d.Router != nil {
		for _, site := range []int{0, d.Sites / 2, d.Sites - 1} {
			hash = Mix(hash, d.Router.To(site)...)
		}
	}
	return hash
}

// Mix adds numbers to a hash, a word at a time, which is quick enough to follow a Stop.
func Mix(hash uint64, values ...float64) uint64 {
	const golden = 0x9e3779b97f4a7c15
	for _, v := range values {
		hash = (hash ^ math.Float64bits(v) + 1) * golden
		hash ^= hash >> 32
	}
	return hash
}
