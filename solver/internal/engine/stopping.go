package engine

import (
	"context"
	"slices"
	"sync"
	"time"

	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/model"
)

// A run with no gap to reach ends once it has stopped gaining. All of this is in counted work.
const (
	// leastPatience is the least work without a gain after which a run has converged.
	leastPatience = 2 * ProofWork
	// A gain closes this share of the gap. A tree is there to close it all, so more is asked of it.
	searchGain, treeGain = 0.1, 0.5
	// A tree is started on a core of up to smallCore pairs, or if its pairs times the excess over the
	// default gap, in default gaps, come to at most treeReach.
	smallCore, treeReach = 100_000, 400_000
	// settlingPairs is the most pairs that such a run stores: a tree over more would not end.
	settlingPairs = 1_500_000
)

// settles reports whether the run ends when it stops gaining, rather than at a gap.
func (o *Options) settles() bool { return o.Gap == nil && !o.Textbook }

// watchForStall applies the rule from now on. A problem whose bound took long gets as long again.
func (s *Session) watchForStall() {
	if s.options.settles() && s.stall == nil {
		s.stall = &costmodel.Stall{Patience: max(leastPatience, s.Spent()), Gain: searchGain}
		s.report()
	}
}

func (s *Session) stopWatching() { s.stall, s.StallLimit = nil, 0 }

func (s *Session) gap() float64 { return (s.Best.Cost - s.Bound) / s.Target.Magnitude(s.Best.Cost) }

// mayClose reports whether a tree over so many pairs is worth starting.
func (s *Session) mayClose(pairs int) bool {
	mustTry := !s.options.settles() || !s.options.isAuto() || s.Strands()
	return mustTry || s.isTreeSmall(pairs)
}

func (s *Session) isTreeSmall(pairs int) bool {
	return pairs <= smallCore || float64(pairs)*(s.gap()/defaultGap-1) <= treeReach
}

// slowSetUp is the number of points from which ordering them takes longer than a Stop should.
const slowSetUp = 100_000

// solvePromptly is solveForm, but does not wait for a large problem's first solution once the
// context has ended. It returns a rough plan instead, and leaves the setting up to run out unheard.
func solvePromptly(ctx context.Context, p *model.Instance, options Options, started time.Time) (*Result, error) {
	if p.Distances.Points < slowSetUp || !p.Takes(model.InputP) || p.Capacities != nil || p.MayStrand() {
		return solveForm(ctx, p, options, started)
	}
	// The first to come decides: a solution, or the end of the context.
	var first sync.Once
	abandoned := false
	report := options.Progress
	options.Progress = func(progress Progress) {
		first.Do(func() {})
		if !abandoned && report != nil {
			report(progress)
		}
	}
	var result *Result
	var err error
	ended := make(chan any, 1)
	go func() {
		defer func() { ended <- recover() }()
		result, err = solveForm(ctx, p, options, started)
	}()
	var fault any
	select {
	case fault = <-ended:
	case <-ctx.Done():
		first.Do(func() { abandoned = true })
		if abandoned {
			return roughPlan(ctx, p, options), nil
		}
		fault = <-ended
	}
	if fault != nil {
		panic(fault)
	}
	return result, err
}

// roughPlan takes candidates at even steps through their list. Its bound is the objective with no travel at all.
func roughPlan(ctx context.Context, p *model.Instance, options Options) *Result {
	r := &Result{Method: options.method(p), Sites: matrix.Convert[int](p.SitesIn(model.Pinned))}
	free := p.SitesIn(model.Free)
	count := p.P - len(r.Sites)
	for k := range count {
		r.Sites = append(r.Sites, int(free[k*len(free)/count]))
	}
	slices.Sort(r.Sites)
	r.Allocation, r.Distance = allocate(p, r.Sites)
	r.score(p)
	r.Bound = p.Objective(nil, make([]float64, p.Distances.Points))
	r.Status = StatusOf(ctx, Gap(r.Objective, r.Bound), options.TargetGap())
	return r
}
