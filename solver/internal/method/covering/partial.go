package covering

import (
	"cmp"
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/method/search"
	"github.com/mediana-gis/mediana/solver/internal/siterule"
)

// Greedy opens sites that each cover nearly as much as any, until no more than the spare weight is
// uncovered or nothing more can be. A pass prices every site once, and opens many.
func Greedy(run *costmodel.Run, spare float64) (sites []int32) {
	const nearly, fewestTried = 0.85, 64
	left := slices.Clone(run.Penalty)
	all := matrix.Sequence(run.Sites())
	gain := make([]float64, len(all))
	for total := matrix.Sum(left); total > spare && len(all) > 0 && !run.Stopped(); total = matrix.Sum(left) {
		run.Spend(run.Costs.Gains(left, all, gain, run.Threads))
		threshold := nearly * slices.Max(gain)
		good := slices.DeleteFunc(slices.Clone(all), func(j int32) bool { return gain[j] < threshold })
		good = evenSample(good, fewestTried+len(sites))
		pairs := run.Costs.Below(left, good, run.Threads)
		run.Spend(pairWork * pairs.Entries())
		if pairs.Entries() == 0 {
			break
		}
		order := matrix.Sequence(len(good))
		slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(gain[good[b]], gain[good[a]]) })
		for n, k := range order {
			covers := pairs.Gain(left, k)
			if total <= spare || n > 0 && covers < threshold {
				continue
			}
			total -= covers
			sites = append(sites, good[k])
			points, _ := pairs.Column(k)
			for _, i := range points {
				left[i] = 0
			}
		}
	}
	return ascending(sites)
}

// FewestSites returns a number of sites below which more than the spare weight stays uncovered.
// Any multipliers bound maximal covering at every number of sites at once.
func FewestSites(run *costmodel.Run, lambda []float64, spare float64) int {
	prices := make([]float64, len(lambda))
	for i, l := range lambda {
		prices[i] = max(0, math.Min(l, run.Penalty[i]))
	}
	gain := make([]float64, run.Sites())
	run.Spend(run.Costs.Gains(prices, matrix.Sequence(len(gain)), gain, run.Threads))
	if run.Stopped() {
		return 0
	}
	slices.Sort(gain)
	left := matrix.Sum(prices) * (1 - 4*costmodel.RoundingError(len(prices)+len(gain)))
	count := 0
	for ; left > spare && count < len(gain); count++ {
		left -= gain[len(gain)-1-count]
	}
	return count
}

// MergeAt returns the better parts of two solutions, or the second if the first has not count sites.
func MergeAt(run *costmodel.Run, count int, known, found *costmodel.Solution) *costmodel.Solution {
	if len(known.Sites) != count {
		return found
	}
	problem := *run.Problem
	problem.Rule = siterule.AtMost(count)
	merging := &costmodel.Run{Problem: &problem, Context: run.Context, Threads: run.Threads, Best: known}
	merging.Changed = func() {}
	search.Absorb(merging, found)
	run.Spend(int(merging.Spent()))
	return merging.Best
}
