// Package lagclus bounds fixed-cost location by Lagrangean relaxation with
// clusters (Corrêa and Lorena).
//
// Points and sites are split into clusters. Only the constraints x_ij ≤ y_j that
// join two clusters are relaxed, with multipliers μ_ij; what is left is one
// smaller problem of the same kind in each cluster. Solved exactly, these can
// pass the linear relaxation's bound.
//
// A point only ever uses its cheapest cut edge, so a best μ has the form
// μ_ij = max(0, v_i − c_ij), and the search is over v: the price at which each
// point can be served from outside its cluster.
package lagclus

import (
	"slices"

	"github.com/mediana-gis/mediana/internal/parallel"
	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/method/lsos"
	"github.com/mediana-gis/mediana/solver/internal/siterule"
)

// clusterWork is where a cluster's search is cut short.
const clusterWork = 200_000_000

type cluster struct {
	lsos.Exact
	points []int32
	// bound is the last solve's, with the opening costs that went below zero.
	bound float64
}

// relaxation is the lsos.Oracle of the clusters' bound.
type relaxation struct {
	run      *costmodel.Run
	core     *lsos.ReducedProblem
	clusters []cluster
	// cut holds the pairs that join two clusters.
	cut         *matrix.Sparse
	subgradient []float64
	open        []int32
}

// newRelaxation takes the part of each site, then of each point.
func newRelaxation(run *costmodel.Run, core *lsos.ReducedProblem, part []int) *relaxation {
	r := &relaxation{run: run, core: core, cut: matrix.NewSparse(), subgradient: make([]float64, core.Points())}
	r.clusters = make([]cluster, slices.Max(part)+1)
	for k := range r.clusters {
		r.clusters[k].Core = &costmodel.Core{Sparse: matrix.NewSparse()}
	}
	pointPart := part[core.Sites():]
	row := make([]int32, core.Points())
	for i, k := range pointPart {
		c := &r.clusters[k]
		row[i] = int32(len(c.points))
		c.points = append(c.points, int32(i))
	}
	for j, k := range part[:core.Sites()] {
		inside := r.clusters[k].Core
		points, costs := core.Column(int32(j))
		for e, i := range points {
			if pointPart[i] == k {
				inside.Add(row[i], costs[e])
			} else {
				r.cut.Add(i, costs[e])
			}
		}
		inside.EndColumn()
		r.cut.EndColumn()
		inside.Site = append(inside.Site, int32(j))
	}
	best := core.Local(run.Best.Sites)
	for k := range r.clusters {
		c := &r.clusters[k]
		c.Core.Terms = costmodel.Terms{
			Penalty: make([]float64, len(c.points)),
			Opening: make([]float64, len(c.Core.Site)),
			Rule:    siterule.AtMost(len(c.Core.Site)),
		}
		c.Lambda = matrix.Gather(core.Lambda, c.points)
		c.Scale = matrix.Gather(core.Scale, c.points)
		c.Open = c.Core.Local(best)
	}
	return r
}

func (r *relaxation) Limits() ([]float64, int) { return r.core.Penalty, r.core.Sites() }

func (r *relaxation) Evaluate(price []float64) (value float64, subgradient []float64, open []int32) {
	parallel.Each(r.run.Threads, len(r.clusters), func(k int) { r.solve(&r.clusters[k], price) })
	value = r.core.Offset
	r.open = r.open[:0]
	for k := range r.clusters {
		c := &r.clusters[k]
		value += c.bound
		r.open = append(r.open, matrix.Gather(c.Core.Site, c.Open)...)
	}
	magnitude := r.core.Offset + r.run.Best.Cost
	for _, v := range price {
		magnitude += v
	}
	for _, j := range r.open {
		points, costs := r.cut.Column(j)
		for e, i := range points {
			if costs[e] < price[i] {
				r.subgradient[i]--
				magnitude += price[i]
			}
		}
	}
	return value - costmodel.RoundingError(len(price))*magnitude, r.subgradient, r.open
}

// solve bounds one cluster. One that is cut short gives its bound, never its solution's cost.
func (r *relaxation) solve(c *cluster, price []float64) {
	for row, i := range c.points {
		c.Core.Penalty[row] = min(price[i], r.core.Penalty[i])
	}
	var paidToOpen []int32
	rebates := 0.0
	for k, j := range c.Core.Site {
		opening := r.core.Opening[j] - r.cut.Gain(price, j)
		c.Core.Opening[k] = max(0, opening)
		if opening < 0 {
			rebates += opening
			paidToOpen = append(paidToOpen, int32(k))
		}
	}
	c.bound = rebates + c.Solve(r.run, clusterWork)
	c.Open = slices.Compact(slices.Sorted(slices.Values(slices.Concat(c.Open, paidToOpen))))
	for row, s := range c.Core.Nearest(c.Core.Penalty, c.Open, 1) {
		r.subgradient[c.points[row]] = 0
		if s.Site == matrix.None {
			r.subgradient[c.points[row]] = 1
		}
	}
}
