package network

import (
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/curve"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// Coarsen implements matrix.Coarsener. The points that share a centre within their tolerance are merged
// into the one nearest to it, and the centres are the sites. Nothing merges across a river.
func (c *Costs) Coarsen(costs []float64, share float64, most, threads int) *matrix.Coarse {
	if c.curve.Shape != curve.LinearShape || !math.IsInf(c.curve.Reach, 1) || len(c.Sites) == 0 {
		return nil
	}
	tolerance := make([]float64, len(costs))
	for row, cost := range costs {
		tolerance[row] = share * cost
	}
	centres := c.centres(tolerance, most, threads)
	if centres == nil {
		return nil
	}
	service := c.Nearest(tolerance, centres, threads)
	trip := func(row int32) float64 { return service[row].Cost / c.weight[row] }
	leader := slices.Repeat([]int32{matrix.None}, len(c.Sites))
	for row, s := range service {
		if s.Site != matrix.None && (leader[s.Site] == matrix.None || trip(int32(row)) < trip(leader[s.Site])) {
			leader[s.Site] = int32(row)
		}
	}
	standIn := slices.Clone(c.Points)
	weights := make([]float64, c.network.points)
	for row, s := range service {
		if s.Site != matrix.None {
			standIn[row] = c.Points[leader[s.Site]]
		}
		weights[standIn[row]] += c.weight[row]
	}
	points := slices.Compact(slices.Sorted(slices.Values(standIn)))
	if len(points) > most {
		return nil
	}
	merged := c.network.Costs(points, matrix.Gather(c.Sites, centres), weights, c.curve, c.stopped)
	merged.swept.Store(true)
	rows := matrix.Gather(merged.row, matrix.Gather(c.network.pointRank(), standIn))
	return &matrix.Coarse{Costs: merged, Row: rows, Site: centres, Weight: merged.weight}
}

// centres takes the nearest site of each point that has no centre within its tolerance yet.
// It returns nil if there are too many, or it is stopped.
func (c *Costs) centres(tolerance []float64, most, threads int) (centres []int32) {
	r := c.reachOf(tolerance)
	if r == nil {
		return nil
	}
	anyCost := slices.Repeat([]float64{math.Inf(1)}, len(tolerance))
	served, taken := make([]bool, len(tolerance)), make([]bool, len(c.Sites))
	for row, home := range c.Nearest(anyCost, matrix.Sequence(len(c.Sites)), threads) {
		if served[row] || home.Site == matrix.None || taken[home.Site] {
			continue
		}
		if len(centres) == most || c.stopped() {
			return nil
		}
		taken[home.Site] = true
		centres = append(centres, home.Site)
		r.inBatches([]int32{home.Site}, 1, func(_, _ int, sweep func(visitor)) {
			sweep(func(rank int32, _ *label) { served[c.row[rank]] = true })
		})
	}
	slices.Sort(centres)
	return centres
}
