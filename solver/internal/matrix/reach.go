package matrix

import (
	"math"
	"sync/atomic"

	"github.com/mediana-gis/mediana/internal/parallel"
	"github.com/mediana-gis/mediana/solver/internal/curve"
)

// reach is a Geometric seen at given limits: writing limit_i = w_i c(r_i), point i
// matters only to the sites within its radius r_i.
type reach struct {
	*Geometric
	kernel string
	limit  []float64
	// Squared lines past which a point, or all of a node's, cannot matter.
	ofPoint, ofNode []float64
	// whole is the squared gap to a node within which each of its leaves matters.
	whole []float64
	// Where the longest trip cuts a straight cost short, each limit is split at the cost of that trip. A pair gains
	// the first part by its length, and all of the second if it is usable, so the vector kernels still serve.
	withinLongest, beyondLongest []float64
}

// portable names the kernel written in Go.
const portable = "portable"

// span is a run of whole leaves.
type span struct{ from, to int32 }

// vicinity is an area of sites, with the points that may reach it.
type vicinity struct {
	area   box
	spans  []span
	points int
}

func (g *Geometric) reachOf(limit []float64, threads int) *reach {
	r := &reach{
		Geometric: g,
		kernel:    kernels()[0],
		limit:     make([]float64, len(g.x)),
		ofPoint:   make([]float64, len(g.x)),
	}
	r.ofNode = make([]float64, len(g.tree))
	r.whole = make([]float64, len(g.tree))
	ofLeaf := make([]float64, len(g.x)/leafSize+1)
	parallel.Ranges(threads, len(g.x), 128*leafSize, func(from, to int) {
		copy(r.limit[from:to], limit[from:])
		for i := from; i < to; i++ {
			r.ofPoint[i] = g.squaredReach(i, r.limit[i])
			if r.ofPoint[i] > ofLeaf[i/leafSize] || i%leafSize == 0 {
				ofLeaf[i/leafSize] = r.ofPoint[i]
			}
		}
	})
	shortest := make([]float64, len(g.tree))
	for node := int32(len(g.tree)) - 1; node >= 0; node-- {
		n := &g.tree[node]
		if g.tree.isLeaf(node) {
			r.ofNode[node] = ofLeaf[n.from/leafSize]
			r.whole[node], shortest[node] = r.ofNode[node], r.ofNode[node]
			continue
		}
		left := node + 1
		right := g.tree[node+1].skip
		r.ofNode[node] = max(r.ofNode[left], r.ofNode[right])
		shortest[node] = min(shortest[left], shortest[right])
		r.whole[node] = -1
		if shortest[node] > n.squaredDiagonal() {
			spare := math.Sqrt(shortest[node]) - math.Sqrt(n.squaredDiagonal())
			r.whole[node] = spare * spare
		}
	}
	if g.curve.Shape == curve.LinearShape && len(g.x) > 0 && r.ofNode[0] >= g.longest {
		r.splitLimits()
	}
	return r
}

func (r *reach) splitLimits() {
	r.withinLongest = make([]float64, len(r.limit))
	r.beyondLongest = make([]float64, len(r.limit))
	for i, limit := range r.limit {
		if r.withinLongest[i] = limit; limit > r.weight[i]*r.curve.Reach {
			r.withinLongest[i] = r.weight[i] * r.curve.Reach
		}
		r.beyondLongest[i] = limit - r.withinLongest[i]
	}
}

// squaredReach returns a squared line past which point i costs at least the limit.
func (g *Geometric) squaredReach(i int, limit float64) float64 {
	switch {
	case limit <= 0:
		return -1
	case g.curve.Shape == curve.LinearShape:
		return min(g.longest, g.metric.squaredBeyond(limit/g.weight[i]))
	case g.curve.Shape == curve.StepShape:
		return g.longest
	}
	if radius := RadiusOf(&g.curve, limit, g.weight[i]); radius < g.curve.Reach {
		return min(g.longest, g.metric.squaredBeyond(radius))
	}
	return g.longest
}

