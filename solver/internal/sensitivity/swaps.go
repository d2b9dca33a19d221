package sensitivity

import (
	"context"
	"math"
	"slices"

	"github.com/mediana-gis/mediana/internal/parallel"
	"github.com/mediana-gis/mediana/solver/internal/model"
)

// swaps prices the exchange of any open site for any candidate, as Resende and Werneck (2007) do:
//
//	change(site, candidate) = removal(site) − gain(candidate) − extra(site, candidate)
//
// A point adds to these only for the candidates that are nearer than its second-nearest site.
type swaps struct {
	*model.Instance
	*Solution
	price prices
	// fallback is each point's distance to its second-nearest site, or +Inf if it may go to no other.
	fallback []float64
	gain     []float64
	clusters map[int]*cluster
}

// cluster sums up the points of one site. Its dependents are those that no other open site can serve.
type cluster struct {
	points        []int
	removal, load float64
	dependents    int
	offers        []candidateSum
}

type candidateSum struct {
	site        int
	gain, extra float64
	dependents  int
}

func newSwaps(ctx context.Context, p *model.Instance, solution *Solution, price prices) *swaps {
	s := &swaps{Instance: p, Solution: solution, price: price, clusters: map[int]*cluster{}}
	var sites []int
	for i, site := range solution.Allocation {
		if s.clusters[site] == nil {
			s.clusters[site] = new(cluster)
			sites = append(sites, site)
		}
		if p.NeedsSite(i) {
			s.clusters[site].points = append(s.clusters[site].points, i)
		}
	}
	s.fallback = slices.Repeat([]float64{math.Inf(1)}, len(solution.Allocation))
	if p.Capacities == nil {
		s.findFallbacks(ctx)
	}
	near := p.Distances.Neighbours()
	parallel.Map(len(sites), func(k int) *cluster { return s.sum(ctx, s.clusters[sites[k]], near) })
	s.gain = make([]float64, len(p.Roles))
	for _, site := range sites {
		for _, offer := range s.clusters[site].offers {
			s.gain[offer.site] += offer.gain
		}
	}
	return s
}

func (s *swaps) findFallbacks(ctx context.Context) {
	for _, site := range slices.Concat(s.Sites, s.Existing) {
		if ctx.Err() != nil {
			return
		}
		for i, distance := range s.Distances.Column(site) {
			if s.Allocation[i] != site {
				s.fallback[i] = min(s.fallback[i], distance)
			}
		}
	}
}

func (s *swaps) sum(ctx context.Context, c *cluster, near func(int, float64, func(int, float64))) *cluster {
	sums := make([]candidateSum, len(s.Roles))
	for _, i := range c.points {
		if ctx.Err() != nil {
			break
		}
		c.load += s.Load(i)
		w := s.Rate * s.Weight(i)
		first, second := s.price.of(s.Distance[i]), s.price.of(s.fallback[i])
		limit := min(s.fallback[i], s.price.curve.Reach)
		switch {
		case s.Capacities != nil && s.Allocation[i] < 0:
		case s.Capacities != nil:
			c.dependents++
			near(i, limit, func(j int, distance float64) {
				sums[j].dependents++
				sums[j].extra += w * (first - s.price.of(distance))
			})
		case math.IsInf(second, 1):
			c.dependents++
			near(i, limit, func(j int, distance float64) {
				cost := s.price.of(distance)
				sums[j].dependents++
				sums[j].gain += w * max(0, first-cost)
				sums[j].extra += w * min(0, first-cost)
			})
		default:
			c.removal += w * (second - first)
			near(i, limit, func(j int, distance float64) {
				cost := s.price.of(distance)
				sums[j].gain += w * max(0, first-cost)
				sums[j].extra += w * max(0, second-max(cost, first))
			})
		}
	}
	for j, sum := range sums {
		if sum != (candidateSum{}) {
			sum.site = j
			c.offers = append(c.offers, sum)
		}
	}
	return c
}

// changes yields each candidate that can serve a site's dependents, and the rise in cost if it took that site's place.
func (s *swaps) changes(site int) func(yield func(candidate int, change float64) bool) {
	c := s.clusters[site]
	if c == nil {
		c = new(cluster)
	}
	return func(yield func(int, float64) bool) {
		offers := c.offers
		for j := range s.Roles {
			var sum candidateSum
			if len(offers) > 0 && offers[0].site == j {
				sum, offers = offers[0], offers[1:]
			}
			if sum.dependents < c.dependents || s.Capacities != nil && s.Capacities[j] < c.load {
				continue
			}
			change := c.removal - s.gain[j] - sum.extra + opening(s.Instance, j) - opening(s.Instance, site)
			if !yield(j, change) {
				return
			}
		}
	}
}
