package matrix

import (
	"math"
	"slices"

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

// positions gives each original site's place among the listed columns, or None.
func (r *Routed) positions(columns []int32) func(site int32) int32 {
	var at []int32
	if len(columns) > 0 {
		at = slices.Repeat([]int32{None}, int(r.Sites[columns[len(columns)-1]])+1)
	}
	for k, column := range columns {
		at[r.Sites[column]] = int32(k)
	}
	return func(site int32) int32 {
		if int(site) >= len(at) {
			return None
		}
		return at[site]
	}
}

// each visits the pairs below their limits, row by row.
func (r *Routed) each(
	limit []float64, columns []int32, threads int, pair func(row int, k int32, cost float64), endRow func(),
) (work int) {
	// A search goes this much farther than asked, as the radius tends to creep up.
	const margin = 0.2
	parallel.Ranges(threads, len(limit), 16, func(from, to int) {
		for row := from; row < to && !r.Stopped(); row++ {
			if radius := r.radius(row, limit[row]); radius < r.Curve.Reach {
				r.Trips.Within(r.Points[row], radius, margin)
			} else {
				r.Trips.Within(r.Points[row], radius, 0)
			}
		}
	})
	position := r.positions(columns)
	shape := r.Curve.Shape
	reach := min(r.Curve.Reach, math.MaxFloat64)
	for row, l := range limit {
		list := r.Trips.Known(r.Points[row])
		weight := r.Weights[row]
		for n, distance := range list.Distances {
			// The line and the step are priced here, as a call for each pair would slow this hot loop.
			cost := 0.0
			switch shape {
			case curve.LinearShape:
				cost = weight * distance
			case curve.GeneralShape:
				cost = r.cost(row, distance)
			}
			if cost >= l || distance > reach {
				break
			}
			work++
			if k := position(list.Sites[n]); k != None {
				pair(row, k, cost)
			}
		}
		endRow()
	}
	return work
}

// Gains implements Costs.
func (r *Routed) Gains(limit []float64, sites []int32, out []float64, threads int) int {
	clear(out)
	add := func(row int, k int32, cost float64) { out[k] += limit[row] - cost }
	return 2 * r.each(limit, sites, threads, add, func() {})
}

// Below implements Costs.
func (r *Routed) Below(limit []float64, sites []int32, threads int) *Sparse {
	rows := NewSparse()
	r.each(limit, sites, threads, func(_ int, k int32, cost float64) { rows.Add(k, cost) }, rows.EndColumn)
	return rows.Transpose(len(sites))
}

// Nearest implements Costs.
func (r *Routed) Nearest(limit []float64, sites []int32, threads int) []Service {
	service := make([]Service, len(limit))
	var columns [][]float64
	if len(sites) <= FewSites {
		columns = make([][]float64, len(sites))
		parallel.Each(threads, len(sites), func(k int) { columns[k] = r.Trips.Column(r.Sites[sites[k]]) })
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
				return position(site) != None
			})
			for n, site := range closest {
				if site != None {
					service[row].Offer(sites[position(site)], r.cost(row, distances[n]))
				}
			}
		}
	})
	return service
}
