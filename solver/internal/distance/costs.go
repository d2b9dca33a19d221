package distance

import (
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/curve"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// Pricing turns distances into costs: a point's weight × the curve.
type Pricing struct {
	Weights []float64
	Curve   curve.Curve
	// Stopped cuts the matrix's long passes short, which then miss pairs.
	Stopped func() bool
	Threads int
}

// Matrix is a cost matrix with the original index of each row and column.
type Matrix struct {
	matrix.Costs
	Points, Sites []int32
	// Farthest holds, for each row, a distance that no usable pair exceeds.
	Farthest []float64
}

// Matrix builds the costs of some points and sites. The order of the rows
// depends on the points alone.
func (d *Distances) Matrix(price Pricing, points, sites []int32) Matrix {
	m := Matrix{Points: points, Sites: sites}
	var farthest float64
	switch {
	case d.Table != nil:
		return d.tableMatrix(price, points, sites)
	case d.Network != nil:
		farthest = d.longest
		costs := d.Network.Costs(points, sites, price.Weights, price.Curve, price.Stopped)
		m = Matrix{Costs: costs, Points: costs.Points, Sites: costs.Sites}
	case d.Trips != nil:
		farthest = d.longest
		m.Costs = &matrix.Routed{
			Trips: d.Trips, Points: points, Sites: sites, Weights: matrix.Gather(price.Weights, points),
			Curve: price.Curve, Stopped: price.Stopped,
		}
	default:
		var g *matrix.Geometric
		g, m.Points, m.Sites = matrix.NewGeometric(matrix.Geometry{
			Metric: d.metric, Demand: d.DemandAt, Sites: d.SiteAt, Weights: price.Weights,
			Curve: price.Curve, Stopped: price.Stopped, Threads: price.Threads,
		}, points, sites)
		m.Costs = g
		farthest = g.Farthest()
	}
	m.Farthest = slices.Repeat([]float64{math.Ceil(min(farthest, price.Curve.Reach)) + 1}, len(points))
	return m
}

func (d *Distances) tableMatrix(price Pricing, points, sites []int32) Matrix {
	table := matrix.NewSparse()
	farthest := make([]float64, len(points))
	for _, j := range sites {
		for row, i := range points {
			distance := d.Table[int(i)*d.Sites+int(j)]
			if distance > price.Curve.Reach || math.IsInf(distance, 1) {
				continue
			}
			farthest[row] = max(farthest[row], distance)
			table.Add(int32(row), price.Weights[i]*price.Curve.MostWithin(distance))
		}
		table.EndColumn()
	}
	return Matrix{Costs: table, Points: points, Sites: sites, Farthest: farthest}
}
