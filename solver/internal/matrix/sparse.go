package matrix

import (
	"math"
	"slices"

	"github.com/mediana-gis/mediana/internal/parallel"
)

// Sparse is a matrix stored by columns, each in ascending order of row. A pair
// that is absent cannot be used.
type Sparse struct {
	Start []int
	Row   []int32
	Cost  []float64
}

// NewSparse returns a matrix with no columns.
func NewSparse() *Sparse { return &Sparse{Start: []int{0}} }

// Reset removes every column and keeps the storage.
func (s *Sparse) Reset() {
	s.Start = append(s.Start[:0], 0)
	s.Row = s.Row[:0]
	s.Cost = s.Cost[:0]
}

// Add appends an entry to the column being built.
func (s *Sparse) Add(row int32, cost float64) {
	s.Row = append(s.Row, row)
	s.Cost = append(s.Cost, cost)
}

// EndColumn finishes the column being built.
func (s *Sparse) EndColumn() { s.Start = append(s.Start, len(s.Row)) }

// Columns returns the number of columns.
func (s *Sparse) Columns() int { return len(s.Start) - 1 }

// Entries returns the number of stored pairs.
func (s *Sparse) Entries() int { return len(s.Row) }

// Column returns the rows and costs of column j.
func (s *Sparse) Column(j int32) ([]int32, []float64) {
	from, to := s.Start[j], s.Start[j+1]
	return s.Row[from:to], s.Cost[from:to]
}

// Gain returns Σ_i max(0, limit_i − c_ij).
func (s *Sparse) Gain(limit []float64, j int32) float64 {
	rows, costs := s.Column(j)
	costs = costs[:len(rows)]
	// x + |x| is twice max(0, x), without a branch to mispredict.
	var even, odd float64
	k := 0
	for ; k+1 < len(rows); k += 2 {
		a := limit[rows[k]] - costs[k]
		b := limit[rows[k+1]] - costs[k+1]
		even += a + math.Abs(a)
		odd += b + math.Abs(b)
	}
	if k < len(rows) {
		a := limit[rows[k]] - costs[k]
		even += a + math.Abs(a)
	}
	return (even + odd) / 2
}

// threadsFor keeps a job of few entries on one core.
func threadsFor(entries, threads int) int {
	if entries < 30_000 {
		return 1
	}
	return threads
}

// Gains implements Costs.
func (s *Sparse) Gains(limit []float64, sites []int32, out []float64, threads int) int {
	work := s.Entries() * len(sites) / max(1, s.Columns())
	parallel.Ranges(threadsFor(work, threads), len(sites), 1+len(sites)/16, func(from, to int) {
		for k := from; k < to; k++ {
			out[k] = s.Gain(limit, sites[k])
		}
	})
	return work
}

// Discount implements Stored.
func (s *Sparse) Discount(limit []float64, sites []int32, count []float64) {
	for _, j := range sites {
		rows, costs := s.Column(j)
		for k, i := range rows {
			count[i] -= float64(math.Float64bits(costs[k]-limit[i]) >> 63)
		}
	}
}

// Below implements Costs.
func (s *Sparse) Below(limit []float64, sites []int32, _ int) *Sparse {
	below := NewSparse()
	for _, j := range sites {
		rows, costs := s.Column(j)
		for k, i := range rows {
			if costs[k] < limit[i] {
				below.Add(i, costs[k])
			}
		}
		below.EndColumn()
	}
	return below
}

// Nearest implements Costs.
func (s *Sparse) Nearest(limit []float64, sites []int32, _ int) []Service {
	service := make([]Service, len(limit))
	for i := range service {
		service[i] = Unserved(limit[i])
	}
	for _, j := range sites {
		rows, costs := s.Column(j)
		for k, i := range rows {
			service[i].Offer(j, costs[k])
		}
	}
	return service
}

// Transpose returns the matrix by rows: its column i lists the sites of point i.
func (s *Sparse) Transpose(rows int) *Sparse { return s.TransposeOn(1, rows) }

// TransposeOn is Transpose on several threads, each of which takes a band of rows.
func (s *Sparse) TransposeOn(threads, rows int) *Sparse {
	t := &Sparse{Start: make([]int, rows+2), Row: make([]int32, s.Entries()), Cost: make([]float64, s.Entries())}
	threads = threadsFor(s.Entries(), threads)
	inBands := func(visit func(j int32, points []int32, costs []float64)) {
		parallel.Ranges(threads, rows, 1+rows/threads, func(first, end int) {
			for j := range int32(s.Columns()) {
				points, costs := s.Column(j)
				from := 0
				to := len(points)
				if threads > 1 {
					from, _ = slices.BinarySearch(points, int32(first))
					to, _ = slices.BinarySearch(points, int32(end))
				}
				visit(j, points[from:to], costs[from:to])
			}
		})
	}
	inBands(func(_ int32, points []int32, _ []float64) {
		for _, i := range points {
			t.Start[i+2]++
		}
	})
	for i := range rows {
		t.Start[i+2] += t.Start[i+1]
	}
	inBands(func(j int32, points []int32, costs []float64) {
		for k, i := range points {
			at := t.Start[i+1]
			t.Row[at], t.Cost[at] = j, costs[k]
			t.Start[i+1]++
		}
	})
	t.Start = t.Start[:rows+1]
	return t
}

// Length returns the number of entries in column j.
func (s *Sparse) Length(j int32) int { return s.Start[j+1] - s.Start[j] }
