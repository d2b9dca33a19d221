package streets

import (
	"math"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata/streets/internal/spatial"
)

// space places a point. Over a short segment, a chord is as good as an arc.
func (n *Network) space(p orb.Point) spatial.Vector {
	if !n.OnGlobe {
		return spatial.Vector{p[0] * n.scale, p[1] * n.scale}
	}
	const axis, flattening = 6378137, 1 / 298.257223563
	const eccentricity2 = flattening * (2 - flattening)
	sinLon, cosLon := math.Sincos(p[0] * math.Pi / 180)
	sinLat, cosLat := math.Sincos(p[1] * math.Pi / 180)
	normal := axis / math.Sqrt(1-eccentricity2*sinLat*sinLat)
	return spatial.Vector{normal * cosLat * cosLon, normal * cosLat * sinLon, normal * (1 - eccentricity2) * sinLat}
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
		offsets[k] = offsets[k-1] + last.To(at)
		last = at
	}
	return offsets
}

// newSegmentTree returns nil for no edges.
func (n *Network) newSegmentTree(edges []int32) *spatial.Tree {
	count := 0
	for _, k := range edges {
		count += len(n.edges[k].line) - 1
	}
	segments := make([]spatial.Segment, 0, count)
	for _, k := range edges {
		line := n.edges[k].line
		start := n.space(line[0])
		for vertex, p := range line[1:] {
			end := n.space(p)
			segments = append(segments, spatial.Segment{A: start, B: end, Edge: k, Vertex: int32(vertex)})
			start = end
		}
	}
	return spatial.NewTree(segments)
}

// offset is how far along its edge a hit lies.
func (n *Network) offset(h spatial.Hit) float64 {
	offsets := n.edges[h.Edge].offsets[h.Vertex:]
	return min(offsets[1], offsets[0]+h.Fraction*(offsets[1]-offsets[0]))
}
