package planning

import (
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/engine"
	"github.com/mediana-gis/mediana/solver/internal/model"
)

// widestSpacing bounds the dispersion. Take the facilities that must stay, and p − 1 sites that are each farthest from
// those before (Gonzalez, 1985). Every candidate is within some r of one of them, so either a new site is within r of a
// facility, or two share one of the p − 1 and are within 2r.
func widestSpacing(p *model.Instance) float64 {
	candidates := p.SitesIn(model.Free, model.Pinned)
	staying, centres := p.Existing, p.P-1
	if p.Close > 0 {
		staying = p.Keep
	}
	if centres == 0 && len(staying) == 0 {
		// The one new site is measured from a facility that may be any.
		candidates, centres = p.SitesIn(model.Free, model.Pinned, model.Existing), 1
	}
	nearest := make([]float64, len(candidates))
	for k, j := range candidates {
		nearest[k] = p.NearestOf(int(j), staying)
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
	s.bisect(leastSpacing(p))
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
