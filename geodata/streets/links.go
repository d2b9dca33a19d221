package streets

import (
	"maps"
	"slices"

	"github.com/paulmach/orb"
)

// link crosses a gap from a junction to a position on an edge.
type link struct {
	from int32
	// street is an edge that ends at the junction.
	street         int32
	edge           int32
	offset, metres float64
}

// endPoint is the position of one of an edge's two junctions.
func (e *edge) endPoint(junction int32) orb.Point {
	if junction == e.from {
		return e.line[0]
	}
	return e.line[len(e.line)-1]
}

// addLinks splits the edges where links arrive. It keeps the junctions' numbers, and leaves the old edges unchanged.
func (n *Network) addLinks(links []link) {
	if len(links) == 0 {
		return
	}
	old := n.edges
	n.edges = slices.Clone(old)
	cuts := map[int32][]float64{}
	for _, l := range links {
		cuts[l.edge] = append(cuts[l.edge], l.offset)
	}
	junctions := map[int32][]int32{}
	for _, k := range slices.Sorted(maps.Keys(cuts)) {
		offsets := append(cuts[k], 0, old[k].length()) //nolint:gocritic // stored back below
		slices.Sort(offsets)
		cuts[k] = slices.Compact(offsets)
		junctions[k] = n.splitEdge(k, cuts[k])
	}
	for _, l := range links {
		position, _ := slices.BinarySearch(cuts[l.edge], l.offset)
		line := orb.LineString{old[l.street].endPoint(l.from), n.pointAt(&old[l.edge], l.offset)}
		n.edges = append(n.edges, edge{
			Rule: n.linkRule(old[l.street].Rule), from: l.from, to: junctions[l.edge][position],
			line: line, offsets: n.measure(line),
		})
	}
}

// splitEdge takes rising offsets, with both ends among them, and returns the junction at each.
func (n *Network) splitEdge(k int32, offsets []float64) []int32 {
	whole := n.edges[k]
	junctions := []int32{whole.from}
	for position := 1; position < len(offsets); position++ {
		piece := whole
		piece.from = junctions[position-1]
		if position < len(offsets)-1 {
			piece.to = n.junctions
			n.junctions++
			n.endings = append(n.endings, ending{Level: whole.Level, midLine: true})
		}
		piece.line = n.stretch(&whole, offsets[position-1], offsets[position])
		piece.offsets = n.measure(piece.line)
		if position == 1 {
			n.edges[k] = piece
		} else {
			n.edges = append(n.edges, piece)
		}
		junctions = append(junctions, piece.to)
	}
	return junctions
}
