package planning

import (
	"cmp"
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/distance"
	"github.com/mediana-gis/mediana/solver/internal/engine"
	"github.com/mediana-gis/mediana/solver/internal/model"
)

// widestSpacing bounds the dispersion. Take the facilities that must stay, and p − 1 sites that are each farthest from
// those before (Gonzalez, 1985). Every candidate is within some r of one of them, so either a new site is within r of a
// facility, or two share one of the p − 1 and are within 2r.
func widestSpacing(p *model.Instance) float64 {
	candidates := p.SitesIn(model.Free, model.Pinned)
	centres := p.P - 1
	if centres == 0 && len(staying(p)) == 0 {
		// The one new site is measured from a facility that may be any.
		candidates, centres = p.SitesIn(model.Free, model.Pinned, model.Existing), 1
	}
	nearest := make([]float64, len(candidates))
	for k, j := range candidates {
		nearest[k] = p.NearestOf(int(j), staying(p))
	}
	for range centres {
		centre := candidates[slices.Index(nearest, slices.Max(nearest))]
		for k, j := range candidates {
			nearest[k] = min(nearest[k], p.SiteLines().Apart(int(j), int(centre)))
		}
	}
	return 2 * slices.Max(nearest) * (1 + 1e-9)
}

// disperse spreads the best plan's sites, from ever other starts, and then bisects on their spacing.
func (s *planner) disperse() {
	const mostRestarts, restartsPerSite, mostWork = 2000, 5, engine.ProofWork
	// Among more candidates a bisection decides nothing in the work that a run with no gap to reach has.
	const mostToBisect = 3000
	p := s.problem
	if p.P == 0 {
		s.prove(0)
		return
	}
	closed := s.best.closed
	standing := p.AfterClosing(closed)
	d := &disperser{planner: s, standing: &standing, candidates: p.SitesIn(model.Free)}
	random := s.options.NewRun(s.ctx).Random(0)
	best := d.spread(slices.Clone(s.best.sites))
	for range min(mostRestarts, restartsPerSite*len(d.candidates)) {
		if s.work >= mostWork || s.ctx.Err() != nil {
			break
		}
		sites := slices.Clone(best)
		for range 1 + random.IntN(3) {
			k, to := random.IntN(len(sites)), int(d.candidates[random.IntN(len(d.candidates))])
			if d.mayMove(slices.Delete(slices.Clone(sites), k, k+1), sites[k], to) {
				sites[k] = to
			}
		}
		if sites = d.spread(sites); standing.LeastSpacing(sites) >= standing.LeastSpacing(best) {
			best = sites
		}
	}
	slices.Sort(best)
	s.consider(nearestPlan(p, best, closed))
	// A better plan has no site this near to a facility.
	candidates := slices.DeleteFunc(p.SitesIn(model.Free, model.Pinned), func(j int32) bool {
		return p.NearestOf(int(j), staying(p)) <= s.best.objective
	})
	s.boundByClusters(candidates)
	if s.options.Gap != nil || len(candidates) <= mostToBisect {
		s.bisect(leastSpacing(p))
	}
}

// staying lists the facilities that no plan closes.
func staying(p *model.Instance) []int {
	if p.Close > 0 {
		return p.Keep
	}
	return p.Existing
}

// boundByClusters splits the candidates into p − 1 clusters, around the sites of a p-center. Two of any p
// share a cluster, so they are no farther apart than the widest is across.
func (s *planner) boundByClusters(candidates []int32) {
	p := s.problem
	if len(candidates) < p.P {
		s.prove(s.best.objective)
		return
	}
	if p.P < 2 || s.isDone() {
		return
	}
	lines := p.SiteLines().Among(candidates)
	places := model.Instance{Problem: model.Problem{Distances: lines}, Roles: make([]model.Role, len(candidates))}
	question := places.Subproblem(model.Center{}, model.Inputs{P: p.P - 1}, nil)
	options := engine.Options{Seed: s.options.Seed, Threads: s.options.Threads}
	centres, err := engine.Solve(s.ctx, question, options, s.started)
	if err != nil {
		return
	}
	clusters := map[int][]int{}
	for k, centre := range centres.Allocation {
		clusters[centre] = append(clusters[centre], k)
	}
	widest := s.best.objective
	for _, members := range clusters {
		widest = diameter(lines, members, centres.Distance, widest)
	}
	s.prove(widest)
}

// diameter returns the longest line within a cluster, if that passes a length. Only its outer members can make one.
func diameter(lines *distance.Distances, members []int, fromCentre []float64, longest float64) float64 {
	// The margin covers how far lines on the ellipsoid stray from the triangle inequality.
	const margin = 1.01
	slices.SortFunc(members, func(a, b int) int { return cmp.Compare(fromCentre[b], fromCentre[a]) })
	for k, a := range members {
		for _, b := range members[:k] {
			if margin*(fromCentre[a]+fromCentre[b]) < longest {
				break
			}
			longest = max(longest, lines.Apart(a, b))
		}
	}
	return longest
}

type disperser struct {
	*planner
	standing   *model.Problem
	candidates []int32
}

func (d *disperser) mayMove(others []int, from, to int) bool {
	return d.problem.Roles[from] == model.Free && !slices.Contains(others, to) &&
		d.standing.AllowsMove(others, from, to)
}

// spread moves each site in turn to where it is farthest from the others, until none gains.
func (d *disperser) spread(sites []int) []int {
	const mostPasses, pairWork = 20, 4
	for pass, moved := 0, true; moved && pass < mostPasses && d.ctx.Err() == nil; pass++ {
		moved = false
		for k := range sites {
			others := slices.Delete(slices.Clone(sites), k, k+1)
			open := slices.Concat(others, d.standing.Existing)
			room := d.standing.NearestOf(sites[k], open)
			isCloser := d.standing.SiteLines().Closer(math.Nextafter(room, math.Inf(1)))
			// Neighbouring candidates tend to be ruled out by the same site, so that one is tried first.
			blocker := 0
			for _, j := range d.candidates {
				if d.work += pairWork; isCloser(int(j), open[blocker]) {
					continue
				}
				d.work += int64(pairWork * len(open) / 2)
				if at := slices.IndexFunc(open, func(other int) bool { return isCloser(int(j), other) }); at >= 0 {
					blocker = at
				} else if d.mayMove(others, sites[k], int(j)) {
					sites[k], moved = int(j), true
					isCloser = d.standing.SiteLines().
						Closer(math.Nextafter(d.standing.NearestOf(int(j), open), math.Inf(1)))
				}
			}
		}
	}
	return sites
}
