package search

import (
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// Clusters holds the papers' searches, which move each site within its own cluster.
type Clusters struct {
	// MayMove, if set, limits the points of its cluster that a site may move to.
	MayMove func(point int, site int32) bool

	run *costmodel.Run
	// home gives each point's nearest candidate.
	home []matrix.Service
}

// NewClusters takes each point's service when every site is open.
func NewClusters(run *costmodel.Run, home []matrix.Service) *Clusters {
	return &Clusters{run: run, home: home}
}

// Improve alternates moving sites and reallocating points until that gains
// nothing. A move is judged on the cluster's own points (Cooper's alternation),
// or with swaps set, on all the points that it would win or lose.
func (c *Clusters) Improve(sites []int32, swaps bool) *costmodel.Solution {
	best := c.run.Evaluate(sites, c.run.Threads)
	for !c.run.Stopped() && !c.run.Exhausted() {
		next := c.run.Evaluate(c.relocate(best, swaps), c.run.Threads)
		if next.Cost >= best.Cost {
			break
		}
		best = next
	}
	return best
}

func (c *Clusters) relocate(from *costmodel.Solution, swaps bool) []int32 {
	run := c.run
	members := map[int32][]int{}
	limit := make([]float64, run.Points())
	for i, s := range from.Service {
		members[s.Site] = append(members[s.Site], i)
		if swaps {
			limit[i] = s.Cost
		}
	}
	sites := slices.Clone(from.Sites)
	for k, site := range sites {
		if run.Stopped() {
			break
		}
		candidates := []int32{site}
		without := slices.Clone(limit)
		for _, i := range members[site] {
			if c.MayMove == nil || c.MayMove(i, site) {
				candidates = append(candidates, c.home[i].Site)
			}
			without[i] = run.Penalty[i]
			if swaps {
				without[i] = from.Service[i].NextCost
			}
		}
		slices.Sort(candidates)
		candidates = slices.Compact(candidates)
		gains := make([]float64, len(candidates))
		run.Spend(run.Costs.Gains(without, candidates, gains, run.Threads) + 5*len(limit))
		for n, j := range candidates {
			gains[n] -= run.Opening[j]
		}
		if best := slices.Index(gains, slices.Max(gains)); gains[best] > gains[slices.Index(candidates, site)] {
			sites[k] = candidates[best]
		}
	}
	return sites
}
