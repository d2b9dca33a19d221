package lagclus

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

const (
	// imbalance is how far a side may be from its share, as a fraction of the vertices.
	imbalance = 0.015
	// Each bisection spends about bisectionWork on starts mixed from the lowest modes.
	bisectionWork, modes = 30_000_000, 4
)

// partition splits a graph into parts of nearly equal size, with a light cut
// between them, by recursive bisection. It returns each vertex's part.
func partition(graph *matrix.Sparse, parts int, random *rand.Rand, stopped func() bool) []int {
	part := make([]int, graph.Columns())
	parts = min(parts, graph.Columns())
	if parts <= 1 {
		return part
	}
	side := bisect(graph, graph.Columns()*(parts/2)/parts, random, stopped)
	for half, first := range [2]int{0, parts / 2} {
		vertices := slices.DeleteFunc(matrix.Sequence(len(side)), func(v int32) bool { return side[v] != half })
		for k, sub := range partition(induced(graph, vertices), (parts+half)/2, random, stopped) {
			part[vertices[k]] = first + sub
		}
	}
	return part
}

// bisect puts about size vertices on side 0, and the rest on side 1.
func bisect(graph *matrix.Sparse, size int, random *rand.Rand, stopped func() bool) []int {
	n := graph.Columns()
	low := lowModes(graph, modes, random, stopped)
	var best []int
	lightest := math.Inf(1)
	for try := range min(n, 1+bisectionWork/(100*(graph.Entries()+n))) {
		height := slices.Clone(low[0])
		for k := 0; try > 0 && k < len(low); k++ {
			floats.AddScaled(height, 2*random.NormFloat64(), low[k])
		}
		order := matrix.Sequence(n)
		side := make([]int, n)
		slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(height[a], height[b]) })
		for _, v := range order[size:] {
			side[v] = 1
		}
		for lighter := true; lighter && !stopped(); {
			lighter = refine(graph, side, size)
		}
		if weight := cutWeight(graph, side); weight < lightest {
			best, lightest = side, weight
		}
	}
	return best
}

func cutWeight(graph *matrix.Sparse, part []int) float64 {
	total := 0.0
	for v := range part {
		neighbours, weights := graph.Column(int32(v))
		for k, u := range neighbours {
			if part[u] != part[v] {
				total += weights[k] / 2
			}
		}
	}
	return total
}

// refine is one pass of Fiduccia and Mattheyses: move the best vertex across,
// even at a loss, until each has moved, then go back to the best balanced cut
// seen. It reports whether that is lighter than the first.
func refine(graph *matrix.Sparse, side []int, wanted int) bool {
	n := len(side)
	size := 0
	slack := min(int(imbalance*float64(n)), wanted-1, n-wanted-1)
	// loss holds, for each side, what moving each of its vertices would add to the cut.
	loss := [2]costmodel.Tournament{costmodel.NewTournament(n), costmodel.NewTournament(n)}
	for v := range int32(n) {
		neighbours, weights := graph.Column(v)
		total := 0.0
		for k, u := range neighbours {
			total += weights[k] * float64(1-2*(side[u]^side[v]))
		}
		loss[side[v]].Set(v, total)
		size += 1 - side[v]
	}
	var moved []int32
	change := 0.0
	bestChange := -1e-9
	keep := 0
	for {
		v := int32(matrix.None)
		for from, allowed := range [2]bool{size >= wanted-slack, size <= wanted+slack} {
			if u := loss[from].Winner(); allowed && u != matrix.None &&
				(v == matrix.None || loss[from].Value[u] < loss[side[v]].Value[v]) {
				v = u
			}
		}
		if v == matrix.None {
			break
		}
		change += loss[side[v]].Value[v]
		moved = append(moved, v)
		size = size + 2*side[v] - 1
		loss[side[v]].Set(v, math.Inf(1))
		side[v] ^= 1
		neighbours, weights := graph.Column(v)
		for k, u := range neighbours {
			loss[side[u]].Set(u, loss[side[u]].Value[u]+2*weights[k]*float64(1-2*(side[u]^side[v])))
		}
		if change < bestChange && size >= wanted-slack && size <= wanted+slack {
			bestChange = change - 1e-9
			keep = len(moved)
		}
	}
	for _, v := range moved[keep:] {
		side[v] ^= 1
	}
	return keep > 0
}
