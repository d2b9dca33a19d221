package planning

import (
	"math"

	"github.com/mediana-gis/mediana/solver/internal/engine"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/model"
)

// startWithCapacities takes engine's plan for the capacitated median, whose sites follow the load. Those of the
// question without capacities do not, and where capacity is tight a local search would take long to get there.
func (s *planner) startWithCapacities() {
	// Up to fewPoints the search needs no help. A number of sites that is ours to choose leaves some capacity spare.
	const fewPoints, spare = 100, 1.05
	// With manySites, engine's whole search does better than ours, and is worth its time unless a roughGap will do.
	const manySites, roughGap = 30, 0.01
	p := s.problem
	if p.Capacities == nil || p.Form != model.MinSum || p.MaxDistance > 0 || p.Close > 0 ||
		p.Distances.Points <= fewPoints {
		return
	}
	least, most := p.NewSiteRange()
	free := matrix.Gather(p.Capacities, p.SitesIn(model.Free, model.Pinned))
	unmet := spare*engine.TotalLoad(p) - matrix.Sum(matrix.Gather(p.Capacities, p.SitesIn(model.Existing)))
	needed := math.Ceil(unmet / matrix.Sum(free) * float64(len(free)))
	count := max(least, min(most, len(free), max(len(s.suggested), int(min(needed, float64(most))))))
	if count == 0 || !(needed < math.Inf(1)) {
		return
	}
	inputs := model.Inputs{P: count, Capacities: p.Capacities, Loads: p.Loads}
	options := engine.Options{Gap: new(1.0), Seed: s.options.Seed, Threads: s.options.Threads}
	if p.Split && least == most && count >= manySites && s.options.TargetGap() < roughGap {
		options.Gap = nil
	}
	r, err := engine.Solve(s.ctx, p.Subproblem(model.Median{}, inputs, p.Weights), options, s.started)
	if err != nil {
		return
	}
	s.suggested = r.Sites
	if keepsToRules(p, r.Sites) {
		s.consider(&plan{sites: r.Sites, allocation: r.Allocation, trips: r.Distance})
	}
}

// fewestForShare is the number of new sites whose capacities could hold a share of the demand, where that is the load.
func fewestForShare(p *model.Instance) int {
	if p.Capacities == nil || p.Loads != nil {
		return 0
	}
	load := p.Share*p.TotalDemand()*(1-1e-9) - matrix.Sum(matrix.Gather(p.Capacities, p.SitesIn(model.Existing)))
	if load <= 0 {
		return 0
	}
	return fewestOpen(p, p.SitesIn(model.Free, model.Pinned), load)
}
