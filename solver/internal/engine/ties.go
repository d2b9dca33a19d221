package engine

import (
	"context"
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/model"
)

const (
	// mostTieWork limits plans × points, for a problem whose plans are all compared.
	mostTieWork = 1e6
	// sameObjective allows for adding up in another order, and no more.
	sameObjective = 2e-14
)

// preferEarlierSites replaces a result's sites with the first set, in dictionary order, that
// is as large and exactly as good. Only a small problem without capacities can afford that.
func preferEarlierSites(ctx context.Context, p *model.Instance, r *Result) {
	candidates := p.SitesIn(model.Free)
	pins := p.SitesIn(model.Pinned)
	count := len(r.Sites) - len(pins)
	if !canEnumerate(p, count, len(candidates)) {
		return
	}
	// nearest[k] holds each point's distance once k of the candidates are open.
	nearest := make([][]float64, count+1)
	_, nearest[0] = allocate(p, p.Pinned)
	var first func(sites []int, from int) []int
	first = func(sites []int, from int) []int {
		depth := len(sites) - len(pins)
		if depth == count {
			asGood := math.Abs(p.Objective(sites, nearest[depth])-r.Objective) <= sameObjective*r.Objective
			if asGood && isFeasible(p, nearest[depth]) && p.Rule.Allows(convert[int32](sites)) {
				return sites
			}
			return nil
		}
		for k := from; k+count-depth <= len(candidates) && ctx.Err() == nil; k++ {
			site := int(candidates[k])
			nearest[depth+1] = nearest[depth+1][:0]
			for i, trip := range nearest[depth] {
				nearest[depth+1] = append(nearest[depth+1], min(trip, p.Distances.Between(i, site)))
			}
			if found := first(append(sites, site), k+1); found != nil {
				return found
			}
		}
		return nil
	}
	sites := first(convert[int](pins), 0)
	slices.Sort(sites)
	if sites != nil && !slices.Equal(sites, r.Sites) {
		r.replaceSites(p, sites)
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
	}
}

// convert gives a list of sites in the other type of index.
func convert[To, From int | int32](sites []From) []To {
	converted := make([]To, len(sites))
	for k, j := range sites {
		converted[k] = To(j)
	}
	return converted
}
