package capacity

import (
	"cmp"
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/lagrange"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/parallel"
)

const (
	// roundSteps is the number of steps between two pricings of every site.
	roundSteps = 50
	// box is how far a multiplier can rise in one round, as a fraction of its scale.
	box = 0.25
	// keepShare is how far a site must be open on average to stay in the core.
	keepShare = 0.003
)

// dual is what is known of the whole problem's relaxation.
type dual struct {
	volume *lagrange.Volume
	// lambda gave the gains, and ceiling limits it.
	lambda, ceiling []float64
	// gain and share are by site.
	gain, share []float64
	// history holds the best value after each pricing.
	history []float64
	// stuck is set when the relaxation is too large to go on with.
	stuck bool
}

// startDual puts each multiplier between the point's cost and its next site's.
func (s *solver) startDual() {
	s.lambda, s.ceiling = make([]float64, s.points()), slices.Clone(s.Unserved)
	s.gain, s.share = make([]float64, s.sites()), make([]float64, s.sites())
	weightless := 0
	for i, rate := range s.Rate {
		if s.lambda[i] = s.Unserved[i] / 2; s.MustServe {
			s.lambda[i] = 0.7 * rate * s.spacing[i]
		}
		// A point that travels free pairs with every site once it has a multiplier.
		if s.MustServe && rate == 0 {
			if weightless++; weightless*s.sites() > s.mostPairs()/2 {
				s.ceiling[i] = 0
			}
		}
		s.lambda[i] = min(s.lambda[i], s.ceiling[i])
	}
	if !s.MustServe {
		// All the sites together are one knapsack, which is often the whole story.
		var all packing
		new(knapsack).pack(&all, matrix.Sequence(s.points()), make([]float64, s.points()), s.Unserved, s.Load, s.MostCapacity(), 0)
		s.run.Prove(s.bound(sum(s.Unserved), all.gain))
	}
}

// MostCapacity returns the largest total capacity that can be open.
func (t *Terms) MostCapacity() float64 { return t.sumOfBest(t.Capacity) }

// sumOfBest adds up the values of the fixed sites and of the best P others.
func (t *Terms) sumOfBest(values []float64) float64 {
	return sum(matrix.Gather(values, t.fixedSites())) + sum(matrix.Gather(values, t.ranked(values)[:t.P]))
}

// ranked lists the sites that are not fixed, highest value first.
func (t *Terms) ranked(values []float64) []int32 {
	free := slices.DeleteFunc(matrix.Sequence(t.sites()), func(j int32) bool { return t.Fixed[j] })
	slices.SortFunc(free, func(a, b int32) int { return cmp.Or(cmp.Compare(values[b], values[a]), int(a-b)) })
	return free
}

// price packs every site's knapsack, which is the only way to a bound.
func (s *solver) price() {
	limit := s.run.Spent() + mostPricingWork
	s.stuck = !s.stream(s.radii(s.lambda), matrix.Sequence(s.sites()), func(from int, batch *matrix.Sparse) bool {
		s.priced(batch)
		parallel.Ranges(s.run.Threads, batch.Columns(), 16, func(first, end int) {
			var (
				k knapsack
				p packing
			)
			for n := first; n < end; n++ {
				points, costs := batch.Column(int32(n))
				k.pack(&p, points, costs, s.lambda, s.Load, s.Capacity[from+n], 0)
				s.gain[from+n] = p.gain
			}
			s.run.Spend(k.work)
		})
		return s.run.Spent() < limit
	})
	if !s.stuck {
		value := s.bound(sum(s.lambda), s.sumOfBest(s.gain))
		if s.run.Prove(value); len(s.history) > 0 {
			value = max(value, s.history[len(s.history)-1])
		}
		s.history = append(s.history, value)
	}
}

// ascend takes rounds of steps, until ten rounds close less than the given
// fraction of the gap or the work is spent.
func (s *solver) ascend(leastProgress float64, work int64) {
	for limit := s.run.Spent() + work; !s.stuck && !s.run.Done() && s.run.Spent() < limit; {
		const window = 10
		if n := len(s.history) - 1; n >= 2*window {
			if value := s.history[n]; value-s.history[n-window] <= leastProgress*min(s.best.Cost-value, 0.1*sum(s.scale)) {
				return
			}
		}
		if len(s.history) > 0 {
			s.iterate()
		}
		if !s.stuck {
			s.price()
		}
	}
}

// iterate takes a round of steps on the promising sites. Limits hold each
// multiplier near where it is, which keeps their columns short.
func (s *solver) iterate() {
	limit, scale := make([]float64, s.points()), make([]float64, s.points())
	for i, l := range s.lambda {
		scale[i] = max(s.scale[i], l)
		limit[i] = min(s.ceiling[i], l+box*scale[i])
	}
	sites := listed(s.promising(3))
	c := s.below(limit, sites, 2*s.mostPairs())
	if s.stuck = c == nil; s.stuck {
		return
	}
	r := newRelaxation(c, limit)
	if s.volume == nil {
		s.volume = newVolume(r, s.lambda)
		s.volume.Blend = 0.3
	} else {
		s.volume.Oracle, s.volume.Scale, s.volume.Share = r, scale, matrix.Gather(s.share, sites)
		s.volume.Resume()
	}
	v, before := s.volume, s.volume.Best
	v.Pace = max(v.Pace, 0.002)
	climb(v, roundSteps, s.best.Cost, math.Inf(1), s.run.Stopped)
	// Slow progress calls for a longer average.
	if v.Best-before < 0.3*(s.best.Cost-v.Best) {
		v.Blend = max(0.02, 0.8*v.Blend)
	}
	copy(s.lambda, v.Lambda)
	clear(s.share)
	for k, j := range sites {
		s.share[j] = v.Share[k]
	}
	s.run.Iterations += roundSteps
	s.run.Spend(r.work)
}

// promising marks the sites of the best plan, those picked lately, the best
// few times P overall, and the best of each run of neighbours.
func (s *solver) promising(times int) []bool {
	keep := marked(s.best.Open, s.sites())
	if s.P == 0 {
		return keep
	}
	ranked := s.ranked(s.gain)
	for _, j := range ranked[:min(len(ranked), times*s.P+30)] {
		keep[j] = true
	}
	size := max(2, s.sites()/(2*s.P+50))
	for from := 0; from < s.sites(); from += size {
		group := s.gain[from:min(from+size, s.sites())]
		keep[from+slices.Index(group, slices.Max(group))] = true
	}
	for j, share := range s.share {
		keep[j] = keep[j] || share > keepShare
	}
	return keep
}
