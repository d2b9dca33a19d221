// Package search finds good feasible solutions. It proves nothing.
package search

import (
	"math/rand/v2"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/siterule"
)

// Seed builds a first solution by adding to the given sites. As in k-means++
// (Arthur and Vassilvitskii, 2007), it opens sites at points drawn in proportion to what they could save, but in
// batches that double, so a large p takes few passes.
func Seed(run *costmodel.Run, sites []int32) *costmodel.Solution {
	random := run.Random(0)
	home := run.Costs.Nearest(run.Penalty, matrix.Sequence(run.Sites()), run.Threads)
	best := run.Evaluate(allowed(run.Rule, thin(sites, run.MaxSites())), run.Threads)
	for len(best.Sites) < run.MaxSites() {
		count := min(run.MaxSites()-len(best.Sites), max(1, run.MaxSites()/64, len(best.Sites)))
		if run.MaxSites() == run.Sites() {
			// Opening costs decide where to stop, and doubling would overshoot.
			count = min(count, 1+len(best.Sites)/3)
		}
		saving := make([]float64, run.Points())
		for i := range saving {
			saving[i] = best.Service[i].Cost - home[i].Cost
		}
		sites = slices.Clone(best.Sites)
		for _, i := range sample(saving, count, random) {
			sites = append(sites, home[i].Site)
		}
		next := run.Evaluate(allowed(run.Rule, sites), run.Threads)
		if next.Cost >= best.Cost {
			break
		}
		best = next
		if run.Stopped() {
			break
		}
	}
	return best
}

// allowed keeps each site that the rule allows beside those kept before it.
func allowed(rule siterule.Rule, sites []int32) []int32 {
	if rule.Allows(sites) {
		return sites
	}
	var kept []int32
	for _, j := range sites {
		if !slices.Contains(kept, j) && rule.Allows(append(kept, j)) {
			kept = append(kept, j)
		}
	}
	return kept
}

// thin keeps at most count of the sites, evenly spread.
func thin(sites []int32, count int) []int32 {
	if len(sites) <= count {
		return sites
	}
	sorted := slices.Sorted(slices.Values(sites))
	kept := make([]int32, count)
	for k := range kept {
		kept[k] = sorted[k*len(sites)/count]
	}
	return kept
}

// sample draws up to count indices in proportion to their mass. The draws are
// evenly spaced, which along a k-d order spreads them over the map.
func sample(mass []float64, count int, random *rand.Rand) []int32 {
	total := 0.0
	for _, m := range mass {
		total += m
	}
	var drawn []int32
	spacing := total / float64(count)
	untilNext := spacing * random.Float64()
	for k, m := range mass {
		untilNext -= m
		if untilNext < 0 && m > 0 && len(drawn) < count {
			drawn = append(drawn, int32(k))
			untilNext += spacing
		}
	}
	return drawn
}
