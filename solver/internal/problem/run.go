package problem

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
	// Wanted is the goal once ProofWork is spent. Until then the goal is a proof.
	Wanted    Goal
	ProofWork int64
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
		return r.Wanted.Proof()
	}
	return r.Wanted
}

// Cutoff returns the bound that meets the goal.
func (r *Run) Cutoff() float64 { return r.Goal().Cutoff(r.Best.Cost) }

// Stopped reports whether the caller or the clock has ended the run.
func (r *Run) Stopped() bool { return r.Context.Err() != nil }

// Done reports whether the run is stopped or has met its goal.
func (r *Run) Done() bool { return r.Stopped() || r.Bound >= r.Cutoff() }

// Random returns the seed's generator for one stream of choices.
func (r *Run) Random(stream int) *rand.Rand {
	return rand.New(rand.NewPCG(r.Seed, uint64(stream)))
}

// Offer keeps the solution if it is the best so far.
func (r *Run) Offer(s *Solution) bool {
	if r.Best != nil && s.Cost >= r.Best.Cost-1e-13*math.Abs(r.Best.Cost) {
		return false
	}
	r.Best = s
	r.Changed()
	return true
}

// Prove records that no solution costs less than the bound.
func (r *Run) Prove(bound float64) {
	if bound = r.Wanted.Round(bound); bound > r.Bound {
		r.Bound = bound
		r.Changed()
	}
}
