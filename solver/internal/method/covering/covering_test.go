package covering

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/curve"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/siterule"
)

const beyond = 1000

// randomProblem has distances that follow no geometry, often tied, and some points already served.
func randomProblem(random *rand.Rand) *Problem {
	p := &Problem{Sites: 3 + random.IntN(8), Stopped: func() bool { return false }}
	p.Served = slices.Repeat([]float64{beyond}, 2+random.IntN(90))
	for i := range p.Served {
		if random.IntN(6) == 0 {
			p.Served[i] = float64(random.IntN(40))
		}
	}
	costs := matrix.NewSparse()
	for range p.Sites {
		for i := range p.Served {
			costs.Add(int32(i), float64(random.IntN(40)))
		}
		costs.EndColumn()
	}
	p.Costs = costs
	return p
}

func members(set int) (sites []int32) {
	for j := range int32(bits.Len(uint(set))) {
		if set>>j&1 == 1 {
			sites = append(sites, j)
		}
	}
	return sites
}

func (p *Problem) plan(sites []int32) Plan {
	return Plan{sites, longest(p.Costs.Nearest(p.Served, sites, 1))}
}

func (p *Problem) allows(plan Plan) bool {
	return plan.Longest < p.Limit || !p.fewestSites() && len(plan.Sites) <= p.Count
}

func TestPlansAndBoundsBracketBruteForce(t *testing.T) {
	const problems = 600
	found, closed := 0, 0
	for seed := range uint64(problems) {
		random := rand.New(rand.NewPCG(seed, 1))
		p := randomProblem(random)
		if seed%2 == 0 {
			p.Count = 1 + random.IntN(p.Sites-1)
		} else {
			p.Limit = p.plan(matrix.Sequence(p.Sites)).Longest + 0.5 + float64(random.IntN(8))
		}
		optimum := math.Inf(1)
		for set := range 1 << p.Sites {
			if plan := p.plan(members(set)); p.allows(plan) {
				optimum = min(optimum, p.value(plan))
			}
		}
		first, bound := p.Spread(1)
		s := NewSolver(p, first, bound, seed)
		for s.Work < 1_000_000 && !s.Closed() {
			s.Round(1)
		}
		if s.Bound > optimum || !p.allows(s.Best) || p.plan(s.Best.Sites).Longest != s.Best.Longest {
			t.Fatalf("seed %d: %+v with the bound %v, where %v is best", seed, s.Best, s.Bound, optimum)
		}
		if p.value(s.Best) == optimum {
			found++
		}
		if s.Closed() {
			closed++
		}
	}
	if found < problems*95/100 || closed < problems/2 {
		t.Errorf("%d optima were found and %d proven, of %d", found, closed, problems)
	}
}

func TestAReductionKeepsOneOfEachLargestColumn(t *testing.T) {
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 2))
		p := randomProblem(random)
		s := newSubset(p, 40)
		s.add(evenSample(matrix.Sequence(len(p.Served)), 1+random.IntN(len(p.Served))))
		kept := s.reduce(float64(random.IntN(41)))
		for j, column := range s.columns {
			rivals := 0
			for _, k := range kept {
				lacks := func(r int32) bool { return !slices.Contains(s.columns[k], r) }
				if !slices.ContainsFunc(column, lacks) {
					rivals++
				}
			}
			if len(column) > 0 && rivals == 0 || slices.Contains(kept, int32(j)) && rivals > 1 {
				t.Fatalf("seed %d: site %d is matched by %d of %v", seed, j, rivals, kept)
			}
		}
	}
}

func TestSheddingKeepsTheSearchTrue(t *testing.T) {
	for seed := range uint64(100) {
		random := rand.New(rand.NewPCG(seed, 3))
		p := randomProblem(random)
		all := p.plan(matrix.Sequence(p.Sites))
		w := newWeighting(p, all.Longest+1, random)
		w.add(matrix.Sequence(len(p.Served)))
		w.aim(nil, p.Sites, all.Longest+1)
		w.shed()
		w.recount()
		if len(w.rows) != len(p.Served)/2 {
			t.Fatalf("seed %d: %d of %d rows are left", seed, len(w.rows), len(p.Served))
		}
		if plan, found := w.seek(10_000_000); !found || p.plan(plan.Sites).Longest > all.Longest {
			t.Fatalf("seed %d: got %+v", seed, plan)
		}
	}
}

