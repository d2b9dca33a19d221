package cartography

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// Address says where a point is. Any part may be "".
type Address struct {
	// Street is the nearest that has a name, and Crossing another that meets it close by.
	Street, Crossing string
	Place            string
}

// The distances, in metres, past which a name no longer tells where a point is.
const (
	farthestStreet   = 600
	farthestCrossing = 200
	farthestPlace    = 2500
)

// Addresses describes points that are in the map's coordinates.
func (m *Map) Addresses(points []orb.Point) []Address {
	var named []Feature
	var bounds []orb.Bound
	for _, feature := range m.Features {
		if feature.Name != "" && feature.Kind != Water && feature.Kind != Park {
			named = append(named, feature)
			bounds = append(bounds, feature.Geometry.Bound())
		}
	}
	addresses := make([]Address, len(points))
	for k, at := range points {
		around := m.metresFrom(at)
		var near []Feature
		for f, box := range bounds {
			nearest := orb.Point{max(box.Left(), min(box.Right(), at[0])), max(box.Bottom(), min(box.Top(), at[1]))}
			if metres := length(around(nearest)); metres <= farthestStreet || !named[f].Kind.IsStreet() {
				near = append(near, named[f])
			}
		}
		addresses[k] = address(near, around)
	}
	return addresses
}

// metresFrom projects onto a plane whose origin is a point.
func (m *Map) metresFrom(origin orb.Point) orb.Projection {
	const metresPerDegree = 111_195
	east, north := 1.0, 1.0
	if m.OnGlobe {
		east, north = metresPerDegree*math.Cos(origin.Lat()*math.Pi/180), metresPerDegree
	}
	return func(p orb.Point) orb.Point { return orb.Point{(p[0] - origin[0]) * east, (p[1] - origin[1]) * north} }
}

func length(p orb.Point) float64 { return math.Hypot(p[0], p[1]) }

func address(near []Feature, around orb.Projection) (a Address) {
	toStreet, toPlace := float64(farthestStreet), float64(farthestPlace)
	streetsAt := map[orb.Point][]string{}
	var junctions []orb.Point
	for _, feature := range near {
		if at, isPlace := feature.Geometry.(orb.Point); isPlace && length(around(at)) < toPlace {
			a.Place, toPlace = feature.Name, length(around(at))
		}
		for _, line := range linesOf(feature.Geometry) {
			for k, vertex := range line {
				at := around(vertex)
				if metres := planar.DistanceFromSegment(around(line[max(0, k-1)]), at, orb.Point{}); metres < toStreet {
					a.Street, toStreet = feature.Name, metres
				}
				if length(at) <= farthestCrossing {
					streetsAt[at] = append(streetsAt[at], feature.Name)
					junctions = append(junctions, at)
				}
			}
		}
	}
	toCrossing := math.Inf(1)
	for _, at := range junctions {
		other, isOnStreet := "", false
		for _, name := range streetsAt[at] {
			if name == a.Street {
				isOnStreet = true
			} else {
				other = name
			}
		}
		if isOnStreet && other != "" && length(at) < toCrossing {
			a.Crossing, toCrossing = other, length(at)
		}
	}
	return a
}

func linesOf(shape orb.Geometry) orb.MultiLineString {
	if line, isLine := shape.(orb.LineString); isLine {
		return orb.MultiLineString{line}
	}
	lines, _ := shape.(orb.MultiLineString)
	return lines
}
