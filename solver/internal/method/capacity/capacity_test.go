package capacity

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

func randomTask(seed uint64) *task {
	random := rand.New(rand.NewPCG(seed, 2))
	points := 2 + random.IntN(9)
	sites := 2 + random.IntN(5)
	c := &core{Terms: Terms{P: random.IntN(min(4, sites)), MustServe: seed%3 > 0}, columns: matrix.NewSparse()}
	for range points {
		load, unserved := []float64{float64(random.IntN(9)), 9 * random.Float64()}[seed%2], 1000.0
		if !c.MustServe {
			unserved = 10 + 20*random.Float64()
		}
		c.Load = append(c.Load, load)
		c.Unserved = append(c.Unserved, unserved)
		c.scale = append(c.scale, 10)
	}
	for j := range sites {
		c.Capacity = append(c.Capacity, math.Ceil(matrix.Sum(c.Load)/float64(c.P+1)*(0.7+random.Float64())))
		c.Fixed = append(c.Fixed, j == 0)
		for i := range int32(points) {
			if random.IntN(8) > 0 {
				c.columns.Add(i, 10*random.Float64())
			}
		}
		c.columns.EndColumn()
	}
	c.rows = sortedRows(c)
	return &task{core: c, random: random, stopped: func() bool { return false }}
}

func bruteForce(c *core) float64 {
	best := math.Inf(1)
	slack := slices.Clone(c.Capacity)
	users := make([]int, c.sites())
	var try func(i int32, left int, cost float64)
	try = func(i int32, left int, cost float64) {
		if cost >= best || left < 0 {
			return
		}
		if int(i) == c.points() {
			best = cost
			return
		}
		sites, costs := c.rows.Column(i)
		for n, j := range sites {
			if before, remaining := slack[j], left; c.Load[i] <= before {
				if users[j] == 0 && !c.Fixed[j] {
					remaining--
				}
				slack[j] = before - c.Load[i]
				users[j]++
				try(i+1, remaining, cost+costs[n])
				slack[j] = before
				users[j]--
			}
		}
		try(i+1, left, cost+c.Unserved[i])
	}
	try(0, c.P, 0)
	return best
}

// recompute returns a plan's cost, or NaN if it breaks a rule.
func recompute(c *core, p *Plan) float64 {
	cost := 0.0
	slack := slices.Clone(c.Capacity)
	for i, j := range p.Home {
		sites, costs := c.rows.Column(int32(i))
		if j == none {
			cost += c.Unserved[i]
			continue
		}
		slack[j] -= c.Load[i]
		if slack[j] < -1e-9 || !slices.Contains(p.Open, j) || !slices.Contains(sites, j) {
			return math.NaN()
		}
		cost += costs[slices.Index(sites, j)]
	}
	if len(p.Open) != c.P+1 || !slices.Contains(p.Open, 0) {
		return math.NaN()
	}
	return cost
}

// The searches nearly always find the optimum of a small problem first, which
// would hide a tree that prunes too much. This tree has no search and no start.
func TestBareTreeAgreesWithBruteForce(t *testing.T) {
	branched := 0
	for seed := range uint64(1500) {
		task := randomTask(seed)
		optimum := bruteForce(task.core)
		gap := []float64{0, 0, 0, 0.05, 0}[seed%5]
		b := &tree{
			task:     task,
			best:     &Plan{Cost: matrix.Sum(task.Unserved) + 1},
			cutoff:   costmodel.Goal{Gap: gap}.Cutoff,
			limit:    math.MaxInt,
			searched: math.MaxInt,
		}
		if seed%5 == 4 {
			b.limit = 5000
		}
		bound := min(b.explore(task.root(make([]float64, task.points())), 0, int(seed%7)*10), b.best.Cost)
		cost := recompute(task.core, b.best)
		if !(bound <= optimum+1e-10 && math.Abs(cost-b.best.Cost) < 1e-9) || seed%5 < 4 && bound < cost*(1-gap-1e-9) {
			t.Fatalf(
				"seed %d: the optimum is %v, but the bound is %v and the plan costs %v", seed, optimum, bound, cost,
			)
		}
		if b.nodes > 3 {
			branched++
		}
	}
	if branched < 100 {
		t.Errorf("only %d trees branched", branched)
	}
}

func TestEveryTacticKeepsPlansFeasibleAndCostsTrue(t *testing.T) {
	for seed := range uint64(400) {
		task := randomTask(seed)
		start := task.transport(matrix.Sequence(task.P + 1))
		plans := []*Plan{start, task.transport(task.relocate(start.Open, 5000))}
		for how := range heuristics {
			plans = append(plans, task.improve(start, task.scale, how, 2000))
		}
		for k, plan := range plans {
			cost := recompute(task.core, plan)
			if !(math.Abs(cost-plan.Cost) < 1e-9) || k > 1 && cost > start.Cost+1e-9 {
				t.Fatalf(
					"seed %d, plan %d: it costs %v, not %v, from a start of %v", seed, k, cost, plan.Cost, start.Cost,
				)
			}
		}
	}
}

func TestFlowIsExactForEqualLoads(t *testing.T) {
	for seed := range uint64(500) {
		task := randomTask(seed)
		task.Load = slices.Repeat([]float64{1}, task.points())
		task.P = task.sites() - 1
		for j := range task.Capacity {
			task.Capacity[j] = float64(task.random.IntN(4))
		}
		cost := task.transport(matrix.Sequence(task.sites())).Cost
		optimum := bruteForce(task.core)
		if math.Abs(cost-optimum) > 1e-9 {
			t.Fatalf("seed %d: the flow costs %v, but the optimum is %v", seed, cost, optimum)
		}
	}
}