func randomCovering(t *testing.T, random *rand.Rand, count int) *costmodel.Run {
	t.Helper()
	const points, sites = 40, 10
	problem := &costmodel.Problem{Terms: costmodel.Terms{Opening: make([]float64, sites), Rule: siterule.AtMost(count)}}
	for range points {
		problem.Penalty = append(problem.Penalty, float64(1+random.IntN(9)))
	}
	costs := matrix.NewSparse()
	for range sites {
		for i := range int32(points) {
			if random.IntN(4) == 0 {
				costs.Add(i, 0)
			}
		}
		costs.EndColumn()
	}
	problem.Costs = costs
	run := &costmodel.Run{Problem: problem, Context: t.Context(), Threads: 1}
	run.Best = run.Evaluate(nil, 1)
	return run
}

func TestMaximalAndPartialCoveringAgreeWithBruteForce(t *testing.T) {
	const problems = 200
	found, tight := 0, 0
	for seed := range uint64(problems) {
		random := rand.New(rand.NewPCG(seed, 4))
		count := 1 + random.IntN(4)
		run := randomCovering(t, random, count)
		least := slices.Repeat([]float64{math.Inf(1)}, run.Sites()+1)
		for set := range 1 << run.Sites() {
			sites := members(set)
			least[len(sites)] = min(least[len(sites)], run.Evaluate(sites, 1).Cost)
		}
		lambda := make([]float64, run.Points())
		for i, weight := range run.Penalty {
			lambda[i] = weight * (1.3*random.Float64() + 0.2)
		}
		spare := least[count]
		needed := slices.IndexFunc(least, func(cost float64) bool { return cost <= spare })
		bound := FewestSites(run, lambda, spare)
		if bound > needed || run.Evaluate(Greedy(run, spare), 1).Cost > spare {
			t.Fatalf("seed %d: the bound is %d where %d sites do, or greedy covers too little", seed, bound, needed)
		}
		if bound == needed {
			tight++
		}
		annealer := NewAnnealer(run, lambda, make([]float64, run.Sites()))
		walks := annealer.Try(members(random.IntN(1<<run.Sites())), count, 20_000)
		if len(walks[0].Sites) > count || len(walks[1].Sites) > count {
			t.Fatalf("seed %d: more than %d sites", seed, count)
		}
		if min(walks[0].Cost, walks[1].Cost) == spare {
			found++
		}
	}
	if found < problems*7/10 || tight < problems/10 {
		t.Errorf("%d optima were found and %d bounds were tight, of %d", found, tight, problems)
	}
}

func TestAFineRasterIsSearchedOnASampleOfItsSites(t *testing.T) {
	// Nine discs cover a square of side 1 at a radius of 0.2306 (Nurmela and Östergård, 2000).
	const side, count, radius = 160, 9, 0.2306
	from := matrix.Geometry{Curve: curve.Linear(math.Inf(1)), Weights: slices.Repeat([]float64{1}, side*side)}
	for k := range side * side {
		from.Demand = append(from.Demand, matrix.Position{float64(k % side), float64(k / side)})
	}
	from.Sites = from.Demand
	all := matrix.Sequence(side * side)
	p := &Problem{Sites: len(all), Count: count, Stopped: func() bool { return false }}
	p.Costs, _, _ = matrix.NewGeometric(from, all, all)
	p.Served = slices.Repeat([]float64{beyond}, len(all))
	first, bound := p.Spread(2)
	s := NewSolver(p, first, bound, 1)
	for s.Work < 1_200_000_000 && s.Best.Longest > 1.03*radius*side {
		s.Round(2)
	}
	if s.searches[0].thinning == nil || p.plan(s.Best.Sites).Longest > 1.03*radius*side {
		t.Errorf("the radius is %v after %d work, thinned: %v", s.Best.Longest, s.Work, s.searches[0].thinning != nil)
	}
}
