package search

import (
	"slices"

	"github.com/mediana-gis/mediana/internal/parallel"
	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// Guided rounds the relaxation's fractional solutions at random, improves each
// by swaps, and merges it into the run's best.
type Guided struct {
	run     *costmodel.Run
	sites   []int32
	rounder *Rounder
	// least holds the penalties that trials have shown to be needed.
	least  []float64
	trials int
}

// NewGuided returns a search that has no sites until Use gives it some.
func NewGuided(run *costmodel.Run) *Guided {
	return &Guided{run: run, least: make([]float64, run.Points())}
}

// Use makes the next searches run among the given sites and those of the best solution.
func (g *Guided) Use(sites []int32) { g.sites, g.rounder = sites, nil }

// prepare reports whether there is a rounder, which a stopped run has no time to make.
func (g *Guided) prepare() bool {
	if g.rounder != nil || g.run.Stopped() {
		return g.rounder != nil
	}
	// Few points of a good solution lie beyond their second site in the best one.
	run, limit := g.run, make([]float64, g.run.Points())
	for i, s := range run.Best.Service {
		limit[i] = max(1.1*s.NextCost, g.least[i])
		if limit[i] == 0 {
			limit[i] = run.Penalty[i]
		}
	}
	core := run.Core(
		slices.Compact(slices.Sorted(slices.Values(slices.Concat(g.sites, run.Best.Sites)))), limit, run.Threads,
	)
	run.Spend(8 * core.Entries())
	if !run.Stopped() {
		g.rounder = NewRounder(core, run.Threads)
	}
	return g.rounder != nil
}

// Polish improves the best solution by swaps.
func (g *Guided) Polish() {
	if g.prepare() {
		g.rounder.Improve(g.run, g.rounder.core.Local(g.run.Best.Sites))
	}
}

// Round is Rounder.Try, with shares for all the run's sites. A trial that
// abandons points behind their penalties looks better than it is, and would keep
// being found, so those penalties are raised.
func (g *Guided) Round(share, lambda []float64) {
	if !g.prepare() {
		return
	}
	g.trials++
	core := g.rounder.core
	trials := g.rounder.trials(g.run, matrix.Gather(share, core.Site), lambda, g.trials)
	hidden := 0.0
	for _, trial := range trials {
		for i, s := range trial.Service {
			if s.Cost > core.Penalty[i] {
				g.least[i] = max(g.least[i], 1.1*s.NextCost)
				hidden = hidden + s.Cost - core.Penalty[i]
			}
		}
	}
	absorbAll(g.run, trials)
	if hidden > 0.1*(g.run.Best.Cost-g.run.Bound) {
		g.rounder = nil
	}
}

// Improve descends from a set of columns, and merges the result into the run's best solution.
func (r *Rounder) Improve(run *costmodel.Run, columns []int32) {
	sites, _, work := r.Descend(columns, run.Stopped)
	Absorb(run, price(run, sites, work))
}

// Try merges a few roundings into the run's best solution. The stream
// picks the random choices.
func (r *Rounder) Try(run *costmodel.Run, share, lambda []float64, stream int) {
	absorbAll(run, r.trials(run, share, lambda, stream))
}

func (r *Rounder) trials(run *costmodel.Run, share, lambda []float64, stream int) []*costmodel.Solution {
	trials := make([]*costmodel.Solution, 2)
	parallel.Each(run.Threads, len(trials), func(k int) {
		// A trial that was cut short is seldom worth the wait for its price.
		if sites, _, work := r.Round(share, lambda, run.Random(1+stream*len(trials)+k), run.Stopped); !run.Stopped() {
			trials[k] = price(run, sites, work)
		}
	})
	return slices.DeleteFunc(trials, func(trial *costmodel.Solution) bool { return trial == nil })
}

func absorbAll(run *costmodel.Run, trials []*costmodel.Solution) (improved bool) {
	for _, trial := range trials {
		improved = Absorb(run, trial) || improved
	}
	return improved
}

func price(run *costmodel.Run, sites []int32, work int) *costmodel.Solution {
	run.Spend(work + 80*run.Points())
	return run.Evaluate(sites, 1)
}

// Absorb offers the run a solution, and the merger of it with the best.
func Absorb(run *costmodel.Run, trial *costmodel.Solution) bool {
	other := run.Best
	improved := run.Offer(trial)
	if !improved {
		other = trial
	}
	if run.Stopped() {
		return improved
	}
	if sites := merge(run.Problem, run.Best, other); sites != nil {
		improved = run.Offer(run.Evaluate(sites, run.Threads)) || improved
	}
	return improved
}
