package lp

import "math"

const (
	// A pivot must be at least this fraction of the largest entry in its column.
	pivotThreshold = 0.1
	// Entries below smallestPivot count as zero, and make a basis singular.
	smallestPivot = 1e-9
	// pivotSearches is how many rows and columns are compared for each pivot.
	pivotSearches = 4
)

// buckets groups rows or columns by their number of entries, in linked lists.
type buckets struct{ first, next, previous, count []int32 }

func (b *buckets) reset(size int) {
	b.first = zeroed(b.first, size+1)
	b.next = zeroed(b.next, size)
	b.previous = zeroed(b.previous, size)
	b.count = zeroed(b.count, size)
	for k := range b.first {
		b.first[k] = none
	}
}

func (b *buckets) insert(k, count int32) {
	b.count[k] = count
	b.previous[k] = none
	b.next[k] = b.first[count]
	if b.next[k] != none {
		b.previous[b.next[k]] = k
	}
	b.first[count] = k
}

func (b *buckets) remove(k int32) {
	if b.previous[k] == none {
		b.first[b.count[k]] = b.next[k]
	} else {
		b.next[b.previous[k]] = b.next[k]
	}
	if b.next[k] != none {
		b.previous[b.next[k]] = b.previous[k]
	}
}

// markowitz is Gaussian elimination that picks each pivot to cause little fill.
type markowitz struct {
	// columns is what is left to eliminate. pattern lists each row's columns, and
	// keeps those already pivoted, which is cheaper than removing them.
	columns, pattern lists
	byColumn, byRow  buckets
	pivotRow         []int32
	remaining        []float64
}

// factorise fills f from the given columns. It returns the row on which each
// was pivoted, or none for a column that depends on the others; the rows left
// over get the column of their own activity.
func (m *markowitz) factorise(size int, column func(k int) []entry, f *factors) []int32 {
	m.load(size, column)
	f.reset(size)
	for range size {
		row, k := m.choose()
		if k == none {
			break
		}
		m.eliminate(row, k, f)
	}
	f.finish(m.pivotRow)
	return m.pivotRow
}

func (m *markowitz) load(size int, column func(k int) []entry) {
	m.columns.reset(size)
	m.byColumn.reset(size)
	m.byRow.reset(size)
	m.pivotRow, m.remaining = zeroed(m.pivotRow, size), zeroed(m.remaining, size)
	for k := range int32(size) {
		from := int32(len(m.columns.entries))
		m.columns.entries = append(m.columns.entries, column(int(k))...)
		to := int32(len(m.columns.entries))
		m.columns.spans[k] = span{from, to, to}
		m.pivotRow[k] = none
		m.byColumn.insert(k, to-from)
	}
	m.pattern.transpose(&m.columns, size)
	for row := range int32(size) {
		m.byRow.insert(row, int32(len(m.pattern.at(row))))
	}
}

func (m *markowitz) choose() (row, column int32) {
	row, column = none, none
	best := int64(math.MaxInt64)
	searched := 0
	consider := func(k, only int32) {
		entries := m.columns.at(k)
		largest := smallestPivot / pivotThreshold
		for _, e := range entries {
			if size := math.Abs(e.value); size > largest {
				largest = size
			}
		}
		for _, e := range entries {
			fill := int64(len(entries)-1) * int64(m.byRow.count[e.index]-1)
			if (only == none || e.index == only) && fill < best && math.Abs(e.value) >= pivotThreshold*largest {
				row = e.index
				column = k
				best = fill
			}
		}
	}
	for count := int64(1); count < int64(len(m.byRow.first)); count++ {
		searchEnds := func() bool {
			searched++
			return column != none && (searched >= pivotSearches || best <= (count-1)*(count-1))
		}
		for k := m.byColumn.first[count]; k != none; k = m.byColumn.next[k] {
			consider(k, none)
			if searchEnds() {
				return row, column
			}
		}
		for r := m.byRow.first[count]; r != none; r = m.byRow.next[r] {
			for _, e := range m.pattern.at(r) {
				if m.pivotRow[e.index] == none {
					consider(e.index, r)
				}
			}
			if searchEnds() {
				return row, column
			}
		}
	}
	return row, column
}

func (m *markowitz) eliminate(row, column int32, f *factors) {
	pivot := m.columns.take(column, row)
	m.byColumn.remove(column)
	m.byRow.remove(row)
	m.pivotRow[column] = row
	f.place(row, pivot)
	for _, e := range m.columns.at(column) {
		f.lowerColumns.add(row, entry{e.index, e.value / pivot})
		m.byRow.remove(e.index)
		m.byRow.count[e.index]--
	}
	below := f.lowerColumns.at(row)
	f.upperRows.reserve(row, m.byRow.count[row]-1)
	for _, e := range m.pattern.at(row) {
		k := e.index
		if m.pivotRow[k] != none {
			continue
		}
		value := m.columns.take(k, row)
		if math.Abs(value) > negligible {
			f.upperRows.add(row, entry{k, value})
			m.subtract(k, value, below)
		}
		m.byColumn.remove(k)
		m.byColumn.insert(k, int32(len(m.columns.at(k))))
	}
	for _, e := range below {
		m.byRow.insert(e.index, m.byRow.count[e.index])
	}
}

// subtract takes a multiple of the multipliers from column k.
func (m *markowitz) subtract(k int32, multiple float64, below []entry) {
	if len(below) == 0 {
		return
	}
	for _, e := range below {
		m.remaining[e.index] = multiple * e.value
	}
	entries := m.columns.at(k)
	for at := range entries {
		e := &entries[at]
		e.value -= m.remaining[e.index]
		m.remaining[e.index] = 0
	}
	for _, e := range below {
		if fill := m.remaining[e.index]; math.Abs(fill) > negligible {
			m.columns.add(k, entry{e.index, -fill})
			m.pattern.add(e.index, entry{index: k})
			m.byRow.count[e.index]++
		}
		m.remaining[e.index] = 0
	}
}
