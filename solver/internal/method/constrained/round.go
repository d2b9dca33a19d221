package constrained

import (
	"math"
	"slices"

	"github.com/mediana-gis/mediana/internal/minheap"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// begin improves on the best solution or the suggested sites, among an even sample of the others.
// It returns sites to start the multipliers from.
func (s *search) begin(root node, suggested []int32) []int32 {
	const sampled, perSite, leastGain = 150, 8, 0.05
	sites := union(suggested, s.Fixed)
	if s.offer(sites); s.hasSolution() {
		sites = s.run.Best.Sites
	}
	if !s.Allows(sites) {
		preference := make([]float64, len(root.sites))
		for k, j := range root.sites {
			if preference[k] = -s.random.Float64(); contains(suggested, j) {
				preference[k] += 2
			}
		}
		sites = s.complete(root.sites, root.open, nil, preference)
	}
	if !s.Allows(sites) {
		return s.Fixed
	}
	s.offer(sites)
	// Each search sees only the pairs near the sites that it starts from.
	for before := math.Inf(1); s.run.Best.Cost < (1-leastGain)*before && !s.run.Done(); {
		before = s.run.Best.Cost
		var sample []int32
		stride := 1 + len(root.sites)/(sampled+perSite*len(sites))
		for k := s.random.IntN(stride); k < len(root.sites); k += stride {
			sample = append(sample, root.sites[k])
		}
		sites = s.improve(sites, sample)
	}
	return sites
}

func (s *search) improve(sites, candidates []int32) []int32 {
	if len(s.Service.Limits()) > 0 {
		sites = s.Service.Improve(sites, candidates, s.Tally(sites))
	}
	s.offer(sites)
	return sites
}

// round turns the averaged relaxed solution into a valid one, and improves that.
func (a *ascent) round() {
	started := a.run.Spent()
	defer func() { a.roundingWork += a.run.Spent() - started }()
	sites := a.sites
	var wanted []int32
	if a.core != nil {
		wanted = a.spreadOut()
		sites = union(a.promising(), slices.DeleteFunc(slices.Clone(wanted), func(j int32) bool {
			return !contains(a.sites, j)
		}))
	}
	preference := a.shares(sites)
	for k := range preference {
		preference[k] -= 1 + a.random.Float64()/10
	}
	for n, j := range wanted {
		if k, found := slices.BinarySearch(sites, j); found {
			preference[k] = 2 - float64(n)/float64(len(wanted))
		}
	}
	if chosen := a.complete(sites, a.open, a.cliques, preference); a.Allows(chosen) {
		a.offer(chosen)
		if len(a.root) <= smallProblem {
			sites = a.root
		}
		a.improve(chosen, sites)
	}
}

// smallProblem is the number of sites up to which a local search tries them all.
const smallProblem = 300

// spreadOut takes as many of the core's sites as the averaged solution opens, the most open first. Neighbours
// share a place between them, so each site counts only for the points that those before it have left.
func (a *ascent) spreadOut() (wanted []int32) {
	const leastShare, noise = 0.01, 0.7
	c := a.core
	lambda := a.volume.Lambda[:a.points()]
	unserved := make([]float64, len(lambda))
	a.Service.Relax(lambda, unserved)
	served := make([]float64, len(lambda))
	novelty := func(k int32) float64 {
		points, entries := c.pairs.Column(k)
		a.Service.Discount(c.sites[k], points, entries, -1, served)
		fresh, all := math.SmallestNonzeroFloat64, math.SmallestNonzeroFloat64
		for _, i := range points {
			fresh += lambda[i] * served[i] * max(0, min(1, unserved[i]))
			all += lambda[i] * served[i]
			served[i] = 0
		}
		a.run.Spend(4 * len(points))
		return fresh / all
	}
	liking := a.shares(c.sites)
	count := int(matrix.Sum(liking) + 0.1 + 0.8*a.random.Float64())
	var queue minheap.Heap[int32]
	for k, share := range liking {
		if liking[k] *= 1 + noise*(1-share)*a.random.NormFloat64(); share > leastShare {
			queue.Push(-liking[k], int32(k))
		}
	}
	for len(queue) > 0 && len(wanted) < count {
		top := queue.Pop()
		k := top.Value
		if a.conflicts(c.sites[k], wanted) {
			continue
		}
		if key := -max(0, liking[k]) * math.Pow(novelty(k), 3); key > top.Key && len(queue) > 0 && key > queue[0].Key {
			queue.Push(key, k)
			continue
		}
		wanted = append(wanted, c.sites[k])
		points, entries := c.pairs.Column(k)
		a.Service.Discount(c.sites[k], points, entries, 1, unserved)
	}
	return wanted
}
