package capacity

import (
	"cmp"
	"math"
	"slices"

	"github.com/mediana-gis/mediana/internal/parallel"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/method/knapsack"
	"github.com/mediana-gis/mediana/solver/internal/method/lsos"
)

const (
	// roundSteps is the number of steps between two pricings of every site.
	roundSteps = 50
	// box is how far a multiplier can rise in one round, as a fraction of its scale.
	box = 0.25
	// A site must be open this far on average to stay in the ascent.
	keepShare = 0.003
	// smallCorePairs is the size up to which a core may hold more sites than it must.
	smallCorePairs = 300_000
	// The ascent steps on ascentBest × P sites with the best gains, and ascentRecent × P opened lately.
	ascentBest, ascentRecent = 2, 8
	// A round that closes under slowRound of the gap multiplies the largest α by alphaDecay, from
	// firstAlpha down to leastAlpha.
	slowRound                          = 0.3
	firstAlpha, alphaDecay, leastAlpha = 0.3, 0.8, 0.06
	// leastStepFactor lets steps that have all but died out grow again in a new round.
	leastStepFactor = 1e-6
)

// dual is what is known of the whole problem's relaxation.
type dual struct {
	volume *lsos.Volume
	// lambda gave the gains, and upperLimit limits it.
	lambda, upperLimit []float64
	// gain and share are by site.
	gain, share []float64
	// history holds the best bound after each round.
	history []float64
	// stuck is set when the relaxation is too large to go on with.
	stuck bool
	// pricingWork is about what it takes to price every site.
	pricingWork int64
	// affordable is the number of sites whose columns make a core of a handy size.
	affordable int
}

// sumOfBest adds up the values of the fixed sites and of the best P others.
func (t *Terms) sumOfBest(values []float64) float64 {
	return matrix.Sum(matrix.Gather(values, t.fixedSites())) + matrix.Sum(matrix.Gather(values, t.ranked(values)[:t.P]))
}

// ranked lists the sites that are not fixed, highest value first.
func (t *Terms) ranked(values []float64) []int32 {
	free := slices.DeleteFunc(matrix.Sequence(t.sites()), func(j int32) bool { return t.Fixed[j] })
	slices.SortFunc(free, func(a, b int32) int { return cmp.Or(cmp.Compare(values[b], values[a]), int(a-b)) })
	return free
}

// price packs the knapsacks of some sites. Only when they are all of them is the value a bound.
func (s *solver) price(sites []int32) float64 {
	began := s.run.Spent()
	clear(s.gain)
	s.stuck = !s.stream(s.radii(s.lambda), sites, func(from int, batch *matrix.Sparse) bool {
		s.priced(batch)
		parallel.Ranges(s.run.Threads, batch.Columns(), 16, func(first, end int) {
			var (
				k knapsack.Solver
				p knapsack.Packing
			)
			for n, j := range sites[from+first : from+end] {
				points, costs := batch.Column(int32(first + n))
				k.Pack(&p, points, costs, s.lambda, s.Load, s.Capacity[j], s.exactAbove(0))
				s.gain[j] = p.Gain
			}
			s.run.Spend(k.Work)
		})
		return s.run.Spent()-began < mostPricingWork
	})
	if s.stuck {
		return math.Inf(-1)
	}
	value := s.bound(matrix.Sum(s.lambda), s.sumOfBest(s.gain))
	if len(sites) == s.sites() {
		s.run.Prove(value)
	}
	s.pricingWork = (s.run.Spent() - began) * int64(s.sites()) / int64(len(sites))
	return value
}

// sample lists the sites to price between rounds. Where clusters are large,
// neighbouring sites gain alike, and a few of them speak for the rest.
func (s *solver) sample() []int32 {
	keep := s.promising(ascentBest, ascentRecent)
	if count := 15*len(s.best.Open) + 300; 2*count < s.sites() {
		for _, j := range s.newTask(nil).random.Perm(s.sites())[:count] {
			keep[j] = true
		}
		return listed(keep)
	}
	return matrix.Sequence(s.sites())
}

// ascend takes rounds of steps, until ten rounds close less than the given
// fraction of the gap or the work is spent. Every site is priced as often as
// half the work allows.
func (s *solver) ascend(leastProgress float64, work int64) {
	const window = 10
	run, best := s.run, math.Inf(-1)
	if len(s.history) > 0 {
		best = s.history[len(s.history)-1]
	}
	for began, pricedAt := run.Spent(), run.Spent(); !s.stuck && !run.Done(); {
		s.iterate()
		if s.stuck {
			return
		}
		spent := run.Spent()-began >= work
		if !spent && run.Spent()-pricedAt < s.pricingWork {
			s.price(s.sample())
			s.history = append(s.history, best)
			continue
		}
		best = max(best, s.price(matrix.Sequence(s.sites())))
		pricedAt = run.Spent()
		s.history = append(s.history, best)
		n := len(s.history) - 1
		// A wide gap may be the plan's fault, so it counts only up to a tenth of the points' scales.
		gap := min(s.best.Cost-best, 0.1*matrix.Sum(s.scale))
		if spent || n >= 2*window && best-s.history[n-window] <= leastProgress*gap {
			return
		}
	}
}

