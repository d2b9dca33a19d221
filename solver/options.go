package solver

import "time"

// Method names a way to solve a problem.
type Method string

// The methods.
const (
	// Auto picks the method that suits the problem.
	Auto Method = "auto"
	// LSOS is Lagrangean/surrogate relaxation with subgradients. It does not branch.
	LSOS Method = "lsos"
)

// Options steer Solve. The zero value is ready to use.
type Options struct {
	// Method is Auto when empty.
	Method Method
	// Gap is the fraction at which to stop: 0.001 for 0.1%, 0 for a proof. When
	// nil, Solve spends a fixed amount of work on a proof, then settles for 0.1%.
	Gap *float64
	// TimeLimit ends the run with the best so far. Zero means no limit.
	TimeLimit time.Duration
	// Seed fixes the random choices. The same problem and seed give the same
	// sites on any number of threads, unless the clock ends the run.
	Seed uint64
	// Threads is the number of cores to use. Zero means all.
	Threads int
	// Start suggests sites to begin from, such as a neighbouring scenario's. It
	// may hold more or fewer than P.
	Start []int
	// Progress, if set, is called from one goroutine at a time when the solution
	// or the bound improves. It should return quickly.
	Progress func(Progress)
}

// Progress is the state of a running solve, in the terms of Result.
type Progress struct {
	Elapsed   time.Duration
	Method    Method
	Objective float64
	Bound     float64
	// Nodes counts the tree nodes explored; it is 0 until a method branches.
	Nodes int
	// Sites are the new sites of the best solution so far. Do not change them.
	Sites []int
}

func (o *Options) validate() error {
	switch {
	case o.Method != "" && o.Method != Auto && o.Method != LSOS:
		return invalid("unknown method %q", o.Method)
	case o.Gap != nil && !nonNegative(*o.Gap):
		return invalid("the gap is %v; it must be zero or more", *o.Gap)
	case o.TimeLimit < 0:
		return invalid("the time limit is %v; it must not be negative", o.TimeLimit)
	case o.Threads < 0:
		return invalid("the number of threads is %d; it must not be negative", o.Threads)
	}
	return nil
}
