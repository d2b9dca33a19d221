package solver

import (
	"context"
	"time"

	"github.com/mediana-gis/mediana/solver/internal/branchcut"
	"github.com/mediana-gis/mediana/solver/internal/colgen"
	"github.com/mediana-gis/mediana/solver/internal/lagrange"
	"github.com/mediana-gis/mediana/solver/internal/problem"
	"github.com/mediana-gis/mediana/solver/internal/tree"
)

// On problems small enough for brute force, LSOS nearly always finds the optimum
// first, which would hide a tree that prunes too much. These start each tree
// from no solution at all.
var (
	BareBranchAndBound = bare(func(_ *problem.Run, r *lagrange.Residue) tree.Searcher { return lagrange.NewTree(r) })
	BareBranchAndCut   = bare(branchcut.NewTree)
	BareBranchAndPrice = bare(func(run *problem.Run, r *lagrange.Residue) tree.Searcher {
		return colgen.NewLSGC(run, r, colgen.Settings{Surrogate: true}).Tree()
	})
)

func bare(newTree func(*problem.Run, *lagrange.Residue) tree.Searcher) func(context.Context, Problem, Options) (*Result, error) {
	return func(ctx context.Context, p Problem, options Options) (*Result, error) {
		if err := p.checkReach(); err != nil {
			return nil, err
		}
		ctx, cancel := context.WithTimeout(ctx, options.TimeLimit)
		defer cancel()
		s := newSession(ctx, &p, options, time.Now())
		s.Offer(s.Evaluate(nil, 1))
		newTree(s.Run, lagrange.NewDual(s.Run).Residue(1e15)).Search(s.Run, func() {})
		result, err := s.result()
		if err != nil {
			return nil, err
		}
		return result, Verify(p, result)
	}
}

// CorruptTrips halves a point's distances in the trips that routed distances have kept.
func CorruptTrips(d *Distances, point int) {
	for j := range int32(d.sites) {
		d.trips.Column(j)[point] /= 2
	}
	kept := d.trips.Within(int32(point), largestInput, 0).Distances
	for k := range kept {
		kept[k] /= 2
	}
}

// SolveWithWrongCost misstates the cost of the best solution by a factor, as a fault in a method would.
func SolveWithWrongCost(ctx context.Context, p Problem, factor float64) error {
	s := newSession(ctx, &p, Options{}, time.Now())
	s.solve()
	s.Best.Cost *= factor
	_, err := s.result()
	return err
}
