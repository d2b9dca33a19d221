package service

import (
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/method/capacity"
)

// Capacitated sends each point to sites that have room for it. A site's gain is that of a continuous
// knapsack (Cornuéjols, Sridharan and Thizy, 1991), which also bounds points that must go whole.
type Capacitated struct {
	Nearest
	// Load is by point, and Capacity by site.
	Load, Capacity []float64
	Split          bool
	// Unit, if positive, divides the cost of every allocation of whole points.
	Unit float64

	scratch []item
}

type item struct{ ratio, load float64 }

// price returns the worth of a unit of a site's room, and the share taken of the points that are worth just that.
func (c *Capacitated) price(site int32, points []int32, costs []float64, scratch *[]item) (price, share float64) {
	items := (*scratch)[:0]
	room := c.Capacity[site]
	wanted := 0.0
	for n, i := range points {
		if profit := c.lambda[i] - costs[n]; profit > 0 && c.Load[i] > 0 {
			items = append(items, item{profit / c.Load[i], c.Load[i]})
			wanted += c.Load[i]
		}
	}
	*scratch = items
	for wanted > room && len(items) > 0 {
		price = items[len(items)/2].ratio
		dearer := 0
		var above, equal float64
		for k, it := range items {
			if it.ratio > price {
				items[k], items[dearer] = items[dearer], it
				dearer++
				above += it.load
			} else if it.ratio == price {
				equal += it.load
			}
		}
		switch {
		case above > room:
			items = items[:dearer]
		case above+equal >= room:
			return price, (room - above) / equal
		default:
			room -= above + equal
			items = slices.DeleteFunc(items[dearer:], func(it item) bool { return it.ratio == price })
		}
	}
	return 0, 0
}

// Gains implements Service. Any price gives an upper bound, so rounding in finding it does no harm.
func (c *Capacitated) Gains(sites []int32, pairs *matrix.Sparse, out []float64) {
	const pairWork = 10
	if pairs == nil {
		inBatches(c, c.Run, c.lambda, sites, func(from int, pairs *matrix.Sparse) {
			c.Gains(sites[from:], pairs, out[from:])
		})
		return
	}
	overColumns(c.Run, pairs, pairWork, func(from, to int) {
		var scratch []item
		for k := from; k < to; k++ {
			points, costs := pairs.Column(int32(k))
			price, _ := c.price(sites[k], points, costs, &scratch)
			gain := price * c.Capacity[sites[k]]
			for n, i := range points {
				if net := c.lambda[i] - costs[n] - price*c.Load[i]; net > 0 {
					gain += net
				}
			}
			out[k] = gain
		}
	})
}

// Discount implements Service.
func (c *Capacitated) Discount(site int32, points []int32, costs []float64, share float64, slope []float64) {
	price, atPrice := c.price(site, points, costs, &c.scratch)
	for n, i := range points {
		switch profit := c.lambda[i] - costs[n]; {
		case profit <= 0:
		case profit/c.Load[i] > price:
			slope[i] -= share
		case profit/c.Load[i] == price:
			slope[i] -= share * atPrice
		}
	}
}

// transport shares out the points among some sites. Each point is first offered only the sites that cost
// it little more than its nearest, and the others when the prices show that it needs them.
func (c *Capacitated) transport(sites []int32) *capacity.Shipment {
	return c.transportUnder(c.Penalty, sites)
}

func (c *Capacitated) transportUnder(penalty []float64, sites []int32) *capacity.Shipment {
	const manySites, firstMargin, growth = 8, 3, 3
	terms := capacity.Terms{Load: c.Load, Capacity: matrix.Gather(c.Capacity, sites)}
	limit := slices.Clone(penalty)
	if len(sites) > manySites {
		for i, s := range c.nearest(sites) {
			if s.NextCost > 0 {
				limit[i] = min(limit[i], firstMargin*s.NextCost)
			}
		}
	}
	for {
		terms.Unserved = limit
		shipment := capacity.Transport(c.Run, terms, c.Pairs(limit, sites))
		enough := true
		for _, i := range shipment.Unserved {
			enough = enough && limit[i] == penalty[i]
		}
		if enough || c.Run.Stopped() {
			return shipment
		}
		for i, marginal := range shipment.Marginal {
			limit[i] = min(penalty[i], max(limit[i], growth*marginal))
		}
	}
}

// Serve implements Service.
func (c *Capacitated) Serve(sites []int32, cutoff float64, work int64) Plan {
	// A penalty outweighs any good solution for a whole point. It takes this many for a sliver of one.
	const sliver = 1e6
	shipment := c.transport(sites)
	if c.MustServe && c.Split && shipment.Unserved != nil && shipment.Bound < cutoff {
		shipment = c.transportUnder(slices.Repeat([]float64{sliver * slices.Max(c.Penalty)}, len(c.Load)), sites)
	}
	if c.MustServe && shipment.Unserved != nil && c.Split {
		return Plan{Cost: math.Inf(1), Bound: shipment.Bound}
	}
	plan := Plan{Cost: shipment.Cost, Bound: shipment.Bound}
	isWhole := true
	for _, load := range shipment.Loads {
		plan.Parts = append(plan.Parts, Part{load.Point, sites[load.Site], load.Share})
		isWhole = isWhole && load.Share == 1
	}
	switch {
	case c.Split || isWhole:
		return plan
	case plan.Bound >= cutoff:
		return Plan{Cost: math.Inf(1), Bound: plan.Bound}
	}
	return c.assign(sites, plan.Bound, work)
}

