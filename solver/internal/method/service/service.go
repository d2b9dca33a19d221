// Package service says what the demand points cost once some sites are open, in each way that they can
// use them: the nearest, the nearest with capacity, two at once, or all in proportion to their pull.
//
// Every way has a Lagrangean relaxation of one shape. For any multipliers 0 ≤ λ_i ≤ Limit_i, the points cost at least
//
//	Constant(λ) − Σ_{j open} Gain_j(λ).
package service

import (
	"github.com/mediana-gis/mediana/internal/parallel"
	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// Service is one such way. It serves one goroutine.
type Service interface {
	Limits() []float64
	// Pairs returns the columns of some sites, with every entry that matters while λ is within the limit.
	Pairs(limit []float64, sites []int32) *matrix.Sparse

	// Relax takes the multipliers for the next three methods. It returns the constant, and sets slope to its
	// derivative.
	Relax(lambda, slope []float64) float64
	// Gains sets out to the gains of the sites, whose pairs are given or, if nil, looked up.
	Gains(sites []int32, pairs *matrix.Sparse, out []float64)
	// Discount takes the derivative of a site's gain, times the share by which it is open, off the slope.
	Discount(site int32, points []int32, entries []float64, share float64, slope []float64)

	// Serve prices some open sites. Where that is a search of its own, it need not look for a cost
	// from the cutoff up, and spends about so much work.
	Serve(sites []int32, cutoff float64, work int64) Plan
	// Multipliers returns those that would make the sites optimal, and the size of a large change in each.
	Multipliers(sites []int32) (lambda, scale []float64)
	// Improve looks among the candidates for cheaper open sites that the moves allow.
	Improve(open, candidates []int32, moves Moves) []int32
	// Anneal moves the open sites at random, and may end at dearer ones. It does not see capacities.
	Anneal(open, candidates []int32, moves Moves, stage Stage) []int32
}

// Plan is what some open sites cost the points, and a value that no use of those sites beats.
type Plan struct {
	Cost, Bound float64
	// Parts lists who goes where, if capacities make that a choice. What is not listed goes unserved.
	Parts []Part
}

// Part is a share of a point, at a site.
type Part struct {
	Point, Site int32
	Share       float64
}

// Moves is what a local search needs to know of the rules, for the sites that it has open.
type Moves interface {
	// Allows reports whether one site may open as another closes. Either may be matrix.None.
	Allows(entering, leaving int32) bool
	Make(entering, leaving int32)
}

// Terms is what every service has.
type Terms struct {
	Run   *costmodel.Run
	Costs matrix.Costs
	// Weight is the size of each point's costs, and Penalty what it costs with no site.
	Weight, Penalty []float64
	// MustServe says that a penalty only stands for a cost above any good solution's.
	MustServe bool
	// Saturates is as in costmodel.Problem.
	Saturates bool
	// Opening is each site's cost.
	Opening []float64
}

// Limits implements Service.
func (t *Terms) Limits() []float64 { return t.Penalty }

// Pairs implements Service.
func (t *Terms) Pairs(limit []float64, sites []int32) *matrix.Sparse {
	const pairWork = 6
	pairs := t.Costs.Below(limit, sites, t.Run.Threads)
	t.Run.Spend(pairWork*pairs.Entries() + len(limit))
	return pairs
}

// inBatches hands out the pairs of a few sites at a time, which bounds the memory.
func inBatches(
	s Service, run *costmodel.Run, limit []float64, sites []int32, visit func(from int, pairs *matrix.Sparse),
) {
	const pairsInBatch, fewestSites = 500_000, 16
	size := fewestSites
	for from := 0; from < len(sites) && !run.Stopped(); {
		pairs := s.Pairs(limit, sites[from:min(from+size, len(sites))])
		visit(from, pairs)
		from += size
		size = max(fewestSites, min(4*size, size*pairsInBatch/(1+pairs.Entries())))
	}
}

// overColumns shares out the columns among the threads, if they are long enough to be worth it.
func overColumns(run *costmodel.Run, pairs *matrix.Sparse, workPerPair int, task func(from, to int)) {
	const worthSharing, pieces = 60_000, 8
	work := workPerPair * pairs.Entries()
	run.Spend(work)
	if work < worthSharing {
		task(0, pairs.Columns())
		return
	}
	parallel.Ranges(run.Threads, pairs.Columns(), 1+pairs.Columns()/pieces, task)
}

func fill(values []float64, value float64) {
	for k := range values {
		values[k] = value
	}
}