// gather finds the leaves whose points may reach a site in the area.
func (r *reach) gather(near *vicinity) {
	for node := int32(0); int(node) < len(r.tree) && len(r.x) > 0; {
		n := &r.tree[node]
		switch gap := n.squaredGap(&near.area); {
		case gap > r.ofNode[node]:
			node = n.skip
		case gap > r.whole[node]:
			node++
		default:
			to := (n.to + leafSize - 1) / leafSize * leafSize
			if last := len(near.spans) - 1; last >= 0 && near.spans[last].to == n.from {
				near.spans[last].to = to
			} else {
				near.spans = append(near.spans, span{n.from, to})
			}
			near.points += int(to - n.from)
			node = n.skip
		}
	}
}

// neighbours is how many consecutive sites share one walk of the tree.
const neighbours = 8

// visit calls back with each run sites[from:to] of up to size neighbours, and their
// vicinity. The callback says how often it went through its points, and the
// result is the number of pairs that makes.
func (r *reach) visit(sites []int32, size int32, threads int, group func(from, to int, near *vicinity) int) int {
	var pairs atomic.Int64
	parallel.Ranges(threads, len(sites), 8+len(sites)/64, func(from, to int) {
		var near vicinity
		total := 0
		for end := from; from < to; from = end {
			near = vicinity{area: emptyBox(), spans: near.spans[:0]}
			for ; end < to && sites[end]/size == sites[from]/size; end++ {
				near.area.include(&r.sites[sites[end]])
			}
			if r.stopped == nil || !r.stopped() {
				r.gather(&near)
			}
			total += near.points * group(from, end, &near)
		}
		pairs.Add(int64(total))
	})
	return int(pairs.Load())
}

// gainsPortable is the twin of the vector kernels: Σ max(0, limit_i − c_ij) over the spans.
func (r *reach) gainsPortable(sites []int32, spans []span, out []float64) {
	for k, j := range sites {
		site, sum := &r.sites[j], 0.0
		for _, s := range spans {
			for i := s.from; i < s.to; i++ {
				if squared := r.squaredTo(i, site); squared <= r.ofPoint[i] {
					sum += max(0, r.limit[i]-r.cost(i, squared))
				}
			}
		}
		out[k] = sum
	}
}

// count returns the number of points within their reach of a site.
func (r *reach) count(site *Position, spans []span) (within int) {
	x := site[0]
	y := site[1]
	z := site[2]
	for _, s := range spans {
		xs, ys, zs := r.x[s.from:s.to], r.y[s.from:s.to], r.z[s.from:s.to]
		for k, most := range r.ofPoint[s.from:s.to] {
			within += atMost(squaredLength(xs[k]-x, ys[k]-y, zs[k]-z), most)
		}
	}
	return within
}

// fill writes a site's column, into space for one more than count, and returns its length.
func (r *reach) fill(site *Position, spans []span, rows []int32, costs []float64) (length int) {
	x := site[0]
	y := site[1]
	z := site[2]
	within := 0
	for _, s := range spans {
		xs, ys, zs := r.x[s.from:s.to], r.y[s.from:s.to], r.z[s.from:s.to]
		for k, most := range r.ofPoint[s.from:s.to] {
			squared := squaredLength(xs[k]-x, ys[k]-y, zs[k]-z)
			rows[within] = s.from + int32(k)
			costs[within] = squared
			within += atMost(squared, most)
		}
	}
	for k, i := range rows[:within] {
		if cost := r.cost(i, costs[k]); cost < r.limit[i] {
			rows[length], costs[length] = i, cost
			length++
		}
	}
	return length
}

// atMost is a ≤ b as 0 or 1, which compiles without a branch to mispredict.
func atMost(a, b float64) int {
	if a <= b {
		return 1
	}
	return 0
}