// assign solves the generalised assignment problem that is left when points go whole.
func (c *Capacitated) assign(sites []int32, bound float64, work int64) Plan {
	points := len(c.Load)
	problem := &capacity.Model{
		Terms: capacity.Terms{
			Load:      c.Load,
			Unserved:  c.Penalty,
			Capacity:  matrix.Gather(c.Capacity, sites),
			Fixed:     slices.Repeat([]bool{true}, len(sites)),
			MustServe: c.MustServe,
		},
		Distances: c.Pairs(c.Penalty, sites),
		Farthest:  slices.Max(c.Penalty),
		Rate:      slices.Repeat([]float64{1}, points),
	}
	outer := c.Run
	run := &costmodel.Run{
		Context: outer.Context, Threads: outer.Threads, Seed: outer.Seed, WorkLimit: work, Bound: bound,
		Target: costmodel.Goal{Unit: c.Unit, Gap: outer.Goal().Gap / 2}, Changed: func() {},
	}
	if c.MustServe {
		run.Target.InfeasibleCost = slices.Min(c.Penalty)
	}
	problem.Settles = work > 0
	if outer.Target.Total > 0 || outer.Target.ToCost != nil {
		run.Target.Gap = 0 // it is relative to another figure
	}
	best := capacity.Solve(run, problem, &capacity.Plan{
		Open: matrix.Sequence(len(sites)),
		Home: slices.Repeat([]int32{matrix.None}, points),
		Paid: slices.Clone(c.Penalty),
		Cost: matrix.Sum(c.Penalty),
	})
	outer.Spend(int(run.Spent()))
	plan := Plan{Cost: best.Cost, Bound: min(run.Bound, best.Cost)}
	for i, k := range best.Home {
		if k != matrix.None {
			plan.Parts = append(plan.Parts, Part{int32(i), sites[k], 1})
		}
	}
	return plan
}

// Multipliers implements Service. They are those without capacities, raised by the price of room.
func (c *Capacitated) Multipliers(sites []int32) (lambda, scale []float64) {
	service := c.nearest(sites)
	for i, marginal := range c.transport(sites).Marginal {
		s := &service[i]
		s.NextCost = min(c.Penalty[i], max(marginal, s.NextCost+(marginal-s.Cost)/2))
		s.Cost = marginal
	}
	return c.multipliers(sites, service)
}

// Improve implements Service. It is Maranzana's alternation (1964): share out the points, move each site to
// the best place for its own, and repeat. Where that ends, it tries to close a site.
func (c *Capacitated) Improve(open, candidates []int32, moves Moves) []int32 {
	const mostRounds, margin, leastGain = 12, 2.5, 1e-4
	shipment := c.transport(open)
	limit := slices.Clone(c.Penalty)
	for i, s := range c.nearest(open) {
		if ordinary := max(s.NextCost, margin*shipment.Marginal[i]); ordinary > 0 {
			limit[i] = min(limit[i], ordinary)
		}
	}
	sites := affordable(c, limit, open, candidates)
	rows := c.Pairs(limit, sites).Transpose(len(limit))
	for range mostRounds {
		moved := c.relocate(open, sites, c.savings(shipment, len(open), len(sites), rows, limit), shipment, moves)
		if slices.Equal(moved, open) || c.Run.Stopped() {
			break
		}
		before := shipment.Cost + matrix.Sum(matrix.Gather(c.Opening, open))
		open, shipment = moved, c.transport(moved)
		if shipment.Cost+matrix.Sum(matrix.Gather(c.Opening, open)) > (1-leastGain)*before {
			break
		}
	}
	return c.withoutIdleSites(open, shipment, moves)
}

// savings returns, for the points of each open site, how far below their limits each candidate would serve them.
func (*Capacitated) savings(s *capacity.Shipment, open, sites int, rows *matrix.Sparse, limit []float64) [][]float64 {
	savings := make([][]float64, open)
	for k := range savings {
		savings[k] = make([]float64, sites)
	}
	for _, load := range s.Loads {
		columns, costs := rows.Column(load.Point)
		for n, k := range columns {
			savings[load.Site][k] += load.Share * (limit[load.Point] - costs[n])
		}
	}
	return savings
}

func (c *Capacitated) relocate(open, sites []int32, savings [][]float64, s *capacity.Shipment, moves Moves) []int32 {
	held := c.loads(s, len(open))
	moved := slices.Clone(open)
	for n, at := range positions(sites, open) {
		best := savings[n][at] - c.Opening[open[n]]
		for k, j := range sites {
			net := savings[n][k] - c.Opening[j]
			if net > best && c.Capacity[j] >= held[n] && !slices.Contains(moved, j) && moves.Allows(j, moved[n]) {
				moves.Make(j, moved[n])
				moved[n], best = j, net
			}
		}
	}
	slices.Sort(moved)
	return moved
}

func (c *Capacitated) loads(s *capacity.Shipment, sites int) []float64 {
	held := make([]float64, sites)
	for _, load := range s.Loads {
		held[load.Site] += load.Share * c.Load[load.Point]
	}
	return held
}

// withoutIdleSites closes the emptiest site that may close, for as long as that costs nothing.
func (c *Capacitated) withoutIdleSites(open []int32, s *capacity.Shipment, moves Moves) []int32 {
	for !c.Run.Stopped() {
		held := c.loads(s, len(open))
		emptiest := -1
		for n, j := range open {
			if (emptiest < 0 || held[n] < held[emptiest]) && moves.Allows(matrix.None, j) {
				emptiest = n
			}
		}
		if emptiest < 0 {
			break
		}
		rest := slices.Delete(slices.Clone(open), emptiest, emptiest+1)
		without := c.transport(rest)
		if without.Cost > s.Cost+c.Opening[open[emptiest]] {
			break
		}
		moves.Make(matrix.None, open[emptiest])
		open, s = rest, without
	}
	return open
}
