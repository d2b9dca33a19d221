package lagclus

import (
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/method/lsos"
	"github.com/mediana-gis/mediana/solver/internal/method/search"
)

// LagClus is one run of the method.
type LagClus struct {
	*relaxation
	rounder *search.Rounder
}

// New partitions the reduced problem into the given number of clusters.
func New(run *costmodel.Run, core *lsos.ReducedProblem, clusters int) *LagClus {
	part := partition(conflictGraph(core), clusters, run.Random(-4), run.Stopped)
	return &LagClus{relaxation: newRelaxation(run, core, part), rounder: search.NewRounder(core.Core, run.Threads)}
}

// Ascend starts from the reduced problem's multipliers, where the bound is already the
// linear relaxation's, and raises it until the goal is met or it stalls.
func (l *LagClus) Ascend() {
	// It has stalled when a window of steps closes less than this share of the gap.
	const window, leastProgress = 200, 0.001
	// The start is a corner of the dual, which only short, well-averaged steps leave.
	v := lsos.Volume{
		Oracle:     l,
		Lambda:     slices.Clone(l.core.Lambda),
		Scale:      l.core.Scale,
		StepFactor: 0.003,
		MaxAlpha:   0.1,
		Patience:   20,
	}
	v.Restart()
	l.record(v.Best)
	for before := math.Inf(-1); v.Best-before > leastProgress*(l.run.Best.Cost-v.Best); {
		before = v.Best
		for range window {
			if l.run.Done() || !v.Step(l.run.Best.Cost) {
				return
			}
			l.record(v.Best)
		}
	}
}

// Textbook takes plain subgradient steps from multipliers of zero.
func (l *LagClus) Textbook() {
	schedule := lsos.Schedule{Patience: 15}
	price := make([]float64, l.core.Points())
	best := math.Inf(-1)
	for more := true; more && !l.run.Done(); {
		value, subgradient, _ := l.Evaluate(price)
		l.record(value)
		more = schedule.Step(price, subgradient, l.run.Best.Cost-max(best, value), value > best)
		best = max(best, value)
		for i := range price {
			price[i] = min(price[i], l.core.Penalty[i])
		}
	}
}

// record proves a bound, and searches from the sites that the clusters opened.
func (l *LagClus) record(bound float64) {
	l.run.Iterations++
	l.core.Prove(bound)
	l.rounder.Improve(l.run, l.open)
}
