package instance

import "math"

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
	n := g.Nodes()
	table := make([]float64, n*n)
	queue := make(frontier, 0, 8*n)
	for from := range n {
		g.pathsFrom(from, table[from*n:(from+1)*n], queue)
	}
	return table
}

// pathsFrom is Dijkstra's algorithm.
func (g *Graph) pathsFrom(source int, distance []float64, queue frontier) {
	for k := range distance {
		distance[k] = math.Inf(1)
	}
	distance[source] = 0
	for queue.push(link{source, 0}); len(queue) > 0; {
		at := queue.pop()
		if at.cost > distance[at.node] {
			continue
		}
		for _, l := range g.links[at.node] {
			if through := at.cost + l.cost; through < distance[l.node] {
				distance[l.node] = through
				queue.push(link{l.node, through})
			}
		}
	}
}

// frontier is a binary heap by cost; container/heap would allocate on each push.
type frontier []link

func (f *frontier) push(l link) {
	heap := append(*f, l)
	for k := len(heap) - 1; k > 0 && heap[(k-1)/2].cost > heap[k].cost; k = (k - 1) / 2 {
		heap[k], heap[(k-1)/2] = heap[(k-1)/2], heap[k]
	}
	*f = heap
}

func (f *frontier) pop() link {
	heap := *f
	top, last := heap[0], len(heap)-1
	heap[0], heap = heap[last], heap[:last]
	for k, child := 0, 1; child < last; k, child = child, 2*child+1 {
		if child+1 < last && heap[child+1].cost < heap[child].cost {
			child++
		}
		if heap[k].cost <= heap[child].cost {
			break
		}
		heap[k], heap[child] = heap[child], heap[k]
	}
	*f = heap
	return top
}
