package solver

import (
	"time"

	"github.com/mediana-gis/mediana/solver/internal/engine"
	"github.com/mediana-gis/mediana/solver/internal/model"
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
	// nil, Solve spends a fixed amount of work on a proof, then settles for 0.1%, or
	// ends as Converged once neither the solution nor the bound is gaining.
	Gap *float64
	// TimeLimit ends the run with the best so far. Zero means no limit.
	TimeLimit time.Duration
	// Textbook runs the method as its paper gives it, without our accelerations.
	Textbook bool
	// NoSurrogate holds the multiplier t at 1: the plain Lagrangean relaxation.
	NoSurrogate bool
	// NearSwaps lets textbook LSOS for Cover move a site only within 0.7 of the radius.
	NearSwaps bool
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
	// Resumable asks for Result.Continuation.
	Resumable bool
	// Continue goes on from an earlier solve of the same problem, in place of Start and Seed.
	// It is ignored for another problem, for a method other than Auto, and once it has been used.
	Continue *Continuation
}

// Continuation is the state in which a solve ended: its solution, bound, searches and open tree.
// It lives in memory only, and holds no more than the solve did.
type Continuation struct{ state *engine.Continuation }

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

// Validate returns an *InputError if Solve would refuse the problem, or these options for it.
func (o *Options) Validate(p *Problem) error {
	_, err := o.validate(p)
	return err
}

func (o *Options) validate(p *Problem) (*model.Instance, error) {
	instance, err := p.validate()
	if err != nil {
		return nil, err
	}
	options := o.internal()
	return instance, inputError(options.Validate(instance))
}

func (o *Options) internal() engine.Options {
	options := engine.Options{
		Method:      engine.Method(o.Method),
		Gap:         o.Gap,
		TimeLimit:   o.TimeLimit,
		Textbook:    o.Textbook,
		NoSurrogate: o.NoSurrogate,
		Clusters:    o.Clusters,
		Seed:        o.Seed,
		Threads:     o.Threads,
		Start:       o.Start,
		NearSwaps:   o.NearSwaps,
		Resumable:   o.Resumable,
	}
	if o.Continue != nil {
		options.Continue = o.Continue.state
	}
	if o.Progress != nil {
		options.Progress = func(p engine.Progress) {
			o.Progress(Progress{
				Elapsed: p.Elapsed, Method: Method(p.Method), Nodes: p.Nodes, Sites: p.Sites,
				Objective: p.Objective, Bound: p.Bound,
			})
		}
	}
	return options
}
