package solver_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/solver"
)

// randomPlanning mixes any model with any of the options that it takes.
func randomPlanning(seed uint64) planningCase {
	const length = 10.0
	random := rand.New(rand.NewPCG(seed, 17))
	sometimes := func(times int) bool { return random.IntN(times) == 0 }
	info := solver.Models()[seed%uint64(len(solver.Models()))]
	takes := func(input solver.Input, times int) bool {
		return slices.Contains(info.Takes, input) && sometimes(times)
	}
	points, sites := 3+random.IntN(25), 4+random.IntN(7)
	hasCapacities := takes(solver.InputCapacities, 3)
	if hasCapacities {
		points, sites = 3+random.IntN(4), 4+random.IntN(2)
	}
	onGrid := sometimes(3)
	place := func() solver.Point {
		if onGrid {
			return solver.Point{X: float64(4 * random.IntN(6)), Y: float64(4 * random.IntN(6))}
		}
		return solver.Point{X: 2 * length * random.Float64(), Y: 2 * length * random.Float64()}
	}
	c := planningCase{at: randomPoints(random, sites, place)}
	c.Model = info.Model
	c.Straight = must(solver.Planar(randomPoints(random, points, place), c.at))
	c.Distances = c.Straight
	if sometimes(3) {
		values := make([]float64, points*sites)
		for k := range values {
			if values[k] = c.Straight.Between(k/sites, k%sites) * (0.5 + random.Float64()); sometimes(8) {
				values[k] = math.Inf(1)
			}
		}
		if c.Distances = must(solver.Table(points, sites, values)); sometimes(2) {
			c.Distances = routed(c.Distances)
		}
	}
	c.Weights = randomWeights(random, points)
	if c.Weights != nil {
		c.Weights[0]++
	}
	each := func(count, least, most int) (values []float64) {
		for range count {
			values = append(values, float64(least+random.IntN(most-least+1)))
		}
		return values
	}
	order := random.Perm(sites)
	if sometimes(2) {
		c.Existing, order = order[:min(sites-3, 1+random.IntN(3))], order[min(sites-3, 3):]
		if sometimes(2) {
			c.Close = 1 + random.IntN(len(c.Existing))
			c.Keep = c.Existing[:random.IntN(len(c.Existing)-c.Close+1)]
		}
	}
	if sites > 6 {
		c.Pinned, c.Forbidden = order[:random.IntN(4)/3], order[1:1+random.IntN(2)]
	}
	if takes(solver.InputP, 1) {
		c.P = 1 + random.IntN(min(4, len(order)-1))
	}
	if takes(solver.InputRadius, 1) {
		c.Radius = math.Ceil(length * (0.5 + random.Float64()))
	}
	if takes(solver.InputDecay, 1) {
		poseAttendance(&c.Problem, length/2, random)
	}
	if takes(solver.InputMaxDistance, 4) && (!hasCapacities || c.Model != solver.Cover) {
		c.MaxDistance = math.Ceil(length * (0.8 + random.Float64()))
	}
	if takes(solver.InputShare, 3) {
		c.Share, c.P = []float64{0.3, 0.5, 0.8}[random.IntN(3)], 0
	}
	if takes(solver.InputKappa, 1) {
		c.Kappa = 0.4 * random.Float64()
	}
	if takes(solver.InputMarket, 1) {
		c.Attractiveness, c.Competitors = each(sites, 1, 4), order[len(order)-random.IntN(2):]
		if c.Decay.Shape == "" {
			c.Decay.Shape = solver.LinearDecay
		}
	}
	if takes(solver.InputCosts, 1) {
		c.OpeningCosts = each(sites, 0, 60)
	}
	if takes(solver.InputBudget, 3) {
		c.OpeningCosts, c.Budget = each(sites, 0, 30), float64(10+random.IntN(50))
		c.P *= random.IntN(2)
	}
	if takes(solver.InputSpacing, 3) {
		c.Spacing = float64(2 + random.IntN(8))
	}
	if takes(solver.InputQuotas, 3) {
		for range sites {
			c.Groups = append(c.Groups, random.IntN(4)-1)
		}
		c.AtLeast = random.IntN(3) / 2
		c.AtMost = 1 + random.IntN(2)
	}
	if c.Model == solver.Backup && sometimes(2) ||
		c.Model == solver.Median && c.Close < len(c.Existing) && sometimes(4) {
		c.P, c.Pinned = 0, nil
	}
	if c.Model == solver.Dispersion && c.Close == len(c.Existing) {
		c.P = max(2, c.P)
	}
	if hasCapacities {
		c.Loads, c.Capacities, c.Split = each(points, 1, 3), each(sites, 2, 8), sometimes(2)
		if c.Model == solver.Center || c.Share > 0 {
			c.Weights = each(points, 1, 9)
		}
	}
	return c
}

