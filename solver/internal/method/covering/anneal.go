package covering

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/mediana-gis/mediana/internal/parallel"
	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

const (
	// A core holds sitesPerOpen sites for each one to open and spareSites more, within mostCorePairs.
	sitesPerOpen, spareSites, mostCorePairs = 12, 500, 1_500_000
	// mostSwaps limits a walk's table of open sites × sites.
	mostSwaps = 4_000_000
	// The temperature falls between these fractions of what one more site would cover.
	hottest, coldest = 0.05, 0.004
	// A site this many temperatures below the best is never drawn.
	negligible = 8
)

// Annealer solves maximal covering on a core, by simulated annealing with heat-bath moves: an open
// site is lifted, and put down anywhere with a probability that grows with what it covers there.
type Annealer struct {
	run  *costmodel.Run
	core *costmodel.Core
	rows *matrix.Sparse
	// worth is what one more site would cover, by the relaxation.
	worth float64
	walks int
}

// NewAnnealer keeps the sites that gain most at the multipliers, those with a share in the relaxation
// and the best solution's. It returns nil where the problem is too large, or leaves nothing to choose.
func NewAnnealer(run *costmodel.Run, lambda, share []float64) *Annealer {
	const leastShare = 0.02
	count := run.MaxSites()
	size := min(run.Sites(), sitesPerOpen*count+spareSites, mostSwaps/max(1, count))
	if count == 0 || size < 2*count {
		return nil
	}
	sites := matrix.Sequence(run.Sites())
	gain := make([]float64, len(sites))
	run.Spend(run.Costs.Gains(lambda, sites, gain, run.Threads))
	slices.SortStableFunc(sites, func(a, b int32) int { return cmp.Compare(gain[b], gain[a]) })
	a := &Annealer{run: run, worth: gain[sites[count]]}
	isSharing := func(j int32) bool { return share[j] >= leastShare }
	sharing := slices.DeleteFunc(slices.Clone(sites), func(j int32) bool { return !isSharing(j) })
	sites = slices.Concat(sharing, slices.DeleteFunc(sites, isSharing))
	for size > count && run.Pairs(run.Penalty, ascending(sites[:size])) > mostCorePairs {
		size = size * 4 / 5
	}
	if size <= count {
		return nil
	}
	core := run.Core(ascending(slices.Concat(sites[:size], run.Best.Sites)), slices.Clone(run.Penalty), run.Threads)
	run.Spend(4 * pairWork * core.Entries())
	if run.Stopped() {
		return nil
	}
	a.core, _ = core.WithPointsMerged()
	a.rows = a.core.Transpose(a.core.Points())
	return a
}

// Try takes two walks with count sites, each of so much work, and returns where they ended. Both start
// from the given sites. The second stays cooler, and so nearer to them.
func (a *Annealer) Try(start []int32, count, work int) []*costmodel.Solution {
	found := make([]*costmodel.Solution, 2)
	parallel.Each(a.run.Threads, len(found), func(k int) {
		w := newWalk(a, a.core.Local(start), min(count, a.core.Sites()))
		worth := max(a.worth, slices.Min(w.loss)/2)
		heat := hottest * worth / float64(1+k)
		columns := w.cool(heat, coldest*worth, work, a.run.Random(-1000-a.walks-k))
		found[k] = a.run.Evaluate(matrix.Gather(a.core.Site, columns), 1)
		a.run.Spend(w.work + pointWork*a.run.Points())
	})
	a.walks += len(found)
	return found
}

// SweepWork is about the work of lifting each of count sites once.
func (a *Annealer) SweepWork(count int) int {
	return count * (a.core.Sites() + a.core.Entries()/a.core.Sites())
}

// walk keeps the value of every swap up to date.
type walk struct {
	*Annealer
	// site and loss are by slot: a column, and the weight that it alone covers.
	site []int32
	loss []float64
	// gain is the uncovered weight that each column reaches, and rescued[slot] the part of that slot's loss.
	gain    []float32
	rescued [][]float32
	// covers counts a point's open sites, and slots adds up their slots.
	covers, slots []int32
	covered       float64
	work          int
}