// iterate takes a round of steps on the promising sites. Limits hold each
// multiplier near where it is, which keeps their columns short.
func (s *solver) iterate() {
	limit := make([]float64, s.points())
	scale := make([]float64, s.points())
	for i, l := range s.lambda {
		scale[i] = max(s.scale[i], l)
		limit[i] = min(s.upperLimit[i], l+box*scale[i])
	}
	sites := listed(s.promising(ascentBest, ascentRecent))
	c := s.below(limit, sites, 2*s.mostPairs())
	s.stuck = c == nil
	if s.stuck {
		return
	}
	s.affordable = smallCorePairs * len(sites) / (1 + c.columns.Entries())
	r := newRelaxation(c, limit)
	if s.volume == nil {
		s.volume = newVolume(r, s.lambda)
		s.volume.MaxAlpha = firstAlpha
	} else {
		s.volume.Oracle = r
		s.volume.Scale = scale
		s.volume.Share = matrix.Gather(s.share, sites)
		s.volume.Resume()
	}
	v, before := s.volume, s.volume.Best
	v.StepFactor = max(v.StepFactor, leastStepFactor)
	climb(v, roundSteps, s.best.Cost, math.Inf(1), s.run.Stopped)
	// Slow progress calls for a longer average.
	if v.Best-before < slowRound*(s.best.Cost-v.Best) {
		v.MaxAlpha = max(leastAlpha, alphaDecay*v.MaxAlpha)
	}
	copy(s.lambda, v.Lambda)
	clear(s.share)
	for k, j := range sites {
		s.share[j] = v.Share[k]
	}
	s.run.Iterations += roundSteps
	s.run.Spend(r.Work)
}

// promising marks the sites of the best plan, up to lately × P of those
// picked lately, the best times × P overall, and the best of each run of neighbours.
func (s *solver) promising(times, lately int) []bool {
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
	for rank, j := range s.ranked(s.share) {
		keep[j] = keep[j] || s.share[j] > keepShare && rank < max(lately*s.P+50, min(s.affordable, 5*lately*s.P))
	}
	return keep
}

// ascendUntilFlat takes rounds of steps until the bound all but stops rising. Every site is priced
// only when a sample of them says so, and again if those left out turn out to matter.
func (s *solver) ascendUntilFlat() {
	// The bound is flat when window rounds raise it by less than the fraction flat.
	const window, flat, mostRounds = 3, 0.001, 60
	var values []float64
	for len(values) < mostRounds && !s.stuck && !s.run.Done() {
		if s.iterate(); s.stuck {
			return
		}
		value, n := s.volume.Best, len(values)
		values = append(values, value)
		if n < mostRounds-1 && (n < window || math.Abs(value-values[n-window]) > flat*s.best.Cost) {
			s.price(s.sample())
		} else if value-s.price(matrix.Sequence(s.sites())) <= flat*s.best.Cost {
			return
		}
	}
}

// startFromCoarse moves the multipliers to those of the problem with its demand aggregated, if that is much smaller.
func (s *solver) startFromCoarse() {
	const leastShrinkage, firstTolerance, lastTolerance, growth = 4, 0.2, 0.7, 1.5
	distances, ok := s.Distances.(matrix.Coarsener)
	// A merged point keeps one site, which stands for its neighbours only if they are alike.
	if !ok || s.stuck || slices.Contains(s.Fixed, true) || slices.Min(s.Capacity) != slices.Max(s.Capacity) {
		return
	}
	var coarse *matrix.Coarse
	for tolerance := firstTolerance; coarse == nil && tolerance <= lastTolerance; tolerance *= growth {
		coarse = distances.Coarsen(s.spacing, tolerance, s.points()/leastShrinkage, s.run.Threads)
	}
	if coarse == nil || len(coarse.Site) <= s.P {
		return
	}
	rough := s.aggregated(coarse)
	rough.price(matrix.Sequence(rough.sites()))
	rough.ascendUntilFlat()
	s.run.Spend(int(rough.run.Spent()))
	if rough.volume == nil || rough.stuck {
		return
	}
	for i, row := range coarse.Row {
		s.lambda[i] = min(s.upperLimit[i], rough.lambda[row]*s.scale[i]/rough.scale[row])
	}
	for k, j := range coarse.Site {
		s.share[j] = rough.share[k]
	}
	// The multipliers are nearly right, so the average is worth keeping.
	s.volume = rough.volume.Refined(coarse.Row, s.lambda)
	s.price(s.sample())
}

// aggregated returns a solver that can ascend on a coarse matrix, whose distances are sums over the merged points.
func (s *solver) aggregated(coarse *matrix.Coarse) *solver {
	sums := func(values []float64) []float64 {
		total := make([]float64, len(coarse.Weight))
		for i, row := range coarse.Row {
			total[row] += values[i]
		}
		return total
	}
	m := &Model{Terms: s.onSites(coarse.Site), Distances: coarse.Costs, Rate: sums(s.Rate)}
	m.Load, m.Unserved, m.Farthest = sums(s.Load), sums(s.Unserved), s.Farthest*slices.Max(coarse.Weight)
	for row, count := range coarse.Weight {
		m.Rate[row] /= count
	}
	// The plan only gives the steps a target, and the core some sites.
	plan := &Plan{Cost: s.best.Cost}
	for k := range s.P {
		plan.Open = append(plan.Open, int32(k*m.sites()/s.P))
	}
	rough := &solver{Model: m, run: s.sideRun(s.run.Threads), best: plan, scale: sums(s.scale)}
	rough.run.Best = s.run.Best
	rough.lambda, rough.upperLimit = sums(s.lambda), sums(s.upperLimit)
	rough.gain, rough.share = make([]float64, m.sites()), make([]float64, m.sites())
	return rough
}