func TestPlanningQuestionsAgreeWithBruteForce(t *testing.T) {
	t.Parallel()
	solved := map[solver.Model]int{}
	for seed := range uint64(3000) {
		c := randomPlanning(seed)
		optimum := c.optimum()
		o := solver.Options{Seed: seed, Threads: 1, TimeLimit: time.Minute, Gap: new([]float64{0, 0, 0.05}[seed%3])}
		r, err := solver.Solve(t.Context(), c.Problem, o)
		if _, infeasible := errors.AsType[*solver.InfeasibleError](err); infeasible && math.IsNaN(optimum) {
			continue
		}
		if err == nil {
			err = checkPlanning(c, optimum, o, r)
		}
		if err != nil {
			t.Errorf("seed %d, %s, optimum %v: %v", seed, c.Model, optimum, err)
		}
		solved[c.Model]++
	}
	for _, info := range solver.Models() {
		if solved[info.Model] < 100 {
			t.Errorf("only %d problems of %s have a solution", solved[info.Model], info.Model)
		}
	}
}

func TestAStopInAPlanningQuestionLeavesATruePlan(t *testing.T) {
	t.Parallel()
	var solvable, planned int
	for seed := range uint64(3000) {
		c := randomPlanning(seed)
		optimum := c.optimum()
		ctx := &countdown{Context: t.Context()}
		ctx.left.Store(int64(seed % 4 * (seed % 7)))
		o := solver.Options{Seed: seed, Threads: 1, Gap: new(0.0)}
		r, err := solver.Solve(ctx, c.Problem, o)
		if _, infeasible := errors.AsType[*solver.InfeasibleError](err); infeasible && math.IsNaN(optimum) {
			continue
		}
		if !math.IsNaN(optimum) {
			solvable++
		}
		if errors.Is(err, solver.ErrNoSolution) {
			continue
		}
		if err == nil && c.Model == solver.Backup && c.P == 0 && c.Budget == 0 {
			// It may have more than the fewest sites, and so reach more people twice.
			optimum = max(optimum, r.Objective)
		}
		if err == nil {
			planned++
			o.Gap = new(math.Inf(1))
			err = checkPlanning(c, optimum, o, r)
		}
		if err != nil {
			t.Errorf("seed %d, %s, optimum %v: %v", seed, c.Model, optimum, err)
		}
	}
	if 100*planned < 85*solvable {
		t.Errorf("only %d of %d stopped solves gave a plan", planned, solvable)
	}
}

func TestAHardCityHasAPlanFromItsFirstReport(t *testing.T) {
	t.Parallel()
	town := crowdedTown(6000, 20)
	for _, model := range []solver.Model{solver.Median, solver.Center, solver.Equity, solver.CoverAll} {
		p := town
		p.Model = model
		switch model {
		case solver.CoverAll:
			p.P, p.Radius = 0, 800
		case solver.Equity:
			p.Kappa = 1e-3
		}
		ctx, stop := context.WithCancel(t.Context())
		first := math.NaN()
		r, err := solver.Solve(ctx, p, solver.Options{Progress: func(now solver.Progress) {
			if ctx.Err() == nil {
				first = now.Objective
			}
			stop()
		}})
		if err != nil || !(r.Objective <= first) || r.Iterations > 0 {
			t.Errorf("%s, stopped at its first report of %v: %v", model, first, err)
		}
	}
}

