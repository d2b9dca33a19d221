package matrix

import (
	"math"

	"github.com/mediana-gis/mediana/solver/internal/curve"
)

// leafSize is a multiple of the vector width, so kernels need no tail loop.
const leafSize = 16

// Geometry describes costs that follow from positions: weight × the curve at the distance.
type Geometry struct {
	Metric        Metric
	Demand, Sites []Position
	// Weights must be positive for the listed points.
	Weights []float64
	Curve   curve.Curve
	// Stopped, if set, cuts Gains and Below short, which then miss pairs.
	Stopped func() bool
	Threads int
}

// Geometric computes costs on the fly, in memory linear in the points. A k-d
// tree over the points skips those too far from a site to matter.
type Geometric struct {
	metric Metric
	curve  curve.Curve
	// longest is the longest usable squared line.
	longest         float64
	tree            kdTree
	x, y, z, weight []float64
	sites           []Position
	stopped         func() bool
}

// NewGeometric builds the matrix of the listed points and sites. It numbers
// both in k-d order, and returns the original index of each row and column.
func NewGeometric(from Geometry, points, sites []int32) (g *Geometric, pointOrder, siteOrder []int32) {
	g = &Geometric{metric: from.Metric, curve: from.Curve, longest: math.Inf(1), stopped: from.Stopped}
	if !math.IsInf(from.Curve.Reach, 1) {
		g.longest = from.Metric.squaredWithin(from.Curve.Reach)
	}
	pointOrder = kdOrder(from.Demand, points, from.Threads, leafSize, leafSize/2)
	siteOrder = kdOrder(from.Sites, sites, from.Threads, block, neighbours, 2)
	g.tree = newKDTree(from.Demand, pointOrder, leafSize)
	g.sites = Gather(from.Sites, siteOrder)
	padded := (len(points) + leafSize - 1) / leafSize * leafSize
	for _, array := range []*[]float64{&g.x, &g.y, &g.z, &g.weight} {
		*array = make([]float64, padded)
	}
	for i, original := range pointOrder {
		at := from.Demand[original]
		g.x[i] = at[0]
		g.y[i] = at[1]
		g.z[i] = at[2]
		g.weight[i] = from.Weights[original]
	}
	return g, pointOrder, siteOrder
}

// Farthest returns a distance that no pair exceeds.
func (g *Geometric) Farthest() float64 {
	all := g.tree[0].box
	for j := range g.sites {
		all.include(&g.sites[j])
	}
	return g.metric.distance(all.squaredDiagonal())
}

// cost prices a squared line from point i.
func (g *Geometric) cost(i int32, squared float64) float64 {
	switch {
	case squared > g.longest:
		return math.Inf(1)
	case g.curve.Shape == curve.LinearShape:
		return g.weight[i] * g.metric.distance(squared)
	case g.curve.Shape == curve.StepShape:
		return 0
	}
	return g.weight[i] * g.curve.MostWithin(g.metric.distance(squared))
}

func (g *Geometric) squaredTo(i int32, site *Position) float64 {
	return squaredLength(g.x[i]-site[0], g.y[i]-site[1], g.z[i]-site[2])
}

// HasEveryPair implements Dense.
func (g *Geometric) HasEveryPair() bool {
	return math.IsInf(g.longest, 1) && g.curve.Shape == curve.LinearShape && len(g.x) > 0
}

// WholeColumns implements Dense.
func (g *Geometric) WholeColumns() func(site int32) []float64 {
	column := make([]float64, len(g.x))
	return func(site int32) []float64 {
		g.wholeColumn(site, column)
		return column[:g.tree[0].to]
	}
}

func (g *Geometric) wholeColumnPortable(site int32, out []float64) {
	for i := range int32(len(out)) {
		out[i] = g.cost(i, g.squaredTo(i, &g.sites[site]))
	}
}

// Gains implements Costs.
func (g *Geometric) Gains(limit []float64, sites []int32, out []float64, threads int) int {
	r := g.reachOf(limit, threads)
	return r.visit(sites, neighbours, threads, func(from, to int, near *vicinity) int {
		r.gains(sites[from:to], near.spans, out[from:to])
		return to - from
	})
}

// Below implements Costs. A quick count sizes each column, so that the matrix
// is allocated once and filled in place.
func (g *Geometric) Below(limit []float64, sites []int32, threads int) *Sparse {
	r := g.reachOf(limit, threads)
	eachSite := func(site func(k int, spans []span)) {
		r.visit(sites, neighbours, threads, func(from, to int, near *vicinity) int {
			for k := from; k < to; k++ {
				site(k, near.spans)
			}
			return 0
		})
	}
	offset := make([]int, len(sites)+1)
	filled := make([]int, len(sites))
	eachSite(func(k int, spans []span) { offset[k+1] = r.count(&g.sites[sites[k]], spans) + 1 })
	for k := range sites {
		offset[k+1] += offset[k]
	}
	below := &Sparse{
		Start: make([]int, len(offset)),
		Row:   make([]int32, offset[len(sites)]),
		Cost:  make([]float64, offset[len(sites)]),
	}
	eachSite(func(k int, spans []span) {
		from, to := offset[k], offset[k+1]
		filled[k] = r.fill(&g.sites[sites[k]], spans, below.Row[from:to], below.Cost[from:to])
	})
	for k, count := range filled {
		copy(below.Row[below.Start[k]:], below.Row[offset[k]:offset[k]+count])
		copy(below.Cost[below.Start[k]:], below.Cost[offset[k]:offset[k]+count])
		below.Start[k+1] = below.Start[k] + count
	}
	below.Row, below.Cost = below.Row[:below.Start[len(sites)]], below.Cost[:below.Start[len(sites)]]
	return below
}
