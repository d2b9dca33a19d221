package engine

import (
	"context"
	"math"
	"runtime"
	"time"

	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/model"
)

// Method names a way to solve a problem.
type Method string

// The methods.
const (
	Auto        Method = "auto"
	LSOS        Method = "lsos"
	LSGC        Method = "lsgc"
	BranchPrice Method = "branch-price"
	LagClus     Method = "lagclus"
)

// methodTable lists the methods beside Auto, with the models that each can solve.
var methodTable = []struct {
	method Method
	solves func(*model.Traits) bool
}{
	{LSOS, anyModel},
	{LSGC, (*model.Traits).ByNearest},
	{BranchPrice, (*model.Traits).ByNearest},
	{LagClus, func(t *model.Traits) bool { return t.Takes(model.InputCosts) }},
}

func anyModel(*model.Traits) bool { return true }

// Methods lists those that can solve a model, beside Auto.
func Methods(traits *model.Traits) (methods []Method) {
	for _, row := range methodTable {
		if row.solves(traits) {
			methods = append(methods, row.method)
		}
	}
	return methods
}

// Options steer Solve. solver.Options describes them.
type Options struct {
	Method      Method
	Gap         *float64
	TimeLimit   time.Duration
	Textbook    bool
	NoSurrogate bool
	Clusters    int
	Seed        uint64
	Threads     int
	Start       []int
	Progress    func(Progress)
	NearSwaps   bool
	Resumable   bool
	Continue    *Continuation
}

// Progress is the state of a running solve. solver.Progress describes it.
type Progress struct {
	Elapsed          time.Duration
	Method           Method
	Objective, Bound float64
	Nodes            int
	Sites            []int
}

func (o *Options) isAuto() bool { return o.Method == "" || o.Method == Auto }

func (o *Options) method(p *model.Instance) Method {
	if o.isAuto() {
		return Recommend(&p.Problem).Method
	}
	return o.Method
}

// TargetGap returns the gap that counts as met.
func (o *Options) TargetGap() float64 {
	if o.Gap == nil {
		return defaultGap
	}
	return *o.Gap
}

// Validate returns a message if the options make no sense for the instance.
func (o *Options) Validate(p *model.Instance) error {
	// The textbook forms store no other copy of the pairs, so they can afford twice a core's.
	const mostTextbookPairs, million = 2 * costmodel.MostPairs, 1_000_000
	if err := o.checkMethod(p); err != nil {
		return err
	}
	switch pairs := p.Distances.Points * p.Distances.Sites; {
	case p.NeedsPlanning() && (o.Textbook || o.NoSurrogate || !o.isAuto() && o.Method != LSOS):
		return message.New("solver.method-with-rules")
	case p.Capacities != nil && (o.Textbook || o.NoSurrogate):
		return message.New("solver.textbook-with-capacities")
	case o.Textbook && (!p.HasTextbook || p.MayStrand()):
		without := model.Names(func(t *model.Traits) bool { return !t.HasTextbook })
		return message.New("solver.no-textbook", "models", without)
	case o.NearSwaps && (!o.Textbook || o.method(p) != LSOS || !isMaximalCovering(p)):
		return message.New("solver.bad-near-swaps")
	case o.Clusters < 0 || o.Clusters > 0 && o.Method != LagClus:
		return message.New("solver.bad-clusters", "value", o.Clusters)
	case o.Textbook && o.method(p) != LSOS && pairs > mostTextbookPairs:
		return message.New("solver.textbook-too-large",
			"method", o.method(p), "millions", pairs/million, "most", mostTextbookPairs/million)
	case !(o.TargetGap() >= 0) || math.IsInf(o.TargetGap(), 1):
		return message.New("solver.bad-gap", "value", o.TargetGap())
	case o.TimeLimit < 0:
		return message.New("solver.bad-time-limit", "value", o.TimeLimit.String())
	case o.Threads < 0:
		return message.New("solver.bad-threads", "value", o.Threads)
	}
	return nil
}

func (o *Options) checkMethod(p *model.Instance) error {
	if o.isAuto() {
		return nil
	}
	known := []Method{Auto}
	for _, row := range methodTable {
		switch {
		case row.method != o.Method:
			known = append(known, row.method)
		case p.Capacities != nil && o.Method != LSOS:
			return message.New("solver.method-without-capacities", "method", o.Method)
		case !row.solves(&p.Traits):
			solved := model.Names(row.solves)
			return message.New("solver.method-not-for-model",
				"method", o.Method, "models", solved, "count", len(solved), "model", p.Name)
		default:
			return nil
		}
	}
	return message.New("solver.unknown-method", "method", o.Method, "methods", known)
}

// NewRun returns a run with these threads and this seed.
func (o *Options) NewRun(ctx context.Context) *costmodel.Run {
	// More threads than this on a core would only take memory.
	const mostThreadsPerCore = 4
	run := &costmodel.Run{Context: ctx, Threads: runtime.GOMAXPROCS(0), Seed: o.Seed}
	if o.Threads > 0 {
		run.Threads = min(o.Threads, mostThreadsPerCore*run.Threads)
	}
	if o.Gap == nil {
		run.ProofWork = ProofWork
	}
	if o.settles() && o.isAuto() {
		run.PairBudget = settlingPairs
	}
	return run
}

// target adds the gap to what a formulation says of its costs.
func (o *Options) target(goal costmodel.Goal) costmodel.Goal {
	goal.Gap = o.TargetGap()
	return goal
}

// crossover is the number of demand points per site at or below which LSGC
// leads to a proof sooner than LSOS. docs/performance.md has the measurements.
const crossover = 20

// Recommendation is the method that Auto follows.
type Recommendation struct {
	Method        Method
	PointsPerSite float64
	// Reason may show PointsPerSite, as the argument "points".
	Reason message.Code
}

// Recommend looks only at a problem's size. The problem need not be valid, or have a model.
func Recommend(p *model.Problem) Recommendation {
	if p.Capacities != nil {
		return Recommendation{Method: LSOS, Reason: "solver.advice-capacities"}
	}
	if p.HasRules() {
		return Recommendation{Method: LSOS, Reason: "solver.advice-rules"}
	}
	if p.P < 1 || p.Model != nil && !hasClusters(p.Model.Traits()) {
		return Recommendation{Method: LSOS, Reason: "solver.advice-any-size"}
	}
	points := 0
	if p.Weights == nil && p.Distances != nil {
		points = p.Distances.Points
	}
	for _, w := range p.Weights {
		if w > 0 {
			points++
		}
	}
	ratio := float64(points) / float64(p.P)
	if ratio <= crossover {
		return Recommendation{LSGC, ratio, "solver.advice-small-clusters"}
	}
	return Recommendation{LSOS, ratio, "solver.advice-large-clusters"}
}

// hasClusters reports whether the methods will see the points fall into p clusters.
func hasClusters(traits model.Traits) bool {
	return traits.Takes(model.InputP) && (traits.Form == model.MinSum || traits.Form == model.MaxBenefit)
}