func checkPlanning(c planningCase, optimum float64, o solver.Options, r *solver.Result) error {
	low, high := r.Bound, r.Objective
	if c.maximises() {
		low, high = high, low
	}
	gap := solver.Gap(r.Objective, r.Bound)
	switch slack := 1e-10 * max(1, optimum); {
	case !(low <= optimum+slack && high >= optimum-slack):
		return fmt.Errorf("it is outside [%v, %v]", low, high)
	case gap > max(1e-9, *o.Gap):
		return fmt.Errorf("%s at a gap of %v", r.Status, gap)
	}
	return nil
}

// Past 300 candidates, the root prices its cliques and anneals.
func TestSpacingAmongManyCandidatesAgreesWithBruteForce(t *testing.T) {
	t.Parallel()
	const sites, side = 310, 100.0
	for seed := range uint64(24) {
		random := rand.New(rand.NewPCG(seed, 18))
		place := func() solver.Point { return solver.Point{X: side * random.Float64(), Y: side * random.Float64()} }
		// The demand is crowded, so that the sites would rather be near each other.
		crowded := func() solver.Point { return solver.Point{X: 30 + 0.4*place().X, Y: 30 + 0.4*place().Y} }
		at := randomPoints(random, sites, place)
		p := solver.Problem{
			Model: solver.Median, Distances: must(solver.Planar(randomPoints(random, 12, crowded), at)),
			P: 3, Spacing: 35 + 30*random.Float64(),
		}
		apart := func(a, b int) bool { return math.Hypot(at[a].X-at[b].X, at[a].Y-at[b].Y) >= p.Spacing }
		var trips [sites][12]float64
		for j := range trips {
			for i := range trips[j] {
				trips[j][i] = p.Distances.Between(i, j)
			}
		}
		allowed := make([][]int, sites)
		for a := range sites {
			for b := range a {
				if apart(a, b) {
					allowed[a] = append(allowed[a], b)
				}
			}
		}
		optimum := math.Inf(1)
		for a := range sites {
			for _, b := range allowed[a] {
				for _, c := range allowed[b] {
					if !apart(a, c) {
						continue
					}
					cost := 0.0
					for i := range trips[a] {
						cost += min(trips[a][i], trips[b][i], trips[c][i])
					}
					optimum = min(optimum, cost)
				}
			}
		}
		o := solver.Options{Seed: seed, Threads: 1, Gap: new([]float64{0, 0.03}[seed%2])}
		r := must(solver.Solve(t.Context(), p, o))
		if err := checkPlanning(planningCase{Problem: p}, optimum, o, r); err != nil {
			t.Errorf("seed %d, optimum %v: %v", seed, optimum, err)
		}
	}
}

func TestVerifyChecksEveryRule(t *testing.T) {
	p := solver.Problem{Model: solver.Median, Distances: line(0, 10, 20, 100, 110), P: 2, Existing: []int{4}}
	r := must(solver.Solve(t.Context(), p, solver.Options{}))
	for name, change := range map[string]func(p *solver.Problem, r *solver.Result){
		"budget":  func(p *solver.Problem, _ *solver.Result) { p.Budget, p.OpeningCosts = 3, []float64{2, 2, 2, 2, 0} },
		"spacing": func(p *solver.Problem, _ *solver.Result) { p.Spacing = 25 },
		"most":    func(p *solver.Problem, _ *solver.Result) { p.Groups, p.AtMost = make([]int, 5), 1 },
		"least":   func(p *solver.Problem, _ *solver.Result) { p.Groups, p.AtLeast = make([]int, 5), 3 },
		"close":   func(p *solver.Problem, _ *solver.Result) { p.Close = 1 },
		"closed":  func(p *solver.Problem, r *solver.Result) { p.Close, r.Closed = 1, []int{4} },
		"parts":   func(_ *solver.Problem, r *solver.Result) { r.Parts = []solver.Part{{Point: 4, Site: 4, Share: 1}} },
		"shares": func(p *solver.Problem, r *solver.Result) {
			p.Capacities, p.Split = slices.Repeat([]float64{9}, 5), true
			r.Parts = []solver.Part{{Point: 4, Site: 4, Share: 0.5}}
		},
	} {
		p, r := p, *r
		if change(&p, &r); p.Validate() != nil || solver.Verify(p, &r) == nil {
			t.Errorf("%s: the result passes, or the problem is refused: %v", name, p.Validate())
		}
	}
}

