package streets

import "slices"

// A scrap is a part with under this many metres of street, and under this share
// of the largest part: a car park or a courtyard that the map leaves unconnected.
const scrapMetres, scrapShare = 2000, 0.1

// strongParts is Tarjan's algorithm, with a stack of its own.
func (n *Network) strongParts() []int32 {
	junctions := len(n.firstArc) - 1
	part, order, low := slices.Repeat([]int32{-1}, junctions), make([]int32, junctions), make([]int32, junctions)
	nextArc := slices.Clone(n.firstArc)
	var path, open []int32
	var visited, parts int32
	visit := func(j int32) {
		visited++
		order[j], low[j], path, open = visited, visited, append(path, j), append(open, j)
	}
	for root := range int32(junctions) {
		if order[root] == 0 {
			visit(root)
		}
		for len(path) > 0 {
			j := path[len(path)-1]
			if nextArc[j] < n.firstArc[j+1] {
				to := n.arcs[nextArc[j]].to
				if nextArc[j]++; order[to] == 0 {
					visit(to)
				} else if part[to] < 0 {
					low[j] = min(low[j], order[to])
				}
				continue
			}
			if path = path[:len(path)-1]; len(path) > 0 {
				low[path[len(path)-1]] = min(low[path[len(path)-1]], low[j])
			}
			if low[j] == order[j] {
				for part[j] < 0 {
					part[open[len(open)-1]], open = parts, open[:len(open)-1]
				}
				parts++
			}
		}
	}
	return part
}

// sortEdges lists the edges that a trip may start or end on, with doors and
// without, and the scraps: those in a tiny part, or that never lead back to themselves.
func (n *Network) sortEdges() (withDoors, withoutDoors, scraps []int32) {
	metres, largest := make([]float64, len(n.part)), 0.0
	for k := range n.edges {
		if e := &n.edges[k]; n.part[e.from] == n.part[e.to] && !e.ferry {
			metres[n.part[e.from]] += e.length()
			largest = max(largest, metres[n.part[e.from]])
		}
	}
	for k := range n.edges {
		e := &n.edges[k]
		scrap := n.part[e.from] != n.part[e.to] || metres[n.part[e.from]] < min(scrapMetres, scrapShare*largest)
		switch {
		case e.frontage == doors && scrap:
			scraps = append(scraps, int32(k))
		case e.frontage == doors:
			withDoors = append(withDoors, int32(k))
		case e.frontage != neverJoined && !scrap:
			withoutDoors = append(withoutDoors, int32(k))
		}
	}
	return withDoors, withoutDoors, scraps
}
