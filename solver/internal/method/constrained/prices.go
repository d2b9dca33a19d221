package constrained

import (
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// At the root of a large problem, a linear program with hundreds of cliques is too slow to solve at every step. There
// they are relaxed like the points: a clique's multiplier is a price that each of its sites pays, and that is
// refunded once. The prices follow the points' multipliers, in slots. A free slot has a nil clique and no price.
const (
	cliqueSlots = 1000
	// priceScale is the size of a large change in a price, as a share of what one site saves.
	priceScale = 0.2
)

// pricesCliques reports whether the search has slots.
func (s *search) pricesCliques() bool { return len(s.scale) > s.points() }

func (s *search) points() int { return len(s.Service.Limits()) }

// addSlots gives the root its slots, if the problem needs them.
func (s *search) addSlots(root *node) {
	if s.Conflict == nil || s.points() == 0 || len(root.sites) <= smallProblem {
		return
	}
	root.cliques = make([]clique, cliqueSlots)
	root.lambda = append(root.lambda, make([]float64, cliqueSlots)...)
	s.scale = append(s.scale, slices.Repeat([]float64{priceScale * s.costUnit()}, cliqueSlots)...)
}

// limits returns the most that each multiplier may be.
func (a *ascent) limits() []float64 {
	limits := slices.Clone(a.Service.Limits())
	for _, members := range a.cliques[:len(a.scale)-a.points()] {
		limit := a.InfeasibleCost
		if members == nil {
			limit = 0
		}
		limits = append(limits, limit)
	}
	return limits
}

// fillSlots puts new cliques in free slots. It first frees those whose cliques have no price.
func (a *ascent) fillSlots(found []clique) {
	a.cliques = slices.Clone(a.cliques)
	for slot := range a.cliques {
		at := a.points() + slot
		if a.volume.Lambda[at] == 0 && a.lambda[at] == 0 {
			a.cliques[slot] = nil
		}
		if a.cliques[slot] == nil && len(found) > 0 {
			a.cliques[slot], found = found[0], found[1:]
		}
	}
}

// turnPricesToRows gives up the slots. The cliques with a price stay, as rows of the linear program.
func (a *ascent) turnPricesToRows() {
	points := a.points()
	var rows []clique
	for slot, members := range a.cliques {
		if members != nil && a.lambda[points+slot] > 0 {
			rows = append(rows, members)
		}
	}
	a.cliques = rows
	a.lambda = a.lambda[:points]
	a.scale = a.scale[:points]
}

// pricedCliques holds each slot's members, by their positions in a list of sites.
type pricedCliques [][]int32

func (s *search) newPricedCliques(cliques []clique, sites []int32) pricedCliques {
	if len(cliques) == 0 {
		return nil
	}
	position := slices.Repeat([]int32{matrix.None}, len(s.Opening))
	for k, j := range sites {
		position[j] = int32(k)
	}
	priced := make(pricedCliques, len(cliques))
	for slot, members := range cliques {
		s.run.Spend(len(members))
		for _, j := range members {
			if position[j] != matrix.None {
				priced[slot] = append(priced[slot], position[j])
			}
		}
	}
	return priced
}

// charge adds the prices to the sites' costs, and returns the refund.
func (c pricedCliques) charge(prices, costs []float64) (refund float64) {
	for slot, members := range c {
		if prices[slot] == 0 {
			continue
		}
		refund += prices[slot]
		for _, k := range members {
			costs[k] += prices[slot]
		}
	}
	return refund
}

// slopes says by how much each clique is over 1, when the sites are open by some shares.
func (c pricedCliques) slopes(shares, slopes []float64) (work int) {
	for slot, members := range c {
		slopes[slot] = -1
		for _, k := range members {
			slopes[slot] += shares[k]
		}
		work += len(members)
	}
	return work
}
