package streets

import (
	"math"

	"github.com/paulmach/orb"
)

// way is a street as its file gives it, by vertex.
type way struct {
	rule
	vertices []int32
}

// edge is a stretch of street between two junctions.
type edge struct {
	rule
	from, to int32
	line     orb.LineString
	// offsets are the metres from the start to each vertex.
	offsets []float64
}

func (e *edge) length() float64 { return e.offsets[len(e.offsets)-1] }

// cost is that of going along the edge from one offset to another.
func (e *edge) cost(from, to float64) float64 {
	switch {
	case to > from:
		return (to - from) * e.along
	case to < from:
		return (from - to) * e.against
	}
	return 0
}

// arc is one direction of an edge.
type arc struct {
	to, edge int32
	cost     float64
}

// build splits ways where they meet, and indexes the streets that points may join.
func (n *Network) build(ways []way, points []orb.Point) (*Network, error) {
	uses := make([]int32, len(points))
	for _, w := range ways {
		for _, vertex := range w.vertices {
			uses[vertex]++
		}
	}
	junctions := map[int32]int32{}
	junction := func(vertex int32) int32 {
		if _, seen := junctions[vertex]; !seen {
			junctions[vertex] = int32(len(junctions))
		}
		return junctions[vertex]
	}
	for _, w := range ways {
		for start, end := 0, 1; end < len(w.vertices); end++ {
			if uses[w.vertices[end]] > 1 || end == len(w.vertices)-1 {
				e := edge{rule: w.rule, from: junction(w.vertices[start]), to: junction(w.vertices[end])}
				e.line, e.offsets = n.trace(w.vertices[start:end+1], points)
				n.edges, start = append(n.edges, e), end
			}
		}
	}
	n.link(len(junctions))
	n.part = n.strongParts()
	if n.index = n.newSegmentTree(n.joinable()); n.index == nil {
		return nil, refuse(n.Name, "it has no lines that one can %s along and come back by; open a layer of streets, or an .osm.pbf", n.travel.Mode)
	}
	return n, nil
}

func (n *Network) trace(vertices []int32, points []orb.Point) (orb.LineString, []float64) {
	line, offsets := make(orb.LineString, len(vertices)), make([]float64, len(vertices))
	var last vector
	for k, vertex := range vertices {
		line[k] = points[vertex]
		at := n.space(line[k])
		if k > 0 {
			offsets[k] = offsets[k-1] + last.to(at)
		}
		last = at
	}
	return line, offsets
}

func (n *Network) link(junctions int) {
	out := make([][]arc, junctions)
	for k := range n.edges {
		e := &n.edges[k]
		if !math.IsInf(e.along, 1) {
			out[e.from] = append(out[e.from], arc{e.to, int32(k), e.cost(0, e.length())})
		}
		if !math.IsInf(e.against, 1) {
			out[e.to] = append(out[e.to], arc{e.from, int32(k), e.cost(e.length(), 0)})
		}
	}
	n.arcs, n.firstArc = flatten(out)
}

// vector is a position in metres: from the Earth's centre, or in a plane.
type vector [3]float64

func (v vector) minus(w vector) vector { return vector{v[0] - w[0], v[1] - w[1], v[2] - w[2]} }
func (v vector) dot(w vector) float64  { return v[0]*w[0] + v[1]*w[1] + v[2]*w[2] }
func (v vector) to(w vector) float64   { return math.Sqrt(v.minus(w).dot(v.minus(w))) }

// space places a point. Over a street's length, a chord is as good as an arc.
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
