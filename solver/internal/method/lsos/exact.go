package lsos

import (
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/method/search"
)

// Exact solves one small core again and again while its penalties and opening costs
// change, each time from the last solution and multipliers.
type Exact struct {
	Core          *costmodel.Core
	Lambda, Scale []float64
	// Open is the last solution's columns.
	Open []int32

	rounder *search.Rounder
}

// Solve searches the core on one thread, for at most about the given work. It
// returns a bound, which is the optimum unless the work ran out.
func (x *Exact) Solve(outer *costmodel.Run, most int64) float64 {
	if x.rounder == nil {
		x.rounder = search.NewRounder(x.Core, 1)
	}
	run := &costmodel.Run{
		Problem:   x.Core.Problem(),
		Context:   outer.Context,
		Threads:   1,
		WorkLimit: most,
		Changed:   func() {},
	}
	defer func() { outer.Spend(int(run.Spent())) }()
	sites, _, work := x.rounder.Descend(x.Open, run.Stopped)
	run.Spend(work)
	run.Offer(run.Evaluate(x.Core.Local(sites), 1))

	core := *x.Core
	core.Site = matrix.Sequence(core.Sites())
	e := &evaluator{threads: 1}
	e.use(&core.Terms, core.Sparse)
	for i, l := range x.Lambda {
		x.Lambda[i] = min(l, core.Penalty[i])
	}
	v := Volume{
		Oracle:     e,
		Lambda:     x.Lambda,
		Scale:      x.Scale,
		StepFactor: nodeStepFactor,
		MaxAlpha:   nodeMaxAlpha,
		Patience:   nodePatience,
	}
	v.Restart()
	for range 2 * nodeSteps {
		if v.Best >= run.Cutoff() || !v.Step(run.Best.Cost) {
			break
		}
	}
	x.Lambda = v.Lambda
	run.Spend(e.work)
	run.Prove(v.Best)
	r := &ReducedProblem{
		Core:     &core,
		Lambda:   slices.Clone(x.Lambda),
		Scale:    x.Scale,
		Bound:    v.Best,
		run:      run,
		ruledOut: math.Inf(1),
	}
	newTree(r, 1).Search(run, func() {})
	x.Open = run.Best.Sites
	return min(run.Bound, run.Best.Cost)
}
