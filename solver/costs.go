package solver

import (
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// pricing turns distances into costs: weight × distance, or with covering
// nothing, up to the longest usable distance.
type pricing struct {
	weights  []float64
	covering bool
	longest  float64
	stopped  func() bool
	threads  int
}

// costMatrix is a matrix with the original index of each row and column.
type costMatrix struct {
	matrix.Costs
	points, sites []int32
	// farthest holds, for each row, a distance that no usable pair exceeds.
	farthest []float64
}

// matrix builds the costs of some points and sites. The order of the rows
// depends on the points alone.
func (d *Distances) matrix(price pricing, points, sites []int32) costMatrix {
	m := costMatrix{points: points, sites: sites}
	var farthest float64
	switch {
	case d.table != nil:
		return d.tableMatrix(price, points, sites)
	case d.trips != nil:
		farthest = d.longest
		m.Costs = &matrix.Routed{
			Trips: d.trips, Points: points, Sites: sites, Weights: matrix.Gather(price.weights, points),
			Covering: price.covering, Longest: price.longest, Stopped: price.stopped,
		}
	default:
		var g *matrix.Geometric
		g, m.points, m.sites = matrix.NewGeometric(matrix.Geometry{
			Metric: d.metric, Demand: d.demandAt, Sites: d.siteAt, Weights: price.weights, Covering: price.covering, Longest: price.longest,
			Stopped: price.stopped, Threads: price.threads,
		}, points, sites)
		m.Costs, farthest = g, g.Farthest()
	}
	m.farthest = slices.Repeat([]float64{math.Ceil(min(farthest, price.longest)) + 1}, len(points))
	return m
}

func (d *Distances) tableMatrix(price pricing, points, sites []int32) costMatrix {
	table, farthest := matrix.NewSparse(), make([]float64, len(points))
	for _, j := range sites {
		for row, i := range points {
			distance := d.table[int(i)*d.sites+int(j)]
			if distance > price.longest || math.IsInf(distance, 1) {
				continue
			}
			if farthest[row] = max(farthest[row], distance); price.covering {
				distance = 0
			}
			table.Add(int32(row), price.weights[i]*distance)
		}
		table.EndColumn()
	}
	return costMatrix{Costs: table, points: points, sites: sites, farthest: farthest}
}
