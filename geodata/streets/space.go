package streets

import (
	"math"

	"github.com/paulmach/orb"
)

// vector is a position in metres: from the Earth's centre, or in a plane.
type vector [3]float64

func (v vector) minus(w vector) vector { return vector{v[0] - w[0], v[1] - w[1], v[2] - w[2]} }
func (v vector) dot(w vector) float64  { return v[0]*w[0] + v[1]*w[1] + v[2]*w[2] }
func (v vector) to(w vector) float64   { return math.Sqrt(v.minus(w).dot(v.minus(w))) }

// space places a point. Over a short segment, a chord is as good as an arc.
func (n *Network) space(p orb.Point) vector {
	if !n.OnGlobe {
		return vector{p[0] * n.scale, p[1] * n.scale}
	}
	const axis, flattening = 6378137, 1 / 298.257223563
	const eccentricity2 = flattening * (2 - flattening)
	sinLon, cosLon := math.Sincos(p[0] * math.Pi / 180)
	sinLat, cosLat := math.Sincos(p[1] * math.Pi / 180)
	normal := axis / math.Sqrt(1-eccentricity2*sinLat*sinLat)
	return vector{normal * cosLat * cosLon, normal * cosLat * sinLon, normal * (1 - eccentricity2) * sinLat}
}

// between goes a fraction of the way from one point to another, and on the globe the short way round.
func (n *Network) between(a, b orb.Point, fraction float64) orb.Point {
	if !n.OnGlobe {
		return interpolate(a, b, fraction)
	}
	b[0] = a[0] + math.Remainder(b[0]-a[0], 360)
	p := interpolate(a, b, fraction)
	return orb.Point{math.Remainder(p[0], 360), p[1]}
}

func interpolate(a, b orb.Point, fraction float64) orb.Point {
	return orb.Point{a[0] + fraction*(b[0]-a[0]), a[1] + fraction*(b[1]-a[1])}
}

// measure gives the metres from a line's start to each vertex.
func (n *Network) measure(line orb.LineString) []float64 {
	offsets := make([]float64, len(line))
	last := n.space(line[0])
	for k := 1; k < len(line); k++ {
		at := n.space(line[k])
		offsets[k] = offsets[k-1] + last.to(at)
		last = at
	}
	return offsets
}
