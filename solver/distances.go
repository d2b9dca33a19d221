package solver

import (
	"math"
	"slices"

	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// Point is a position: x and y in a plane, or longitude and latitude in degrees.
type Point struct{ X, Y float64 }

// Distances measures from demand points to sites. Any
// number of problems and goroutines may share one.
type Distances struct {
	points, sites int
	// Exactly one of table, trips and the two position lists is set.
	trips            *matrix.Trips
	router           Router
	longest          float64
	table            []float64
	demandAt, siteAt [][3]float64
	metric           matrix.Metric
	// whole is set when every distance is a whole number.
	whole bool
	// gaps is set when some pair may be unreachable.
	gaps bool
}

// Planar measures straight lines in a plane.
func Planar(demand, sites []Point) (*Distances, error) {
	return located(demand, sites, func(p Point) ([3]float64, bool) {
		return [3]float64{p.X, p.Y}, math.Abs(p.X) <= largestInput && math.Abs(p.Y) <= largestInput
	})
}

// PlanarRoundedDown is Planar with each distance rounded down to a whole
// number, as benchmark collections do.
func PlanarRoundedDown(demand, sites []Point) (*Distances, error) {
	d, err := Planar(demand, sites)
	if err == nil {
		d.metric, d.whole = matrix.RoundedDown, true
	}
	return d, err
}

// Geodesic measures metres between longitude/latitude points: the chord
// between them on the WGS 84 ellipsoid, bent to an arc of the mean radius.
func Geodesic(demand, sites []Point) (*Distances, error) {
	d, err := located(demand, sites, func(p Point) ([3]float64, bool) {
		return onEllipsoid(p), math.Abs(p.X) <= 720 && math.Abs(p.Y) <= 90
	})
	if err == nil {
		d.metric = matrix.Bent
	}
	return d, err
}

// Table takes the distances as given, row by row: values[i*sites+j] is from
// demand point i to site j. They need not be symmetric or metric, and +Inf
// means that there is no way. The slice is kept, and must not change afterwards.
func Table(demandPoints, sites int, values []float64) (*Distances, error) {
	if demandPoints < 1 || sites < 1 || len(values) != demandPoints*sites {
		return nil, invalid("solver.table-size", "points", demandPoints, "sites", sites, "values", len(values))
	}
	whole, gaps := true, false
	for k, v := range values {
		whole, gaps = whole && v == math.Trunc(v), gaps || math.IsInf(v, 1)
		if !(v >= 0 && v <= largestInput) && !math.IsInf(v, 1) {
			return nil, invalid("solver.bad-distance", "point", k/sites, "site", k%sites, "value", v, "most", largestInput)
		}
	}
	return &Distances{points: demandPoints, sites: sites, table: values, whole: whole, gaps: gaps}, nil
}

func located(demand, sites []Point, place func(Point) ([3]float64, bool)) (*Distances, error) {
	placeAll := func(what *message.Message, points []Point) ([][3]float64, error) {
		if len(points) == 0 {
			return nil, invalid("solver.none", "what", what)
		}
		positions := make([][3]float64, len(points))
		for k, p := range points {
			var ok bool
			if positions[k], ok = place(p); !ok {
				return nil, invalid("solver.bad-position", "what", what, "index", k, "x", p.X, "y", p.Y)
			}
		}
		return positions, nil
	}
	demandAt, err := placeAll(message.New("solver.demand-point"), demand)
	if err != nil {
		return nil, err
	}
	siteAt, err := placeAll(message.New("solver.site"), sites)
	if err != nil {
		return nil, err
	}
	return &Distances{points: len(demand), sites: len(sites), demandAt: demandAt, siteAt: siteAt}, nil
}

// DemandPoints returns the number of demand points.
func (d *Distances) DemandPoints() int { return d.points }

// Sites returns the number of sites.
func (d *Distances) Sites() int { return d.sites }

// Covers reports whether a distance is within a radius. A point at exactly the
// radius is, even if converting its units left an error in the last digits.
func Covers(distance, radius float64) bool { return distance <= reach(radius) }

func reach(radius float64) float64 { return radius * (1 + 1e-10) }

// Between returns the distance from a demand point to a site. It is the plain
// formula, which the fast kernels are tested against. Routed distances come from the trips kept so far.
func (d *Distances) Between(demand, site int) float64 {
	if d.table != nil {
		return d.table[demand*d.sites+site]
	}
	if d.trips != nil {
		list := d.trips.Known(int32(demand))
		if k := slices.Index(list.Sites, int32(site)); k >= 0 {
			return list.Distances[k]
		}
		return d.trips.Column(int32(site))[demand]
	}
	a, b := d.demandAt[demand], d.siteAt[site]
	dx, dy, dz := a[0]-b[0], a[1]-b[1], a[2]-b[2]
	// The conversions forbid fused multiply-adds, which would let processors
	// disagree about a point at exactly the radius.
	straight := math.Sqrt(float64(dx*dx) + float64(dy*dy) + float64(dz*dz))
	switch d.metric {
	case matrix.Bent:
		return 2 * meanEarthRadius * math.Asin(min(1, straight/(2*meanEarthRadius)))
	case matrix.RoundedDown:
		return math.Floor(straight)
	default:
		return straight
	}
}

const (
	meanEarthRadius = 6371008.8
	wgs84Axis       = 6378137.0
	wgs84Flattening = 1 / 298.257223563
)

// onEllipsoid returns a point's earth-centred coordinates in metres.
func onEllipsoid(p Point) [3]float64 {
	const eccentricity2 = wgs84Flattening * (2 - wgs84Flattening)
	sinLon, cosLon := math.Sincos(p.X * math.Pi / 180)
	sinLat, cosLat := math.Sincos(p.Y * math.Pi / 180)
	normal := wgs84Axis / math.Sqrt(1-eccentricity2*sinLat*sinLat)
	return [3]float64{normal * cosLat * cosLon, normal * cosLat * sinLon, normal * (1 - eccentricity2) * sinLat}
}
