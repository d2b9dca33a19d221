package lsos

import (
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/method/search"
	"github.com/mediana-gis/mediana/solver/internal/siterule"
)

const (
	// Points are merged within a tolerance × the distance to their second site. The error
	// that this makes is of the order of its square: past the last, mending it takes too long.
	firstTolerance, lastTolerance = 0.1, 0.2
	// Merging pays if it leaves at most one in leastShrinkage, of fewestToMerge points or more.
	leastShrinkage, fewestToMerge = 3, 5000
	// An aggregated problem is solved to coarseGap, or until a window closes less than coarseProgress of the gap.
	coarseGap, coarseProgress = 0.001, 0.3
)

// startFromCoarse solves the problem with its demand aggregated (Francis and others, 2009), and
// goes on from its solution and multipliers. It reports false if there is none worth solving.
func (a *Ascent) startFromCoarse(tolerance float64) bool {
	run := a.run
	coarse, small := coarsen(run, tolerance)
	if coarse == nil {
		return false
	}
	small.Offer(search.Seed(small, nil))
	offered := small.Best
	small.Changed = func() {
		if offered != small.Best {
			offered = small.Best
			run.Offer(run.Evaluate(matrix.Gather(coarse.Site, offered.Sites), run.Threads))
		}
	}
	rough := newAscent(small, a.surrogate, 2*tolerance)
	rough.Ascend(coarseProgress)
	rough.Improve(1)
	run.Spend(int(small.Spent()))
	run.Iterations += small.Iterations

	a.Dual = NewDual(run)
	if run.Stopped() {
		return true
	}
	for i, row := range coarse.Row {
		// A point's penalty is in proportion to its weight, unless an open site has lowered it.
		a.Lambda[i] = 0
		if run.Target.InfeasibleCost > 0 || coarse.Curved {
			// The penalty for being stranded is the same at any weight, and so is a steep curve's once it is lowered.
			a.Lambda[i] = min(run.Penalty[i], rough.Lambda[row]*run.Weight[i]/coarse.Weight[row])
		} else if small.Penalty[row] > 0 {
			a.Lambda[i] = min(1, rough.Lambda[row]/small.Penalty[row]) * run.Penalty[i]
		}
	}
	for k, j := range coarse.Site {
		a.Share[j] = rough.Share[k]
	}
	if rough.volume.direction != nil {
		a.volume.direction = matrix.Gather(rough.volume.direction, coarse.Row)
	}
	// The multipliers are nearly right, so t is 1 and the average is worth keeping.
	if a.samples() {
		a.priceSample(a.Lambda)
	} else {
		a.Price(a.Lambda)
	}
	a.surrogate = false
	a.volume.MaxAlpha = 0.1
	return true
}

func coarsen(run *costmodel.Run, tolerance float64) (*matrix.Coarse, *costmodel.Run) {
	costs, ok := run.Costs.(matrix.Coarsener)
	// A merged point keeps one site, which stands for its neighbours only if they cost the same.
	areAlike := ok && run.Points() >= fewestToMerge && slices.Min(run.Opening) == slices.Max(run.Opening)
	// A benefit's short reach leaves little to merge.
	if !areAlike || run.Target.Total > 0 {
		return nil, nil
	}
	second := make([]float64, run.Points())
	for i, s := range run.Best.Service {
		second[i] = s.NextCost
	}
	coarse := costs.Coarsen(second, tolerance, run.Points()/leastShrinkage, run.Threads)
	if coarse == nil {
		return nil, nil
	}
	terms := costmodel.Terms{
		Penalty: make([]float64, len(coarse.Weight)),
		Opening: matrix.Gather(run.Opening, coarse.Site),
		Rule:    siterule.AtMost(min(run.MaxSites(), len(coarse.Site))),
		Offset:  run.Offset,
	}
	for i, row := range coarse.Row {
		terms.Penalty[row] += run.Penalty[i]
	}
	return coarse, &costmodel.Run{
		Problem: &costmodel.Problem{Terms: terms, Costs: coarse.Costs, Weight: coarse.Weight},
		Context: run.Context,
		Threads: run.Threads,
		Seed:    run.Seed,
		Target:  costmodel.Goal{Gap: max(coarseGap, run.Target.Gap/4), InfeasibleCost: run.Target.InfeasibleCost},
		Changed: func() {},
	}
}
