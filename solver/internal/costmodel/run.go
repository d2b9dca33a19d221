package costmodel

import (
	"context"
	"math"
	"math/rand/v2"
	"sync/atomic"
)

// Run is the state that the methods of one solve share: the best solution and
// bound, and when to stop. Only Spend, Stopped and Random may be called from
// parallel tasks; everything else happens between them, in a fixed order, which
// is what makes results independent of the number of threads.
type Run struct {
	*Problem
	Context context.Context
	Threads int
	Seed    uint64
	// Target is the goal once ProofWork is spent. Until then the goal is a proof.
	Target    Goal
	ProofWork int64
	// Threshold, if set, replaces the goal by a question: is there a solution that costs no more?
	Threshold *float64
	// WorkLimit, if positive, is the work after which the run is done.
	WorkLimit int64
	// StallLimit, if positive, is a second such limit, which the stopping rule moves as the run gains.
	StallLimit int64
	// PairBudget, if positive, is a lower limit than MostPairs.
	PairBudget int
	// LargestCost, if positive, is the largest single cost in the model.
	LargestCost float64
	// Changed is called when Best, Bound or Nodes changes.
	Changed func()

	Best  *Solution
	Bound float64
	// Nodes, Iterations and Columns count tree nodes, subgradient steps or rounds
	// of pricing, and the most clusters that a master held.
	Nodes, Iterations, Columns int

	work atomic.Int64
}

// Spend records work, in units of about one matrix entry read. Unlike the
// clock, it is the same on every machine.
func (r *Run) Spend(work int) { r.work.Add(int64(work)) }

// Spent returns the work so far.
func (r *Run) Spent() int64 { return r.work.Load() }

// Goal returns the goal now in force.
func (r *Run) Goal() Goal {
	if r.Spent() < r.ProofWork {
		return r.Target.Proof()
	}
	return r.Target
}

// Cutoff returns the bound that meets the goal.
func (r *Run) Cutoff() float64 { return r.CutoffFor(r.Goal(), r.Best.Cost) }

// CutoffFor returns the bound that meets a goal, were the best solution to cost so much.
func (r *Run) CutoffFor(goal Goal, best float64) float64 {
	switch {
	case r.Threshold == nil:
		return goal.Cutoff(best)
	case best <= *r.Threshold:
		return 0
	case goal.Unit > 0:
		return goal.Cutoff(goal.Unit * (math.Floor(*r.Threshold/goal.Unit) + 1))
	}
	return math.Nextafter(*r.Threshold, math.Inf(1))
}

// Stopped reports whether the caller or the clock has ended the run.
func (r *Run) Stopped() bool { return r.Context.Err() != nil }

// Done reports whether the run is stopped, exhausted or has met its goal.
func (r *Run) Done() bool { return r.Stopped() || r.Exhausted() || r.Bound >= r.Cutoff() }

// Strands reports whether the best set of sites is no solution.
func (r *Run) Strands() bool {
	return r.Target.InfeasibleCost > 0 && r.Best.Cost >= r.Target.InfeasibleCost
}

// Exhausted reports whether the run has reached a limit on its work, or cannot go on at its scale.
func (r *Run) Exhausted() bool {
	reached := func(limit int64) bool { return limit > 0 && r.Spent() >= limit }
	return reached(r.WorkLimit) || reached(r.StallLimit) || r.OutOfScale()
}

// Fits reports whether so many pairs may be stored.
func (r *Run) Fits(pairs int) bool {
	// A large problem needs so many for each point, whatever its budget.
	const pairsPerPoint = 50
	return pairs <= MostPairs && (r.PairBudget == 0 || pairs <= max(r.PairBudget, pairsPerPoint*r.Points()))
}

// widestScale leaves sums that hold the dearest cost enough digits for OptimalGap.
const widestScale = 1e4

// OutOfScale reports whether the model holds costs whose rounding would swamp the best
// solution's. The caller should then lower them, and start the methods again.
func (r *Run) OutOfScale() bool {
	return r.Best != nil && r.Best.Cost > 0 && r.LargestCost > widestScale*r.Best.Cost
}

// Random returns the seed's generator for one stream of choices.
func (r *Run) Random(stream int) *rand.Rand {
	return rand.New(rand.NewPCG(r.Seed, uint64(stream)))
}

// Offer keeps the solution if it is the best so far, and the rule allows it.
func (r *Run) Offer(s *Solution) bool {
	if r.Problem != nil && !r.Rule.Allows(s.Sites) {
		return false
	}
	if r.Best != nil && s.Cost >= r.Best.Cost-1e-13*math.Abs(r.Best.Cost) {
		return false
	}
	r.Best = s
	r.Changed()
	return true
}

// Prove records that no solution costs less than the bound. Once the run is
// stopped a matrix may have skipped pairs, so no bound is believed.
func (r *Run) Prove(bound float64) {
	bound = r.Target.Round(bound)
	if bound > r.Bound && !r.Stopped() {
		r.Bound = bound
		r.Changed()
	}
}

// Persist repeats a search until the given number of tries in a row each close
// under a fiftieth of the gap.
func (r *Run) Persist(patience int, try func()) {
	const partsOfGap = 50
	for failures := 0; failures < patience && !r.Done(); failures++ {
		before := r.Best.Cost
		try()
		if before-r.Best.Cost > (before-r.Bound)/partsOfGap {
			failures = -1
		}
	}
}
