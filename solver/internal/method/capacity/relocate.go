package capacity

import (
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/method/knapsack"
)

// relocate swaps sites one at a time, judged by the cost of the flow. The flow's
// prices say what each point would pay without a site, and so which of a few
// replacements is worth the trial.
func (t *task) relocate(open []int32, work int) []int32 {
	const replacements = 16
	var (
		k     knapsack.Solver
		p     knapsack.Packing
		limit = t.work + work
	)
	best := t.balanced(open)
	without := make([]float64, t.points())
	for t.P > 0 && t.work+k.Work < limit && !t.stopped() {
		slot := t.random.IntN(len(open))
		t.work += 10
		if t.Fixed[open[slot]] {
			continue
		}
		for i, load := range t.Load {
			without[i] = 0
			if load > 0 {
				without[i] = load * best.cheapestWithout(i, int32(slot))
			}
		}
		t.work += 2 * len(best.options)
		gain := func(j int32) float64 {
			points, costs := t.columns.Column(j)
			k.Pack(&p, points, costs, without, t.Load, t.Capacity[j], math.Inf(1))
			return p.Gain
		}
		site := int32(none)
		most := gain(open[slot])
		anywhere := t.random.IntN(4) == 0
		for range 1 + t.random.IntN(replacements) {
			if j := t.replacement(open[slot], len(open), anywhere); !slices.Contains(open, j) {
				if g := gain(j); g > most {
					site, most = j, g
				}
			}
		}
		if site != none {
			trial := slices.Clone(open)
			trial[slot] = site
			if f := t.balanced(trial); f.cost() < best.cost() {
				open, best = trial, f
			}
		}
	}
	t.work += k.Work
	return open
}

// replacement draws a site that shares a point with the given one, or any.
func (t *task) replacement(site int32, open int, anywhere bool) int32 {
	points, costs := t.columns.Column(site)
	if anywhere || len(points) == 0 {
		return int32(t.random.IntN(t.sites()))
	}
	n := t.random.IntN(len(points))
	for range t.random.IntN(32) {
		if other := t.random.IntN(len(points)); costs[other]*t.scale[points[n]] < costs[n]*t.scale[points[other]] {
			n = other
		}
	}
	sites, _ := t.rows.Column(points[n])
	return sites[t.random.IntN(min(len(sites), 1+t.sites()/open))]
}

func (t *task) balanced(open []int32) *flow {
	f := newFlow(t.core, open)
	f.balance(t.stopped)
	t.work += f.work + 10*len(f.options)
	return f
}

func (f *flow) cost() float64 {
	total := f.unloadedCost
	for _, o := range f.options {
		if o.amount > 0 {
			total += o.amount * o.rate
		}
	}
	return total
}

// cheapestWithout returns the least cost for a unit of a point's load, prices
// included, at any depot but one.
func (f *flow) cheapestWithout(i int, closed int32) float64 {
	least := math.Inf(1)
	for _, o := range f.options[f.first[i]:f.first[i+1]] {
		if rate := o.rate + f.depots[o.depot].price; o.depot != closed && rate < least {
			least = rate
		}
	}
	return least
}