func newWalk(a *Annealer, start []int32, count int) *walk {
	w := &walk{
		Annealer: a, gain: make([]float32, a.core.Sites()),
		covers: make([]int32, a.core.Points()), slots: make([]int32, a.core.Points()),
	}
	for i := range int32(a.core.Points()) {
		w.spread(w.gain, i, 1)
	}
	for slot := range max(count, len(start)) {
		w.rescued = append(w.rescued, make([]float32, len(w.gain)))
		w.loss = append(w.loss, 0)
		if slot < len(start) {
			w.site = append(w.site, start[slot])
		} else {
			w.site = append(w.site, int32(slices.Index(w.gain, slices.Max(w.gain))))
		}
		w.tally(int32(slot), w.site[slot], 1)
	}
	for last := len(w.site) - 1; last >= count; last-- {
		slot := slices.Index(w.loss, slices.Min(w.loss))
		w.move(int32(slot), w.site[last])
		w.tally(int32(last), w.site[last], -1)
		w.site, w.loss = w.site[:last], w.loss[:last]
	}
	return w
}

// spread adds a point's weight, times a sign, to each of its sites.
func (w *walk) spread(totals []float32, i int32, sign float64) {
	sites, _ := w.rows.Column(i)
	weight := float32(sign * w.core.Penalty[i])
	for _, j := range sites {
		totals[j] += weight
	}
	w.work += 4 + len(sites)/2
}

// count adds a slot's site to a point's, or takes it away.
func (w *walk) count(i, slot, change int32) {
	others, otherSlot := w.covers[i], w.slots[i]
	w.covers[i] += change
	w.slots[i] += change * slot
	if change < 0 {
		others, otherSlot = w.covers[i], w.slots[i]
	}
	sign := float64(change)
	weight := sign * w.core.Penalty[i]
	switch others {
	case 0:
		w.covered += weight
		w.loss[slot] += weight
		w.spread(w.gain, i, -sign)
		w.spread(w.rescued[slot], i, sign)
	case 1:
		w.loss[otherSlot] -= weight
		w.spread(w.rescued[otherSlot], i, -sign)
	}
}

func (w *walk) tally(slot, j, change int32) {
	points, _ := w.core.Column(j)
	for _, i := range points {
		w.count(i, slot, change)
	}
}

// move touches only the points that one of the two sites covers and the other does not.
func (w *walk) move(slot, to int32) {
	leaving, _ := w.core.Column(w.site[slot])
	entering, _ := w.core.Column(to)
	w.work += len(leaving) + len(entering)
	for len(leaving)+len(entering) > 0 {
		switch {
		case len(entering) == 0 || len(leaving) > 0 && leaving[0] < entering[0]:
			w.count(leaving[0], slot, -1)
			leaving = leaving[1:]
		case len(leaving) == 0 || entering[0] < leaving[0]:
			w.count(entering[0], slot, 1)
			entering = entering[1:]
		default:
			leaving, entering = leaving[1:], entering[1:]
		}
	}
	w.site[slot] = to
}

// draw picks a slot's next site. The largest value plus Gumbel noise has the heat bath's distribution.
func (w *walk) draw(slot int, temperature float64, random *rand.Rand) int32 {
	rescued := w.rescued[slot][:len(w.gain)]
	best := w.site[slot]
	noisy := func(value float32) float64 { return float64(value) - temperature*math.Log(random.ExpFloat64()) }
	highest := noisy(w.gain[best] + rescued[best])
	floor := float32(highest - negligible*temperature)
	for j, gain := range w.gain {
		if value := gain + rescued[j]; value > floor && int32(j) != w.site[slot] {
			w.work += 12
			if drawn := noisy(value); drawn > highest {
				best, highest = int32(j), drawn
				floor = float32(highest - negligible*temperature)
			}
		}
	}
	w.work += 20 + len(w.gain)/2
	return best
}

// cool returns the best sites of the walk's second half, whose end is a plain descent.
func (w *walk) cool(from, to float64, work int, random *rand.Rand) []int32 {
	const descents = 3
	best, most := slices.Clone(w.site), math.Inf(-1)
	for first, cold := w.work, 0; cold < descents && !w.run.Stopped(); {
		progress := float64(w.work-first) / float64(work)
		temperature := from * math.Pow(to/from, progress)
		if progress >= 1 || !(temperature > 0) {
			temperature = 0
			cold++
		}
		for slot := range w.site {
			if j := w.draw(slot, temperature, random); j != w.site[slot] {
				w.move(int32(slot), j)
			}
		}
		if (progress > 0.5 || cold > 0) && w.covered > most {
			most = w.covered
			copy(best, w.site)
		}
	}
	return best
}
