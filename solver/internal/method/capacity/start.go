package capacity

import (
	"cmp"
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/method/knapsack"
)

// begin finds a fair plan.
func (s *solver) begin() {
	s.nearestSite = s.Distances.Nearest(
		slices.Repeat([]float64{s.Farthest}, s.points()), matrix.Sequence(s.sites()), s.run.Threads,
	)
	s.gain = make([]float64, s.sites())
	s.share = make([]float64, s.sites())
	switch {
	case !s.hasLargeClusters():
		s.beginByAlternating()
	case !s.MustServe:
		s.measure()
		s.allocate(s.walkToCover())
		s.beginByAlternating()
	case !s.beginByWalking():
		s.beginByAlternating()
	case s.Suggested != nil:
		s.allocate(s.Suggested)
	}
	s.stuck = s.run.Done()
	if !s.stuck {
		s.measure()
	}
}

func (s *solver) beginByAlternating() {
	for _, open := range [][]int32{s.spread(s.measure()), s.best.Open, s.Suggested} {
		if open != nil && !s.run.Done() {
			s.allocate(open)
		}
	}
	const mostPasses, leastGain = 6, 0.01
	before := math.Inf(1)
	for pass := 0; pass < mostPasses && s.P > 0 && s.best.Cost < before*(1-leastGain) && !s.run.Done(); pass++ {
		before = s.best.Cost
		s.onSitesOf(listed(s.nearby(marked(s.best.Open, s.sites()), 5)), func(t *task, plan *Plan) *Plan {
			return cheaper(plan, t.alternate(plan.Open))
		})
	}
}

// measure finds the sizes that guide steps, temperatures and searches for near sites.
// It returns each point's two nearest open sites.
func (s *solver) measure() []matrix.Service { return s.measureAt(s.best.Open) }

func (s *solver) measureAt(open []int32) []matrix.Service {
	s.spacing = make([]float64, s.points())
	s.scale = slices.Clone(s.Unserved)
	total, count := 0.0, 0.0
	service := s.Distances.Nearest(
		slices.Repeat([]float64{s.Farthest}, s.points()), slices.Sorted(slices.Values(open)), s.run.Threads,
	)
	for i, near := range service {
		if near.NextSite != none {
			s.spacing[i] = near.NextCost
		} else if near.Site != none {
			s.spacing[i] = 2 * near.Cost
		}
		if s.MustServe && s.Rate[i] > 0 {
			s.spacing[i] = min(s.spacing[i], s.Unserved[i]/s.Rate[i])
		}
		if s.spacing[i] > 0 {
			total += s.spacing[i]
			count++
		}
	}
	mean := 1.0
	meanRate := matrix.Sum(s.Rate) / float64(s.points())
	if count > 0 {
		mean = total / count
	}
	for i, rate := range s.Rate {
		if s.spacing[i] == 0 {
			s.spacing[i] = mean
		}
		if s.MustServe {
			// Even a weightless point takes capacity, which has a price.
			s.scale[i] = max(rate, 0.05*meanRate, math.SmallestNonzeroFloat32) * s.spacing[i]
		}
	}
	return service
}

// spread moves sites from the districts with capacity to spare to the overloaded
// ones, which single moves would take long to do. It returns nil if few would move.
func (s *solver) spread(service []matrix.Service) []int32 {
	load := make([]float64, s.sites())
	for i, near := range service {
		if near.Site != none {
			load[near.Site] += s.Load[i]
		}
	}
	free := slices.DeleteFunc(slices.Clone(s.best.Open), func(j int32) bool { return s.Fixed[j] })
	size := matrix.Sum(matrix.Gather(s.Capacity, free)) / float64(len(free))
	count := make([]float64, s.sites())
	if !s.MustServe || !(size > 0) {
		return nil
	}
	// A district gets the sites that its load needs, and at least the fraction of one that makes them add up to P.
	low := 0.0
	high := 1.0
	total := 0.0
	for range 20 {
		least := (low + high) / 2
		for _, j := range s.best.Open {
			count[j] = max(least, load[j]/size)
			if s.Fixed[j] {
				count[j] = max(0, load[j]-s.Capacity[j]) / size
			}
		}
		total = matrix.Sum(matrix.Gather(count, s.best.Open))
		if total > float64(s.P) {
			high = least
		} else {
			low = least
		}
	}
	if low > 0.95 {
		return nil
	}
	isOpen := slices.Clone(s.Fixed)
	left := s.P
	due := 0.5
	for i, near := range service {
		if near.Site == none || load[near.Site] == 0 {
			continue
		}
		due += count[near.Site] * s.Load[i] / load[near.Site] * float64(s.P) / total
		if j := s.nearestSite[i].Site; due >= 1 && left > 0 && j != none && !isOpen[j] {
			isOpen[j] = true
			left--
			due--
		}
	}
	for _, j := range free {
		if left > 0 && !isOpen[j] {
			isOpen[j] = true
			left--
		}
	}
	return listed(isOpen)
}

