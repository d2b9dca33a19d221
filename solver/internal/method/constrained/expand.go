package constrained

import (
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/method/lsos"
)

// effort says how long an ascent goes on.
type effort struct {
	steps, mostRounds int
	// It ends when a window of rounds closes less than the fraction leastProgress of the gap.
	window        int
	leastProgress float64
	// stepFactor and alpha start the volume algorithm.
	stepFactor, alpha float64
}

var (
	rootEffort = effort{steps: 40, mostRounds: 300, window: 6, leastProgress: 0.08, stepFactor: 0.1, alpha: 0.3}
	nodeEffort = effort{steps: 25, mostRounds: 10, window: 1, leastProgress: 0.3, stepFactor: 0.4, alpha: 0.2}
)

// expand bounds a node, and returns its children with the more promising first.
func (s *search) expand(n node) []node {
	if s.prunes(n.bound) {
		return nil
	}
	e := nodeEffort
	if s.run.Nodes++; s.run.Nodes == 1 {
		e = rootEffort
	}
	a := &ascent{search: s, node: n, share: map[int32]float64{}, value: math.Inf(-1)}
	a.volume = lsos.Volume{
		Lambda: slices.Clone(n.lambda), Scale: slices.Clone(s.scale), Threads: s.run.Threads,
		StepFactor: e.stepFactor, MaxAlpha: e.alpha, Patience: 8,
	}
	if len(n.open) < len(n.sites) && !a.ascend(e) {
		return nil
	}
	if a.pricesCliques() {
		a.turnPricesToRows()
	}
	if len(a.open) == len(a.sites) {
		s.settle(a.node)
		return nil
	}
	if s.run.Nodes == 1 {
		s.root, s.scale = a.sites, a.volume.Scale[:s.points()]
		s.anneal(a.bound)
	}
	return a.branch()
}

// ascend reports false if the node is done with.
func (a *ascent) ascend(e effort) bool {
	// Rounding takes one part in so many of the work.
	const roundingPart = 3
	var history []float64
	for began := a.run.Spent(); a.price(a.volume.Lambda); began = a.run.Spent() {
		pricingWork := a.run.Spent() - began
		a.prove(a.node)
		history = append(history, a.value)
		rounds := len(history) - 1
		if len(a.lambda) == 0 {
			for k, j := range a.sites {
				a.share[j] = a.relaxed[k]
			}
		}
		if len(a.open) == len(a.sites) {
			return true
		}
		a.separate()
		if (rounds > 0 || len(a.lambda) == 0) && roundingPart*a.roundingWork <= a.run.Spent() {
			a.round()
		}
		if a.run.Spent() > annealingWork {
			a.anneal(a.bound)
		}
		if a.prunes(a.bound) {
			return false
		}
		if a.isDone(pricingWork) || rounds >= e.mostRounds ||
			rounds >= e.window && a.stalled(history[rounds-e.window], e) {
			return true
		}
		if len(a.lambda) > 0 {
			a.stepFor(pricingWork, rounds+2, e.steps)
		}
	}
	return false
}

// isDone judges the root by its own value, which may have far to rise before it passes a bound from elsewhere.
func (a *ascent) isDone(pricingWork int64) bool {
	const pricings = 6
	if a.run.Nodes > 1 || len(a.lambda) == 0 {
		return a.done(a.run.Bound, a.Patience)
	}
	return a.done(a.leadingValue(), max(a.Patience, pricings*pricingWork))
}

// leadingValue takes in the core's value, which leads the bound while the core is still finding its sites.
func (a *ascent) leadingValue() float64 { return max(a.value, (a.value+a.volume.Best)/2) }

// stepFor takes up to so many stretches of steps, until they have cost as much as a pricing.
func (a *ascent) stepFor(work int64, stretches, steps int) {
	end := a.run.Spent() + work
	for range stretches {
		if a.step(steps); a.run.Spent() >= end || a.hasOvershot() || a.run.Stopped() {
			return
		}
	}
}

func (a *ascent) stalled(earlier float64, e effort) bool {
	if len(a.lambda) == 0 {
		return !a.hasNewCliques
	}
	rise := a.leadingValue() - earlier
	// A wide gap may be the solution's fault, and says little about the bound.
	climbing := a.run.Nodes == 1 && rise > 0.003*a.run.Target.Magnitude(a.run.Best.Cost)
	return !climbing && rise <= e.leastProgress*(a.run.Cutoff()-a.value)
}

// branch splits on the site that is nearest to half open.
func (a *ascent) branch() []node {
	best, bestScore := int32(matrix.None), -1.0
	for k, j := range a.sites {
		share := a.share[j]
		if score := share*(1-share) + 1e-3*(share+a.relaxed[k]); score > bestScore && !contains(a.open, j) {
			best, bestScore = j, score
		}
	}
	opened, closed := a.node, a.node
	opened.open = union(a.open, []int32{best})
	opened.sites = slices.DeleteFunc(slices.Clone(a.sites), func(j int32) bool { return a.conflicts(j, []int32{best}) })
	closed.sites = slices.DeleteFunc(slices.Clone(a.sites), func(j int32) bool { return j == best })
	return []node{opened, closed}
}
