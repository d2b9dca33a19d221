package network

import (
	"cmp"
	"math"
	"slices"
	"sync/atomic"

	"github.com/mediana-gis/mediana/internal/parallel"
	"github.com/mediana-gis/mediana/solver/internal/curve"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// Costs is the matrix of some of a network's points and sites: weight × the curve at the distance.
type Costs struct {
	// Points and Sites give the original index of each row and column.
	Points, Sites []int32

	network *Network
	weight  []float64
	curve   curve.Curve
	stopped func() bool
	// row is by rank, with matrix.None for the points that are left out.
	row []int32
	// swept is set once this matrix has needed the hierarchy. Until then Nearest does without, so that a first plan
	// need not wait for it, and so that no result depends on whether an earlier solve has built it.
	swept atomic.Bool
}

// Costs numbers the rows and columns so that neighbours are adjacent. The weights are by original
// index. Stopped, if set, cuts Gains and Below short, which then miss pairs.
func (n *Network) Costs(points, sites []int32, weights []float64, price curve.Curve, stopped func() bool) *Costs {
	if stopped == nil {
		stopped = func() bool { return false }
	}
	rank := n.pointRank()
	c := &Costs{
		Points: byRank(points, rank), Sites: byRank(sites, n.siteRank()), network: n, curve: price, stopped: stopped,
		row: slices.Repeat([]int32{matrix.None}, len(rank)),
	}
	c.weight = matrix.Gather(weights, c.Points)
	for row, point := range c.Points {
		c.row[rank[point]] = int32(row)
	}
	return c
}

func byRank(list, rank []int32) []int32 {
	return slices.SortedFunc(slices.Values(list), func(a, b int32) int { return cmp.Compare(rank[a], rank[b]) })
}

// reach is a matrix seen at given limits.
type reach struct {
	*Costs
	hierarchy *hierarchy
	within    horizons
	// radius is by rank.
	radius []float64
}

// reachOf returns nil if it is stopped.
func (c *Costs) reachOf(limit []float64) *reach {
	h := c.network.contracted(c.stopped)
	if h == nil {
		return nil
	}
	c.swept.Store(true)
	radius := make([]float64, len(c.row))
	for rank, row := range c.row {
		radius[rank] = -1
		if row != matrix.None && limit[row] > 0 {
			radius[rank] = min(matrix.RadiusOf(&c.curve, limit[row], c.weight[row]), math.MaxFloat64)
		}
	}
	return &reach{c, h, h.horizons(radius), radius}
}

// inBatches gives each run of columns that share a sweep to a task, with the means to sweep them.
// It returns the number of nodes labelled.
func (r *reach) inBatches(columns []int32, threads int, task func(from, to int, sweep func(visitor))) int {
	// Each thread has a label for every node. Past two threads, they must fit in so many bytes.
	const mostBytes, labelBytes = 128 << 20, 8 * lanes
	threads = min(threads, max(2, mostBytes/(labelBytes*len(r.within.down))))
	var labelled atomic.Int64
	parallel.Ranges(threads, len(columns), lanes, func(from, to int) {
		if r.stopped() {
			return
		}
		s := r.hierarchy.sweeps.Get().(*sweep)
		task(from, to, func(visit visitor) {
			labelled.Add(int64(s.run(matrix.Gather(r.Sites, columns[from:to]), r.within, visit)))
		})
		r.hierarchy.sweeps.Put(s)
	})
	return int(labelled.Load())
}

type visitor = func(rank int32, distances *label)

// Gains implements matrix.Costs.
func (c *Costs) Gains(limit []float64, sites []int32, out []float64, threads int) int {
	// Labelling a node takes about as long as so many pairs in the plane.
	const pairsPerNode = 24
	clear(out)
	r := c.reachOf(limit)
	if r == nil {
		return 0
	}
	return pairsPerNode * r.inBatches(sites, threads, func(from, to int, sweep func(visitor)) {
		var sums label
		sweep(func(rank int32, distances *label) {
			switch row := c.row[rank]; c.curve.Shape {
			case curve.LinearShape:
				addGains(&sums, distances, limit[row], c.weight[row], r.radius[rank])
			case curve.StepShape:
				addGains(&sums, distances, limit[row], 0, r.radius[rank])
			default:
				for lane, distance := range distances {
					if distance <= r.radius[rank] {
						sums[lane] += max(0, limit[row]-c.weight[row]*c.curve.MostWithin(distance))
					}
				}
			}
		})
		copy(out[from:to], sums[:])
	})
}

// Below implements matrix.Costs. A first sweep sizes each column, so that the matrix is allocated once.
func (c *Costs) Below(limit []float64, sites []int32, threads int) *matrix.Sparse {
	empty := &matrix.Sparse{Start: make([]int, len(sites)+1)}
	r := c.reachOf(limit)
	if r == nil {
		return empty
	}
	offset := make([]int, len(sites)+1)
	r.inBatches(sites, threads, func(from, to int, sweep func(visitor)) {
		var counts label
		sweep(func(rank int32, distances *label) { addGains(&counts, distances, 1, 0, r.radius[rank]) })
		for k := from; k < to; k++ {
			offset[k+1] = int(counts[k-from])
		}
	})
	if c.stopped() {
		return empty
	}
	for k := range sites {
		offset[k+1] += offset[k]
	}
	rows, costs := make([]int32, offset[len(sites)]), make([]float64, offset[len(sites)])
	end := slices.Clone(offset)
	r.inBatches(sites, threads, func(from, to int, sweep func(visitor)) {
		var next [lanes]int
		copy(next[:], end[from:to])
		sweep(func(rank int32, distances *label) {
			row, radius := c.row[rank], r.radius[rank]
			weight, most := c.weight[row], limit[row]
			for lane, distance := range distances {
				if distance > radius {
					continue
				}
				if cost := weight * c.curve.MostWithin(distance); cost < most {
					rows[next[lane]], costs[next[lane]] = row, cost
					next[lane]++
				}
			}
		})
		copy(end[from:to], next[:])
	})
	start := empty.Start
	for k := range sites {
		if start[k] < offset[k] {
			copy(rows[start[k]:], rows[offset[k]:end[k]])
			copy(costs[start[k]:], costs[offset[k]:end[k]])
		}
		start[k+1] = start[k] + end[k] - offset[k]
	}
	return &matrix.Sparse{Start: start, Row: rows[:start[len(sites)]], Cost: costs[:start[len(sites)]]}
}

// Sketch implements matrix.Sketcher.
func (c *Costs) Sketch(limit []float64, sites []int32, threads int) matrix.Stored {
	return matrix.Packed(c.Below(limit, sites, threads), len(limit), threads)
}

// Nearest implements matrix.Costs.
func (c *Costs) Nearest(limit []float64, sites []int32, _ int) []matrix.Service {
	n := c.network
	var found []matrix.Service
	at := c.Points
	if c.swept.Load() {
		found = n.hierarchy.twoNearest(matrix.Gather(c.Sites, sites), n.points)
		at = matrix.Gather(n.pointRank(), c.Points)
	} else {
		found = n.twoNearest(matrix.Gather(c.Sites, sites))
	}
	service := make([]matrix.Service, len(limit))
	for row := range service {
		near := &found[at[row]]
		service[row] = matrix.Unserved(limit[row])
		if near.Site != matrix.None {
			service[row].Offer(sites[near.Site], c.weight[row]*c.curve.Cost(near.Cost))
		}
		if near.NextSite != matrix.None {
			service[row].Offer(sites[near.NextSite], c.weight[row]*c.curve.Cost(near.NextCost))
		}
	}
	return service
}
