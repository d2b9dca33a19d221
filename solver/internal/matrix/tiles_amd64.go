//go:build !purego

package matrix

import (
	"math"
	"slices"
	"sync"
	"unsafe"

	"github.com/mediana-gis/mediana/internal/parallel"
)

const tileSize = 8

// tile holds one site's costs for eight consecutive points, some of which may be out of reach.
type tile struct {
	cost  [tileSize]float32
	first int32
}

// tiles stores columns so that they are read with vector loads alone. That is
// several times quicker than Sparse, and smaller.
type tiles struct {
	columns [][]tile
	count   int
	// points is the length of a vector, which the last tile ends with.
	points int
}

// scratch holds the buffers in which a column is made before its length is known.
var scratch = sync.Pool{New: func() any { return new([]tile) }}

// Sketch implements Sketcher.
func (g *Geometric) Sketch(limit []float64, sites []int32, threads int) Stored {
	r := g.reachOf(limit, threads)
	metric, ok := r.vectorMetric()
	if !ok || len(limit) < tileSize {
		return g.Below(limit, sites, threads)
	}
	t := &tiles{columns: make([][]tile, len(sites)), points: len(limit)}
	r.visit(sites, neighbours, threads, func(from, to int, near *vicinity) int {
		if near.points == 0 {
			return 0
		}
		buffer := scratch.Get().(*[]tile)
		in := r.kernelInput(near.spans)
		defer scratch.Put(buffer)
		*buffer = slices.Grow((*buffer)[:0], near.points/tileSize)[:near.points/tileSize]
		for k := from; k < to; k++ {
			in.site = g.sites[sites[k]]
			t.columns[k] = slices.Clone((*buffer)[:metric.fill(in, &(*buffer)[0])/unsafe.Sizeof(tile{})])
		}
		return to - from
	})
	return t.finish()
}

// Packed returns the columns of so many points in the form that is quickest to read.
// Costs may be rounded to single precision.
func Packed(columns *Sparse, points, threads int) Stored {
	const smallest, largest = 1e-30, 1e30
	outOfRange := func(cost float64) bool { return cost > largest || cost < smallest && cost > 0 }
	if kernels()[0] == portable || points < tileSize || slices.ContainsFunc(columns.Cost, outOfRange) {
		return columns
	}
	var blank tile
	for k := range blank.cost {
		blank.cost[k] = float32(math.Inf(1))
	}
	t := &tiles{columns: make([][]tile, columns.Columns()), points: points}
	parallel.Ranges(threadsFor(columns.Entries(), threads), len(t.columns), neighbours, func(from, to int) {
		var column []tile
		for j := from; j < to; j++ {
			column = column[:0]
			rows, costs := columns.Column(int32(j))
			for k, row := range rows {
				if k == 0 || row/tileSize != rows[k-1]/tileSize {
					column = append(column, tile{blank.cost, row / tileSize * tileSize})
				}
				column[len(column)-1].cost[row%tileSize] = float32(costs[k])
			}
			t.columns[j] = slices.Clone(column)
		}
	})
	return t.finish()
}

func (t *tiles) finish() *tiles {
	for _, column := range t.columns {
		t.count += len(column)
		if len(column) > 0 {
			column[len(column)-1].endBy(int32(t.points))
		}
	}
	return t
}

// endBy slides a tile back if it reaches past the last point.
func (t *tile) endBy(points int32) {
	if over := t.first + tileSize - points; over > 0 {
		copy(t.cost[over:], t.cost[:])
		for k := range over {
			t.cost[k] = float32(math.Inf(1))
		}
		t.first -= over
	}
}

// Entries is a rough count of the pairs within reach, which fill about half of the places.
func (t *tiles) Entries() int { return t.count * tileSize / 2 }

func (t *tiles) Gains(limit []float64, sites []int32, out []float64, threads int) int {
	limit = limit[:t.points]
	parallel.Ranges(threadsFor(t.Entries(), threads), len(sites), 1+len(sites)/16, func(from, to int) {
		for k := from; k < to; k++ {
			out[k] = gainOfTiles(t.columns[sites[k]], &limit[0])
		}
	})
	return t.Entries()
}

func (t *tiles) Discount(limit []float64, sites []int32, count []float64) {
	limit, count = limit[:t.points], count[:t.points]
	for _, j := range sites {
		discountTiles(t.columns[j], &limit[0], &count[0])
	}
}

//go:noescape
func gainOfTiles(column []tile, limit *float64) float64

//go:noescape
func discountTiles(column []tile, limit, count *float64)
