package solver_test

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"testing"
	"time"

	"github.com/mediana-gis/mediana/solver"
	"github.com/mediana-gis/mediana/solver/internal/curve"
	"github.com/mediana-gis/mediana/solver/internal/model"
)

// curved is a model of any cost curve, such as a model's file would hold.
type curved struct {
	form          model.Form
	cost, inverse func(float64) float64
	// benefit is MaxBenefit's, and the others are MinSum's.
	benefit             float64
	toObjective, toCost func(float64) float64
	// reach ends a benefit, and unlike a longest trip it need not hold for everyone.
	reach float64
}

func (c curved) Traits() model.Traits {
	traits := model.Median{}.Traits()
	traits.Form = c.form
	if c.form == model.MaxBenefit {
		traits.Sense = model.Maximise
	}
	return traits
}

func (c curved) Formulate(p *model.Problem) model.Formulation {
	reach := cmp.Or(c.reach, p.MaxDistance, math.Inf(1)) * (1 + 1e-10)
	return model.Formulation{
		Curve: curve.General(c.cost, c.inverse, reach), Rate: 1, Benefit: c.benefit,
		ToObjective: c.toObjective, ToCost: c.toCost,
	}
}

func (c curved) Objective(p *model.Problem, sites []int, trips []float64) float64 {
	return c.score(solver.Problem{Weights: p.Weights, MaxDistance: cmp.Or(c.reach, p.MaxDistance)}, sites, trips)
}

func (c curved) score(p solver.Problem, _ []int, trips []float64) float64 {
	switch {
	case c.form == model.MaxBenefit:
		return weighted(p, trips, func(d float64) float64 {
			if math.IsInf(d, 1) || p.MaxDistance > 0 && !within(d, p.MaxDistance) {
				return 0
			}
			return max(0, c.benefit-c.cost(d))
		})
	case strands(p, trips):
		return math.NaN()
	case c.toObjective != nil:
		return c.toObjective(weighted(p, trips, c.cost))
	}
	return weighted(p, trips, c.cost)
}

func (c curved) tweak(p *model.Instance) {
	if c.form == model.MaxBenefit {
		c.reach, p.MaxDistance = p.MaxDistance, 0
	}
	*p = *p.Subproblem(c, p.Inputs, p.Weights)
}

// curves returns models for trips of about the given length.
func curves(length float64) map[string]curved {
	square := func(v float64) float64 { return v * v }
	growth := func(d float64) float64 { return math.Expm1(min(200, d/length)) }
	ungrowth := func(c float64) float64 { return length * math.Log1p(c) }
	return map[string]curved{
		"concave": {form: model.MinSum, cost: math.Sqrt, inverse: square},
		"convex":  {form: model.MinSum, cost: square, inverse: math.Sqrt},
		"stairs": {
			form:    model.MinSum,
			cost:    func(d float64) float64 { return 1 + math.Floor(3*d/length/(1+1e-10)) },
			inverse: func(c float64) float64 { return math.Ceil(c-1) * length / 3 },
		},
		"exponential, restated as a distance": {
			form: model.MinSum, cost: growth, inverse: ungrowth, toObjective: ungrowth,
			toCost: func(d float64) float64 { return math.Expm1(d / length) },
		},
		"halving benefit": {
			form: model.MaxBenefit, benefit: 1,
			cost:    func(d float64) float64 { return 1 - math.Exp2(-d/length) },
			inverse: func(c float64) float64 { return -length * math.Log2(1-c) },
		},
		"benefit that runs out": {form: model.MaxBenefit, benefit: square(length), cost: square, inverse: math.Sqrt},
	}
}

// randomMedian has any kind of distances, and maybe a longest trip. Its trips are about the returned length.
func randomMedian(seed uint64) (p solver.Problem, length float64) {
	for ; p.Model != solver.Median; seed += 1 << 20 {
		p = randomProblem(seed)
		if seed%3 == 0 {
			p = gappedProblem(seed)
		}
		if seed%2 == 0 {
			p = constrained(p, seed)
		}
	}
	for i := range p.Distances.DemandPoints() {
		if d := p.Distances.Between(i, 0); !math.IsInf(d, 1) {
			length = max(length, d/4)
		}
	}
	return p, cmp.Or(length, 1)
}

