package solver

import (
	"context"
	"runtime"
	"slices"
	"time"

	"github.com/mediana-gis/mediana/solver/internal/problem"
)

// Method names a way to solve a problem.
type Method string

// The methods.
const (
	// Auto follows Recommend, and branches if that method cannot reach the gap.
	Auto Method = "auto"
	// LSOS is Lagrangean/surrogate relaxation with subgradients. It does not branch,
	// except with capacities, where it is the only method.
	LSOS Method = "lsos"
	// LSGC is Lagrangean/surrogate column generation. It does not branch.
	LSGC Method = "lsgc"
	// BranchPrice is a tree with LSGC at each node.
	BranchPrice Method = "branch-price"
	// LagClus is Lagrangean relaxation with clusters, for FixedCost. It does not branch.
	LagClus Method = "lagclus"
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
	// Textbook runs the method as its paper gives it, without our accelerations.
	Textbook bool
	// NoSurrogate holds the multiplier t at 1: the plain Lagrangean relaxation.
	NoSurrogate bool
	// Clusters is LagClus's number of clusters. Zero means 2.
	Clusters int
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

func (o *Options) method(p *Problem) Method {
	if o.Method == "" || o.Method == Auto {
		return Recommend(*p).Method
	}
	return o.Method
}

// gap returns the gap that counts as met.
func (o *Options) gap() float64 {
	if o.Gap == nil {
		return defaultGap
	}
	return *o.Gap
}

// Validate returns an *InputError if Solve would refuse the problem, or these options for it.
func (o *Options) Validate(p *Problem) error {
	if err := p.Validate(); err != nil {
		return err
	}
	switch {
	case !slices.Contains([]Method{"", Auto, LSOS, LSGC, BranchPrice, LagClus}, o.Method):
		return invalid("solver.unknown-method", "method", o.Method, "methods", []Method{Auto, LSOS, LSGC, BranchPrice, LagClus})
	case p.Capacities != nil && o.method(p) != LSOS:
		return invalid("solver.method-without-capacities", "method", o.Method)
	case p.Capacities != nil && (o.Textbook || o.NoSurrogate):
		return invalid("solver.textbook-with-capacities")
	case o.Method == LagClus && p.Model != FixedCost:
		return invalid("solver.method-not-for-model", "method", o.Method, "models", []Model{FixedCost}, "count", 1, "model", p.Model)
	case o.Textbook && (p.Model == CoverAll || p.Model == Center || p.mayStrand()):
		return invalid("solver.no-textbook", "models", []Model{CoverAll, Center})
	case o.Clusters < 0 || o.Clusters > 0 && o.Method != LagClus:
		return invalid("solver.bad-clusters", "value", o.Clusters)
	case o.Textbook && o.method(p) != LSOS && p.Distances.points*p.Distances.sites > 2*problem.MostPairs:
		return invalid("solver.textbook-too-large", "method", o.method(p),
			"millions", p.Distances.points*p.Distances.sites/1_000_000, "most", 2*problem.MostPairs/1_000_000)
	case o.Gap != nil && !nonNegative(*o.Gap):
		return invalid("solver.bad-gap", "value", *o.Gap)
	case o.TimeLimit < 0:
		return invalid("solver.bad-time-limit", "value", o.TimeLimit.String())
	case o.Threads < 0:
		return invalid("solver.bad-threads", "value", o.Threads)
	}
	return nil
}

func (o Options) newRun(ctx context.Context) *problem.Run {
	run := &problem.Run{Context: ctx, Threads: runtime.GOMAXPROCS(0), Seed: o.Seed}
	if o.Threads > 0 {
		run.Threads = min(o.Threads, 4*run.Threads)
	}
	if o.Gap == nil {
		run.ProofWork = proofWork
	}
	return run
}

// goal adds the gap to what a model says of its costs.
func (o Options) goal(model problem.Goal) problem.Goal {
	model.Gap = o.gap()
	return model
}
