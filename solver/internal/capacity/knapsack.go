package capacity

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

// packing is a site's best set of points.
type packing struct {
	// gain is a profit that no set exceeds.
	gain  float64
	whole []int32
	// part of the point split is taken too, if the gain is the linear relaxation's.
	split int32
	part  float64
	// price is the value of a unit of capacity in the linear relaxation.
	price float64
}

// knapsack solves 0-1 knapsacks with real loads, by depth-first search (Horowitz
// and Sahni) on the items that reduced costs leave in doubt.
type knapsack struct {
	items, doubtful []item
	taken, kept     []bool
	best            float64
	branches, work  int
}

// pack chooses among the points whose cost is below their multiplier. A gain of
// at most enough is of no interest, and is only bounded.
func (k *knapsack) pack(out *packing, points []int32, costs, lambda, load []float64, room, enough float64) {
	k.items = k.items[:0]
	out.gain, out.whole, out.part, out.price = 0, out.whole[:0], 0, 0
	total := 0.0
	for n, i := range points {
		if profit := lambda[i] - costs[n]; profit > 0 && load[i] <= room {
			k.items, total = append(k.items, item{profit, load[i], profit / load[i], i}), total+load[i]
		}
	}
	k.work += len(points) + 4*len(k.items) + 10
	count, left := len(k.items), room
	if total > room {
		k.work += 15 * count
		count, left = splitByRatio(k.items, room)
	}
	for _, it := range k.items[:count] {
		out.gain, out.whole = out.gain+it.profit, append(out.whole, it.point)
	}
	if count == len(k.items) {
		return
	}
	greedy, critical := out.gain, k.items[count]
	out.split, out.part, out.price = critical.point, left/critical.load, critical.ratio
	if out.gain += left * critical.ratio; out.gain > enough && left > 0 && len(k.items) <= mostExact {
		k.tighten(out, count, greedy, room, left)
	}
}

// splitByRatio moves to the front the items that the linear relaxation takes
// whole, and after them the one it splits. It returns their count and the room left.
func splitByRatio(items []item, room float64) (count int, left float64) {
	for low, high := 0, len(items); ; {
		if low == high {
			return low, room
		}
		pivot, above, below, load := items[(low+high)/2].ratio, low, high, 0.0
		for n := low; n < below; {
			switch it := items[n]; {
			case it.ratio > pivot:
				items[n], items[above] = items[above], it
				above, n, load = above+1, n+1, load+it.load
			case it.ratio < pivot:
				below--
				items[n], items[below] = items[below], it
			default:
				n++
			}
		}
		if load > room {
			high = above
			continue
		}
		for room, low = room-load, above; low < below; low++ {
			if items[low].load > room {
				return low, room
			}
			room -= items[low].load
		}
		if low == high && high < len(items) {
			// Rounding let the whole range in, so the best of the rest is split.
			high = len(items)
		}
	}
}

// tighten replaces the linear relaxation by the optimum, unless that takes too long.
func (k *knapsack) tighten(out *packing, count int, greedy, room, left float64) {
	for _, it := range k.items[count:] {
		if it.load <= left {
			greedy, left = greedy+it.profit, left-it.load
		}
	}
	// Changing an item whose reduced profit exceeds the doubt cannot beat the greedy set.
	doubt, certain, sure := out.gain-greedy+1e-12*out.gain, 0.0, 0
	k.doubtful = k.doubtful[:0]
	for n, it := range k.items {
		if math.Abs(it.profit-out.price*it.load) <= doubt {
			k.doubtful = append(k.doubtful, it)
		} else if n < count {
			k.items[sure] = it
			certain, room, sure = certain+it.profit, room-it.load, sure+1
		}
	}
	slices.SortFunc(k.doubtful, func(a, b item) int { return cmp.Compare(b.ratio, a.ratio) })
	k.taken = append(k.taken[:0], make([]bool, len(k.doubtful))...)
	k.best, k.branches = -1, 0
	k.branch(0, 0, max(room, 0))
	if k.work += 30*len(k.doubtful) + 8*k.branches; k.branches > mostBranches {
		return
	}
	out.gain, out.whole, out.part = max(greedy, certain+k.best), out.whole[:0], 0
	for _, it := range k.items[:sure] {
		out.whole = append(out.whole, it.point)
	}
	for n, it := range k.doubtful {
		if k.kept[n] {
			out.whole = append(out.whole, it.point)
		}
	}
}

func (k *knapsack) branch(from int, profit, room float64) {
	if profit > k.best {
		k.best, k.kept = profit, append(k.kept[:0], k.taken...)
	}
	for n := from; n < len(k.doubtful) && k.branches <= mostBranches; n++ {
		if it := &k.doubtful[n]; it.load <= room {
			if k.branches++; profit+k.linear(n, room) <= k.best {
				return
			}
			k.taken[n] = true
			k.branch(n+1, profit+it.profit, room-it.load)
			k.taken[n] = false
		}
	}
}

func (k *knapsack) linear(from int, room float64) (profit float64) {
	left := room
	for n := from; n < len(k.doubtful); n++ {
		it := &k.doubtful[n]
		if it.load > room {
			continue
		}
		if it.load > left {
			return profit + left*it.ratio
		}
		profit, left = profit+it.profit, left-it.load
	}
	return profit
}
