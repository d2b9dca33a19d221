package lsos

import (
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

const (
	// The core holds coreTop × p sites for being best overall, about coreLocal × p
	// for being best among their neighbours, and those open by more than keepShare.
	coreTop, coreLocal = 2, 2
	keepShare          = 0.003
)

// Dual is what is known of the whole problem's relaxation. LSOS builds it, and
// the other methods start from it.
type Dual struct {
	run *costmodel.Run
	// Active lists the sites that fixing has not ruled out.
	Active []int32
	// Lambda is the best set of multipliers, and Value its L over Active.
	Lambda []float64
	Value  float64
	// Scale is the size of a large change in each multiplier.
	Scale []float64
	// Share is how far each site is open in the averaged relaxed solutions.
	Share []float64
	// ruledOut bounds the solutions that use a site no longer active.
	ruledOut float64
	// priced is the last pricing, which fixing keeps in step with Active.
	priced *Relaxed
}

// NewDual starts from the run's best solution.
func NewDual(run *costmodel.Run) *Dual {
	d := &Dual{
		run:      run,
		Active:   matrix.Sequence(run.Sites()),
		Share:    make([]float64, run.Sites()),
		Value:    math.Inf(-1),
		ruledOut: math.Inf(1),
	}
	d.Lambda, d.Scale = firstMultipliers(run)
	return d
}

// Price solves the relaxed problem over every active site, which is the only
// kind of value that is a bound. It then rules out the sites whose opening
// would lift that bound to the best solution's cost. The result's Reduced
// matches the new Active.
func (d *Dual) Price(lambda []float64) *Relaxed {
	run := d.run
	r := d.relax(lambda)
	d.priced = r
	if r.Value > d.Value {
		d.Lambda = slices.Clone(lambda)
		d.Value = r.Value
		d.Prove(r.Value)
	}
	d.fix(r, run.CutoffFor(run.Target.Proof(), run.Best.Cost))
	return r
}

func (d *Dual) fix(r *Relaxed, cutoff float64) {
	if r.Value >= cutoff {
		return
	}
	active := make([]int32, 0, len(d.Active))
	position := make([]int32, len(d.Active))
	for k, j := range d.Active {
		if bound := r.IfOpen(k); bound >= cutoff {
			d.ruledOut = min(d.ruledOut, bound)
			d.Share[j] = 0
		} else {
			position[k], r.Reduced[len(active)] = int32(len(active)), r.Reduced[k]
			active = append(active, j)
		}
	}
	d.Active = active
	r.Reduced = r.Reduced[:len(active)]
	r.Picked = matrix.Gather(position, r.Picked)
}

// Prove records a bound on the solutions made of active sites.
func (d *Dual) Prove(bound float64) { d.run.Prove(min(bound, d.ruledOut)) }

// Promising lists the sites worth iterating on: the best few overall, the best
// of each run of neighbours, those picked lately, and the best solution's.
func (d *Dual) Promising(r *Relaxed) []int32 {
	// Where sites have opening costs, early multipliers can pick thousands of neighbours.
	most := 2*len(d.run.Best.Sites) + 10
	picks := max(min(len(r.Picked), most), len(d.run.Best.Sites), 1)
	overall := coreTop*picks + 30
	if 2*overall >= len(d.Active) {
		return d.Active
	}
	threshold := smallest(slices.Clone(r.Reduced), overall)
	keep := make([]bool, len(d.Active))
	for _, k := range r.Picked {
		keep[k] = len(r.Picked) <= most
	}
	size := max(2, len(d.Active)/(coreLocal*picks+100))
	for from := 0; from < len(d.Active); from += size {
		group := r.Reduced[from:min(from+size, len(d.Active))]
		keep[from+slices.Index(group, slices.Min(group))] = true
	}
	var sites []int32
	for k, j := range d.Active {
		_, inBest := slices.BinarySearch(d.run.Best.Sites, j)
		if keep[k] || inBest || r.Reduced[k] < threshold || d.Share[j] > keepShare {
			sites = append(sites, j)
		}
	}
	return sites
}
