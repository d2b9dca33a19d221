package capacity

import (
	"math"
	"math/rand/v2"

	"github.com/mediana-gis/mediana/solver/internal/costmodel"
)

// Annealing starts at these fractions of a point's typical cost: to polish a plan, and to leave it.
const lowTemperature, highTemperature = 0.05, 0.2

const (
	// No one temperature suits oscillation on every problem, so each task draws its own, evenly in
	// logarithm over a range of temperatureRange, of which the fraction belowLow is under lowTemperature.
	temperatureRange, belowLow = 8, 0.2
	// Large clusters start this many times colder, as they would not have the work to cool again.
	largeClusterCooling = 10
	// regionGap is the gap at which a region's tree stops. It seeks plans, and proves nothing.
	regionGap = 1e-6
)

// task is a search on one core. It has its own random choices and count of
// work, so tasks can run side by side and end the same on any machine.
type task struct {
	*core
	random  *rand.Rand
	stopped func() bool
	work    int
}

type heuristic int

const (
	byDiving heuristic = iota
	byOscillation
	byAnnealing
	// Large clusters are past a tree, and relocate their sites instead.
	byBranching
	heuristics
)

// largeCluster is the number of points per site from which allocation is close
// to a flow, and a single point's moves matter less than a site's.
const largeCluster = 60

// improve looks for a cheaper plan, with about the given work for each point. Where steps follow one
// another, each gets half of the work of the one before.
func (t *task) improve(start *Plan, lambda []float64, how heuristic, effort int) *Plan {
	work := min(effort*t.points(), mostTaskWork)
	large := t.points() > largeCluster*len(start.Open)
	randomTemperature := lowTemperature * math.Pow(temperatureRange, t.random.Float64()-belowLow)
	switch {
	case how == byDiving:
		open := t.dive(lambda, start.Cost)
		if t.stopped() {
			return start
		}
		plan := t.alternate(open)
		if large && !t.stopped() {
			plan = t.transport(t.relocate(plan.Open, work/2))
			work /= 2
		}
		plan = t.oscillate(plan, startTemperature(randomTemperature, large), work)
		work /= 2
		return cheaper(start, t.anneal(plan, startTemperature(lowTemperature, large), work))
	case how == byOscillation:
		return t.oscillate(start, startTemperature(randomTemperature, large), 2*work)
	case how == byAnnealing:
		return t.anneal(start, startTemperature(highTemperature, large), work)
	case large:
		return cheaper(
			start,
			t.anneal(t.transport(t.relocate(start.Open, work)), startTemperature(lowTemperature, large), work/2),
		)
	}
	best, _, _ := t.branchAndBound(start, lambda, costmodel.Goal{Gap: regionGap}.Cutoff, work)
	return best
}

func startTemperature(initial float64, large bool) float64 {
	if large {
		return initial / largeClusterCooling
	}
	return initial
}
