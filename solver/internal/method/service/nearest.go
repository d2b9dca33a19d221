package service

import (
	"cmp"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// Nearest sends each point to its cheapest open site. Its relaxation is that of package lsos.
type Nearest struct {
	Terms
	lambda []float64
}

// Relax implements Service.
func (n *Nearest) Relax(lambda, slope []float64) float64 {
	n.lambda = lambda
	fill(slope, 1)
	return matrix.Sum(lambda)
}

// Gains implements Service.
func (n *Nearest) Gains(sites []int32, pairs *matrix.Sparse, out []float64) {
	if pairs == nil {
		n.Run.Spend(n.Costs.Gains(n.lambda, sites, out, n.Run.Threads) / 2)
		return
	}
	overColumns(n.Run, pairs, 1, func(from, to int) {
		for k := from; k < to; k++ {
			out[k] = pairs.Gain(n.lambda, int32(k))
		}
	})
}

// Discount implements Service.
func (n *Nearest) Discount(_ int32, points []int32, costs []float64, share float64, slope []float64) {
	for k, i := range points {
		if costs[k] < n.lambda[i] {
			slope[i] -= share
		}
	}
}

func (t *Terms) nearest(sites []int32) []matrix.Service {
	const pointWork = 60
	t.Run.Spend(pointWork * len(t.Penalty))
	return t.Costs.Nearest(t.Penalty, sites, t.Run.Threads)
}

// Serve implements Service.
func (n *Nearest) Serve(sites []int32, _ float64, _ int64) Plan {
	cost := 0.0
	for _, s := range n.nearest(sites) {
		cost += s.Cost
	}
	return Plan{Cost: cost, Bound: cost}
}

// Multipliers implements Service.
func (n *Nearest) Multipliers(sites []int32) (lambda, scale []float64) {
	return n.multipliers(sites, n.nearest(sites))
}

// multipliers lie between a point's two cheapest sites, and high enough for each cluster to pay for its own.
func (t *Terms) multipliers(sites []int32, service []matrix.Service) (lambda, scale []float64) {
	const towardsSecond, farthestSecond = 0.3, 3
	var cost, benefit float64
	cluster := map[int32]float64{}
	for i, s := range service {
		cost += s.Cost
		benefit += t.Penalty[i] - s.Cost
		cluster[s.Site] += t.Weight[i]
	}
	weight := cmp.Or(matrix.Sum(t.Weight), 1)
	mean := cmp.Or((cost+matrix.Sum(matrix.Gather(t.Opening, sites)))/weight, 1)
	for i, s := range service {
		ordinary := t.Penalty[i]
		if t.MustServe {
			ordinary = min(ordinary, farthestSecond*s.Cost+mean*t.Weight[i])
		}
		second := min(s.NextCost, ordinary)
		opening := 0.0
		if s.Site != matrix.None && t.Weight[i] > 0 {
			opening = t.Opening[s.Site] * t.Weight[i] / cluster[s.Site]
		}
		size := cmp.Or(second+opening, ordinary)
		if t.Saturates && benefit > 0 {
			size = min(size, cmp.Or(t.Penalty[i]-s.Cost, benefit/weight*t.Weight[i]))
		}
		lambda = append(lambda, min(t.Penalty[i], s.Cost+towardsSecond*(second-s.Cost)+opening))
		scale = append(scale, size)
	}
	return lambda, scale
}

// Improve implements Service.
func (n *Nearest) Improve(open, candidates []int32, moves Moves) []int32 {
	return n.interchanger(open, candidates, moves).descend()
}

// Anneal implements Service.
func (n *Nearest) Anneal(open, candidates []int32, moves Moves, stage Stage) []int32 {
	return n.interchanger(open, candidates, moves).anneal(stage)
}

// interchanger leaves out a point's pairs past its second site.
func (n *Nearest) interchanger(open, candidates []int32, moves Moves) *interchanger {
	limit := make([]float64, len(n.Penalty))
	for i, s := range n.nearest(open) {
		if limit[i] = s.NextCost; s.NextCost == 0 {
			limit[i] = n.Penalty[i]
		}
	}
	return newInterchanger(&n.Terms, n, cheapest(limit), limit, open, candidates, moves)
}

// cheapest has the cost of a point's cheapest site as its level, up to these limits.
type cheapest []float64

func (c cheapest) levels(pairs *matrix.Sparse, open []int32) []float64 {
	level := slices.Clone(c)
	for _, k := range open {
		points, costs := pairs.Column(k)
		for n, i := range points {
			if costs[n] < level[i] {
				level[i] = costs[n]
			}
		}
	}
	return level
}

func (cheapest) cost(level []float64) float64 { return matrix.Sum(level) }

func (cheapest) saturated() float64 { return 0 }

func (cheapest) rebook(_ int, from, to float64, sites []int32, costs, savings []float64) bool {
	for n, k := range sites {
		savings[k] += max(0, to-costs[n]) - max(0, from-costs[n])
	}
	return true
}
