// Package dispersion spreads sites as far apart as it can, by simulated annealing on soft discs. It aims at a spacing D
// just above the best so far, and minimises the overlap
//
//	Σ over pairs of max(0, 1 − d² / D²),
//
// which lets a site push its neighbours aside. Each time that reaches 0, D grows. It gives no bound.
package dispersion

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"sort"

	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

const (
	// D is ambition times the best spacing, once firstSweeps have spread the sites roughly.
	ambition, firstSweeps = 1.005, 5
	// In a cycle the temperature falls to coldest. The first ones are long, and may use all the work.
	hottest, coldest       = 0.05, 0.0003
	longCycles, longSweeps = 2, 200
	// Few sites leave work for short cycles, each after a kick that scatters up to mostKicked of them.
	shortSweeps, mostKicked = 6, 3
	// Few candidates need few of those.
	mostShortCycles = 1000
)

// Problem has sites by their positions. Any distance that grows with the line between those has the same optimum.
type Problem struct {
	At []matrix.Position
	// Candidates are where a site may move to. Existing sites never move, and may be near each other.
	Candidates, Existing []int
	// MayMove reports whether one open site may go to a candidate, while the others stay.
	MayMove func(others []int, from, to int) bool
}

type annealer struct {
	*Problem
	run    *costmodel.Run
	random *rand.Rand
	open   []int
	// candidates are in order along the axis, and overlap holds each one's with all the open and existing sites.
	candidates []candidate
	axis       int
	overlap    []float64
	// aim is D².
	aim float64
	// best is the widest-spread sites so far, and widest the square of their spacing.
	best   []int
	widest float64
}

type candidate struct {
	at   matrix.Position
	site int
}

// Spread returns sites at least as far apart as the given ones. Its first aim is a spacing that should be about right.
// The run must have a WorkLimit.
func Spread(run *costmodel.Run, p *Problem, sites []int, firstAim float64) []int {
	a := newAnnealer(run, p, sites)
	a.aimAt(firstAim * firstAim)
	for range firstSweeps {
		a.sweep(0)
	}
	a.aimAt(a.widest * ambition * ambition)
	for range longCycles {
		a.cool(hottest, longSweeps)
	}
	for range min(mostShortCycles, len(p.Candidates)) {
		if run.Exhausted() || run.Stopped() {
			break
		}
		a.kick()
		a.cool(coldest, shortSweeps)
	}
	return a.best
}

// cool hurries if its sweeps would not end within the run's work.
func (a *annealer) cool(from float64, sweeps int) {
	began := a.run.Spent()
	left := a.run.WorkLimit - began
	for sweep, progress := 0, 0.0; progress < 1 && left > 0 && !a.run.Stopped(); sweep++ {
		if a.sweep(from * math.Pow(coldest/from, progress)) {
			a.aimAt(a.widest * ambition * ambition)
		}
		progress = max(float64(sweep+1)/float64(sweeps), float64(a.run.Spent()-began)/float64(left))
	}
}

func (a *annealer) kick() {
	for range 1 + a.random.IntN(mostKicked) {
		position := a.random.IntN(len(a.open))
		from, to := a.open[position], a.candidates[a.random.IntN(len(a.candidates))].site
		if a.MayMove(a.without(position), from, to) {
			a.account(from, -1)
			a.account(to, 1)
			a.open[position] = to
		}
	}
}

func (a *annealer) without(position int) []int {
	return slices.Delete(slices.Clone(a.open), position, position+1)
}

// sweep moves every site, and reports whether they are now the best so far.
func (a *annealer) sweep(temperature float64) bool {
	for position := range a.open {
		if !a.run.Stopped() {
			a.redraw(position, temperature)
		}
	}
	least := a.leastSquare()
	if least <= a.widest {
		return false
	}
	a.best, a.widest = slices.Clone(a.open), least
	return true
}

func newAnnealer(run *costmodel.Run, p *Problem, sites []int) *annealer {
	a := &annealer{Problem: p, run: run, random: run.Random(0), open: slices.Clone(sites)}
	for _, j := range p.Candidates {
		a.candidates = append(a.candidates, candidate{p.At[j], j})
	}
	a.axis = matrix.WidestAxis(p.At)
	slices.SortStableFunc(a.candidates, func(x, y candidate) int { return cmp.Compare(x.at[a.axis], y.at[a.axis]) })
	a.overlap = make([]float64, len(a.candidates))
	a.best, a.widest = sites, a.leastSquare()
	return a
}

// leastSquare is the square of the present spacing.
func (a *annealer) leastSquare() float64 {
	least := math.Inf(1)
	for k, j := range a.open {
		for _, other := range slices.Concat(a.open[:k], a.Existing) {
			least = min(least, matrix.SquaredBetween(&a.At[j], &a.At[other]))
		}
	}
	a.run.Spend(len(a.open) * (len(a.open) + len(a.Existing)))
	return least
}

func (a *annealer) aimAt(aim float64) {
	a.aim = max(aim, math.SmallestNonzeroFloat32)
	clear(a.overlap)
	for _, j := range slices.Concat(a.open, a.Existing) {
		a.account(j, 1)
	}
}

// account adds a site's overlap with each candidate, or takes it away.
func (a *annealer) account(site int, sign float64) {
	at := &a.At[site]
	reach := math.Sqrt(a.aim)
	firstFrom := func(along float64) int {
		return sort.Search(len(a.candidates), func(k int) bool { return a.candidates[k].at[a.axis] >= along })
	}
	from, to := firstFrom(at[a.axis]-reach), firstFrom(at[a.axis]+reach)
	perSquare := 1 / a.aim
	for k := from; k < to; k++ {
		if overlap := 1 - matrix.SquaredBetween(at, &a.candidates[k].at)*perSquare; overlap > 0 {
			a.overlap[k] += sign * overlap
		}
	}
	a.run.Spend(2 * (to - from))
}

// redraw is a heat-bath move: it lifts one site, and puts it down with a probability
// proportional to e^(−overlap / temperature).
func (a *annealer) redraw(position int, temperature float64) {
	// Noise hardly ever makes up for mostNoise temperatures.
	const mostNoise = 6
	from := a.open[position]
	others := a.without(position)
	a.account(from, -1)
	noise := func() float64 { return temperature * math.Log(a.random.ExpFloat64()) }
	lowest := noise()
	for _, other := range slices.Concat(others, a.Existing) {
		lowest += max(0, 1-matrix.SquaredBetween(&a.At[from], &a.At[other])/a.aim)
	}
	for k, overlap := range a.overlap {
		if overlap-mostNoise*temperature > lowest {
			continue
		}
		drawn := overlap + noise()
		if to := a.candidates[k].site; drawn < lowest && a.MayMove(others, from, to) {
			a.open[position], lowest = to, drawn
		}
	}
	a.run.Spend(len(a.overlap)/2 + 4*len(a.open))
	a.account(a.open[position], 1)
}
