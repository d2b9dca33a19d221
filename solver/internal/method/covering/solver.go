package covering

import (
	"math"
	"math/rand/v2"

	"github.com/mediana-gis/mediana/internal/parallel"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

const (
	// roundWork is what each of a round's two tasks spends.
	roundWork = 20_000_000
	// A search first aims this far below the best value, and half as far after so much work in vain.
	firstStride    = 0.15
	stridePatience = 4_000_000
	// A limit this far below a trip rules that trip out, whatever the rounding.
	justBelow = 1 - 4e-10
	// The relaxation gives up a limit after flatPasses that promise nothing, and ends after mostPasses.
	flatPasses, mostPasses = 2, 45
	// The relaxation does not pursue one part in so many of the gap.
	partsOfGap = 10
	// Limits closer than this share are not told apart.
	narrowest = 0.002
)

// Solver improves a plan and its bound, a round at a time. Its caller decides when to stop.
type Solver struct {
	*Problem
	Best Plan
	// Bound is a number of sites, or a longest trip.
	Bound float64
	Work  int64

	searches   [2]seeker
	relaxation *relaxation
	// trial is the limit that the relaxation is at, and lastProven its value there after the last pass.
	trial, lastProven float64
	passes, flat      int
}

// seeker is a search with its aim.
type seeker struct {
	*weighting
	best   Plan
	stride float64
	// from is the value that the aim was set from.
	from float64
}

// NewSolver starts from a plan that serves every point, and a bound.
func NewSolver(p *Problem, first Plan, bound float64, seed uint64) *Solver {
	stored := p.Limit
	if !p.fewestSites() {
		stored = first.Longest
	}
	s := &Solver{Problem: p, Best: first, Bound: bound}
	s.relaxation = newRelaxation(p, stored, first.Sites)
	for k := range s.searches {
		random := rand.New(rand.NewPCG(seed, uint64(k)))
		s.searches[k] = seeker{weighting: newWeighting(p, stored, random), stride: firstStride}
	}
	return s
}

// Closed reports whether the bound has reached the plan.
func (s *Solver) Closed() bool { return s.Bound >= s.value(s.Best)*justBelow }

// Bounding reports whether the relaxation is still at work.
func (s *Solver) Bounding() bool { return s.relaxation != nil }

// Points lists those that have been hard to cover.
func (s *Solver) Points() (points []int32) {
	search := &s.searches[0]
	for r, state := range search.state {
		if state.weight > 1 {
			points = append(points, search.rows[r].point)
		}
	}
	return points
}

// Round runs a search beside the relaxation, or beside a second search once that has ended.
// A small problem's first rounds are short, as they often close it.
func (s *Solver) Round(threads int) {
	work := int(min(roundWork, s.Work/2+int64(pointWork*len(s.Served))))
	bound := s.Bound
	parallel.Each(threads, len(s.searches), func(k int) {
		if k > 0 && s.Bounding() {
			bound = s.raiseBound(work)
		} else {
			s.search(&s.searches[k], work)
		}
	})
	s.Work += 2 * int64(work)
	s.Bound = bound
	for k := range s.searches {
		if found := s.searches[k].best; found.Sites != nil && s.value(found) < s.value(s.Best) {
			s.Best = found
		}
	}
}

func (s *Solver) search(k *seeker, work int) {
	// Work beyond the last round's share is carried over.
	k.reduceAt -= work
	k.work = max(0, k.work) - work
	k.best = s.Best
	for k.work < 0 && s.value(k.best)*justBelow > s.Bound && !s.Stopped() {
		if k.stepWork-k.lastCovered > stridePatience && s.stride(k) > 0 {
			k.stride = s.stride(k) / s.value(k.best) / 2
			k.from = 0
		}
		s.aim(k)
		if plan, found := k.seek(min(0, k.work+stridePatience)); found {
			k.best = plan
		}
	}
}

// stride returns how much further than the least improvement a search aims.
func (s *Solver) stride(k *seeker) float64 {
	value := s.value(k.best)
	stride := min(k.stride*value, (value-s.Bound)/3)
	if s.fewestSites() {
		return math.Floor(stride)
	}
	if stride < narrowest/2*value {
		return 0
	}
	return stride
}

func (s *Solver) aim(k *seeker) {
	value := s.value(k.best)
	if k.from == value {
		return
	}
	k.from = value
	if s.fewestSites() {
		k.aim(k.best.Sites, int(value-s.stride(k))-1, s.Limit)
		return
	}
	k.shorten(value)
	k.aim(k.best.Sites, s.Count, (value-s.stride(k))*justBelow)
}

func (s *Solver) raiseBound(work int) float64 {
	x := s.relaxation
	bound := s.Bound
	for x.work -= work; x.work < 0 && s.Bounding() && !s.Stopped(); {
		if s.fewestSites() {
			bound = s.boundSites(bound)
		} else {
			bound = s.boundTrip(bound)
		}
	}
	return bound
}

// rising reports whether a few more passes like the last would lift the relaxation over a number of sites.
func (s *Solver) rising(proven, goal float64) bool {
	const foresight = 4
	rise := proven - s.lastProven
	s.lastProven = proven
	s.passes++
	s.flat++
	if proven+foresight*rise > goal {
		s.flat = 0
	}
	return s.flat < flatPasses
}

func (s *Solver) boundSites(bound float64) float64 {
	proven := s.relaxation.pass(s.Limit)
	if s.Stopped() {
		return bound
	}
	goal := max(math.Ceil(proven), proven+(s.value(s.Best)-proven)/partsOfGap)
	// While the shares add up to much more, the prices are still catching up with them.
	lagging := matrix.Sum(s.relaxation.share) > goal*(1+narrowest)
	if !s.rising(proven, math.Ceil(proven)) && !lagging || s.passes >= mostPasses {
		s.endRelaxation()
	}
	return max(bound, math.Ceil(proven))
}

// boundTrip looks for the longest limit at which the relaxation needs more than Count sites. On a
// map that number falls with the square of the limit, which says where to try next.
func (s *Solver) boundTrip(bound float64) float64 {
	x := s.relaxation
	x.shorten(s.Best.Longest)
	if s.passes == 0 {
		s.trial = (3*bound + s.Best.Longest) / 4
	}
	s.trial = min(s.trial, s.Best.Longest*justBelow)
	proven := x.pass(s.trial)
	if s.Stopped() {
		return bound
	}
	count := float64(s.Count)
	rising := s.rising(proven, count)
	precision := max(narrowest, min(2*narrowest, (s.Best.Longest/bound-1)/partsOfGap))
	switch {
	case proven > count:
		bound = max(bound, x.nextTrip())
		s.trial = bound * max(1+precision, math.Sqrt(min(2, proven/count)))
		s.flat, s.lastProven = 0, 0
	case !rising:
		s.trial = max((bound+s.trial)/2, s.trial*math.Sqrt(proven/count)*(1-narrowest))
		s.flat, s.lastProven = 0, 0
		if s.trial < bound*(1+precision) {
			s.passes = mostPasses
		}
	}
	if s.passes >= mostPasses || bound >= s.Best.Longest*justBelow {
		s.endRelaxation()
	}
	return bound
}

// endRelaxation hands the points that bind it to the second search.
func (s *Solver) endRelaxation() {
	second := &s.searches[1]
	second.stored = s.Limit
	if !s.fewestSites() {
		second.stored = s.Best.Longest
	}
	second.limit = second.stored
	second.stride = s.searches[0].stride
	var points []int32
	for _, row := range s.relaxation.rows {
		points = append(points, row.point)
	}
	s.relaxation = nil
	second.add(points)
}
