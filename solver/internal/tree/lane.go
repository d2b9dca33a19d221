package tree

import (
	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/problem"
)

// Lane is one lane's view of the run during a round.
type Lane struct {
	// Run must only be read.
	Run *problem.Run
	// Cutoff is the bound from which a node is of no more interest.
	Cutoff float64
	// Work is what the lane has spent in this round.
	Work int

	goal  problem.Goal
	best  *problem.Solution
	cost  float64
	floor float64
	nodes int
}

// Discard gives up solutions that cost at least the bound. The lowest such bound
// limits what the tree proves, so a node dropped too soon cannot make a proof false.
func (l *Lane) Discard(bound float64) { l.floor = min(l.floor, bound) }

// Prunes discards the solutions with this bound if it reaches the cutoff.
func (l *Lane) Prunes(bound float64) bool {
	if bound < l.Cutoff {
		return false
	}
	l.Discard(bound)
	return true
}

// Best returns the cost of the best solution known.
func (l *Lane) Best() float64 { return l.cost }

// Offer prices a set of at most P of the run's sites. The round's best offer is
// merged into the run's solution.
func (l *Lane) Offer(sites []int32) float64 {
	solution := l.Run.Evaluate(sites, 1)
	l.Work += 100 * l.Run.Points()
	if l.best == nil || solution.Cost < l.best.Cost {
		l.best, l.cost = solution, min(l.cost, solution.Cost)
		l.Cutoff = l.Run.CutoffFor(l.goal, l.cost)
	}
	return solution.Cost
}

// Leaf settles a node that holds one solution of a core.
func (l *Lane) Leaf(core *problem.Core, columns []int32) {
	cost := core.Problem().Evaluate(columns, 1).Cost
	doubt := problem.RoundingError(l.Run.Points()) * cost
	if !l.Prunes(cost - doubt) {
		// The core's cost is the bound. The true one stands for it where they
		// agree, so that the best solution is not left a rounding error unproven.
		l.Discard(min(cost+doubt, l.Offer(matrix.Gather(core.Site, columns))))
	}
}
