package service

import (
	"math"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// Huff loses a point w / (1 + T) of its demand w, where T adds up our open sites' pulls, each
// over that of all the competitors. Its costs are plain trips, and its penalties the weights.
//
// What is won is concave in T. Up to T = V it lies under the tangent there, and the two together are still concave,
// so the sites win no more together than they would each alone on that line. This is the outer approximation of
// Ljubić and Moreno (2018), lifted as their submodular cuts are. The multiplier is w less the tangent's intercept.
type Huff struct {
	Terms
	// Farthest exceeds each point's usable trips.
	Farthest []float64
	// Rivals is the competitors' pull on each point.
	Rivals []float64
	// Attractiveness is by site, and Decay turns a trip into the share of it that pulls.
	Attractiveness []float64
	Decay          func(trip float64) float64

	tangents []tangent
}

type tangent struct{ at, intercept, slope float64 }

// unrivalled stands for the relative pull where no competitor has any.
const unrivalled = 1e30

// Pairs implements Service. An entry is a relative pull.
func (h *Huff) Pairs(_ []float64, sites []int32) *matrix.Sparse {
	const pairWork = 2
	pairs := h.Terms.Pairs(h.Farthest, sites)
	overColumns(h.Run, pairs, pairWork, func(from, to int) {
		for k := from; k < to; k++ {
			points, entries := pairs.Column(int32(k))
			for n, i := range points {
				pull := h.Attractiveness[sites[k]] * h.Decay(entries[n])
				switch rivals := h.Rivals[i]; {
				case pull == 0:
					entries[n] = 0
				case pull >= unrivalled*rivals:
					entries[n] = unrivalled
				default:
					entries[n] = pull / rivals
				}
			}
		}
	})
	return pairs
}

// Relax implements Service.
func (h *Huff) Relax(lambda, slope []float64) float64 {
	h.tangents = h.tangents[:0]
	for i, w := range h.Weight {
		intercept := max(0, w-lambda[i])
		won := math.Sqrt(intercept / w)
		h.tangents = append(h.tangents, tangent{won / (1 - won), intercept, w * (1 - won) * (1 - won)})
	}
	fill(slope, 1)
	return matrix.Sum(lambda)
}

// Gains implements Service.
func (h *Huff) Gains(sites []int32, pairs *matrix.Sparse, out []float64) {
	if pairs == nil {
		inBatches(h, h.Run, nil, sites, func(from int, pairs *matrix.Sparse) { h.Gains(nil, pairs, out[from:]) })
		return
	}
	overColumns(h.Run, pairs, 2, func(from, to int) {
		for k := from; k < to; k++ {
			out[k] = h.gain(pairs.Column(int32(k)))
		}
	})
}

func (h *Huff) gain(points []int32, pulls []float64) (gain float64) {
	for n, i := range points {
		if line, pull := &h.tangents[i], pulls[n]; pull <= line.at {
			gain += line.slope * pull
		} else {
			gain += h.Weight[i]*pull/(1+pull) - line.intercept
		}
	}
	return gain
}

// Discount implements Service.
func (h *Huff) Discount(_ int32, points []int32, pulls []float64, share float64, slope []float64) {
	for n, i := range points {
		if pull := pulls[n]; pull > 0 {
			slope[i] -= share * pull / max(pull, h.tangents[i].at)
		}
	}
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
		won := pull / (1 + pull)
		lambda = append(lambda, h.Weight[i]*(1-won*won))
		scale = append(scale, h.Weight[i]*max(leastScale, won*won*(1-won)))
	}
	return lambda, scale
}

// Improve implements Service.
func (h *Huff) Improve(open, candidates []int32, moves Moves) []int32 {
	return interchange(&h.Terms, h, h, h.Penalty, open, candidates, moves)
}

func (h *Huff) levels(pairs *matrix.Sparse, open []int32) []float64 {
	return sums(pairs, open, len(h.Weight))
}

func (h *Huff) cost(level []float64) (lost float64) {
	for i, pull := range level {
		lost += h.Weight[i] / (1 + pull)
	}
	return lost
}

func (*Huff) saturated() float64 { return math.Inf(1) }

// rebook passes over the many far points, which one site hardly moves.
func (h *Huff) rebook(point int, from, to float64, sites []int32, pulls, savings []float64) bool {
	const noticeable = 0.03
	if math.Abs(to-from) < noticeable*(1+to) {
		return false
	}
	w := h.Weight[point]
	change := w/(1+to) - w/(1+from)
	for n, k := range sites {
		savings[k] += change - w/(1+to+pulls[n]) + w/(1+from+pulls[n])
	}
	return true
}
