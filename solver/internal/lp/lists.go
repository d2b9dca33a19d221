package lp

import "slices"

// lists holds sparse vectors in one array, so that all can be copied at once.
type lists struct {
	spans   []span
	entries []entry
}

// span is a list's entries from..to, with space up to limit.
type span struct{ from, to, limit int32 }

func (l *lists) reset(count int) {
	l.spans = zeroed(l.spans, count)
	l.entries = l.entries[:0]
}

func (l *lists) at(k int32) []entry { return l.entries[l.spans[k].from:l.spans[k].to] }

// reserve moves a list to the end of the array, with space for more entries.
func (l *lists) reserve(k, more int32) {
	old, from := l.spans[k], int32(len(l.entries))
	size := old.to - old.from
	l.entries = slices.Grow(l.entries, int(size+more))[:from+size+more]
	copy(l.entries[from:], l.entries[old.from:old.to])
	l.spans[k] = span{from, from + size, from + size + more}
}

func (l *lists) add(k int32, e entry) {
	s := &l.spans[k]
	if s.to == s.limit {
		l.reserve(k, 4+s.to-s.from)
	}
	l.entries[s.to] = e
	s.to++
}

// take removes the entry with the given index, which must be there, and returns its value.
func (l *lists) take(k, index int32) float64 {
	s := &l.spans[k]
	at := s.from
	for l.entries[at].index != index {
		at++
	}
	value := l.entries[at].value
	s.to--
	l.entries[at] = l.entries[s.to]
	return value
}

func (l *lists) empty(k int32) { l.spans[k].to = l.spans[k].from }

// transpose makes l the transpose of other, with count lists.
func (l *lists) transpose(other *lists, count int) {
	l.reset(count)
	for k := range other.spans {
		for _, e := range other.at(int32(k)) {
			l.spans[e.index].limit++
		}
	}
	total := int32(0)
	for k, s := range l.spans {
		l.spans[k] = span{total, total, total + s.limit}
		total += s.limit
	}
	l.entries = slices.Grow(l.entries, int(total))[:total]
	for k := range other.spans {
		for _, e := range other.at(int32(k)) {
			l.add(e.index, entry{int32(k), e.value})
		}
	}
}

func (l *lists) copyFrom(other *lists) {
	assign(&l.spans, other.spans)
	assign(&l.entries, other.entries)
}

func assign[T any](to *[]T, from []T) { *to = append((*to)[:0], from...) }

func zeroed[T any](values []T, size int) []T {
	values = slices.Grow(values[:0], size)[:size]
	clear(values)
	return values
}
