package constrained

import (
	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// core is the lsos.Oracle of the relaxation over some sites.
type core struct {
	*search
	*choice
	limit                []float64
	pairs                *matrix.Sparse
	priced               pricedCliques
	gains, shares, slope []float64
	// carry holds the fractions by which sites were open, until they add up to a whole turn.
	carry []float64
}

func (a *ascent) newCore(sites []int32, limit []float64) *core {
	rows, slots := a.cliques, []clique(nil)
	if a.pricesCliques() {
		rows, slots = nil, a.cliques
	}
	choice := a.newChoice(sites, a.open, rows)
	if len(sites) < len(a.sites) && !a.solve(choice, true) {
		for k, j := range a.sites {
			if a.relaxed[k] > 0 {
				sites = append(sites, j)
			}
		}
		choice = a.newChoice(union(sites), a.open, rows)
	}
	return &core{
		search: a.search, choice: choice, limit: limit, pairs: a.Service.Pairs(limit[:a.points()], choice.sites),
		priced: a.newPricedCliques(slots, choice.sites), shares: make([]float64, len(choice.sites)),
		gains: make([]float64, len(choice.sites)), carry: make([]float64, len(choice.sites)),
		slope: make([]float64, len(limit)),
	}
}

// Limits implements lsos.Oracle.
func (c *core) Limits() ([]float64, int) { return c.limit, len(c.sites) }

// Evaluate implements lsos.Oracle.
func (c *core) Evaluate(lambda []float64) (value float64, slope []float64, open []int32) {
	const pointWork = 12
	c.run.Spend(pointWork * len(lambda))
	points := c.points()
	value = c.Service.Relax(lambda[:points], c.slope[:points])
	c.Service.Gains(c.sites, c.pairs, c.gains)
	costs := c.netCosts(c.sites, c.gains)
	value -= c.priced.charge(lambda[points:], costs)
	c.setCosts(costs)
	c.solve(c.choice, true)
	for k, j := range c.sites {
		share := c.value(k)
		c.shares[k] = share
		if share == 0 {
			continue
		}
		value += share * costs[k]
		served, entries := c.pairs.Column(int32(k))
		c.Service.Discount(j, served, entries, share, c.slope)
		if c.carry[k] += share; c.carry[k] >= 0.5 {
			c.carry[k]--
			open = append(open, int32(k))
		}
	}
	c.run.Spend(2 * c.priced.slopes(c.shares, c.slope[points:]))
	return value, c.slope, open
}
