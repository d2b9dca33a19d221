package solver_test

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/solver"
)

// oracle is a model as the tests understand it, with no code of the solver's.
type oracle struct {
	maximises, anyCount bool
	// score returns the objective of some new sites, given each point's trip, or NaN if they are no solution.
	score func(p solver.Problem, sites []int, trips []float64) float64
	// pose turns a random median, with trips of about that length, into this model's problem.
	// It is nil if randomProblem or constrained does.
	pose func(p *solver.Problem, length float64, random *rand.Rand)
}

var oracles = map[solver.Model]oracle{
	solver.Median: {score: func(p solver.Problem, _ []int, trips []float64) float64 { return travel(p, trips) }},
	solver.Cover: {maximises: true, score: func(p solver.Problem, _ []int, trips []float64) float64 {
		return covered(p, trips)
	}},
	solver.FixedCost: {anyCount: true, score: func(p solver.Problem, sites []int, trips []float64) float64 {
		if len(sites)+len(p.Existing) == 0 {
			return math.NaN()
		}
		total := travel(p, trips) * cmp.Or(p.TravelCost, 1)
		for _, j := range sites {
			total += p.OpeningCosts[j]
		}
		return total
	}},
	solver.CoverAll: {anyCount: true, score: func(p solver.Problem, sites []int, trips []float64) float64 {
		total := weighted(p, trips, func(float64) float64 { return 1 })
		if within(longest(p, trips), p.Radius) || p.Share > 0 && covered(p, trips) >= (p.Share-1e-12)*total {
			return float64(len(sites))
		}
		return math.NaN()
	}},
	solver.Center: {score: func(p solver.Problem, _ []int, trips []float64) float64 {
		if strands(p, trips) {
			return math.NaN()
		}
		return longest(p, trips)
	}},
	solver.Attendance: {maximises: true, score: attendance, pose: poseAttendance},
	solver.Equity: {score: equity, pose: func(p *solver.Problem, length float64, random *rand.Rand) {
		p.Kappa = (0.01 + random.Float64()) / max(length, longestPair(p.Distances)/20)
	}},
}

func longestPair(d *solver.Distances) (most float64) {
	for k := range d.DemandPoints() * d.Sites() {
		if trip := d.Between(k/d.Sites(), k%d.Sites()); !math.IsInf(trip, 1) {
			most = max(most, trip)
		}
	}
	return most
}

func equity(p solver.Problem, _ []int, trips []float64) float64 {
	total, most := weighted(p, trips, func(float64) float64 { return 1 }), longest(p, trips)
	switch {
	case strands(p, trips):
		return math.NaN()
	case total == 0:
		return 0
	case p.Kappa*most > 100:
		return most + math.Log(
			weighted(p, trips, func(d float64) float64 { return math.Exp(p.Kappa * (d - most)) })/total,
		)/p.Kappa
	}
	return math.Log1p(weighted(p, trips, func(d float64) float64 { return math.Expm1(p.Kappa * d) })/total) / p.Kappa
}

func attendance(p solver.Problem, _ []int, trips []float64) float64 {
	return weighted(p, trips, func(d float64) float64 {
		switch g := p.Decay; {
		case p.Radius > 0 && !within(d, p.Radius):
			return 0
		case g.Shape == solver.HalfDecay:
			return math.Pow(0.5, d/g.Parameter)
		case g.Shape == solver.PowerDecay:
			return 1 / math.Pow(max(d, g.Floor), g.Parameter)
		}
		return max(0, p.Radius-d) / p.Radius
	})
}

func poseAttendance(p *solver.Problem, length float64, random *rand.Rand) {
	p.MaxDistance = 0
	p.Radius = length * (0.5 + 3*random.Float64())
	switch random.IntN(3) {
	case 0:
		return
	case 1:
		p.Decay = solver.Decay{Shape: solver.HalfDecay, Parameter: length}
	default:
		p.Decay = solver.Decay{Shape: solver.PowerDecay, Parameter: float64(1+random.IntN(5)) / 2, Floor: length / 4}
	}
	p.Radius *= float64(random.IntN(2))
}

func TestABadDecayIsRefused(t *testing.T) {
	for code, p := range map[message.Code]solver.Problem{
		"solver.decay-needs-radius": {},
		"solver.unknown-decay":      {Decay: solver.Decay{Shape: "gauss"}},
		"solver.bad-decay":          {Decay: solver.Decay{Shape: solver.HalfDecay}},
		"solver.bad-decay-floor":    {Decay: solver.Decay{Shape: solver.PowerDecay, Parameter: 2, Floor: -1}},
		"solver.decay-not-taken":    {Model: solver.Median, Decay: solver.Decay{Shape: solver.LinearDecay}},
	} {
		p.Model = cmp.Or(p.Model, solver.Attendance)
		p.Distances = line(0, 1)
		p.P = 1
		if err := p.Validate(); err == nil || message.Of(err).Code != code {
			t.Errorf("got %v, want %s", err, code)
		}
	}
}

func within(trip, radius float64) bool { return trip <= radius*(1+1e-10) }

func weighted(p solver.Problem, trips []float64, f func(float64) float64) (total float64) {
	for i, d := range trips {
		if p.Weights == nil {
			total += f(d)
		} else if p.Weights[i] > 0 {
			total += p.Weights[i] * f(d)
		}
	}
	return total
}

func longest(p solver.Problem, trips []float64) (most float64) {
	for i, d := range trips {
		if p.Weights == nil || p.Weights[i] > 0 {
			most = max(most, d)
		}
	}
	return most
}

func strands(p solver.Problem, trips []float64) bool {
	most := longest(p, trips)
	return math.IsInf(most, 1) || p.MaxDistance > 0 && !within(most, p.MaxDistance)
}

func travel(p solver.Problem, trips []float64) float64 {
	if strands(p, trips) {
		return math.NaN()
	}
	return weighted(p, trips, func(d float64) float64 { return d })
}

func covered(p solver.Problem, trips []float64) float64 {
	return weighted(p, trips, func(d float64) float64 {
		if within(d, p.Radius) {
			return 1
		}
		return 0
	})
}

func TestEveryModelHasABruteForceCheck(t *testing.T) {
	solvable := map[solver.Model]int{}
	for _, k := range knownProblems() {
		if k.optimum > 0 {
			solvable[k.problem.Model]++
		}
	}
	for _, info := range solver.Models() {
		if !info.ByNearest {
			continue // TestPlanningQuestionsAgreeWithBruteForce has it
		}
		o, found := oracles[info.Model]
		if !found || solvable[info.Model] < 100 {
			t.Errorf("%s needs an oracle and random problems; it has %d", info.Model, solvable[info.Model])
		} else if o.maximises != info.Maximises || o.anyCount == slices.Contains(info.Takes, solver.InputP) {
			t.Errorf("%s and its oracle disagree on its sense, or on taking p", info.Model)
		}
	}
}

func TestAnUnknownModelHasNoObjective(t *testing.T) {
	p := solver.Problem{Model: "mean"}
	if got := p.Objective(nil, []float64{1, 2}); !math.IsNaN(got) {
		t.Errorf("got %v", got)
	}
}
