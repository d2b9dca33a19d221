package search

import (
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/parallel"
	"github.com/mediana-gis/mediana/solver/internal/problem"
)

// Guided rounds the relaxation's fractional solutions at random, improves each
// by swaps, and merges it into the run's best.
type Guided struct {
	run     *problem.Run
	rounder *Rounder
}

// NewGuided searches among the given sites and those of the best solution.
func NewGuided(run *problem.Run, sites []int32) *Guided {
	sites = slices.Concat(sites, run.Best.Sites)
	slices.Sort(sites)
	// Few points of a good solution lie beyond their second site in the best one.
	limit := make([]float64, run.Points())
	for i, s := range run.Best.Service {
		if limit[i] = 1.1 * s.NextCost; limit[i] == 0 {
			limit[i] = run.Cap[i]
		}
	}
	core := run.Core(slices.Compact(sites), limit, run.Threads)
	run.Spend(8 * core.Entries())
	return &Guided{run: run, rounder: NewRounder(core)}
}

// Polish improves the best solution by swaps.
func (g *Guided) Polish() bool {
	return g.rounder.Improve(g.run, g.rounder.core.Local(g.run.Best.Sites))
}

// Improve descends from a set of columns, and merges the result into the run's best solution.
func (r *Rounder) Improve(run *problem.Run, columns []int32) bool {
	sites, _, work := r.Descend(columns, run.Stopped)
	return Absorb(run, price(run, sites, work))
}

// Round is Rounder.Try, with shares for all the run's sites.
func (g *Guided) Round(share, lambda []float64, stream int) bool {
	return g.rounder.Try(g.run, matrix.Gather(share, g.rounder.core.Site), lambda, stream)
}

// Try merges a few roundings into the run's best solution, and reports whether
// it improved. The stream picks the random choices.
func (r *Rounder) Try(run *problem.Run, share, lambda []float64, stream int) bool {
	var trials [2]*problem.Solution
	parallel.Each(run.Threads, len(trials), func(k int) {
		sites, _, work := r.Round(share, lambda, run.Random(1+stream*len(trials)+k), run.Stopped)
		trials[k] = price(run, sites, work)
	})
	improved := false
	for _, trial := range trials {
		improved = Absorb(run, trial) || improved
	}
	return improved
}

func price(run *problem.Run, sites []int32, work int) *problem.Solution {
	run.Spend(work + 80*run.Points())
	return run.Evaluate(sites, 1)
}

// Absorb offers the run a solution, and the merger of it with the best.
func Absorb(run *problem.Run, trial *problem.Solution) bool {
	other := run.Best
	improved := run.Offer(trial)
	if !improved {
		other = trial
	}
	if sites := merge(run.Problem, run.Best, other); sites != nil {
		improved = run.Offer(run.Evaluate(sites, run.Threads)) || improved
	}
	return improved
}
