package matrix

import (
	"math"
	"slices"
)

// Coarsener is a matrix with a smaller likeness, in which neighbours are merged.
type Coarsener interface {
	// Coarsen merges points that lie closer together than they could travel at
	// the cost blur_i. It returns nil unless that leaves at most the given number.
	Coarsen(blur []float64, most, threads int) *Coarse
}

// Coarse is such a likeness. Its costs only approximate the sums that they stand for.
type Coarse struct {
	Costs
	// Row gives each original point's row, Site each column's original, and Weight each row's weight.
	Row, Site []int32
	Weight    []float64
}

// Coarsen implements Coarsener. Each merged point stands at its centre of weight, and keeps its nearest site.
func (g *Geometric) Coarsen(blur []float64, most, threads int) *Coarse {
	if !math.IsInf(g.longest, 1) || g.covering || len(g.sites) == 0 {
		return nil
	}
	groups := g.tightGroups(blur, most)
	if len(groups) > most {
		return nil
	}
	from := Geometry{Metric: g.metric, Sites: g.sites, Longest: g.longest, Stopped: g.stopped, Threads: threads}
	for _, group := range groups {
		var centre Position
		weight := Sum(g.weight[group.from:group.to])
		for i := group.from; i < group.to; i++ {
			share := g.weight[i] / weight
			centre = Position{centre[0] + share*g.x[i], centre[1] + share*g.y[i], centre[2] + share*g.z[i]}
		}
		from.Demand, from.Weights = append(from.Demand, centre), append(from.Weights, weight)
	}
	sites := make([]int32, len(groups))
	g.index(Sequence(len(g.sites)), threads).nearest(from.Demand, threads, func(group int, site int32) { sites[group] = site })
	slices.Sort(sites)
	costs, order, columns := NewGeometric(from, Sequence(len(groups)), slices.Compact(sites))
	c := &Coarse{Costs: costs, Row: make([]int32, len(blur)), Site: columns, Weight: Gather(from.Weights, order)}
	for row, k := range order {
		for i := groups[k].from; i < groups[k].to; i++ {
			c.Row[i] = int32(row)
		}
	}
	return c
}

// tightGroups cuts the tree at the largest nodes that fit within their points' blur, and
// leaves other points on their own. It gives up once there are too many.
func (g *Geometric) tightGroups(blur []float64, most int) (groups []span) {
	for node := int32(0); int(node) < len(g.tree) && len(groups) <= most; {
		n := &g.tree[node]
		if math.Sqrt(n.squaredDiagonal())*Sum(g.weight[n.from:n.to]) <= Sum(blur[n.from:n.to]) {
			groups, node = append(groups, span{n.from, n.to}), n.skip
			continue
		}
		for i := n.from; i < n.to && g.tree.isLeaf(node); i++ {
			groups = append(groups, span{i, i + 1})
		}
		node++
	}
	return groups
}