// allocate looks for a first plan that serves everyone who must be served, on
// the starting sites or, if they are too small, on larger ones.
func (s *solver) allocate(start []int32) {
	open := slices.Clone(start)
	slices.SortStableFunc(open, func(a, b int32) int { return cmp.Compare(s.Capacity[a], s.Capacity[b]) })
	keep := marked(open, s.sites())
	larger := s.ranked(s.Capacity)
	short := matrix.Sum(s.Load) - matrix.Sum(matrix.Gather(s.Capacity, open))
	for k, j := range open {
		for len(larger) > 0 && keep[larger[0]] {
			larger = larger[1:]
		}
		if s.MustServe && short > 0 && !s.Fixed[j] && len(larger) > 0 && s.Capacity[larger[0]] > s.Capacity[j] {
			open[k] = larger[0]
			keep[larger[0]] = true
			short = short - s.Capacity[larger[0]] + s.Capacity[j]
		}
	}
	for _, j := range s.best.Open {
		keep[j] = true
	}
	for sites := listed(keep); !s.run.Stopped(); {
		s.onSitesOf(sites, func(t *task, plan *Plan) *Plan {
			next := t.transport(matrix.Gather(positions(sites, s.sites()), open))
			if next.strands(&t.Terms) && plan.strands(&t.Terms) {
				next = t.oscillate(next, lowTemperature, min(firstEffort*t.points(), mostTaskWork/4))
			}
			return cheaper(plan, t.anneal(next, lowTemperature/30, min(1000*t.points(), mostTaskWork/10)))
		})
		if !s.widen() {
			return
		}
	}
}

// startDual tries multipliers that charge more and more of the flow's prices for
// capacity, which are only as good as the plan's sites, and keeps the best.
func (s *solver) startDual() {
	s.upperLimit = slices.Clone(s.Unserved)
	plain := make([]float64, s.points())
	weightless := 0
	for i, rate := range s.Rate {
		plain[i] = s.Unserved[i] / 2
		if s.MustServe {
			plain[i] = 0.7 * rate * s.spacing[i]
		}
		// A point that travels free pairs with every site once it has a multiplier.
		if s.MustServe && rate == 0 {
			weightless++
			if weightless*s.sites() > s.mostPairs()/2 {
				s.upperLimit[i] = 0
			}
		}
	}
	charged := s.chargedMultipliers(plain)
	sites := s.sample()
	var best []float64
	bestValue := math.Inf(-1)
	for _, part := range []float64{0, 0.3, 0.6, 1} {
		s.lambda = make([]float64, s.points())
		for i := range s.lambda {
			s.lambda[i] = min(s.upperLimit[i], plain[i]+part*(charged[i]-plain[i]))
		}
		value := s.price(sites)
		if value <= bestValue {
			break
		}
		best, bestValue = s.lambda, value
	}
	if best != nil {
		s.lambda, s.stuck = best, false
		s.price(sites)
	}
}

// chargedMultipliers puts each multiplier between the point's two best sites,
// when their capacity is charged at its price in the flow.
func (s *solver) chargedMultipliers(plain []float64) []float64 {
	const towardsSecond = 0.3
	lambda := slices.Clone(plain)
	s.onSitesOf(s.best.Open, func(t *task, plan *Plan) *Plan {
		f := t.balanced(plan.Open)
		for i, load := range s.Load {
			// A price that stems from a penalty says nothing of distances.
			if first, second := f.bestTwo(i); load > 0 && (!s.MustServe || first*load < s.Unserved[i]/8) {
				lambda[i] = first*load + towardsSecond*min((second-first)*load, s.scale[i])
			}
		}
		return plan
	})
	return lambda
}

// proveByTotal treats all the sites as one knapsack, which under covering is often the whole story.
func (s *solver) proveByTotal() {
	var all knapsack.Packing
	var k knapsack.Solver
	noCosts := make([]float64, s.points())
	k.Pack(&all, matrix.Sequence(s.points()), noCosts, s.Unserved, s.Load, s.sumOfBest(s.Capacity), 0)
	bound := s.bound(matrix.Sum(s.Unserved), all.Gain)
	s.boundByTotal = bound > s.run.Bound
	s.run.Prove(bound)
}
