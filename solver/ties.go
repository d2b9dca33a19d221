package solver

import (
	"context"
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

const (
	// mostTieWork limits plans × points, for a problem whose plans are all compared.
	mostTieWork = 1e6
	// sameObjective allows for adding up in another order, and no more.
	sameObjective = 2e-14
)

// preferEarlierSites replaces a result's sites with the first set, in dictionary order, that
// is as large and exactly as good. Only a small problem without capacities can afford that.
func (p *Problem) preferEarlierSites(ctx context.Context, r *Result) {
	roles, _ := p.roles()
	candidates := slices.DeleteFunc(p.usable(), func(j int) bool { return roles[j] != free })
	pins := withoutRepeats(p.Pinned)
	count := len(r.Sites) - len(pins)
	work := float64(p.Distances.points)
	for k := range count {
		work *= float64(len(candidates)-k) / float64(k+1)
	}
	// The sets on the way to the full ones count too.
	work *= float64(len(candidates)+1) / float64(len(candidates)+1-count)
	tooManySearches := p.Distances.trips != nil && len(candidates) > matrix.FewSites
	if p.Capacities != nil || count == 0 || count == len(candidates) || work > mostTieWork || tooManySearches {
		return
	}
	// nearest[k] holds each point's distance once k of the candidates are open.
	nearest := make([][]float64, count+1)
	_, nearest[0] = p.Distances.Allocate(slices.Concat(pins, p.Existing))
	var first func(sites []int, from int) []int
	first = func(sites []int, from int) []int {
		depth := len(sites) - len(pins)
		if depth == count {
			if math.Abs(p.objective(sites, nearest[depth])-r.Objective) <= sameObjective*r.Objective && p.allows(nearest[depth]) {
				return sites
			}
			return nil
		}
		for k := from; k+count-depth <= len(candidates) && ctx.Err() == nil; k++ {
			nearest[depth+1] = nearest[depth+1][:0]
			for i, distance := range nearest[depth] {
				nearest[depth+1] = append(nearest[depth+1], min(distance, p.Distances.Between(i, candidates[k])))
			}
			if found := first(append(sites, candidates[k]), k+1); found != nil {
				return found
			}
		}
		return nil
	}
	if sites := withoutRepeats(first(pins, 0)); sites != nil && !slices.Equal(sites, r.Sites) {
		p.replaceSites(r, sites)
	}
}

// replaceSites keeps a result true under other sites, whose objective may differ in its last digits.
func (p *Problem) replaceSites(r *Result, sites []int) {
	proven := r.Bound == r.Objective
	r.Sites = sites
	r.Allocation, r.Distance = p.Distances.Allocate(slices.Concat(sites, p.Existing))
	p.score(r)
	if proven || p.beats(r.Objective, r.Bound) {
		r.Bound = r.Objective
	}
}
