// Package digraph is a directed graph with costs, as adjacency arrays.
package digraph

// Graph has nodes numbered from 0. The arcs out of node j are Arcs[First[j]:First[j+1]].
type Graph struct {
	Arcs  []Arc
	First []int32
}

// Arc is one direction of an edge.
type Arc struct {
	To, Edge int32
	Cost     float64
}

// Nodes counts the nodes.
func (g Graph) Nodes() int32 { return int32(len(g.First) - 1) }

// From returns the arcs out of a node.
func (g Graph) From(node int32) []Arc { return g.Arcs[g.First[node]:g.First[node+1]] }

// Reversed returns the graph with every arc turned round.
func (g Graph) Reversed() Graph {
	out := make([][]Arc, g.Nodes())
	for from := range g.Nodes() {
		for _, a := range g.From(from) {
			out[a.To] = append(out[a.To], Arc{from, a.Edge, a.Cost})
		}
	}
	return fromLists(out)
}

func fromLists(out [][]Arc) Graph {
	g := Graph{First: make([]int32, len(out)+1)}
	for j := range out {
		g.Arcs = append(g.Arcs, out[j]...)
		g.First[j+1] = int32(len(g.Arcs))
	}
	return g
}
