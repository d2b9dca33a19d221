package service

import (
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/method/capacity"
)

// relocation is a local search for sites with capacities, in which a flow judges each move.
type relocation struct {
	*Capacitated
	moves Moves
	// sites are the candidates, with their pairs below limit.
	sites       []int32
	limit       []float64
	pairs, rows *matrix.Sparse
	layout
}

// layout is some open sites, in ascending order, with their flow and their whole cost.
type layout struct {
	open     []int32
	shipment *capacity.Shipment
	cost     float64
}

func (c *Capacitated) layoutOf(open []int32) layout {
	slices.Sort(open)
	shipment := c.transport(open)
	return layout{open, shipment, shipment.Cost + matrix.Sum(matrix.Gather(c.Opening, open))}
}

// leastGain is the share of the cost that a move must save to count.
const leastGain = 1e-4

// Improve implements Service. It moves each site within its cluster, and then opens, closes and exchanges
// sites where the flow's prices show that capacity is short or spare.
func (c *Capacitated) Improve(open, candidates []int32, moves Moves) []int32 {
	const mostRounds, margin, mostFailures = 12, 2.5, 2
	r := &relocation{Capacitated: c, moves: moves, limit: slices.Clone(c.Penalty)}
	r.layout = c.layoutOf(slices.Clone(open))
	for i, s := range c.nearest(r.open) {
		if ordinary := max(s.NextCost, margin*r.shipment.Marginal[i]); ordinary > 0 {
			r.limit[i] = min(r.limit[i], ordinary)
		}
	}
	r.sites = affordable(c, r.limit, open, candidates)
	r.pairs = c.Pairs(r.limit, r.sites)
	r.rows = r.pairs.Transpose(len(r.limit))
	r.alternate(mostRounds)
	var failed []int32
	for len(failed) < mostFailures && r.cost > 0 && !c.Run.Stopped() {
		entering := r.mostWanted(failed)
		if entering == matrix.None {
			break
		}
		if r.bringIn(entering) {
			failed = nil
		} else {
			failed = append(failed, entering)
		}
	}
	for r.closeOne() {
	}
	r.alternate(mostRounds)
	return r.open
}

// become tells the moves of a change of layout.
func (r *relocation) become(next layout) {
	for _, j := range r.open {
		r.moves.Make(matrix.None, j)
	}
	for _, j := range next.open {
		r.moves.Make(j, matrix.None)
	}
	r.layout = next
}

// alternate is Maranzana's search (1964): move each site to the best place for its own points, and share them out anew.
func (r *relocation) alternate(rounds int) {
	for range rounds {
		before := r.cost
		moved := r.relocate()
		if slices.Equal(moved, r.open) || r.Run.Stopped() {
			return
		}
		if r.layout = r.layoutOf(moved); r.cost > (1-leastGain)*before {
			return
		}
	}
}

// savings returns, for the points of each open site, how far below their limits each candidate would serve them.
func (r *relocation) savings() [][]float64 {
	savings := make([][]float64, len(r.open))
	for k := range savings {
		savings[k] = make([]float64, len(r.sites))
	}
	for _, load := range r.shipment.Loads {
		columns, costs := r.rows.Column(load.Point)
		for n, k := range columns {
			savings[load.Site][k] += load.Share * (r.limit[load.Point] - costs[n])
		}
	}
	r.Run.Spend(r.rows.Entries())
	return savings
}

func (r *relocation) relocate() []int32 {
	const rounding = 1e-9
	savings := r.savings()
	held := make([]float64, len(r.open))
	for _, load := range r.shipment.Loads {
		held[load.Site] += load.Share * r.Load[load.Point]
	}
	moved := slices.Clone(r.open)
	for n, at := range positions(r.sites, r.open) {
		best := savings[n][at] - r.Opening[r.open[n]]
		for k, j := range r.sites {
			net := savings[n][k] - r.Opening[j]
			fits := r.Capacity[j] >= held[n]*(1-rounding)
			if net > best && fits && !slices.Contains(moved, j) && r.moves.Allows(j, moved[n]) {
				r.moves.Make(j, moved[n])
				moved[n], best = j, net
			}
		}
	}
	slices.Sort(moved)
	return moved
}

// mostWanted returns the candidate that gains most at the flow's prices, of those that the rules could let in.
func (r *relocation) mostWanted(failed []int32) int32 {
	r.lambda = r.shipment.Marginal
	gains := make([]float64, len(r.sites))
	r.Gains(r.sites, r.pairs, gains)
	best, most := int32(matrix.None), math.Inf(-1)
	for k, j := range r.sites {
		net := gains[k] - r.Opening[j]
		if net <= most || gains[k] <= 0 || slices.Contains(r.open, j) || slices.Contains(failed, j) {
			continue
		}
		replaces := func(leaving int32) bool { return r.moves.Allows(j, leaving) }
		if replaces(matrix.None) || slices.ContainsFunc(r.open, replaces) {
			best, most = j, net
		}
	}
	return best
}

// bringIn opens a site, by itself or for the one that is then missed least, and reports whether that pays.
func (r *relocation) bringIn(entering int32) bool {
	with := r.layoutOf(append(slices.Clone(r.open), entering))
	if r.moves.Allows(entering, matrix.None) && r.tryChange(with) {
		return true
	}
	leaving := r.leastMissed(with, func(j int32) bool { return j != entering && r.moves.Allows(entering, j) })
	return leaving != matrix.None && r.tryChange(r.without(with, leaving))
}

// closeOne closes the site that is missed least, and reports whether that costs nothing.
func (r *relocation) closeOne() bool {
	leaving := r.leastMissed(r.layout, func(j int32) bool { return r.moves.Allows(matrix.None, j) })
	if leaving == matrix.None || r.Run.Stopped() {
		return false
	}
	rest := r.without(r.layout, leaving)
	if rest.cost <= r.cost {
		r.become(rest)
		return true
	}
	return r.tryChange(rest)
}

// tryChange lets the other sites make way for a change, and takes it back unless it then gains.
func (r *relocation) tryChange(changed layout) bool {
	const rounds = 3
	before := r.layout
	r.become(changed)
	if r.alternate(rounds); r.cost < (1-leastGain)*before.cost {
		return true
	}
	r.become(before)
	return false
}

func (r *relocation) leastMissed(l layout, mayLeave func(site int32) bool) int32 {
	best, least := int32(matrix.None), math.Inf(1)
	for n, j := range l.open {
		if loss := l.shipment.Loss[n] - r.Opening[j]; loss < least && mayLeave(j) {
			best, least = j, loss
		}
	}
	return best
}

func (r *relocation) without(l layout, site int32) layout {
	return r.layoutOf(slices.DeleteFunc(slices.Clone(l.open), func(j int32) bool { return j == site }))
}
