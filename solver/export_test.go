package solver

import (
	"context"
	"time"

	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/distance"
	"github.com/mediana-gis/mediana/solver/internal/engine"
	"github.com/mediana-gis/mediana/solver/internal/method/branchcut"
	"github.com/mediana-gis/mediana/solver/internal/method/lsgc"
	"github.com/mediana-gis/mediana/solver/internal/method/lsos"
	"github.com/mediana-gis/mediana/solver/internal/method/tree"
	"github.com/mediana-gis/mediana/solver/internal/model"
	"github.com/mediana-gis/mediana/solver/internal/planning"
	"github.com/mediana-gis/mediana/solver/internal/verify"
)

// Tweak changes an instance after validation, to try what no public model does yet.
type Tweak func(*model.Instance)

type solveFunc = func(context.Context, *model.Instance, engine.Options) (*engine.Result, error)

// Trees lists ways to solve that start a tree from no solution at all. On problems small enough
// for brute force, LSOS nearly always finds the optimum first, which would hide a tree that prunes too much.
var Trees = map[string]solveFunc{
	"branch-and-bound": bare(func(_ *costmodel.Run, r *lsos.ReducedProblem) tree.Searcher { return lsos.NewTree(r) }),
	"branch-and-cut":   bare(branchcut.NewTree),
	"branch-price": bare(func(run *costmodel.Run, r *lsos.ReducedProblem) tree.Searcher {
		return lsgc.New(run, r, lsgc.Settings{Surrogate: true}).Tree()
	}),
}

func bare(newTree func(*costmodel.Run, *lsos.ReducedProblem) tree.Searcher) solveFunc {
	return func(ctx context.Context, p *model.Instance, options engine.Options) (*engine.Result, error) {
		if err := engine.CheckReach(p); err != nil {
			return nil, err
		}
		ctx, cancel := context.WithTimeout(ctx, options.TimeLimit)
		defer cancel()
		s := engine.NewSession(ctx, p, options, time.Now())
		s.Offer(s.Evaluate(nil, 1))
		newTree(s.Run, lsos.NewDual(s.Run).ReducedProblem(1e15)).Search(s.Run, func() {})
		return s.Result()
	}
}

// SolveBy returns Solve by one of the Trees, or by the engine for any other name.
func SolveBy(tree string, tweaks ...Tweak) func(context.Context, Problem, Options) (*Result, error) {
	return func(ctx context.Context, p Problem, options Options) (*Result, error) {
		instance, err := options.validate(&p)
		if err != nil {
			return nil, err
		}
		for _, tweak := range tweaks {
			tweak(instance)
		}
		var found *engine.Result
		if solve, isTree := Trees[tree]; isTree {
			found, err = solve(ctx, instance, options.internal())
		} else {
			found, err = engine.Solve(ctx, instance, options.internal(), time.Now())
		}
		if err != nil {
			return nil, solveError(err)
		}
		result := newResult(&planning.Result{Result: *found})
		return result, verify.Check(&instance.Problem, result.claims())
	}
}

// CorruptTrips halves a point's distances in the trips that routed distances have kept.
func CorruptTrips(d *Distances, point int) {
	for j := range int32(d.Sites()) {
		d.source.Trips.Column(j)[point] /= 2
	}
	kept := d.source.Trips.Within(int32(point), distance.LargestInput, 0).Distances
	for k := range kept {
		kept[k] /= 2
	}
}

// SolveWithWrongCost misstates the cost of the best solution by a factor, as a fault in a method would.
func SolveWithWrongCost(ctx context.Context, p Problem, factor float64) error {
	instance, err := p.validate()
	if err != nil {
		return err
	}
	s := engine.NewSession(ctx, instance, engine.Options{}, time.Now())
	s.Solve()
	s.Best.Cost *= factor
	_, err = s.Result()
	return err
}

// SolveCounting also returns the counted work. The problem must have a solution.
func SolveCounting(ctx context.Context, p Problem, options Options) (*Result, int64) {
	instance, err := options.validate(&p)
	if err != nil {
		panic(err)
	}
	found, err := engine.Solve(ctx, instance, options.internal(), time.Now())
	if err != nil {
		panic(err)
	}
	return newResult(&planning.Result{Result: *found}), found.Work
}
