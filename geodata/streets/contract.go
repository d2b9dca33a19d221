package streets

import "slices"

// contract returns arcs that give the same costs between the kept junctions,
// but bypass most others. A junction with few neighbours is replaced by
// shortcuts between them, which adds about as many arcs as it removes.
func (n *Network) contract(keep []bool) (arcs []arc, firstArc []int32) {
	const mostNeighbours = 4
	g := shortcuts{make([][]arc, len(keep)), make([][]int32, len(keep))}
	for j := range int32(len(keep)) {
		for _, a := range n.arcs[n.firstArc[j]:n.firstArc[j+1]] {
			g.add(j, a.to, a.cost)
		}
	}
	// Dead ends and bends go first, as their neighbours then have fewer neighbours.
	for _, most := range []int{1, 2, 2, 3, 3, 3, mostNeighbours, mostNeighbours} {
		for j := range int32(len(keep)) {
			if !keep[j] && len(g.out[j]) <= most && len(g.in[j]) <= most {
				g.bypass(j)
			}
		}
	}
	return flatten(g.out)
}

type shortcuts struct {
	out [][]arc
	in  [][]int32
}

func (g shortcuts) find(from, to int32) int {
	return slices.IndexFunc(g.out[from], func(a arc) bool { return a.to == to })
}

func (g shortcuts) add(from, to int32, cost float64) {
	if k := g.find(from, to); k >= 0 {
		g.out[from][k].cost = min(cost, g.out[from][k].cost)
	} else if from != to {
		g.out[from], g.in[to] = append(g.out[from], arc{to: to, cost: cost}), append(g.in[to], from)
	}
}

func (g shortcuts) bypass(j int32) {
	for _, from := range g.in[j] {
		k := g.find(from, j)
		arriving := g.out[from][k].cost
		g.out[from] = slices.Delete(g.out[from], k, k+1)
		for _, onward := range g.out[j] {
			g.add(from, onward.to, arriving+onward.cost)
		}
	}
	for _, onward := range g.out[j] {
		g.in[onward.to] = slices.DeleteFunc(g.in[onward.to], func(from int32) bool { return from == j })
	}
	g.in[j], g.out[j] = nil, nil
}

func flatten(out [][]arc) (arcs []arc, firstArc []int32) {
	firstArc = make([]int32, len(out)+1)
	for j := range out {
		arcs = append(arcs, out[j]...)
		firstArc[j+1] = int32(len(arcs))
	}
	return arcs, firstArc
}
