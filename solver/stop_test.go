package solver_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"sync/atomic"
	"testing"

	"github.com/mediana-gis/mediana/solver"
)

// countdown is cancelled once it has been asked often enough, which stops a solve at a chosen point.
type countdown struct {
	context.Context
	left atomic.Int64
}

func (c *countdown) Err() error {
	if c.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

func TestAStopAtAnyPointLeavesATrueResult(t *testing.T) {
	stopped := 0
	for seed, k := range knownProblems() {
		random := rand.New(rand.NewPCG(uint64(seed), 12))
		for range 3 {
			o := solver.Options{Gap: new(0.0), Threads: 1, Textbook: k.plain && random.IntN(4) == 0}
			o.Method = []solver.Method{solver.Auto, solver.LSOS, solver.LSGC, solver.BranchPrice}[random.IntN(4)]
			if k.problem.Model == solver.FixedCost && random.IntN(3) == 0 {
				o.Method = solver.LagClus
			}
			ctx := &countdown{Context: t.Context()}
			ctx.left.Store(int64(math.Exp(7*random.Float64())) - 1)
			r, err := solver.Solve(ctx, k.problem, o)
			_, infeasible := errors.AsType[*solver.InfeasibleError](err)
			if infeasible && math.IsNaN(k.optimum) || errors.Is(err, solver.ErrNoSolution) && !k.plain {
				continue
			}
			if err == nil {
				err = checkAgainst(k.optimum, k.problem, o, r)
			}
			if err != nil {
				t.Fatalf("seed %d, %s, textbook %v: %v", seed, o.Method, o.Textbook, err)
			}
			if r.Status == solver.Stopped {
				stopped++
			}
		}
	}
	if stopped < 1000 {
		t.Errorf("only %d solves were stopped", stopped)
	}
}

func TestALargeProblemStoppedAtOnceGivesARoughPlan(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	stop()
	town := evenTown(100_000)
	for _, p := range []solver.Problem{
		{Model: solver.Median}, {Model: solver.Center}, {Model: solver.Cover, Radius: 500},
	} {
		p.Distances, p.Weights, p.P, p.Pinned = town.Distances, town.Weights, 7, []int{99}
		r := must(solver.Solve(ctx, p, solver.Options{}))
		if r.Status != solver.Stopped || len(r.Sites) != p.P || r.Bound == r.Objective {
			t.Errorf("%s: %s with %v, %v and the bound %v", p.Model, r.Status, r.Sites, r.Objective, r.Bound)
		}
	}
}
