package matrix

import (
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/curve"
)

// Coarsener is a matrix that can aggregate its demand, by merging neighbours.
type Coarsener interface {
	// Coarsen merges points that lie closer together than a share of what they could travel at
	// costs_i. It returns nil unless that leaves at most the given number.
	Coarsen(costs []float64, share float64, most, threads int) *Coarse
}

// Coarse is an aggregated matrix. Its costs only approximate the sums that they stand for.
type Coarse struct {
	Costs
	// Row gives each original point's row, Site each column's original, and Weight each row's weight.
	Row, Site []int32
	Weight    []float64
	// Curved says that costs are not in proportion to distance.
	Curved bool
}

// Coarsen implements Coarsener. Each merged point stands at its centre of weight, and keeps its nearest site.
func (g *Geometric) Coarsen(costs []float64, share float64, most, threads int) *Coarse {
	if g.curve.Shape == curve.StepShape || len(g.sites) == 0 {
		return nil
	}
	tolerance := make([]float64, len(costs))
	for i, cost := range costs {
		if g.curve.Shape != curve.LinearShape || cost > g.weight[i]*g.curve.Reach {
			cost = g.weight[i] * g.curve.Inverse(cost/g.weight[i])
		}
		tolerance[i] = share * cost
	}
	groups := g.tightGroups(tolerance, most)
	if len(groups) > most {
		return nil
	}
	from := Geometry{Metric: g.metric, Sites: g.sites, Curve: g.curve, Stopped: g.stopped, Threads: threads}
	for _, group := range groups {
		var centre Position
		weight := Sum(g.weight[group.from:group.to])
		for i := group.from; i < group.to; i++ {
			share := g.weight[i] / weight
			centre = Position{centre[0] + share*g.x[i], centre[1] + share*g.y[i], centre[2] + share*g.z[i]}
		}
		from.Demand = append(from.Demand, centre)
		from.Weights = append(from.Weights, weight)
	}
	sites := make([]int32, len(groups))
	g.index(Sequence(len(g.sites)), threads).
		nearest(from.Demand, threads, func(group int, site int32) { sites[group] = site })
	slices.Sort(sites)
	merged, order, columns := NewGeometric(from, Sequence(len(groups)), slices.Compact(sites))
	c := &Coarse{Costs: merged, Row: make([]int32, len(tolerance)), Site: columns, Weight: Gather(from.Weights, order)}
	c.Curved = g.curve.Shape == curve.GeneralShape
	for row, k := range order {
		for i := groups[k].from; i < groups[k].to; i++ {
			c.Row[i] = int32(row)
		}
	}
	return c
}

// tightGroups cuts the tree at the largest nodes that fit within their points' tolerance, and
// leaves other points on their own. It gives up once there are too many.
func (g *Geometric) tightGroups(tolerance []float64, most int) (groups []span) {
	for node := int32(0); int(node) < len(g.tree) && len(groups) <= most; {
		n := &g.tree[node]
		if math.Sqrt(n.squaredDiagonal())*Sum(g.weight[n.from:n.to]) <= Sum(tolerance[n.from:n.to]) {
			groups = append(groups, span{n.from, n.to})
			node = n.skip
			continue
		}
		for i := n.from; i < n.to && g.tree.isLeaf(node); i++ {
			groups = append(groups, span{i, i + 1})
		}
		node++
	}
	return groups
}
