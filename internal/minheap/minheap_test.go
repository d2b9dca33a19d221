package minheap

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestPopsWhatAScanWouldFind(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var heap Heap[float64]
	var keys []float64
	for step := 0; step < 2000 || len(keys) > 0; step++ {
		if len(keys) == 0 || step < 2000 && random.IntN(5) < 3 {
			key := float64(random.IntN(200))
			heap.Push(key, -key)
			keys = append(keys, key)
			continue
		}
		least := slices.Index(keys, slices.Min(keys))
		if got := heap.Pop(); got.Key != keys[least] || got.Value != -got.Key {
			t.Fatalf("step %d popped %v, and the least key is %v", step, got, keys[least])
		}
		keys = slices.Delete(keys, least, least+1)
	}
}
