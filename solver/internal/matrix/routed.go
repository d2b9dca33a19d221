package matrix

import (
	"math"
	"slices"
	"sync/atomic"

	"github.com/mediana-gis/mediana/internal/parallel"
	"github.com/mediana-gis/mediana/solver/internal/curve"
)

// Routed is the matrix of some points and sites whose distances come from
// searches. It asks only for the pairs that are below a limit.
type Routed struct {
	Trips  *Trips
	Points []int32
	// Sites are in ascending order.
	Sites []int32
	// Weights is by row.
	Weights []float64
	Curve   curve.Curve
	// Stopped cuts the searches of Gains and Below short, which then miss pairs.
	Stopped func() bool
}

func (r *Routed) radius(row int, limit float64) float64 {
	return RadiusOf(&r.Curve, limit, r.Weights[row])
}

func (r *Routed) cost(row int, distance float64) float64 {
	return r.Weights[row] * r.Curve.Cost(distance)
}

// positions gives each original site's place among some columns.
type positions []int32

func (p positions) of(site int32) int32 {
	if int(site) >= len(p) {
		return None
	}
	return p[site]
}

func (r *Routed) positions(columns []int32) (at positions) {
	if len(columns) > 0 {
		at = slices.Repeat(positions{None}, int(r.Sites[columns[len(columns)-1]])+1)
	}
	for k, column := range columns {
		at[r.Sites[column]] = int32(k)
	}
	return at
}

// search makes each row's list reach its limit.
func (r *Routed) search(limit []float64, threads int) {
	// A search goes this much farther than asked, as the radius tends to creep up.
	const margin = 0.1
	parallel.Ranges(threads, len(limit), 16, func(from, to int) {
		for row := from; row < to && !r.Stopped(); row++ {
			if radius := r.radius(row, limit[row]); radius < r.Curve.Reach {
				r.Trips.Within(r.Points[row], radius, margin)
			} else {
				r.Trips.Within(r.Points[row], radius, 0)
			}
		}
	})
}

// scan visits a row's pairs below a limit, and counts those that it read.
func (r *Routed) scan(row int, limit float64, position positions, pair func(k int32, cost float64)) (work int) {
	list := r.Trips.Known(r.Points[row])
	reach := min(r.Curve.Reach, math.MaxFloat64)
	weight := r.Weights[row]
	for n, distance := range list.Distances {
		// The line and the step are priced here, as a call for each pair would slow this hot loop.
		cost := 0.0
		switch r.Curve.Shape {
		case curve.LinearShape:
			cost = weight * distance
		case curve.GeneralShape:
			cost = r.cost(row, distance)
		}
		if cost >= limit || distance > reach {
			break
		}
		work++
		if k := position.of(list.Sites[n]); k != None {
			pair(k, cost)
		}
	}
	return work
}

// Gains implements Costs.
func (r *Routed) Gains(limit []float64, sites []int32, out []float64, threads int) int {
	// The parts are fixed, so that the sums round alike on any number of threads.
	const mostParts = 8
	rowsInPart := max(1000, 1+len(limit)/mostParts)
	r.search(limit, threads)
	position := r.positions(sites)
	parts := make([][]float64, 1+len(limit)/rowsInPart)
	var work atomic.Int64
	parallel.Each(threads, len(parts), func(part int) {
		gains := make([]float64, len(sites))
		for row := part * rowsInPart; row < min(len(limit), (part+1)*rowsInPart); row++ {
			add := func(k int32, cost float64) { gains[k] += limit[row] - cost }
			work.Add(int64(r.scan(row, limit[row], position, add)))
		}
		parts[part] = gains
	})
	clear(out)
	for _, gains := range parts {
		for k, gain := range gains {
			out[k] += gain
		}
	}
	return 2 * int(work.Load())
}

// Below implements Costs.
func (r *Routed) Below(limit []float64, sites []int32, threads int) *Sparse {
	// A search to a site costs about as much as so many from a point.
	const columnWork = 12
	if columnWork*len(sites) < r.shortLists(limit) {
		return r.belowByColumns(limit, sites, threads)
	}
	r.search(limit, threads)
	position := r.positions(sites)
	rows := NewSparse()
	for row, l := range limit {
		r.scan(row, l, position, rows.Add)
		rows.EndColumn()
	}
	return rows.Transpose(len(sites))
}

// shortLists counts the rows that would have to be searched to reach their limits.
func (r *Routed) shortLists(limit []float64) (count int) {
	for row, l := range limit {
		if r.Trips.Known(r.Points[row]).Radius < r.radius(row, l) {
			count++
		}
	}
	return count
}

func (r *Routed) belowByColumns(limit []float64, sites []int32, threads int) *Sparse {
	below := NewSparse()
	for batch := range slices.Chunk(sites, FewSites) {
		for _, column := range r.Trips.Columns(Gather(r.Sites, batch), threads, r.Stopped) {
			for row := 0; row < len(limit) && column != nil; row++ {
				if cost := r.cost(row, column[r.Points[row]]); cost < limit[row] {
					below.Add(int32(row), cost)
				}
			}
			below.EndColumn()
		}
	}
	return below
}

// Nearest implements Costs.
func (r *Routed) Nearest(limit []float64, sites []int32, threads int) []Service {
	service := make([]Service, len(limit))
	var columns [][]float64
	if len(sites) <= FewSites {
		columns = r.Trips.Columns(Gather(r.Sites, sites), threads, nil)
	}
	position := r.positions(sites)
	parallel.Ranges(threads, len(limit), 64, func(from, to int) {
		for row := from; row < to; row++ {
			service[row] = Unserved(limit[row])
			for k, column := range columns {
				service[row].Offer(sites[k], r.cost(row, column[r.Points[row]]))
			}
			if columns != nil {
				continue
			}
			closest, distances := r.Trips.Closest(r.Points[row], 2, r.radius(row, limit[row]), func(site int32) bool {
				return position.of(site) != None
			})
			for n, site := range closest {
				if site != None {
					service[row].Offer(sites[position.of(site)], r.cost(row, distances[n]))
				}
			}
		}
	})
	return service
}
