package planning

import (
	"context"
	"math"
	"slices"

	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/solver/internal/distance"
	"github.com/mediana-gis/mediana/solver/internal/engine"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/model"
)

// checkReach returns an *engine.InfeasibleError if some demand is out of every site's reach.
func checkReach(p *model.Instance) error {
	inputs := p.Inputs
	_, inputs.P = p.NewSiteRange()
	inputs.UpToP = true
	switch {
	case p.Form == model.DoubleCovering:
		return engine.CheckReach(p.Subproblem(model.CoverAll{}, inputs, p.Weights))
	case p.Form == model.MaxBenefit && p.MaxDistance > 0:
		return engine.CheckReach(p.Subproblem(model.Median{}, inputs, p.Weights))
	}
	return engine.CheckReach(p)
}

// limit is one input that can leave a problem with no solution.
type limit struct {
	option message.Option
	// asked is 0 where it is not given.
	asked   float64
	loosest float64
	set     func(inputs *model.Inputs, value float64)
	// needed returns the tightest value that a plan keeps to.
	needed  func(x *plan) float64
	isWhole bool
}

// limitsOf lists the limits in the order in which they are blamed.
func limitsOf(p *model.Instance) []limit {
	counts := func(x *plan) (counts []float64) {
		for _, count := range p.GroupCounts(x.sites) {
			counts = append(counts, float64(count))
		}
		return counts
	}
	longest := func(x *plan) float64 {
		byParts, _, trips := p.ByParts(x.allocation, x.trips, x.parts)
		longest := 0.0
		for i, trip := range trips {
			if byParts.Weight(i)+byParts.Load(i) > 0 && !math.IsInf(trip, 1) {
				longest = max(longest, trip)
			}
		}
		return longest
	}
	capacity := 0.0
	if p.Capacities != nil {
		capacity = max(
			slices.Min(matrix.Gather(p.Capacities, p.SitesIn(model.Existing, model.Pinned, model.Free))), 1e-9,
		)
	}
	everySite := float64(p.Distances.Sites)
	return []limit{
		{
			option: "spacing", asked: p.Spacing,
			set: func(in *model.Inputs, v float64) { in.Spacing = v },
			needed: func(x *plan) float64 {
				standing := p.AfterClosing(x.closed)
				return min(p.Spacing, standing.LeastSpacing(x.sites))
			},
		},
		{
			option: "budget", asked: p.Budget, loosest: distance.LargestInput,
			set:    func(in *model.Inputs, v float64) { in.Budget = v },
			needed: func(x *plan) float64 { return p.OpeningCost(x.sites) },
		},
		{
			option: "at_least", asked: float64(p.AtLeast), isWhole: true,
			set:    func(in *model.Inputs, v float64) { in.AtLeast = int(v) },
			needed: func(x *plan) float64 { return slices.Min(counts(x)) },
		},
		{
			option: "at_most", asked: float64(p.AtMost), loosest: everySite, isWhole: true,
			set:    func(in *model.Inputs, v float64) { in.AtMost = int(v) },
			needed: func(x *plan) float64 { return slices.Max(counts(x)) },
		},
		{
			option: "close", asked: float64(p.Close), isWhole: true,
			set:    func(in *model.Inputs, v float64) { in.Close = int(v) },
			needed: func(x *plan) float64 { return float64(len(x.closed)) },
		},
		{
			option: "max_distance", asked: p.MaxDistance, loosest: distance.LargestInput / 2,
			set: func(in *model.Inputs, v float64) { in.MaxDistance = v }, needed: longest,
		},
		{
			option: "capacity", asked: capacity, loosest: distance.LargestInput,
			set: func(in *model.Inputs, v float64) {
				in.Capacities = slices.Clone(in.Capacities)
				for j := range in.Capacities {
					in.Capacities[j] = max(v, in.Capacities[j])
				}
			},
			needed: func(x *plan) float64 { return heaviestLoad(p, x) },
		},
		{
			option: "p", asked: float64(p.P), loosest: everySite, isWhole: true,
			set:    func(in *model.Inputs, v float64) { in.P, in.UpToP = int(v), true },
			needed: func(x *plan) float64 { return float64(len(x.sites)) },
		},
		{
			option: "radius", asked: p.Radius * oneIf(p.Takes(model.InputRadius) && p.ServesAll()),
			loosest: distance.LargestInput / 2,
			set:     func(in *model.Inputs, v float64) { in.Radius = v }, needed: longest,
		},
	}
}

func heaviestLoad(p *model.Instance, x *plan) float64 {
	byParts, allocation, _ := p.ByParts(x.allocation, x.trips, x.parts)
	loads := make([]float64, p.Distances.Sites)
	for i, j := range allocation {
		if j != distance.Unallocated {
			loads[j] += byParts.Load(i)
		}
	}
	return slices.Max(loads)
}

// blame finds a limit without which a problem that has no solution would have one, and a value of it that works.
func (s *planner) blame() error {
	p := s.problem
	if p.Form == model.Capture && sparesSome(p) {
		if share := bestShare(context.WithoutCancel(s.ctx), p, p.Share); share < p.Share {
			reason := message.New("solver.share-out-of-reach", "percent", math.Floor(1000*share)/10)
			return &engine.InfeasibleError{Reason: reason.At("share")}
		}
	}
	var given []message.Option
	for _, l := range limitsOf(p) {
		if l.asked == 0 {
			continue
		}
		given = append(given, l.option)
		if value, works := s.workingValue(l); works {
			var code message.Code = "solver.limit-to-blame"
			if value == 0 {
				code = "solver.limit-must-go"
			}
			reason := message.New(code, "option", l.option, "value", value).At(l.option)
			return &engine.InfeasibleError{Reason: reason}
		}
	}
	return &engine.InfeasibleError{Reason: message.New("solver.limits-together", "options", given)}
}

// workingValue bisects between the value that was asked for and one that a plan keeps to.
func (s *planner) workingValue(l limit) (value float64, works bool) {
	const halvings, digits = 10, 4
	try := func(value float64) *plan {
		inputs := s.problem.Inputs
		l.set(&inputs, value)
		found, _ := s.decideInSteps(inputs, firstDecisionWork)
		if found != nil {
			s.suggested = found.open(s.problem)
		}
		return found
	}
	found := try(l.loosest)
	if found == nil {
		return 0, false
	}
	value = l.needed(found)
	for failing, step := l.asked, 0; step < halvings && (!l.isWhole || math.Abs(value-failing) > 1); step++ {
		middle := (failing + value) / 2
		if l.isWhole {
			middle = math.Floor(middle)
		}
		if found = try(middle); found == nil {
			failing = middle
		} else if needed := l.needed(found); math.Abs(needed-l.asked) < math.Abs(value-l.asked) {
			value = needed
		}
	}
	if l.isWhole || value == 0 {
		return value, true
	}
	// Rounding away from what was asked keeps the value working.
	scale := math.Pow(10, digits-1-math.Floor(math.Log10(value)))
	if value < l.asked {
		return math.Floor(value*scale) / scale, true
	}
	return math.Ceil(value*scale) / scale, true
}
