package lagclus

import (
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// lowModes approximates the eigenvectors of a graph's Laplacian that follow the
// constant one, starting with Fiedler's. Lanczos's method reduces the Laplacian
// to a small matrix, so nothing of the graph's size squared is stored.
func lowModes(graph *matrix.Sparse, count int, random *rand.Rand, stopped func() bool) [][]float64 {
	const mostSteps = 80
	n := graph.Columns()
	constant := slices.Repeat([]float64{1}, n)
	next := make([]float64, n)
	floats.Scale(1/floats.Norm(constant, 2), constant)
	for v := range next {
		next[v] = random.NormFloat64()
	}
	basis := [][]float64{constant}
	small := mat.NewSymDense(mostSteps, nil)
	for step := 0; step < mostSteps && (step == 0 || !stopped()); step++ {
		for _, b := range basis {
			floats.AddScaled(next, -floats.Dot(next, b), b)
		}
		length := floats.Norm(next, 2)
		if length < 1e-8 {
			break
		}
		floats.Scale(1/length, next)
		basis = append(basis, next)
		next = laplacian(graph, next)
		small.SetSym(step, step, floats.Dot(next, basis[step+1]))
		if step > 0 {
			small.SetSym(step-1, step, length)
		}
	}
	basis = basis[1:]
	var eigen mat.EigenSym
	if len(basis) == 0 || !eigen.Factorize(small.SliceSym(0, len(basis)), true) {
		return [][]float64{constant}
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	modes := make([][]float64, min(count, len(basis)))
	for k := range modes {
		modes[k] = make([]float64, n)
		for step, b := range basis {
			floats.AddScaled(modes[k], vectors.At(step, k), b)
		}
	}
	return modes
}

func laplacian(graph *matrix.Sparse, x []float64) []float64 {
	y := make([]float64, len(x))
	for v := range y {
		neighbours, weights := graph.Column(int32(v))
		for k, u := range neighbours {
			y[v] += weights[k] * (x[v] - x[u])
		}
	}
	return y
}
