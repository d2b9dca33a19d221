package lp

import (
	"math"
	"slices"
)

// negligible is the size below which a computed entry is rounding noise.
const negligible = 1e-13

// factors is B = L R⁻¹ U, where R collects Forrest and Tomlin's updates. Each
// basic variable has the position of the row that it was pivoted on. L and U are
// kept by rows and by columns, so that both kinds of solve can skip zeros.
type factors struct {
	lowerColumns, lowerRows lists
	// These list, in pivot order, the columns and rows of L that have entries.
	lowerColumnOrder, lowerRowOrder []int32
	upperColumns, upperRows         lists
	diagonal                        []float64
	// order is U's pivot order.
	order []int32
	// updates[k] is subtracted from row updated[k].
	updates lists
	updated []int32
}

func (f *factors) reset(size int) {
	f.lowerColumns.reset(size)
	f.upperRows.reset(size)
	f.updates.reset(0)
	f.diagonal = zeroed(f.diagonal, size)
	f.order = f.order[:0]
	f.updated = f.updated[:0]
}

func (f *factors) place(row int32, pivot float64) {
	f.diagonal[row] = pivot
	f.order = append(f.order, row)
}

// finish renames U's columns by their pivot rows, and builds the transposes.
func (f *factors) finish(pivotRow []int32) {
	size := len(pivotRow)
	for row := range int32(size) {
		if f.diagonal[row] == 0 {
			f.place(row, -1)
		}
		entries := f.upperRows.at(row)
		f.upperRows.empty(row)
		for _, e := range entries {
			if pivotRow[e.index] != none {
				f.upperRows.add(row, entry{pivotRow[e.index], e.value})
			}
		}
	}
	f.upperColumns.transpose(&f.upperRows, size)
	f.lowerRows.transpose(&f.lowerColumns, size)
	f.lowerColumnOrder, f.lowerRowOrder = f.lowerColumnOrder[:0], f.lowerRowOrder[:0]
	for _, row := range f.order {
		if len(f.lowerColumns.at(row)) > 0 {
			f.lowerColumnOrder = append(f.lowerColumnOrder, row)
		}
		if len(f.lowerRows.at(row)) > 0 {
			f.lowerRowOrder = append(f.lowerRowOrder, row)
		}
	}
}

func subtractMultiple(x []float64, multiple float64, entries []entry) {
	for _, e := range entries {
		x[e.index] -= multiple * e.value
	}
}

// solveLower applies the first half of B⁻¹ to x, which leaves an entering column's spike.
func (f *factors) solveLower(x []float64) {
	for _, row := range f.lowerColumnOrder {
		if v := x[row]; math.Abs(v) > negligible {
			subtractMultiple(x, v, f.lowerColumns.at(row))
		}
	}
	for k, row := range f.updated {
		v := x[row]
		for _, e := range f.updates.at(int32(k)) {
			v -= x[e.index] * e.value
		}
		x[row] = v
	}
}

// solveUpper applies the second half, and appends the nonzero positions.
func (f *factors) solveUpper(x []float64, nonzero []int32) []int32 {
	for _, row := range slices.Backward(f.order) {
		if v := x[row]; math.Abs(v) > negligible {
			v /= f.diagonal[row]
			x[row] = v
			nonzero = append(nonzero, row)
			subtractMultiple(x, v, f.upperColumns.at(row))
		} else {
			x[row] = 0
		}
	}
	return nonzero
}

// solveUpperTransposed applies the first half of B⁻ᵀ to x, and appends its nonzeros.
func (f *factors) solveUpperTransposed(x []float64, nonzero []entry) []entry {
	for _, row := range f.order {
		if v := x[row]; math.Abs(v) > negligible {
			v /= f.diagonal[row]
			x[row] = v
			nonzero = append(nonzero, entry{row, v})
			subtractMultiple(x, v, f.upperRows.at(row))
		}
	}
	return nonzero
}

// solveLowerTransposed applies the second half.
func (f *factors) solveLowerTransposed(x []float64) {
	for k, row := range slices.Backward(f.updated) {
		if v := x[row]; math.Abs(v) > negligible {
			subtractMultiple(x, v, f.updates.at(int32(k)))
		}
	}
	for _, row := range slices.Backward(f.lowerRowOrder) {
		if v := x[row]; math.Abs(v) > negligible {
			subtractMultiple(x, v, f.lowerRows.at(row))
		}
	}
}

// replace puts a new column at a position. It takes the column's spike, the
// position's row of U⁻¹, and the pivot of the simplex step.
func (f *factors) replace(position int32, spike, inverseRow []entry, pivot float64) {
	for _, e := range f.upperColumns.at(position) {
		f.upperRows.take(e.index, position)
	}
	for _, e := range f.upperRows.at(position) {
		f.upperColumns.take(e.index, position)
	}
	f.upperColumns.empty(position)
	f.upperRows.empty(position)
	f.upperColumns.reserve(position, int32(len(spike)))
	for _, e := range spike {
		if e.index != position {
			f.upperColumns.add(position, e)
			f.upperRows.add(e.index, entry{position, e.value})
		}
	}
	update := int32(len(f.updated))
	f.updated = append(f.updated, position)
	f.updates.spans = append(f.updates.spans, span{})
	f.updates.reserve(update, int32(len(inverseRow)))
	for _, e := range inverseRow {
		if e.index != position {
			f.updates.add(update, entry{e.index, -e.value * f.diagonal[position]})
		}
	}
	f.diagonal[position] *= pivot
	at := slices.Index(f.order, position)
	f.order = append(slices.Delete(f.order, at, at+1), position)
}

// size returns the number of entries that a solve may read.
func (f *factors) size() int {
	return len(f.lowerRows.entries) + len(f.upperColumns.entries) + len(f.updates.entries)
}

func (f *factors) copyFrom(other *factors) {
	f.lowerColumns.copyFrom(&other.lowerColumns)
	f.lowerRows.copyFrom(&other.lowerRows)
	f.upperColumns.copyFrom(&other.upperColumns)
	f.upperRows.copyFrom(&other.upperRows)
	f.updates.copyFrom(&other.updates)
	assign(&f.lowerColumnOrder, other.lowerColumnOrder)
	assign(&f.lowerRowOrder, other.lowerRowOrder)
	assign(&f.diagonal, other.diagonal)
	assign(&f.order, other.order)
	assign(&f.updated, other.updated)
}
