package lagclus

import (
	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/method/lsos"
)

// conflictGraph has a vertex for each site's being closed, then one for each
// point: the collapsed clique of its allocations, which exclude one another. An
// edge is the conflict between using a site and its being closed. Column v of
// the result lists the neighbours of vertex v, with the edges' weights.
//
// An edge whose pair costs more than the point's multiplier would be relaxed at
// no price, so cutting it counts for little.
func conflictGraph(core *lsos.ReducedProblem) *matrix.Sparse {
	const idle = 0.05
	weight := func(i int32, cost float64) float64 {
		if cost < core.Lambda[i] {
			return 1
		}
		return idle
	}
	graph := matrix.NewSparse()
	sites := int32(core.Sites())
	for j := range sites {
		points, costs := core.Column(j)
		for k, i := range points {
			graph.Add(sites+i, weight(i, costs[k]))
		}
		graph.EndColumn()
	}
	rows := core.Transpose(core.Points())
	for i := range int32(core.Points()) {
		usable, costs := rows.Column(i)
		for k, j := range usable {
			graph.Add(j, weight(i, costs[k]))
		}
		graph.EndColumn()
	}
	return graph
}

// induced returns the graph among some vertices, renumbered in their order.
func induced(graph *matrix.Sparse, vertices []int32) *matrix.Sparse {
	index := make(map[int32]int32, len(vertices))
	for k, v := range vertices {
		index[v] = int32(k)
	}
	part := matrix.NewSparse()
	for _, v := range vertices {
		neighbours, weights := graph.Column(v)
		for k, u := range neighbours {
			if at, inside := index[u]; inside {
				part.Add(at, weights[k])
			}
		}
		part.EndColumn()
	}
	return part
}
