// Package knapsack solves the subproblem that the capacitated relaxation leaves at each site:
//
//	maximise Σ (λ_i − c_i) x_i  subject to  Σ load_i x_i ≤ capacity,  x_i ∈ {0, 1}.
//
// The linear relaxation is Dantzig's (1957), found without sorting as by Balas and Zemel (1980).
package knapsack

import (
	"cmp"
	"math"
	"slices"
)

const (
	// Past mostExact items the linear relaxation is nearly exact, and far cheaper.
	mostExact = 150
	// mostBranches cuts the search of one knapsack short.
	mostBranches = 1500
)

type item struct {
	profit, load, ratio float64
	point               int32
}

// Packing is a site's best set of points.
type Packing struct {
	// Gain is a profit that no set exceeds.
	Gain  float64
	Whole []int32
	// Part of the point Split is taken too, if the gain is the linear relaxation's.
	Split int32
	Part  float64
	// Price is the value of a unit of capacity in the linear relaxation.
	Price float64
}

// Solver solves 0-1 knapsacks with real loads, by depth-first search (Horowitz
// and Sahni) on the items that reduced costs leave in doubt.
type Solver struct {
	items, doubtful []item
	taken, kept     []bool
	best            float64
	branches        int
	// Work adds up over its calls.
	Work int
}

// Pack chooses among the points whose cost is below their multiplier. A gain of
// at most threshold is of no interest, and is only bounded.
func (k *Solver) Pack(out *Packing, points []int32, costs, lambda, load []float64, slack, threshold float64) {
	k.items = k.items[:0]
	out.Gain = 0
	out.Whole = out.Whole[:0]
	out.Part = 0
	lastPrice := out.Price
	out.Price = 0
	total := 0.0
	for n, i := range points {
		if profit := lambda[i] - costs[n]; profit > 0 && load[i] <= slack {
			k.items = append(k.items, item{profit, load[i], profit / load[i], i})
			total += load[i]
		}
	}
	k.Work += len(points) + 4*len(k.items) + 10
	count := len(k.items)
	left := slack
	if total > slack {
		k.Work += 15 * count
		count, left = splitByRatio(k.items, slack, lastPrice)
	}
	for _, it := range k.items[:count] {
		out.Gain += it.profit
		out.Whole = append(out.Whole, it.point)
	}
	if count == len(k.items) {
		return
	}
	greedy, critical := out.Gain, k.items[count]
	out.Split = critical.point
	out.Part = left / critical.load
	out.Price = critical.ratio
	out.Gain += left * critical.ratio
	if out.Gain > threshold && left > 0 && len(k.items) <= mostExact {
		k.tighten(out, count, greedy, slack, left)
	}
}

// splitByRatio moves to the front the items that the linear relaxation takes
// whole, and after them the one it splits. It returns their count and the slack left.
// A site's price changes little from step to step, so among many items the first two pivots lie around the last.
func splitByRatio(items []item, slack, lastPrice float64) (count int, left float64) {
	const margin = 1.05
	var guesses []float64
	if lastPrice > 0 && len(items) > mostExact {
		guesses = []float64{lastPrice / margin, lastPrice * margin}
	}
	for low, high := 0, len(items); ; {
		if low == high {
			return low, slack
		}
		pivot := items[(low+high)/2].ratio
		if len(guesses) > 0 {
			pivot, guesses = guesses[0], guesses[1:]
		}
		above := low
		below := high
		load := 0.0
		for n := low; n < below; {
			switch it := items[n]; {
			case it.ratio > pivot:
				items[n], items[above] = items[above], it
				above++
				n++
				load += it.load
			case it.ratio < pivot:
				below--
				items[n], items[below] = items[below], it
			default:
				n++
			}
		}
		if load > slack {
			high = above
			continue
		}
		for slack, low = slack-load, above; low < below; low++ {
			if items[low].load > slack {
				return low, slack
			}
			slack -= items[low].load
		}
		if low == high && high < len(items) {
			// Rounding let the whole range in, so the best of the rest is split.
			high = len(items)
		}
	}
}

// tighten replaces the linear relaxation by the optimum, unless that takes too long.
func (k *Solver) tighten(out *Packing, count int, greedy, slack, left float64) {
	for _, it := range k.items[count:] {
		if it.load <= left {
			greedy += it.profit
			left -= it.load
		}
	}
	// Changing an item whose reduced profit exceeds the doubt cannot beat the greedy set.
	doubt := out.Gain - greedy + 1e-12*out.Gain
	certain := 0.0
	sure := 0
	k.doubtful = k.doubtful[:0]
	for n, it := range k.items {
		if math.Abs(it.profit-out.Price*it.load) <= doubt {
			k.doubtful = append(k.doubtful, it)
		} else if n < count {
			k.items[sure] = it
			certain += it.profit
			slack -= it.load
			sure++
		}
	}
	slices.SortFunc(k.doubtful, func(a, b item) int { return cmp.Compare(b.ratio, a.ratio) })
	k.taken = append(k.taken[:0], make([]bool, len(k.doubtful))...)
	k.best, k.branches = -1, 0
	k.branch(0, 0, max(slack, 0))
	k.Work += 30*len(k.doubtful) + 8*k.branches
	if k.branches > mostBranches {
		return
	}
	out.Gain = max(greedy, certain+k.best)
	out.Whole = out.Whole[:0]
	out.Part = 0
	for _, it := range k.items[:sure] {
		out.Whole = append(out.Whole, it.point)
	}
	for n, it := range k.doubtful {
		if k.kept[n] {
			out.Whole = append(out.Whole, it.point)
		}
	}
}

func (k *Solver) branch(from int, profit, slack float64) {
	if profit > k.best {
		k.best = profit
		k.kept = append(k.kept[:0], k.taken...)
	}
	for n := from; n < len(k.doubtful) && k.branches <= mostBranches; n++ {
		if it := &k.doubtful[n]; it.load <= slack {
			k.branches++
			if profit+k.linear(n, slack) <= k.best {
				return
			}
			k.taken[n] = true
			k.branch(n+1, profit+it.profit, slack-it.load)
			k.taken[n] = false
		}
	}
}

func (k *Solver) linear(from int, slack float64) (profit float64) {
	left := slack
	for n := from; n < len(k.doubtful); n++ {
		it := &k.doubtful[n]
		if it.load > slack {
			continue
		}
		if it.load > left {
			return profit + left*it.ratio
		}
		profit += it.profit
		left -= it.load
	}
	return profit
}