// agrees returns an error unless a solve's outcome fits the optimum, which is NaN if there is no solution.
func agrees(optimum float64, maximises bool, o solver.Options, r *solver.Result, err error) error {
	if _, infeasible := errors.AsType[*solver.InfeasibleError](err); infeasible && math.IsNaN(optimum) {
		return nil
	}
	if err != nil {
		return err
	}
	return checkBounds(optimum, maximises, o, r)
}

var exactMethods = []string{"auto", "branch-and-bound", "branch-and-cut", "branch-price"}

func TestAnyCostCurveAgreesWithBruteForce(t *testing.T) {
	for name := range curves(1) {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			for seed := range uint64(400) {
				p, length := randomMedian(seed)
				if seed%8 == 1 {
					p.MaxDistance = 2 * length
				}
				c := curves(length)[name]
				maximises := c.form == model.MaxBenefit
				optimum := bestBy(p, oracle{maximises: maximises, score: c.score})
				o := solver.Options{Seed: seed, Threads: 1, TimeLimit: time.Minute, Gap: new(0.0)}
				if seed%5 == 0 {
					o.Gap = new(0.02)
				}
				method := exactMethods[seed/2%4]
				r, err := solver.SolveBy(method, c.tweak)(t.Context(), p, o)
				if err := agrees(optimum, maximises, o, r, err); err != nil {
					t.Fatalf("seed %d, %s: %v", seed, method, err)
				}
				if err == nil && r.Status != solver.Optimal && r.Status != solver.WithinGap {
					t.Errorf("seed %d, %s: %v at %v, with the bound %v", seed, method, r.Status, r.Objective, r.Bound)
				}
			}
		})
	}
}

// Brute force has too few sites to reach the k-d tree's pruning, or the lists that a router grows.
func TestACurveGivesTheSameOptimumOnEveryKindOfDistance(t *testing.T) {
	const points = 300
	planar, weights := town(points)
	values := make([]float64, points*points)
	for k := range values {
		values[k] = planar.Between(k/points, k%points)
	}
	table := must(solver.Table(points, points, values))
	for name, c := range curves(300) {
		for _, p := range []solver.Problem{{P: 4}, {P: 70, MaxDistance: 500, Existing: []int{3}}} {
			p.Model, p.Weights = solver.Median, weights
			var objectives []float64
			for _, p.Distances = range []*solver.Distances{planar, table, listed(planar), graphed(planar)} {
				r, err := solver.SolveBy("auto", c.tweak)(t.Context(), p, solver.Options{Gap: new(0.0)})
				if err != nil || r.Status != solver.Optimal {
					t.Fatalf("%s, p = %d: %+v, %v", name, p.P, r, err)
				}
				objectives = append(objectives, r.Objective)
			}
			if slices.Max(objectives) > slices.Min(objectives)*(1+1e-9) {
				t.Errorf("%s, p = %d: the optima are %v", name, p.P, objectives)
			}
		}
	}
}

// Nearly every trip costs nearly the penalty here. Steps in proportion to costs would stall far from the optimum.
func TestSubgradientsCloseTheGapOfASteepDecay(t *testing.T) {
	c := curved{
		form: model.MaxBenefit, benefit: 1,
		cost:    func(d float64) float64 { return 1 - 1/max(1, d*d) },
		inverse: func(c float64) float64 { return 1 / math.Sqrt(1-c) },
	}
	d, weights := town(1500)
	for i := range weights {
		weights[i] = math.Exp(weights[i] / 20)
	}
	p := solver.Problem{Model: solver.Median, Distances: d, Weights: weights, P: 20}
	r := must(solver.SolveBy("auto", c.tweak)(t.Context(), p, solver.Options{Method: solver.LSOS, Gap: new(0.001)}))
	if solver.Gap(r.Objective, r.Bound) > 0.001 || r.Iterations > 200 {
		t.Errorf("%v with the bound %v, after %d steps", r.Objective, r.Bound, r.Iterations)
	}
}
