package service

import (
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/method/capacity"
)

// Capacitated sends each point to sites with the capacity for it. A site's gain is that of a continuous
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

// price returns the worth of a unit of a site's capacity, and the share taken of the points that are worth just that.
func (c *Capacitated) price(site int32, points []int32, costs []float64, scratch *[]item) (price, share float64) {
	items := (*scratch)[:0]
	slack := c.Capacity[site]
	wanted := 0.0
	for n, i := range points {
		if profit := c.lambda[i] - costs[n]; profit > 0 && c.Load[i] > 0 {
			items = append(items, item{profit / c.Load[i], c.Load[i]})
			wanted += c.Load[i]
		}
	}
	*scratch = items
	if wanted <= slack {
		return 0, 0
	}
	items, slack = aroundThePrice(items, slack)
	for len(items) > 0 {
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
		case above > slack:
			items = items[:dearer]
		case above+equal >= slack:
			return price, (slack - above) / equal
		default:
			slack -= above + equal
			items = slices.DeleteFunc(items[dearer:], func(it item) bool { return it.ratio == price })
		}
	}
	return 0, 0
}

// aroundThePrice narrows many items down to those of about the ratio that fills the slack, by a histogram, which is
// far quicker than comparing them. It returns the slack that the better ones leave.
func aroundThePrice(items []item, slack float64) ([]item, float64) {
	const buckets = 128
	highest := 0.0
	for _, it := range items {
		if it.ratio > highest {
			highest = it.ratio
		}
	}
	scale := (buckets - 1) / highest
	if len(items) < buckets || !(scale > 0 && scale < math.MaxFloat64) {
		return items, slack
	}
	var loads [buckets]float64
	for _, it := range items {
		loads[int(it.ratio*scale)] += it.load
	}
	last := buckets - 1
	for ; last > 0 && (loads[last] < slack || loads[last] == 0); last-- {
		slack -= loads[last]
	}
	kept := 0
	for _, it := range items {
		if int(it.ratio*scale) == last {
			items[kept] = it
			kept++
		}
	}
	return items[:kept], slack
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
				net := c.lambda[i] - costs[n] - price*c.Load[i]
				gain += (net + math.Abs(net)) / 2 // a branch here is mispredicted half the time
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
	return c.transportUnder(c.Penalty, sites, 0)
}

// transportUnder keeps some of each site's capacity in reserve.
func (c *Capacitated) transportUnder(penalty []float64, sites []int32, reserve float64) *capacity.Shipment {
	const manySites, firstMargin, growth = 8, 3, 3
	terms := capacity.Terms{Load: c.Load, Capacity: matrix.Gather(c.Capacity, sites)}
	for k, capacity := range terms.Capacity {
		terms.Capacity[k] = max(0, capacity-reserve)
	}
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
		isComplete := true
		for _, i := range shipment.Unserved {
			isComplete = isComplete && limit[i] == penalty[i]
		}
		if isComplete || c.Run.Stopped() {
			return shipment
		}
		for i, marginal := range shipment.Marginal {
			limit[i] = min(penalty[i], max(limit[i], growth*marginal))
		}
	}
}

// Multipliers implements Service. They are those without capacities, raised by the price of capacity.
func (c *Capacitated) Multipliers(sites []int32) (lambda, scale []float64) {
	service := c.nearest(sites)
	for i, marginal := range c.transport(sites).Marginal {
		s := &service[i]
		s.NextCost = min(c.Penalty[i], max(marginal, s.NextCost+(marginal-s.Cost)/2))
		s.Cost = marginal
	}
	return c.multipliers(sites, service)
}
