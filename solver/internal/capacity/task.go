package capacity

import (
	"math/rand/v2"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/problem"
)

// Annealing starts at these fractions of a point's typical cost: to polish a plan, and to leave it.
const gentleHeat, strongHeat = 0.05, 0.2

// task is a search on one core. It has its own random choices and count of
// work, so tasks can run side by side and end the same on any machine.
type task struct {
	*core
	random  *rand.Rand
	stopped func() bool
	work    int
}

type tactic int

const (
	byDiving tactic = iota
	byAnnealing
	byBranching
	tactics
)

// largeCluster is the number of points per site from which allocation is close
// to a flow, and a single point's moves matter less than a site's.
const largeCluster = 60

// improve looks for a cheaper plan, with about the given work for each point.
func (t *task) improve(start *Plan, lambda []float64, how tactic, effort int) *Plan {
	work := min(effort*t.points(), mostTaskWork)
	large := t.points() > largeCluster*len(start.Open)
	switch {
	case how == byDiving:
		return cheaper(start, t.anneal(t.alternate(t.dive(lambda, start.Cost)), t.heat(gentleHeat, large), work))
	case how == byAnnealing:
		return t.anneal(start, t.heat(strongHeat, large), work)
	case large:
		return t.anneal(t.kick(start, work), t.heat(gentleHeat, large), work/4)
	}
	best, _, _ := t.branchAndBound(start, lambda, problem.Goal{Gap: 1e-6}.Cutoff, work)
	return best
}

// heat is far lower for large clusters, which would not have the work to cool again.
func (t *task) heat(heat float64, large bool) float64 {
	if large {
		return heat / 30
	}
	return heat
}

// kick moves a site at random and alternates from there, over and over.
func (t *task) kick(best *Plan, work int) *Plan {
	best = cheaper(best, t.alternate(best.Open))
	for limit := t.work + work; t.P > 0 && t.work < limit && !t.stopped(); t.work += 100 {
		open := slices.Clone(best.Open)
		slot, site := t.random.IntN(len(open)), int32(t.random.IntN(t.sites()))
		if points, _ := t.columns.Column(open[slot]); len(points) > 0 && t.random.IntN(3) > 0 {
			sites, _ := t.rows.Column(points[t.random.IntN(len(points))])
			near := sites[:min(len(sites), 1+t.sites()/len(open))]
			if site = near[t.random.IntN(len(near))]; t.random.IntN(2) == 0 {
				if n := slices.IndexFunc(sites, func(j int32) bool { return slices.Contains(open, j) }); n >= 0 {
					slot = slices.Index(open, sites[n])
				}
			}
		}
		if !t.Fixed[open[slot]] && !slices.Contains(open, site) {
			open[slot] = site
			best = cheaper(best, t.alternate(open))
		}
	}
	return best
}
