package matrix

import (
	"slices"
	"sync/atomic"

	"github.com/mediana-gis/mediana/solver/internal/parallel"
)

// reach is a Geometric seen at given limits: writing limit_i = w_i r_i, point i
// matters only to the sites within its radius r_i.
type reach struct {
	*Geometric
	kernel string
	limit  []float64
	// Squared lines past which a point, or all of a node's, cannot matter.
	ofPoint, ofNode []float64
}

// portable names the kernel written in Go.
const portable = "portable"

// span is a run of whole leaves.
type span struct{ from, to int32 }

func (g *Geometric) reachOf(limit []float64) *reach {
	r := &reach{Geometric: g, kernel: kernels()[0], limit: make([]float64, len(g.x)), ofNode: make([]float64, len(g.tree))}
	r.ofPoint = make([]float64, len(g.x))
	copy(r.limit, limit)
	for i, l := range r.limit {
		switch {
		case l <= 0:
			r.ofPoint[i] = -1
		case g.covering:
			r.ofPoint[i] = g.longest
		default:
			r.ofPoint[i] = min(g.longest, g.metric.squaredBeyond(l/g.weight[i]))
		}
	}
	for node := int32(len(g.tree)) - 1; node >= 0; node-- {
		if n := &g.tree[node]; !g.tree.isLeaf(node) {
			r.ofNode[node] = max(r.ofNode[node+1], r.ofNode[g.tree[node+1].skip])
		} else if n.to > n.from {
			r.ofNode[node] = slices.Max(r.ofPoint[n.from:n.to])
		}
	}
	return r
}

// spansNear appends the leaves whose points may reach a site in the area.
func (r *reach) spansNear(area *box, spans []span) (_ []span, points int) {
	for node := int32(0); int(node) < len(r.tree); {
		n := &r.tree[node]
		if n.to == n.from || n.squaredGap(area) > r.ofNode[node] {
			node = n.skip
			continue
		}
		if r.tree.isLeaf(node) {
			points += leafSize
			if last := len(spans) - 1; last >= 0 && spans[last].to == n.from {
				spans[last].to += leafSize
			} else {
				spans = append(spans, span{n.from, n.from + leafSize})
			}
		}
		node++
	}
	return spans, points
}

// neighbours is how many consecutive sites share one walk of the tree.
const neighbours = 8

// visitGroups calls back with each run sites[from:to] of neighbours, and the spans
// near its area. The callback says how often it went through them, and the
// result is the number of pairs that makes.
func (r *reach) visitGroups(sites []int32, size int32, threads int, group func(from, to int, area *box, spans []span) int) int {
	var pairs atomic.Int64
	parallel.Ranges(threads, len(sites), batchSize(len(sites)), func(from, to int) {
		var spans []span
		for end := from; from < to; from = end {
			area := emptyBox()
			for ; end < to && sites[end]/size == sites[from]/size; end++ {
				area.include(&r.sites[sites[end]])
			}
			points := 0
			if spans = spans[:0]; r.stopped == nil || !r.stopped() {
				spans, points = r.spansNear(&area, spans)
			}
			pairs.Add(int64(points * group(from, end, &area, spans)))
		}
	})
	return int(pairs.Load())
}

func batchSize(sites int) int { return 16 + sites/64 }

// visit calls back with the spans near each sites[k], in order within a batch.
func (r *reach) visit(sites []int32, threads int, site func(k int, spans []span)) int {
	return r.visitGroups(sites, neighbours, threads, func(from, to int, _ *box, spans []span) int {
		for k := from; k < to; k++ {
			site(k, spans)
		}
		return to - from
	})
}

// gainPortable is the twin of the vector kernel: Σ max(0, limit_i − c_ij) over the spans.
func (r *reach) gainPortable(site *Position, spans []span) float64 {
	sum := 0.0
	for _, s := range spans {
		for i := s.from; i < s.to; i++ {
			if squared := r.squaredTo(i, site); squared <= r.ofPoint[i] {
				sum += max(0, r.limit[i]-r.cost(i, squared))
			}
		}
	}
	return sum
}

// count returns the number of points within their reach of a site.
func (r *reach) count(site *Position, spans []span) (within int) {
	x, y, z := site[0], site[1], site[2]
	for _, s := range spans {
		xs, ys, zs := r.x[s.from:s.to], r.y[s.from:s.to], r.z[s.from:s.to]
		for k, most := range r.ofPoint[s.from:s.to] {
			within += atMost(squaredLength(xs[k]-x, ys[k]-y, zs[k]-z), most)
		}
	}
	return within
}

// fill writes a site's column, into room for one more than count, and returns its length.
func (r *reach) fill(site *Position, spans []span, rows []int32, costs []float64) (length int) {
	x, y, z, within := site[0], site[1], site[2], 0
	for _, s := range spans {
		xs, ys, zs := r.x[s.from:s.to], r.y[s.from:s.to], r.z[s.from:s.to]
		for k, most := range r.ofPoint[s.from:s.to] {
			squared := squaredLength(xs[k]-x, ys[k]-y, zs[k]-z)
			rows[within], costs[within] = s.from+int32(k), squared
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
