package lagclus

import (
	"math/rand/v2"
	"testing"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

func TestPartitionFindsPlantedGroups(t *testing.T) {
	const size = 120
	for _, parts := range []int{2, 3, 4} {
		random := rand.New(rand.NewPCG(uint64(parts), 8))
		var joined [size][size]bool
		planted := make([]int, size)
		for v := range size {
			planted[v] = v % parts
			for u := range v {
				joined[u][v] = random.Float64() < map[bool]float64{true: 0.3, false: 0.01}[planted[u] == planted[v]]
			}
		}
		graph := matrix.NewSparse()
		for v := range size {
			for u := range size {
				if joined[u][v] || joined[v][u] {
					graph.Add(int32(u), 1)
				}
			}
			graph.EndColumn()
		}
		part := partition(graph, parts, random, func() bool { return false })
		count := make([]int, parts)
		for _, k := range part {
			count[k]++
		}
		for _, members := range count {
			if members < size/parts-3 || members > size/parts+3 || cutWeight(graph, part) > cutWeight(graph, planted) {
				t.Fatalf(
					"%d parts of sizes %v cut %v edges; the planted ones cut %v", parts, count, cutWeight(graph, part),
					cutWeight(graph, planted),
				)
			}
		}
	}
}
