package sensitivity

import (
	"context"
	"math"
	"slices"

	"github.com/mediana-gis/mediana/internal/parallel"
	"github.com/mediana-gis/mediana/solver/internal/distance"
	"github.com/mediana-gis/mediana/solver/internal/model"
)

// joint scores the models in which every open site adds to a point's level: its pull, or 1 if it is in reach.
type joint struct {
	*model.Instance
	rivals []float64
}

func newJoint(p *model.Instance) *joint { return &joint{p, p.RivalPull()} }

func (m *joint) levels(sites ...int) []float64 {
	if m.Form == model.Capture {
		return m.Pull(sites)
	}
	levels := make([]float64, m.Distances.Points)
	for _, j := range slices.Compact(slices.Sorted(slices.Values(sites))) {
		for i, trip := range m.Distances.Column(j) {
			if distance.Covers(trip, m.Radius) {
				levels[i]++
			}
		}
	}
	return levels
}

// score returns the demand that two sets of levels win together, and the demand that they do not reach at all.
func (m *joint) score(a, b []float64) (won, unreached float64) {
	for i := range a {
		switch level, w := a[i]+b[i], m.Weight(i); {
		case level == 0:
			unreached += w
		case m.Form == model.Capture:
			won += w * level / (level + m.rivals[i])
		case level >= 2:
			won += w
		}
	}
	return won, unreached
}

// order reaches the demand first, and then wins the most.
func (m *joint) order(sites []int) (order []Addition) {
	current := m.levels(m.Existing...)
	before, _ := m.score(current, make([]float64, len(current)))
	sites = slices.Clone(sites)
	offers := parallel.Map(len(sites), func(k int) []float64 { return m.levels(sites[k]) })
	for len(sites) > 0 {
		best, mostWon, leastUnreached := 0, -1.0, math.Inf(1)
		for k, offer := range offers {
			won, unreached := m.score(current, offer)
			if m.Form == model.Capture {
				unreached = 0
			}
			if unreached < leastUnreached || unreached == leastUnreached && won > mostWon {
				best, mostWon, leastUnreached = k, won, unreached
			}
		}
		order = append(order, Addition{sites[best], mostWon - before})
		for i, level := range offers[best] {
			current[i] += level
		}
		before = mostWon
		sites = slices.Delete(sites, best, best+1)
		offers = slices.Delete(offers, best, best+1)
	}
	return order
}

// objectives returns, for a candidate, the objective if it took the place of each site: NaN where that is no solution.
func (m *joint) objectives(sites []int) func(candidate int) []float64 {
	if m.Form == model.Maximin {
		return func(candidate int) (spacings []float64) {
			for k := range sites {
				spacings = append(spacings, m.LeastSpacing(append(without(sites, k), candidate)))
			}
			return spacings
		}
	}
	others := parallel.Map(len(sites), func(k int) []float64 {
		return m.levels(slices.Concat(without(sites, k), m.Existing)...)
	})
	target := m.TotalDemand() * (m.Share - rounding)
	return func(candidate int) (objectives []float64) {
		own := m.levels(candidate)
		for _, levels := range others {
			won, unreached := m.score(levels, own)
			switch {
			case m.Form == model.DoubleCovering && unreached > 0 || won < target:
				won = math.NaN()
			case m.Share > 0:
				won = float64(len(sites))
			}
			objectives = append(objectives, won)
		}
		return objectives
	}
}

func (m *joint) relocations(ctx context.Context, sites []int, mostLoss float64) []Relocation {
	objective := m.Objective(sites, nil)
	objectives := m.objectives(sites)
	candidates := m.SitesIn(model.Free)
	found := slices.Concat(parallel.Map(len(candidates), func(n int) (found []Relocation) {
		candidate := int(candidates[n])
		if at := slices.Index(sites, candidate); at >= 0 || ctx.Err() != nil {
			return slices.Repeat([]Relocation{{candidate, candidate, 0}}, min(1, at+1))
		}
		for k, moved := range objectives(candidate) {
			loss := 0.0
			if moved != objective {
				loss = (objective - moved) / max(objective, rounding)
			}
			if loss <= mostLoss && m.Roles[sites[k]] == model.Free &&
				m.AllowsMove(without(sites, k), sites[k], candidate) {
				found = append(found, Relocation{sites[k], candidate, loss})
			}
		}
		return found
	})...)
	slices.SortStableFunc(found, func(a, b Relocation) int { return a.Site - b.Site })
	return found
}

func without(sites []int, k int) []int { return slices.Delete(slices.Clone(sites), k, k+1) }
