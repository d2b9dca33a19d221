package lsos

import (
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/method/search"
)

// Schedule is Held and Karp's step, π (upper − lower) / ‖g‖², with π starting
// at 2 and halved whenever a bound stalls.
type Schedule struct {
	// Patience is the number of iterations that count as a stall.
	Patience int

	halvings, stalls int
}

// Step moves lambda along a subgradient, and keeps it from going negative. It
// reports false when the subgradient is zero or π has fallen to 0.005.
func (s *Schedule) Step(lambda, subgradient []float64, gap float64, improved bool) bool {
	s.stalls++
	if improved {
		s.stalls = 0
	} else if s.stalls >= s.Patience {
		s.halvings++
		s.stalls = 0
	}
	pi := 2 / float64(int(1)<<s.halvings)
	norm := 0.0
	for _, g := range subgradient {
		norm += g * g
	}
	if norm == 0 || pi <= 0.005 {
		return false
	}
	for i, g := range subgradient {
		lambda[i] = max(0, lambda[i]+pi*gap/norm*g)
	}
	return true
}

// Textbook runs LSOS as Senne and Lorena give it for the p-median, or with
// covering set, as Pereira and Lorena do: stalls are counted on the solution,
// there is no limit on iterations, sites are fixed, and clusters try swaps.
// mayMove is as in search.Clusters.
func Textbook(run *costmodel.Run, covering, surrogate bool, mayMove func(point int, site int32) bool) {
	// The papers look for t in a wider range than our default does.
	const highestT, searches = 2, 8
	schedule := Schedule{Patience: 30}
	iterations := 1000
	if covering {
		schedule.Patience, iterations = 15, -1
	}
	dual := NewDual(run)
	e := evaluator{threads: run.Threads}
	nearest := run.Costs.Nearest(run.Penalty, dual.Active, run.Threads)
	lambda := make([]float64, run.Points())
	clusters := search.NewClusters(run, nearest)
	clusters.MayMove = mayMove
	for i, s := range nearest {
		// The point's own site is left out, or every multiplier would start at 0.
		lambda[i] = s.Cost
		if s.Cost == 0 {
			lambda[i] = s.NextCost
		}
	}
	for ; iterations != 0 && !run.Done(); iterations-- {
		run.Iterations++
		// No pair dearer than the highest multiple matters, so none is stored.
		scaled := make([]float64, len(lambda))
		limit := make([]float64, len(lambda))
		for i, l := range lambda {
			scaled[i] = min(l, run.Penalty[i])
			limit[i] = highestT * l
		}
		core := run.Core(slices.Clone(dual.Active), limit, run.Threads)
		e.use(&core.Terms, core.Sparse)
		if surrogate {
			e.rescale(scaled, 0, highestT, searches)
		}
		value, subgradient, picked := e.Evaluate(scaled)
		improved := value > dual.Value
		dual.Value = max(dual.Value, value)
		dual.Prove(value)
		better := run.Offer(clusters.Improve(matrix.Gather(core.Site, picked), covering))
		if covering {
			improved = better
			dual.Price(scaled)
		}
		for i := range subgradient {
			if scaled[i] >= run.Penalty[i] {
				subgradient[i] = min(subgradient[i], 0)
			}
		}
		run.Spend(e.work)
		e.work = 0
		if !schedule.Step(lambda, subgradient, run.Best.Cost-dual.Value, improved) {
			return
		}
	}
}
