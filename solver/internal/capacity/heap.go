package capacity

// heap keeps the entry with the least key first. container/heap would box
// every entry, in the innermost loops.
type heap[T any] []keyed[T]

type keyed[T any] struct {
	key   float64
	value T
}

func (h *heap[T]) push(key float64, value T) {
	*h = append(*h, keyed[T]{key, value})
	s := *h
	for k := len(s) - 1; k > 0 && s[k].key < s[(k-1)/2].key; k = (k - 1) / 2 {
		s[k], s[(k-1)/2] = s[(k-1)/2], s[k]
	}
}

func (h *heap[T]) pop() keyed[T] {
	s := *h
	first, last := s[0], len(s)-1
	s[0], *h = s[last], s[:last]
	for k, child := 0, 1; child < last; k, child = child, 2*child+1 {
		if child+1 < last && s[child+1].key < s[child].key {
			child++
		}
		if s[k].key <= s[child].key {
			break
		}
		s[k], s[child] = s[child], s[k]
	}
	return first
}
