package planning

import (
	"cmp"
	"context"
	"math"
	"time"

	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/solver/internal/engine"
	"github.com/mediana-gis/mediana/solver/internal/model"
)

// ErrTooSteep means that κ leaves only the longest trip of any weight.
var ErrTooSteep error = message.New("solver.kappa-too-large")

// solveEquity settles κ, and then solves the p-median on e^(κd).
func solveEquity(ctx context.Context, p *model.Instance, options engine.Options, started time.Time) (*Result, error) {
	inputs := p.Inputs
	if inputs.Kappa == 0 {
		_, trips := p.Distances.Allocate(p.Existing)
		if len(p.Existing) == 0 {
			median, err := solve(ctx, p.Subproblem(model.Median{}, inputs, p.Weights), silent(options), started)
			if err != nil {
				return nil, err
			}
			trips, options.Start = median.Distance, median.Sites
		}
		inputs.Kappa = cmp.Or(p.Aversion, 1) * inverseScale(p, trips)
		inputs.Aversion = 0
	}
	_, shortest := p.Distances.Allocate(p.Usable())
	unavoidable := longestOf(p, shortest)
	if inputs.Kappa*unavoidable > model.LargestExponent/4 && !math.IsInf(unavoidable, 1) {
		inputs.UnavoidableTrip = unavoidable
	}
	// A solution past the largest exponent was priced too low, and fails the check of its cost.
	longest := 0.0
	report := options.Progress
	options.Progress = func(progress engine.Progress) {
		longest = progress.Objective
		if report != nil {
			report(progress)
		}
	}
	settled := p.Subproblem(p.Model, inputs, p.Weights)
	r, err := solve(ctx, settled, options, started)
	if err == nil {
		longest = longestOf(p, r.Distance)
		r.Kappa = inputs.Kappa
	}
	if isTooSteep(settled, longest) {
		return nil, ErrTooSteep
	}
	return r, err
}

func longestOf(p *model.Instance, trips []float64) float64 {
	return model.Center{}.Objective(&p.Problem, nil, trips)
}

func isTooSteep(p *model.Instance, longestTrip float64) bool {
	return p.Kappa*(longestTrip-p.UnavoidableTrip) > model.LargestExponent
}

// inverseScale returns Σ w d / Σ w d² over the trips that exist, or 0 where none is longer than 0.
func inverseScale(p *model.Instance, trips []float64) float64 {
	var first, second float64
	for i, d := range trips {
		if !math.IsInf(d, 1) {
			first += p.Weight(i) * d
			second += p.Weight(i) * d * d
		}
	}
	return first / cmp.Or(second, 1)
}
