package lagrange

import (
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/problem"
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
	run *problem.Run
	// Alive lists the sites that fixing has not ruled out.
	Alive []int32
	// Lambda is the best set of multipliers, and Value its L over Alive.
	Lambda []float64
	Value  float64
	// Scale is the size of a large change in each multiplier.
	Scale []float64
	// Share is how far each site is open in the averaged relaxed solutions.
	Share []float64
	// ruledOut bounds the solutions that use a site no longer alive.
	ruledOut float64
}

// NewDual starts from the run's best solution.
func NewDual(run *problem.Run) *Dual {
	d := &Dual{run: run, Alive: matrix.Sequence(run.Sites()), Share: make([]float64, run.Sites()), Value: math.Inf(-1), ruledOut: math.Inf(1)}
	d.Lambda, d.Scale = firstMultipliers(run)
	return d
}

// Price solves the relaxed problem over every site alive, which is the only
// kind of value that is a bound. It then rules out the sites whose opening
// would lift that bound to the best solution's cost. The result's Reduced
// matches the new Alive.
func (d *Dual) Price(lambda []float64) *Relaxed {
	run := d.run
	r := d.relax(lambda)
	if r.Value > d.Value {
		d.Lambda, d.Value = slices.Clone(lambda), r.Value
		d.Prove(r.Value)
	}
	d.fix(r, run.CutoffFor(run.Wanted.Proof(), run.Best.Cost))
	return r
}

func (d *Dual) fix(r *Relaxed, cutoff float64) {
	if r.Value >= cutoff {
		return
	}
	alive, position := make([]int32, 0, len(d.Alive)), make([]int32, len(d.Alive))
	for k, j := range d.Alive {
		if bound := r.IfOpen(k); bound >= cutoff {
			d.ruledOut, d.Share[j] = min(d.ruledOut, bound), 0
		} else {
			position[k], r.Reduced[len(alive)] = int32(len(alive)), r.Reduced[k]
			alive = append(alive, j)
		}
	}
	d.Alive, r.Reduced, r.Picked = alive, r.Reduced[:len(alive)], matrix.Gather(position, r.Picked)
}

// Prove records a bound on the solutions made of sites alive.
func (d *Dual) Prove(bound float64) { d.run.Prove(min(bound, d.ruledOut)) }

// Promising lists the sites worth iterating on: the best few overall, the best
// of each run of neighbours, those picked lately, and the best solution's.
func (d *Dual) Promising(r *Relaxed) []int32 {
	// Where sites have opening costs, early multipliers can pick thousands of neighbours.
	most := 2*len(d.run.Best.Sites) + 10
	picks := max(min(len(r.Picked), most), len(d.run.Best.Sites), 1)
	overall := coreTop*picks + 30
	if 2*overall >= len(d.Alive) {
		return d.Alive
	}
	threshold := smallest(slices.Clone(r.Reduced), overall)
	keep := make([]bool, len(d.Alive))
	for _, k := range r.Picked {
		keep[k] = len(r.Picked) <= most
	}
	size := max(2, len(d.Alive)/(coreLocal*picks+100))
	for from := 0; from < len(d.Alive); from += size {
		group := r.Reduced[from:min(from+size, len(d.Alive))]
		keep[from+slices.Index(group, slices.Min(group))] = true
	}
	var sites []int32
	for k, j := range d.Alive {
		_, inBest := slices.BinarySearch(d.run.Best.Sites, j)
		if keep[k] || inBest || r.Reduced[k] < threshold || d.Share[j] > keepShare {
			sites = append(sites, j)
		}
	}
	return sites
}
