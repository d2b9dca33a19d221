package planning

import (
	"cmp"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/distance"
	"github.com/mediana-gis/mediana/solver/internal/engine"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/method/dispersion"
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

// disperse spreads the best plan's sites, and then bisects on their spacing.
func (s *planner) disperse() {
	// Among more candidates a bisection decides nothing in the work that a run with no gap to reach has.
	const mostToBisect = 3000
	p := s.problem
	if p.P == 0 {
		s.prove(0)
		return
	}
	closed := s.best.closed
	s.consider(nearestPlan(p, s.spread(p.AfterClosing(closed)), closed))
	// A better plan has no site this near to a facility.
	candidates := slices.DeleteFunc(p.SitesIn(model.Free, model.Pinned), func(j int32) bool {
		return p.NearestOf(int(j), staying(p)) <= s.best.objective
	})
	s.boundByClusters(candidates)
	if s.options.Gap != nil || len(candidates) <= mostToBisect {
		s.bisect(leastSpacing(p))
	}
}

func (s *planner) spread(standing model.Problem) []int {
	p := s.problem
	problem := &dispersion.Problem{At: p.SiteLines().SiteAt, Existing: standing.Existing}
	problem.Candidates = matrix.Convert[int](p.SitesIn(model.Free))
	problem.MayMove = func(others []int, from, to int) bool {
		return p.Roles[from] == model.Free && !slices.Contains(others, to) && standing.AllowsMove(others, from, to)
	}
	run := s.options.NewRun(s.ctx)
	run.WorkLimit = engine.ProofWork
	defer s.account(run)
	// The bound is twice a spacing that can be reached, where there are no rules.
	return slices.Sorted(slices.Values(dispersion.Spread(run, problem, s.best.sites, s.bound/2)))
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