func TestTheRuleToBlameIsNamedWithAValueThatWorks(t *testing.T) {
	for option, c := range map[message.Option]struct {
		p     solver.Problem
		works float64
	}{
		"spacing":  {solver.Problem{Spacing: 60}, 50},
		"at_most":  {solver.Problem{Groups: make([]int, 4), AtMost: 1}, 3},
		"budget":   {solver.Problem{Budget: 5, OpeningCosts: []float64{9, 7, 8, 9}}, 7},
		"capacity": {solver.Problem{Capacities: []float64{1, 1, 1, 1}, Spacing: 1}, 2},
	} {
		c.p.Model, c.p.Distances, c.p.P = solver.Median, line(0, 10, 50, 100), 3
		_, err := solver.Solve(t.Context(), c.p, solver.Options{})
		if reason := message.Of(err); reason.Option() != option || reason.Args["value"] != c.works {
			t.Errorf("%s: %v", option, err)
		}
	}
}

func TestARemoteBlockLeavesEquitysBoundTrue(t *testing.T) {
	demand := []solver.Point{{X: 0}, {X: 400}, {X: 900}, {X: 1500}, {X: 500_000}}
	for _, sites := range [][]solver.Point{demand, demand[:4]} {
		p := solver.Problem{Model: solver.Equity, Distances: must(solver.Planar(demand, sites)), P: 2, Kappa: 0.004}
		r, err := solver.Solve(t.Context(), p, solver.Options{Gap: new(0.0)})
		if err != nil {
			t.Fatal(err)
		}
		if err := checkAgainst(bruteForce(p), p, solver.Options{}, r); err != nil || r.Status != solver.Optimal {
			t.Errorf("%d sites: %s, %v", len(sites), r.Status, err)
		}
	}
}

func TestKappaComesFromTodaysTripsOrTheMedians(t *testing.T) {
	p := solver.Problem{Model: solver.Equity, Distances: line(0, 10, 30), P: 1, Aversion: 2}
	if r := must(solver.Solve(t.Context(), p, solver.Options{})); r.Kappa != 2*30.0/500 {
		t.Errorf("from the median, κ is %v", r.Kappa)
	}
	p.Existing = []int{0}
	if r := must(solver.Solve(t.Context(), p, solver.Options{})); r.Kappa != 2*40.0/1000 {
		t.Errorf("from today, κ is %v", r.Kappa)
	}
}

func TestRoomToMoveKeepsToEveryRule(t *testing.T) {
	t.Parallel()
	const mostLoss = 0.3
	for seed := range uint64(600) {
		c := randomPlanning(seed)
		r, err := solver.Solve(t.Context(), c.Problem, solver.Options{Threads: 1})
		if err != nil || c.Capacities != nil || r.Objective < 1e-6 {
			continue
		}
		standing := c.AsSolved(r.Closed, r.Kappa)
		found := map[[2]int]float64{}
		for _, move := range must(solver.Relocations(t.Context(), standing, r, mostLoss)) {
			found[[2]int{move.Site, move.Candidate}] = move.Loss
		}
		for k, site := range r.Sites {
			for to := range c.Distances.Sites() {
				sites := slices.Clone(r.Sites)
				sites[k] = to
				taken := slices.Concat(r.Sites, c.Existing, c.Forbidden, c.Competitors)
				loss := math.NaN()
				if (to == site || !slices.Contains(taken, to)) && !slices.Contains(c.Pinned, site) &&
					c.allows(sites, standing.Existing) {
					loss = c.score(sites, standing.Existing)/r.Objective - 1
				}
				if c.maximises() {
					loss = -loss
				}
				got, listed := found[[2]int{site, to}]
				if listed != (loss <= mostLoss) && !(math.Abs(loss-mostLoss) < 1e-9) ||
					listed && math.Abs(got-loss) > 1e-8 {
					t.Fatalf(
						"seed %d, %s: from %d to %d loses %v, but got %v (%v)", seed, c.Model, site, to, loss, got,
						listed,
					)
				}
			}
		}
	}
}
