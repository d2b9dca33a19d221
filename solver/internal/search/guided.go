package search

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/parallel"
	"github.com/mediana-gis/mediana/solver/internal/problem"
)

// Guided turns fractional solutions into feasible ones: it rounds them at
// random, improves each by swaps, and merges it into the run's best.
type Guided struct {
	run  *problem.Run
	core *problem.Core
	rows *matrix.Sparse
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
	return &Guided{run: run, core: core, rows: core.Transpose(run.Points())}
}

// Polish improves the best solution by swaps.
func (g *Guided) Polish() bool {
	return g.absorb(g.descend(g.core.Local(g.run.Best.Sites)))
}

// Round tries a few roundings of the fractional solution in which site j is
// open by share[j] and point i pays lambda[i]. The stream picks the random choices.
func (g *Guided) Round(share, lambda []float64, stream int) bool {
	var trials [2]*problem.Solution
	parallel.Each(g.run.Threads, len(trials), func(k int) {
		trials[k] = g.descend(g.pack(share, lambda, g.run.Random(1+stream*len(trials)+k)))
	})
	improved := false
	for _, trial := range trials {
		improved = g.absorb(trial) || improved
	}
	return improved
}

func (g *Guided) descend(columns []int32) *problem.Solution {
	s := NewSwapper(g.core, g.rows, columns)
	s.Descend(g.run.Stopped)
	g.run.Spend(s.Work + 100*g.run.Points())
	return g.run.Evaluate(matrix.Gather(g.core.Site, s.Sites()), 1)
}

func (g *Guided) absorb(trial *problem.Solution) bool { return Absorb(g.run, trial) }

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

// pack takes sites in a random order that favours large shares, and keeps each
// whose points are mostly unclaimed. Taking the p largest shares would open
// several of a group of neighbours that stand for one facility.
func (g *Guided) pack(share, lambda []float64, random *rand.Rand) []int32 {
	var order []int32
	arrival := make([]float64, g.core.Sites())
	for k, j := range g.core.Site {
		if share[j] > 0.01 {
			order = append(order, int32(k))
			arrival[k] = random.ExpFloat64() / (share[j] * share[j])
		}
	}
	slices.SortFunc(order, func(a, b int32) int { return cmp.Compare(arrival[a], arrival[b]) })
	unclaimed := slices.Clone(lambda)
	var packed []int32
	for _, k := range order {
		if g.core.Gain(unclaimed, k) < 0.7*g.core.Gain(lambda, k) {
			continue
		}
		packed = append(packed, k)
		points, costs := g.core.Column(k)
		for e, i := range points {
			if costs[e] < lambda[i] {
				unclaimed[i] = 0
			}
		}
	}
	return packed
}
