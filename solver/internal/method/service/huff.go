package service

import (
	"math"
	"slices"

	"github.com/mediana-gis/mediana/internal/parallel"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// Huff loses a point w R / (R + U) of its demand w, where U adds up our open sites' pulls, and R those of the
// competitors. Its costs are plain trips, and its penalties the weights.
//
// What is won is concave in U. Up to U = V it lies under the tangent there, and the two together are still concave,
// so the sites win no more together than they would each alone on that line. This is the outer approximation of
// Ljubić and Moreno (2018), lifted as their submodular cuts are. The multiplier is w less the tangent's intercept.
type Huff struct {
	Terms
	// Farthest exceeds each point's usable trips.
	Farthest []float64
	// Rivals is the competitors' pull on each point.
	Rivals []float64
	// Pulls replaces some trips to a site by its pulls.
	Pulls func(site int32, trips []float64)

	// Each point's tangent touches at the pull at.
	at, slope, intercept []float64
	// wholeRows lists every point again and again. All the tables of whole columns share it, to save memory.
	wholeRows []int32
}

// Rivals that pull less than faintest count as none, which can only add to a gain.
const faintest = 1e-100

// Pairs implements Service. An entry is a pull.
func (h *Huff) Pairs(_ []float64, sites []int32) *matrix.Sparse {
	if h.hasEveryPair() {
		return h.allPairs(sites)
	}
	const pairWork = 2
	pairs := h.Terms.Pairs(h.Farthest, sites)
	overColumns(h.Run, pairs, pairWork, func(from, to int) {
		for k := from; k < to; k++ {
			_, entries := pairs.Column(int32(k))
			h.Pulls(sites[k], entries)
		}
	})
	return pairs
}

func (h *Huff) hasEveryPair() bool {
	dense, isDense := h.Costs.(matrix.Dense)
	return isDense && dense.HasEveryPair()
}

// eachWholeColumn visits the pulls of some sites on every point, from several goroutines.
func (h *Huff) eachWholeColumn(sites []int32, visit func(k int, pulls []float64)) {
	const pairWork, pairsInTask = 2, 500_000
	h.Run.Spend(pairWork * len(sites) * len(h.Weight))
	parallel.Ranges(h.Run.Threads, len(sites), 1+pairsInTask/len(h.Weight), func(from, to int) {
		column := h.Costs.(matrix.Dense).WholeColumns()
		for k := from; k < to && !h.Run.Stopped(); k++ {
			pulls := column(sites[k])
			h.Pulls(sites[k], pulls)
			visit(k, pulls)
		}
	})
}

func (h *Huff) allPairs(sites []int32) *matrix.Sparse {
	points := len(h.Weight)
	entries := points * len(sites)
	if len(h.wholeRows) < entries {
		h.wholeRows = slices.Repeat(matrix.Sequence(points), len(sites))
	}
	pairs := &matrix.Sparse{Row: h.wholeRows[:entries], Cost: make([]float64, entries)}
	for k := range len(sites) + 1 {
		pairs.Start = append(pairs.Start, k*points)
	}
	h.eachWholeColumn(sites, func(k int, pulls []float64) { copy(pairs.Cost[pairs.Start[k]:], pulls) })
	return pairs
}

// Relax implements Service.
func (h *Huff) Relax(lambda, slope []float64) float64 {
	h.at, h.slope, h.intercept = h.at[:0], h.slope[:0], h.intercept[:0]
	for i, w := range h.Weight {
		intercept := max(0, w-lambda[i])
		var at, rise float64
		if rivals := h.Rivals[i]; rivals > faintest {
			won := math.Sqrt(intercept / w)
			at = rivals * won / (1 - won)
			rise = w * (1 - won) * (1 - won) / rivals
		}
		h.at = append(h.at, at)
		h.slope = append(h.slope, rise)
		h.intercept = append(h.intercept, intercept)
	}
	fill(slope, 1)
	return matrix.Sum(lambda)
}

// Gains implements Service.
func (h *Huff) Gains(sites []int32, pairs *matrix.Sparse, out []float64) {
	switch {
	case pairs != nil:
		overColumns(h.Run, pairs, 1, func(from, to int) {
			for k := from; k < to; k++ {
				out[k] = h.gain(pairs.Column(int32(k)))
			}
		})
	case h.hasEveryPair():
		h.eachWholeColumn(sites, func(k int, pulls []float64) { out[k] = h.gainFromAll(pulls) })
	default:
		inBatches(h, h.Run, nil, sites, func(from int, pairs *matrix.Sparse) { h.Gains(nil, pairs, out[from:]) })
	}
}

func (h *Huff) gain(points []int32, pulls []float64) (gain float64) {
	if len(points) == len(h.Weight) {
		return h.gainFromAll(pulls)
	}
	for n, i := range points {
		gain += h.gainAt(int(i), pulls[n])
	}
	return gain
}

func (h *Huff) gainAt(point int, pull float64) float64 {
	if pull <= h.at[point] {
		return h.slope[point] * pull
	}
	return h.Weight[point]*(pull/(pull+h.Rivals[point])) - h.intercept[point]
}

// gainFrom adds up the gains of a whole column, from one point on.
func (h *Huff) gainFrom(first int, pulls []float64) (gain float64) {
	for i := first; i < len(pulls); i++ {
		gain += h.gainAt(i, pulls[i])
	}
	return gain
}

// Discount implements Service.
func (h *Huff) Discount(_ int32, points []int32, pulls []float64, share float64, slope []float64) {
	for n, i := range points {
		if pull := pulls[n]; pull > h.at[i] {
			slope[i] -= share
		} else if pull > 0 {
			slope[i] -= share * pull / h.at[i]
		}
	}
}

// lost is the share of a point that some pull of ours does not win.
func (h *Huff) lost(point int, pull float64) float64 {
	if pull == 0 {
		return 1
	}
	return h.Rivals[point] / (h.Rivals[point] + pull)
}

func (h *Huff) pullOf(sites []int32) []float64 {
	total := make([]float64, len(h.Weight))
	inBatches(h, h.Run, nil, sites, func(_ int, pairs *matrix.Sparse) {
		for n, i := range pairs.Row {
			total[i] += pairs.Cost[n]
		}
	})
	return total
}

// Serve implements Service.
func (h *Huff) Serve(sites []int32, _ float64, _ int64) Plan {
	cost := h.cost(h.pullOf(sites))
	return Plan{Cost: cost, Bound: cost}
}

// Multipliers implements Service. They are the tangents at the sites' own pull.
func (h *Huff) Multipliers(sites []int32) (lambda, scale []float64) {
	const leastScale = 0.02
	for i, pull := range h.pullOf(sites) {
		won := 1 - h.lost(i, pull)
		lambda = append(lambda, h.Weight[i]*(1-won*won))
		scale = append(scale, h.Weight[i]*max(leastScale, won*won*(1-won)))
	}
	return lambda, scale
}

// Improve implements Service.
func (h *Huff) Improve(open, candidates []int32, moves Moves) []int32 {
	return newInterchanger(&h.Terms, h, h, h.Penalty, open, candidates, moves).descend()
}

// Anneal implements Service.
func (h *Huff) Anneal(open, candidates []int32, moves Moves, stage Stage) []int32 {
	return newInterchanger(&h.Terms, h, h, h.Penalty, open, candidates, moves).anneal(stage)
}

func (h *Huff) levels(pairs *matrix.Sparse, open []int32) []float64 {
	return sums(pairs, open, len(h.Weight))
}

func (h *Huff) cost(level []float64) (lost float64) {
	for i, pull := range level {
		lost += h.Weight[i] * h.lost(i, pull)
	}
	return lost
}

func (*Huff) saturated() float64 { return math.Inf(1) }

// rebook passes over the many far points, which one site hardly moves.
func (h *Huff) rebook(point int, from, to float64, sites []int32, pulls, savings []float64) bool {
	const noticeable = 0.03
	if math.Abs(to-from) < noticeable*(h.Rivals[point]+to) {
		return false
	}
	w, rivals := h.Weight[point], h.Rivals[point]
	change := h.lost(point, to) - h.lost(point, from)
	if rivals < faintest || math.IsInf(from, 1) {
		for n, k := range sites {
			savings[k] += w * (change - h.lost(point, to+pulls[n]) + h.lost(point, from+pulls[n]))
		}
		return true
	}
	// The same, with one division.
	scale := w * rivals * (to - from)
	for n, k := range sites {
		savings[k] += w*change + scale/((rivals+from+pulls[n])*(rivals+to+pulls[n]))
	}
	return true
}
