package search

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/siterule"
)

// ring puts points and sites on a circle, so that far-apart changes are independent.
func ring(random *rand.Rand, points, sites int) *costmodel.Core {
	core := &costmodel.Core{Sparse: matrix.NewSparse(), Site: matrix.Sequence(sites)}
	core.Rule = siterule.AtMost(1 + random.IntN(sites/2))
	core.Penalty = slices.Repeat([]float64{20}, points)
	price := float64(30 * random.IntN(2))
	for j := range sites {
		for i := range points {
			if apart := (i - j*points/sites + points) % points; apart < 8 {
				core.Add(int32(i), 19*random.Float64())
			}
		}
		core.EndColumn()
		core.Opening = append(core.Opening, price*random.Float64())
	}
	return core
}

func someSites(random *rand.Rand, core *costmodel.Core) (sites []int32) {
	for _, j := range random.Perm(core.Sites())[:max(1, core.MaxSites()-random.IntN(2))] {
		sites = append(sites, int32(j))
	}
	return sites
}

func TestEachMoveSavesWhatItPredictsAndNoOtherSavesMore(t *testing.T) {
	for seed := range uint64(100) {
		random := rand.New(rand.NewPCG(seed, 5))
		core := ring(random, 40, 16)
		cost := func(sites []int32) float64 { return core.Problem().Evaluate(sites, 1).Cost }
		s := NewSwapper(core, core.Transpose(core.Points()), someSites(random, core))
		for j := range int32(core.Sites()) {
			if s.open[j] {
				continue
			}
			before := cost(s.Sites())
			best := math.Inf(1)
			if s.count < core.MaxSites() {
				best = cost(append(s.Sites(), j))
			}
			for k := range s.Sites() {
				best = min(best, cost(slices.Replace(s.Sites(), k, k+1, j)))
			}
			saving, leaving := s.bestMove(j)
			s.move(j, leaving)
			after := cost(s.Sites())
			if math.Abs(before-saving-after) > 1e-9 || math.Abs(after-best) > 1e-9 || math.Abs(s.Cost()-after) > 1e-9 {
				t.Fatalf(
					"seed %d: opening %d should take %v to %v, gave %v, and the best is %v", seed, j, before,
					before-saving, after, best,
				)
			}
		}
	}
}

func TestMergeBeatsItsFirstParentWithinP(t *testing.T) {
	beatsBoth := 0
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 6))
		core := ring(random, 300, 100)
		p := core.Problem()
		a, b := p.Evaluate(someSites(random, core), 1), p.Evaluate(someSites(random, core), 1)
		sites := merge(p, a, b)
		if sites == nil {
			continue
		}
		merged := p.Evaluate(sites, 1).Cost
		if len(sites) > p.MaxSites() || merged > a.Cost+1e-9 {
			t.Fatalf("seed %d: %d sites of %d cost %v, from %v", seed, len(sites), p.MaxSites(), merged, a.Cost)
		}
		if merged < min(a.Cost, b.Cost) {
			beatsBoth++
		}
	}
	if beatsBoth < 200 {
		t.Errorf("only %d mergers beat both parents", beatsBoth)
	}
}

func TestDescendEndsWhenSomeCostsAreHuge(t *testing.T) {
	const points, sites, mostPasses = 7, 7, 1000
	for seed := range uint64(3000) {
		random := rand.New(rand.NewPCG(seed, 9))
		core := &costmodel.Core{Sparse: matrix.NewSparse(), Site: matrix.Sequence(sites)}
		core.Rule = siterule.AtMost(3 + random.IntN(3))
		core.Penalty = slices.Repeat([]float64{9.2e18}, points)
		core.Opening = make([]float64, sites)
		for range sites {
			for i := range int32(points) {
				if random.IntN(3) > 0 {
					core.Add(i, 100*random.Float64())
				}
			}
			core.EndColumn()
		}
		passes := 0
		NewSwapper(core, core.Transpose(points), matrix.Sequence(core.MaxSites())).Descend(func() bool {
			passes++
			return passes > mostPasses
		})
		if passes > mostPasses {
			t.Fatalf("seed %d cycles", seed)
		}
	}
}
