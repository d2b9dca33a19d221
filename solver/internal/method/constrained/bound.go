package constrained

import (
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/method/lsos"
)

// node is the solutions that have all of some sites open, and others only from a list.
type node struct {
	// open and sites are in ascending order, and sites includes open.
	open, sites []int32
	cliques     []clique
	lambda      []float64
	bound       float64
}

// ascent raises the bound of a node. It works in rounds, as lsos does: price every site, then step on the promising.
type ascent struct {
	*search
	node
	// share is by site: how far it is open in the averaged relaxed solutions.
	share map[int32]float64
	// reduced and relaxed hold the last pricing's reduced costs and solution, in step with sites.
	reduced, relaxed []float64
	// value is the best that any pricing of this node gave.
	value  float64
	volume lsos.Volume
	core   *core
	// hasNewCliques says that the last round added cliques.
	hasNewCliques bool
}

// price solves the relaxed problem over all the node's sites, which alone gives a bound. It then settles the
// sites that would lift the bound past the cutoff either way. It reports false if the node is done with.
func (a *ascent) price(lambda []float64) bool {
	points := a.points()
	constant := a.Service.Relax(lambda[:points], make([]float64, points))
	gains := make([]float64, len(a.sites))
	a.Service.Gains(a.sites, nil, gains)
	costs := a.netCosts(a.sites, gains)
	rows, refund := a.cliques, 0.0
	if a.pricesCliques() {
		rows = nil
		refund = a.newPricedCliques(a.cliques, a.sites).charge(lambda[points:], costs)
	}
	c := a.newChoice(a.sites, a.open, rows)
	c.setCosts(costs)
	if !a.solve(c, false) || a.run.Stopped() {
		return false
	}
	magnitude := constant + refund
	a.reduced, a.relaxed = make([]float64, len(gains)), make([]float64, len(gains))
	for k, j := range a.sites {
		a.reduced[k] = c.program.ReducedCost(c.columns[k])
		a.relaxed[k] = c.value(k)
		magnitude += math.Ceil(a.relaxed[k]) * (gains[k] + a.Opening[j] + refund)
	}
	value := constant - refund + c.program.Bound() - 2*costmodel.RoundingError(len(lambda))*magnitude
	if value > a.value {
		a.value = value
		a.lambda = slices.Clone(lambda)
		a.bound = max(a.bound, value)
	}
	if a.prunes(a.bound) {
		return false
	}
	if !a.pricesCliques() {
		a.dropSlackCliques(c)
	}
	return a.fix(value)
}

func (s *search) netCosts(sites []int32, gains []float64) []float64 {
	costs := make([]float64, len(sites))
	for k, j := range sites {
		costs[k] = s.Opening[j] - gains[k]
	}
	return costs
}

// dropSlackCliques keeps the list short. One that is needed again is found again.
func (a *ascent) dropSlackCliques(c *choice) {
	const mostKept = 60
	var kept []clique
	for n, members := range a.cliques {
		if c.cliqueRows[n] == noRow {
			continue
		}
		if len(a.cliques)-n <= mostKept || a.isNearlyFull(members) || !c.program.Basic(c.cliqueRows[n]) {
			kept = append(kept, members)
		}
	}
	a.cliques = kept
}

func (a *ascent) isNearlyFull(members clique) bool {
	const nearlyFull = 0.9
	filled := 0.0
	for j, share := range a.share {
		if contains(members, j) {
			filled += share
		}
	}
	return filled > nearlyFull
}

func (a *ascent) fix(value float64) bool {
	var opened, kept []int32
	for k, j := range a.sites {
		settled := !contains(a.open, j) && a.prunes(value+math.Abs(a.reduced[k])*(1-1e-12))
		if settled && a.reduced[k] < 0 {
			opened = append(opened, j)
		}
		if !settled || a.reduced[k] < 0 {
			kept = append(kept, int32(k))
		}
	}
	kept = slices.DeleteFunc(kept, func(k int32) bool { return a.conflicts(a.sites[k], opened) })
	a.sites = matrix.Gather(a.sites, kept)
	a.reduced = matrix.Gather(a.reduced, kept)
	a.relaxed = matrix.Gather(a.relaxed, kept)
	a.open = union(a.open, opened)
	return clique(a.sites).holds(opened)
}

