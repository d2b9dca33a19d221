package engine

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/mediana-gis/mediana/solver/internal/distance"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/method/search"
	"github.com/mediana-gis/mediana/solver/internal/model"
)

const (
	// mostTieWork limits plans × points, for a problem whose plans are all compared.
	mostTieWork = 1e6
	// Trips are shortened to within tripGap, for up to tripWork, where sites × points is at most mostMoveWork.
	tripGap, tripWork, mostMoveWork = 0.002, ProofWork / 5, 50_000_000
	// A small problem gets tripWorkPerPair, so that this does not take far longer than its proof.
	tripWorkPerPair, leastTripWork = 80, ProofWork / 50
	// sameObjective allows for adding up in another order, and no more.
	sameObjective = 2e-14
)

// breakTies picks among the plans that are as large and exactly as good as a result's.
func breakTies(ctx context.Context, p *model.Instance, options Options, r *Result) {
	switch {
	case canEnumerate(p, len(r.Sites)-p.Count(model.Pinned), p.Count(model.Free)):
		compareAllPlans(ctx, p, r)
	case ignoresTrips(p) && p.Capacities == nil && !options.Textbook && ctx.Err() == nil:
		shortenTrips(ctx, p, options, r)
	}
}

// ignoresTrips reports whether most trips can change without changing the objective.
func ignoresTrips(p *model.Instance) bool { return isCovering(p) || p.Form == model.Minimax }

// travel adds up weight × trip, and apart from that the weight that has no trip.
type travel struct{ cutOff, total float64 }

func travelOf(p *model.Instance, trips []float64) (t travel) {
	for i, trip := range trips {
		if math.IsInf(trip, 1) {
			t.cutOff += p.Weight(i)
		} else {
			t.total += p.Weight(i) * trip
		}
	}
	return t
}

func (t travel) isShorter(other travel) bool {
	const sameTravel = 1e-11
	return t.cutOff < other.cutOff || t.cutOff == other.cutOff && t.total < (1-sameTravel)*other.total
}

// isAsGood reports whether some sites, with their trips, are a solution that is no worse than a result.
func (r *Result) isAsGood(p *model.Instance, sites []int, trips []float64) bool {
	objective := p.Objective(sites, trips)
	same := math.Abs(objective-r.Objective) <= sameObjective*r.Objective
	return (same || p.Beats(objective, r.Objective)) && isFeasible(p, trips) &&
		p.Rule.Allows(matrix.Convert[int32](sites))
}

// shortenTrips solves the p-median of the points that a result covers, with the radius as the longest
// trip. Where the radius leaves the sites little freedom, or the problem is large, each only moves within its cluster.
func shortenTrips(ctx context.Context, p *model.Instance, options Options, r *Result) {
	radius := p.Radius
	if p.Form == model.Minimax {
		radius = r.Objective
	}
	if radius == 0 || len(r.Sites) == p.Count(model.Pinned) || len(r.Sites)*p.Distances.Points > mostMoveWork {
		return
	}
	weights := make([]float64, p.Distances.Points)
	everyone := true
	for i, trip := range r.Distance {
		if distance.Covers(trip, radius) {
			weights[i] = p.Weight(i)
		}
		everyone = everyone && weights[i] == p.Weight(i)
	}
	if p.Form == model.Minimax && p.Distances.Router != nil && p.Distances.Network == nil {
		sampleForSearches(weights, r.Distance, radius)
	}
	question := p.Subproblem(model.Median{}, model.Inputs{P: len(r.Sites), MaxDistance: radius}, weights)
	options = Options{Method: LSOS, Gap: new(tripGap), Seed: options.Seed, Threads: options.Threads}
	s := NewSession(ctx, question, options, time.Now())
	s.WorkLimit = min(tripWork, max(leastTripWork, tripWorkPerPair*int64(p.Distances.Points*p.Distances.Sites)))
	s.Offer(s.Evaluate(s.formulation.Columns(r.Sites), s.Threads))
	if s.Best == nil || s.Strands() {
		return
	}
	home := s.Costs.Nearest(s.Penalty, matrix.Sequence(s.Sites()), s.Threads)
	s.Offer(search.NewClusters(s.Run, home).Improve(s.Best.Sites, false))
	if everyone && (p.Form == model.MaxBenefit || isSmall(p)) && !s.Done() {
		s.options.Start = s.bestSites()
		s.Solve()
	}
	sites := s.bestSites()
	_, trips := allocate(p, sites)
	if r.isAsGood(p, sites, trips) && travelOf(p, trips).isShorter(travelOf(p, r.Distance)) {
		r.replaceSites(p, sites)
	}
}

