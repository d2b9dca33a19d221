package instance

import (
	"math"
	"runtime"

	"github.com/mediana-gis/mediana/internal/minheap"
	"github.com/mediana-gis/mediana/internal/parallel"
)

// Graph is a connected, undirected graph with costs.
type Graph struct{ links [][]link }

type link struct {
	node int
	cost float64
}

// Nodes returns the number of nodes.
func (g *Graph) Nodes() int { return len(g.links) }

func (g *Graph) set(from, to int, cost float64) {
	for k, l := range g.links[from] {
		if l.node == to {
			g.links[from][k].cost = cost
			return
		}
	}
	g.links[from] = append(g.links[from], link{to, cost})
}

// ShortestPaths returns the distance between every two nodes, row by row.
func (g *Graph) ShortestPaths() []float64 {
	const rowsPerTask = 32
	n := g.Nodes()
	table := make([]float64, n*n)
	parallel.Ranges(runtime.GOMAXPROCS(0), n, rowsPerTask, func(first, end int) {
		queue := make(minheap.Heap[int], 0, 8*n)
		for from := first; from < end; from++ {
			g.pathsFrom(from, table[from*n:(from+1)*n], queue)
		}
	})
	return table
}

// pathsFrom is Dijkstra's algorithm.
func (g *Graph) pathsFrom(source int, distance []float64, queue minheap.Heap[int]) {
	for k := range distance {
		distance[k] = math.Inf(1)
	}
	distance[source] = 0
	for queue.Push(0, source); len(queue) > 0; {
		at := queue.Pop()
		if at.Key > distance[at.Value] {
			continue
		}
		for _, l := range g.links[at.Value] {
			if through := at.Key + l.cost; through < distance[l.node] {
				distance[l.node] = through
				queue.Push(through, l.node)
			}
		}
	}
}
