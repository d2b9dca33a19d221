package tree

import (
	"math"

	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// Worker is one worker's view of the run during a round.
type Worker struct {
	// Run must only be read.
	Run *costmodel.Run
	// Cutoff is the bound from which a node is of no more interest.
	Cutoff float64
	// Work is what the worker has spent in this round.
	Work int

	goal            costmodel.Goal
	best            *costmodel.Solution
	cost            float64
	lowestDiscarded float64
	nodes           int
}

// Discard gives up solutions that cost at least the bound. The lowest such bound
// limits what the tree proves, so a node dropped too soon cannot make a proof false.
func (w *Worker) Discard(bound float64) { w.lowestDiscarded = min(w.lowestDiscarded, bound) }

// Prunes discards the solutions with this bound if it reaches the cutoff.
func (w *Worker) Prunes(bound float64) bool {
	if bound < w.Cutoff {
		return false
	}
	w.Discard(bound)
	return true
}

// Best returns the cost of the best solution known.
func (w *Worker) Best() float64 { return w.cost }

// Offer prices a set of the run's sites, at +Inf if the rule forbids it. The round's best offer is
// merged into the run's solution.
func (w *Worker) Offer(sites []int32) float64 {
	solution := w.Run.Evaluate(sites, 1)
	w.Work += 100 * w.Run.Points()
	if !w.Run.Rule.Allows(solution.Sites) {
		return math.Inf(1)
	}
	if w.best == nil || solution.Cost < w.best.Cost {
		w.best = solution
		w.cost = min(w.cost, solution.Cost)
		w.Cutoff = w.Run.CutoffFor(w.goal, w.cost)
	}
	return solution.Cost
}

// Leaf settles a node that holds one solution of a core.
func (w *Worker) Leaf(core *costmodel.Core, columns []int32) {
	if !core.Rule.Allows(columns) {
		return
	}
	cost := core.Problem().Evaluate(columns, 1).Cost
	doubt := costmodel.RoundingError(w.Run.Points()) * cost
	if !w.Prunes(cost - doubt) {
		// The core's cost is the bound. The true one stands for it where they
		// agree, so that the best solution is not left a rounding error unproven.
		w.Discard(min(cost+doubt, w.Offer(matrix.Gather(core.Site, columns))))
	}
}