// promising lists the sites worth stepping on: the best few overall, the best of each run of neighbours,
// those opened lately, and the best solution's.
func (a *ascent) promising() []int32 {
	const overall, local, keepShare = 2, 2, 0.003
	picks := max(1, len(a.run.Best.Sites))
	top := overall*picks + 30
	if 2*top >= len(a.sites) {
		return a.sites
	}
	threshold := slices.Sorted(slices.Values(a.reduced))[top]
	// Early multipliers can open thousands of neighbours.
	takesRelaxed := matrix.Sum(a.relaxed) <= float64(2*top)
	size := max(2, len(a.sites)/(local*picks+100))
	sites := slices.Clone(a.open)
	for k, j := range a.sites {
		if k%size == 0 {
			run := a.reduced[k:min(k+size, len(a.sites))]
			sites = append(sites, a.sites[k+slices.Index(run, slices.Min(run))])
		}
		if a.reduced[k] < threshold || takesRelaxed && a.relaxed[k] > 0 || a.share[j] > keepShare ||
			contains(a.run.Best.Sites, j) {
			sites = append(sites, j)
		}
	}
	return union(sites)
}

// step takes some steps on a new core. Its limits hold each multiplier near where it is.
func (a *ascent) step(steps int) {
	const box, slowRound, alphaDecay, leastAlpha = 0.25, 0.3, 0.8, 0.02
	v := &a.volume
	sites := a.promising()
	reach := box
	if len(sites) == len(a.sites) {
		reach = 1
	}
	limit := a.limits()
	for i, lambda := range v.Lambda {
		// A multiplier that has outgrown its scale needs longer steps.
		size := lambda
		if a.Saturates {
			size = min(size, limit[i]-lambda)
		}
		v.Scale[i] = max(v.Scale[i], size)
		limit[i] = min(limit[i], lambda+reach*v.Scale[i])
	}
	isFirst := a.core == nil
	a.core, v.Oracle = nil, nil // so that the old pairs can be freed while the new are made
	a.core = a.newCore(sites, limit)
	sites = a.core.sites
	v.Oracle = a.core
	if isFirst {
		v.Restart()
	} else {
		v.Share = a.shares(sites)
		v.Resume()
	}
	before := v.Best
	for ; steps > 0 && !a.hasOvershot() && !a.run.Stopped(); steps-- {
		a.run.Iterations++
		if !v.Step(a.target(v.Best)) {
			v.Restart()
			steps -= 5
		}
	}
	if v.Best-before < slowRound*(a.run.Best.Cost-v.Best) {
		v.MaxAlpha = max(leastAlpha, v.MaxAlpha*alphaDecay)
	}
	clear(a.share)
	for k, j := range sites {
		a.share[j] = v.Share[k]
	}
}

// hasOvershot reports whether the core's value is far enough past the cutoff for a pricing to confirm it.
func (a *ascent) hasOvershot() bool {
	const margin = 0.1
	cutoff := a.run.Cutoff()
	return a.volume.Best >= cutoff+margin*min(a.run.Best.Cost-cutoff, a.costUnit())
}

// target is what the steps aim at: the best solution, or a little past a cutoff that is far below it.
func (s *search) target(value float64) float64 {
	cutoff := s.run.Cutoff()
	return min(s.run.Best.Cost, cutoff+max(cutoff-value, s.costUnit()))
}

func (a *ascent) shares(sites []int32) []float64 {
	shares := make([]float64, len(sites))
	for k, j := range sites {
		shares[k] = a.share[j]
	}
	return shares
}

// separate adds the cliques that the averaged solution, or the last relaxed one, violates.
func (a *ascent) separate() {
	found := a.violatedCliques(a.sites, a.shares(a.sites))
	a.hasNewCliques = found != nil
	if len(a.lambda) > 0 {
		found = append(found, a.violatedCliques(a.sites, a.relaxed)...)
	}
	if a.pricesCliques() {
		a.fillSlots(found)
	} else {
		a.cliques = slices.Concat(a.cliques, found)
	}
}
