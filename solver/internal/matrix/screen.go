package matrix

import (
	"math"

	"github.com/mediana-gis/mediana/solver/internal/curve"
)

// Screener is a matrix that can bound the gains of many sites for the price of a few.
type Screener interface {
	// GainBounds is Gains, except that out[k] may be too high.
	GainBounds(limit []float64, sites []int32, out []float64, threads int) int
}

// block is how many consecutive sites share one tangent plane.
const block = 64

// GainBounds implements Screener. Distance is convex, so near a centre c it is at
// least its tangent: d(i, c + Δ) ≥ d(i, c) + u_i·Δ. Point i then gains at most
// max(0, a_i − w_i u_i·Δ), with a_i = limit_i − w_i d(i, c), and for |Δ| ≤ δ that
// is at most a chord, which is linear in Δ. One pass over the points thus bounds
// a whole block of sites, with an error of the order of δ². An exponential
// is first replaced by its own tangent at d(i, c). Other curves need not be convex, and get their exact gains.
func (g *Geometric) GainBounds(limit []float64, sites []int32, out []float64, threads int) int {
	// A plane costs about as much as this many sites in the vector kernel.
	const planeCost = 6
	r := g.reachOf(limit, threads)
	return r.visit(sites, block, threads, func(from, to int, near *vicinity) int {
		if to-from <= planeCost || g.curve.Shape != curve.LinearShape && g.curve.Growth == 0 {
			r.gains(sites[from:to], near.spans, out[from:to])
			return to - from
		}
		centre := near.area.centre()
		spread := 0.0
		for _, j := range sites[from:to] {
			spread = max(spread, math.Sqrt(SquaredBetween(&centre, &g.sites[j])))
		}
		height, slope := r.plane(&centre, spread, near.spans)
		for k := from; k < to; k++ {
			at := &g.sites[sites[k]]
			out[k] = height + slope[0]*(at[0]-centre[0]) + slope[1]*(at[1]-centre[1]) + slope[2]*(at[2]-centre[2])
		}
		return planeCost
	})
}

// plane returns a linear function that is above the gain within spread of the centre.
func (r *reach) plane(centre *Position, spread float64, spans []span) (height float64, slope Position) {
	// An arc is no shorter than its line, and rounding down takes off less than 1.
	rounding := 0.0
	if r.metric == RoundedDown {
		rounding = 1
	}
	isCurved := r.curve.Growth > 0
	var sx, sy, sz, size float64
	for _, s := range spans {
		xs := r.x[s.from:s.to]
		ys := r.y[s.from:s.to]
		zs := r.z[s.from:s.to]
		weights := r.weight[s.from:s.to]
		for k, limit := range r.limit[s.from:s.to] {
			dx := xs[k] - centre[0]
			dy := ys[k] - centre[1]
			dz := zs[k] - centre[2]
			w := weights[k]
			distance := math.Sqrt(dx*dx + dy*dy + dz*dz)
			gain := limit - w*(distance-rounding)
			if isCurved {
				cost, steepness := r.curve.Tangent(distance - rounding)
				gain = limit - w*cost
				w *= steepness
			}
			swing := w * spread
			if gain <= -swing {
				continue
			}
			size += limit + swing + w*rounding
			if gain < swing {
				w = w * (gain + swing) / (2 * swing)
				gain = (gain + swing) / 2
			}
			w /= distance + 1e-300
			height += gain
			sx += w * dx
			sy += w * dy
			sz += w * dz
		}
	}
	// The margin is far above the rounding of these sums.
	return height + 1e-8*size, Position{sx, sy, sz}
}
