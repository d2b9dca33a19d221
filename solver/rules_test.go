package solver_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/mediana-gis/mediana/solver"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/model"
	"github.com/mediana-gis/mediana/solver/internal/siterule"
)

// quota asks for exactly so many sites from each district. No site of one district can stand in for
// one of another, and not every site will do as a filler.
type quota struct {
	district []int
	places   [3]int
}

func (q quota) left(sites []int32) [3]int {
	for _, j := range sites {
		q.places[q.district[j]]--
	}
	return q.places
}

func (q quota) Limit() int { return q.places[0] + q.places[1] + q.places[2] }

func (q quota) Allows(sites []int32) bool {
	left := q.left(sites)
	return slices.Min(left[:]) >= 0
}

func (q quota) CanReplace(a, b int32) bool { return q.district[a] == q.district[b] }

func (q quota) Fillers(chosen, candidates []int32) (fillers []int32) {
	for _, j := range candidates {
		if q.Allows(slices.Concat(chosen, fillers, []int32{j})) {
			fillers = append(fillers, j)
		}
	}
	return fillers
}

func (q quota) Remaining(open, candidates []int32) siterule.Rule {
	return quota{matrix.Gather(q.district, candidates), q.left(open)}
}

func (q quota) allows(sites []int) bool {
	for _, j := range sites {
		q.places[q.district[j]]--
	}
	return q.places == [3]int{}
}

// A reduction that did not ask the rule would drop a site that the optimum needs, and prove too much.
func TestAnotherRuleKeepsBoundsAndSolutionsValid(t *testing.T) {
	binding := 0
	for seed := range uint64(1200) {
		p := randomProblem(seed)
		if p.Model == solver.FixedCost {
			continue
		}
		p.Existing = nil
		p.Pinned = nil
		p.Forbidden = nil
		random := rand.New(rand.NewPCG(seed, 14))
		var q quota
		for j := range p.Distances.Sites() {
			q.district = append(q.district, random.IntN(3))
			if j < p.P {
				q.places[q.district[j]]++
			}
		}
		free := oracles[p.Model]
		optimum := bestBy(p, oracle{
			maximises: free.maximises,
			score: func(p solver.Problem, sites []int, trips []float64) float64 {
				if !q.allows(sites) {
					return math.NaN()
				}
				return free.score(p, sites, trips)
			},
		})
		if optimum != bestBy(p, free) {
			binding++
		}
		o := solver.Options{Seed: seed, Threads: 1, TimeLimit: time.Minute, Gap: new(0.0)}
		method := exactMethods[seed%4]
		r, err := solver.SolveBy(method, func(p *model.Instance) { p.Rule = q })(t.Context(), p, o)
		if err := agrees(optimum, free.maximises, o, r, err); err != nil {
			t.Fatalf("seed %d, %s: %v", seed, method, err)
		}
		if !q.allows(r.Sites) {
			t.Fatalf("seed %d, %s: %v breaks %+v", seed, method, r.Sites, q)
		}
	}
	if binding < 100 {
		t.Errorf("the rule changed the optimum of only %d problems", binding)
	}
}
