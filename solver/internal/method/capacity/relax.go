package capacity

import (
	"math"
	"slices"

	"github.com/mediana-gis/mediana/internal/minheap"
	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/method/knapsack"
	"github.com/mediana-gis/mediana/solver/internal/method/lsos"
)

// relaxation prices "each point is served once" at λ_i ≤ Unserved_i. Each site
// then packs a knapsack of profits λ_i − c_ij, and the bound is Σλ less the
// gains of the fixed sites and of the best P others. It is a lsos.Oracle.
type relaxation struct {
	*core
	knapsack.Solver
	limit []float64
	// offset is the cost of the points that are no longer in the core.
	offset float64
	// packings is by site. Those of closed sites only bound the gain.
	packings    []knapsack.Packing
	open        []int32
	subgradient []float64
	// last is the least gain among the P, or 0 if fewer than P gain.
	last   float64
	picked minheap.Heap[int32]
	seen   []bool
}

func newRelaxation(c *core, limit []float64) *relaxation {
	return &relaxation{
		core:        c,
		limit:       limit,
		packings:    make([]knapsack.Packing, c.sites()),
		subgradient: make([]float64, c.points()),
		seen:        make([]bool, c.sites()),
	}
}

// Limits implements lsos.Oracle.
func (r *relaxation) Limits() ([]float64, int) { return r.limit, r.sites() }

// Evaluate implements lsos.Oracle.
func (r *relaxation) Evaluate(lambda []float64) (float64, []float64, []int32) {
	r.picked = r.picked[:0]
	r.last = 0
	if r.P == 0 {
		r.last = math.Inf(1)
	}
	// The last picks go first, as they set a threshold that spares most knapsacks.
	clear(r.seen)
	for _, j := range r.open {
		r.consider(j, lambda)
	}
	r.open = r.open[:0]
	for j := range int32(r.sites()) {
		r.consider(j, lambda)
		if r.Fixed[j] {
			r.open = append(r.open, j)
		}
	}
	for _, pick := range r.picked {
		r.open = append(r.open, pick.Value)
	}
	for i := range r.subgradient {
		r.subgradient[i] = 1
	}
	gains := 0.0
	for _, j := range r.open {
		p := &r.packings[j]
		for _, i := range p.Whole {
			r.subgradient[i]--
		}
		gains += p.Gain
		if p.Part > 0 {
			r.subgradient[p.Split] -= p.Part
		}
	}
	r.Work += 8*r.points() + 2*r.sites()
	return r.bound(r.offset+matrix.Sum(lambda), gains), r.subgradient, r.open
}

// bound subtracts the gains, and what rounding may have added.
func (t *Terms) bound(paid, gains float64) float64 {
	return paid - gains - costmodel.RoundingError(t.points())*(paid+gains)
}

// exactAbove returns the gain above which a knapsack must take whole points.
func (t *Terms) exactAbove(gain float64) float64 {
	if t.splits {
		return math.Inf(1)
	}
	return gain
}

func (r *relaxation) consider(j int32, lambda []float64) {
	if r.seen[j] {
		return
	}
	r.seen[j] = true
	p := &r.packings[j]
	points, costs := r.columns.Column(j)
	if r.Fixed[j] {
		r.Pack(p, points, costs, lambda, r.Load, r.Capacity[j], r.exactAbove(0))
		return
	}
	if r.last > 0 || len(points) == 0 {
		// Any price on capacity bounds the knapsack, and the last one is nearly right.
		twice := 0.0
		for n, i := range points {
			profit := lambda[i] - costs[n] - p.Price*r.Load[i]
			twice += profit + math.Abs(profit)
		}
		r.Work += len(points)
		p.Gain = twice/2 + p.Price*r.Capacity[j]
		if len(points) == 0 {
			p.Gain = 0
		}
		if p.Gain <= r.last {
			return
		}
	}
	r.Pack(p, points, costs, lambda, r.Load, r.Capacity[j], r.exactAbove(r.last))
	if p.Gain <= r.last {
		return
	}
	r.picked.Push(p.Gain, j)
	if len(r.picked) > r.P {
		r.picked.Pop()
	}
	r.Work += 20
	if len(r.picked) == r.P {
		r.last = r.picked[0].Key
	}
}

// plan turns the last relaxed solution into a plan: a point that several sites
// packed goes to the cheapest, and one that none did stays unserved.
func (r *relaxation) plan() *Plan {
	p := &Plan{
		Open: slices.Clone(r.open),
		Home: slices.Repeat([]int32{none}, r.points()),
		Paid: slices.Clone(r.Unserved),
	}
	for _, j := range r.open {
		points, costs := r.columns.Column(j)
		for _, i := range r.packings[j].Whole {
			if n, _ := slices.BinarySearch(points, i); costs[n] < p.Paid[i] {
				p.Home[i], p.Paid[i] = j, costs[n]
			}
		}
	}
	p.Cost = matrix.Sum(p.Paid)
	return p
}

func newVolume(r *relaxation, lambda []float64) *lsos.Volume {
	v := &lsos.Volume{
		Oracle:     r,
		Lambda:     slices.Clone(lambda),
		Scale:      slices.Clone(r.scale),
		StepFactor: 0.1,
		MaxAlpha:   0.1,
		Patience:   8,
	}
	for i, l := range lambda {
		v.Lambda[i] = min(l, r.limit[i])
		v.Scale[i] = max(v.Scale[i], v.Lambda[i])
	}
	v.Restart()
	return v
}

// climb takes steps towards the cost of a known plan, until the value reaches the cutoff.
func climb(v *lsos.Volume, steps int, known, cutoff float64, stopped func() bool) {
	// Aiming a little high lets the value pass a cutoff instead of nearing it for
	// ever. A plan that pays penalties is too far off to aim at.
	size := matrix.Sum(v.Scale)
	for ; steps > 0 && v.Best < cutoff && !stopped(); steps-- {
		if !v.Step(min(known+2e-4*size, v.Best+0.1*(size+math.Abs(v.Best)))) {
			v.Restart()
			if !v.Step(v.Best + 2e-4*size) {
				return
			}
		}
	}
}

// filtered returns the columns with only the pairs to keep.
func filtered(columns *matrix.Sparse, keep func(i, j int32, cost float64) bool) *matrix.Sparse {
	kept := matrix.NewSparse()
	for j := range int32(columns.Columns()) {
		points, costs := columns.Column(j)
		for n, i := range points {
			if keep(i, j, costs[n]) {
				kept.Add(i, costs[n])
			}
		}
		kept.EndColumn()
	}
	return kept
}
