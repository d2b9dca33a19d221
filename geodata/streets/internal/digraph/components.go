package digraph

import "slices"

// StrongComponents numbers the sets of nodes that can all reach each other.
// It is Tarjan's algorithm (1972), with a stack of its own in place of recursion.
func (g Graph) StrongComponents() []int32 {
	component := slices.Repeat([]int32{-1}, int(g.Nodes()))
	order := make([]int32, g.Nodes())
	lowLink := make([]int32, g.Nodes())
	nextArc := slices.Clone(g.First)
	var path, unassigned []int32
	var visited, components int32
	visit := func(j int32) {
		visited++
		order[j] = visited
		lowLink[j] = visited
		path = append(path, j)
		unassigned = append(unassigned, j)
	}
	for root := range g.Nodes() {
		if order[root] == 0 {
			visit(root)
		}
		for len(path) > 0 {
			j := path[len(path)-1]
			if nextArc[j] < g.First[j+1] {
				to := g.Arcs[nextArc[j]].To
				nextArc[j]++
				if order[to] == 0 {
					visit(to)
				} else if component[to] < 0 {
					lowLink[j] = min(lowLink[j], order[to])
				}
				continue
			}
			path = path[:len(path)-1]
			if len(path) > 0 {
				parent := path[len(path)-1]
				lowLink[parent] = min(lowLink[parent], lowLink[j])
			}
			if lowLink[j] == order[j] {
				for component[j] < 0 {
					last := len(unassigned) - 1
					component[unassigned[last]] = components
					unassigned = unassigned[:last]
				}
				components++
			}
		}
	}
	return component
}
