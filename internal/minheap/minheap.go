// Package minheap is a binary heap for innermost loops, where container/heap would box every entry.
package minheap

// Heap keeps the entry with the least key first.
type Heap[T any] []Entry[T]

// Entry is a value and the key that orders it.
type Entry[T any] struct {
	Key   float64
	Value T
}

// Push adds an entry.
func (h *Heap[T]) Push(key float64, value T) {
	*h = append(*h, Entry[T]{key, value})
	s := *h
	for k := len(s) - 1; k > 0 && s[k].Key < s[(k-1)/2].Key; k = (k - 1) / 2 {
		s[k], s[(k-1)/2] = s[(k-1)/2], s[k]
	}
}

// Pop removes the first entry, and lets go of what its value points to.
func (h *Heap[T]) Pop() Entry[T] {
	s := *h
	first := s[0]
	last := len(s) - 1
	s[0] = s[last]
	s[last] = Entry[T]{}
	*h = s[:last]
	for k, child := 0, 1; child < last; k, child = child, 2*child+1 {
		if child+1 < last && s[child+1].Key < s[child].Key {
			child++
		}
		if s[k].Key <= s[child].Key {
			break
		}
		s[k], s[child] = s[child], s[k]
	}
	return first
}
