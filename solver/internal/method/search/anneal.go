package search

import (
	"math"
	"math/rand/v2"

	"github.com/mediana-gis/mediana/internal/parallel"
	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

const (
	// A walk tries each site up to sweeps times.
	sweeps, shortestWalk = 500, 25_000_000
	// The temperature is steered so that the share of uphill moves accepted falls
	// from hottest to coldest. That needs no knowledge of the costs' scale.
	hottest, coldest = 0.05, 0.001
	steering         = 0.02
)

// Annealer improves a run's best solution by simulated annealing (Kirkpatrick and others, 1983) on a core. It
// crosses the plateaus and ridges on which rounding and swaps stall: regular
// grids, and covering with nearly enough sites.
type Annealer struct {
	run  *costmodel.Run
	core *costmodel.Core
	// share and lambda are a fractional solution, whose roundings are fresh starts.
	share, lambda []float64
	rounder       *Rounder
	walks         int
	// next is the run's work at which Alongside anneals again.
	next int64
}

// NewAnnealer searches among the core's sites.
func NewAnnealer(run *costmodel.Run, core *costmodel.Core, share, lambda []float64) *Annealer {
	return &Annealer{run: run, core: core, share: share, lambda: lambda}
}

// Persist anneals until the given number of tries in a row close little of the gap.
func (a *Annealer) Persist(patience int) {
	a.run.Persist(patience, func() { a.try() })
}

// Alongside anneals when its turn has come beside some other search. It takes
// half of the work while it succeeds, and a fifth otherwise.
func (a *Annealer) Alongside() {
	if a.next == 0 {
		a.next = a.run.Spent() + 8*int64(a.length())
	}
	if before := a.run.Spent(); before >= a.next && !a.run.Done() {
		rest := int64(4)
		if a.try() {
			rest = 1
		}
		a.next = a.run.Spent() + rest*(a.run.Spent()-before)
	}
}

// length is the work of one walk: a quarter of the run so far, until that
// tries each site often enough.
func (a *Annealer) length() int {
	return min(sweeps*(2*a.core.Entries()+20*a.core.Sites()), max(shortestWalk, int(a.run.Spent()/4)))
}

// try takes one walk from the best solution and one from a rounding, and merges them into the best.
func (a *Annealer) try() bool {
	if a.rounder == nil {
		a.rounder = NewRounder(a.core, a.run.Threads)
	}
	run := a.run
	trials := make([]*costmodel.Solution, 2)
	work := a.length()
	parallel.Each(run.Threads, len(trials), func(k int) {
		start := a.core.Local(run.Best.Sites)
		random := run.Random(-100 - a.walks - k)
		if k == 1 {
			start = a.rounder.pack(a.share, a.lambda, random)
		}
		s := NewSwapper(a.core, a.rounder.rows, start)
		s.Descend(run.Stopped)
		sites, _, more := a.rounder.Descend(s.anneal(work, random, run.Stopped), run.Stopped)
		trials[k] = price(run, sites, s.Work+more)
	})
	a.walks += len(trials)
	return absorbAll(run, trials)
}

// anneal returns the best solution met after the walk left its start.
func (s *Swapper) anneal(work int, random *rand.Rand, stopped func() bool) []int32 {
	best := s.Sites()
	cost := 0.0
	lowest := math.Inf(1)
	if s.count == 0 {
		return best
	}
	temperature := 1e-3 * s.Cost() / float64(s.count)
	accept := hottest
	noise := roundingShare * s.magnitude()
	for step, first := 0, s.Work; s.Work-first < work; step++ {
		progress := float64(s.Work-first) / float64(work)
		if step%256 == 0 {
			accept = hottest * math.Pow(coldest/hottest, progress)
			if stopped() {
				break
			}
		}
		var leaving int32
		var saving float64
		j := int32(random.IntN(len(s.open)))
		s.Work += 20
		if s.open[j] {
			saving = -s.closingCost(j)
			j, leaving = matrix.None, j
		} else {
			saving, leaving = s.bestMove(j)
		}
		if saving < -noise {
			if saving < -temperature*random.ExpFloat64() {
				temperature *= 1 + steering*accept
				continue
			}
			temperature *= 1 - steering
			// The walk is about to climb out of what may be its lowest point.
			if cost < lowest-noise && (cost < -noise || progress > 0.5) {
				best = s.Sites()
				lowest = cost
				s.Work += len(s.open) / 2
			}
		}
		cost -= saving
		s.move(j, leaving)
	}
	if cost < lowest {
		return s.Sites()
	}
	return best
}
