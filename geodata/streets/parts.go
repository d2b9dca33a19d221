package streets

import (
	"github.com/mediana-gis/mediana/geodata/streets/internal/profile"
)

// A fragment is a part with under this many metres of street, and under this share
// of the largest part: a car park or a courtyard that the map leaves unconnected.
const fragmentMetres, fragmentShare = 2000, 0.1

// sortEdges lists the edges that a trip may start or end on, with frontage and
// without, and the fragments: those in a tiny part, or that never lead back to themselves.
func (n *Network) sortEdges() (fronted, unfronted, fragments []int32) {
	metres := make([]float64, len(n.part))
	largest := 0.0
	for k := range n.edges {
		if e := &n.edges[k]; n.part[e.from] == n.part[e.to] && !e.Ferry {
			metres[n.part[e.from]] += e.length()
			largest = max(largest, metres[n.part[e.from]])
		}
	}
	for k := range n.edges {
		e := &n.edges[k]
		fragment := n.part[e.from] != n.part[e.to] ||
			metres[n.part[e.from]] < min(fragmentMetres, fragmentShare*largest)
		switch {
		case e.Frontage == profile.FullFrontage && fragment:
			fragments = append(fragments, int32(k))
		case e.Frontage == profile.FullFrontage:
			fronted = append(fronted, int32(k))
		case e.Frontage != profile.NeverJoined && !fragment:
			unfronted = append(unfronted, int32(k))
		}
	}
	return fronted, unfronted, fragments
}