// sampleForSearches keeps the weight of only some points, where each would take a search that the proof did without.
// Those near the radius all stay, since they hold the sites in place.
func sampleForSearches(weights, trips []float64, radius float64) {
	const sampled, nearRadius = 1000, 0.9
	stride := 1 + len(weights)/sampled
	for i := range weights {
		switch {
		case trips[i] >= nearRadius*radius:
		case i%stride == 0:
			weights[i] *= float64(stride)
		default:
			weights[i] = 0
		}
	}
}

// compareAllPlans takes the one with the shortest trips, where the model ignores them, and then the
// first in dictionary order.
func compareAllPlans(ctx context.Context, p *model.Instance, r *Result) {
	candidates := p.SitesIn(model.Free)
	pins := p.SitesIn(model.Pinned)
	count := len(r.Sites) - len(pins)
	// nearest[k] holds each point's distance once k of the candidates are open.
	nearest := make([][]float64, count+1)
	_, nearest[0] = allocate(p, p.Pinned)
	var best []int
	var shortest travel
	var try func(sites []int, from int)
	try = func(sites []int, from int) {
		depth := len(sites) - len(pins)
		if trips := nearest[depth]; depth == count {
			same := math.Abs(p.Objective(sites, trips)-r.Objective) <= sameObjective*r.Objective
			if same && r.isAsGood(p, sites, trips) {
				if t := travelOf(p, trips); best == nil || ignoresTrips(p) && t.isShorter(shortest) {
					best, shortest = slices.Sorted(slices.Values(sites)), t
				}
			}
			return
		}
		for k := from; k+count-depth <= len(candidates) && ctx.Err() == nil; k++ {
			site := int(candidates[k])
			nearest[depth+1] = nearest[depth+1][:0]
			for i, trip := range nearest[depth] {
				nearest[depth+1] = append(nearest[depth+1], min(trip, p.Distances.Between(i, site)))
			}
			try(append(sites, site), k+1)
		}
	}
	try(matrix.Convert[int](pins), 0)
	if best != nil && !slices.Equal(best, r.Sites) {
		r.replaceSites(p, best)
	}
}

// canEnumerate reports whether there are several ways to choose count candidates, but few enough to try.
func canEnumerate(p *model.Instance, count, candidates int) bool {
	work := float64(p.Distances.Points)
	for k := range count {
		work *= float64(candidates-k) / float64(k+1)
	}
	// The sets on the way to the full ones count too.
	work *= float64(candidates+1) / float64(candidates+1-count)
	tooManySearches := p.Distances.Trips != nil && candidates > matrix.FewSites
	return p.Capacities == nil && count > 0 && count < candidates && work <= mostTieWork && !tooManySearches
}

// replaceSites keeps a result true under other sites, whose objective may differ in its last digits.
func (r *Result) replaceSites(p *model.Instance, sites []int) {
	proven := r.Bound == r.Objective
	r.Sites = sites
	r.Allocation, r.Distance = allocate(p, sites)
	r.score(p)
	if proven || p.Beats(r.Objective, r.Bound) {
		r.Bound = r.Objective
		r.Status = Optimal
	}
}

// convert gives a list of sites in the other type of index.
