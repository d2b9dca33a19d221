package formulate

import (
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/model"
)

// Columns translates the source's sites to the cost model's, dropping those it lacks.
func (f *Formulation) Columns(sites []int) []int32 { return columnsOf(f.site, sites) }

func columnsOf(site []int32, sites []int) []int32 {
	wanted := map[int32]bool{}
	for _, j := range sites {
		wanted[int32(j)] = true
	}
	return slices.DeleteFunc(matrix.Sequence(len(site)), func(k int32) bool { return !wanted[site[k]] })
}

// Trip returns the plain distance between a row and a column.
func (f *Formulation) Trip(row int, column int32) float64 {
	return f.source.Distances.Between(int(f.point[row]), int(f.site[column]))
}

// Chosen returns the source's sites for some columns, and the pinned ones, in ascending order.
func (f *Formulation) Chosen(columns []int32) []int {
	return withPinned(f.source, matrix.Gather(f.site, columns))
}

func withPinned(p *model.Instance, chosen []int32) []int {
	sites := []int{}
	for _, j := range slices.Concat(p.SitesIn(model.Pinned), chosen) {
		sites = append(sites, int(j))
	}
	slices.Sort(sites)
	return sites
}

// NewSites translates a solution back, in ascending order. The cost model leaves out sites that
// would save nothing, so the rule may add fillers.
func (f *Formulation) NewSites(solution *costmodel.Solution) []int {
	p := f.source
	columns := solution.Sites
	switch {
	case p.Form == model.SetCovering:
		columns = f.completeCover(solution)
	case p.Opening != nil && len(columns)+len(p.Existing)+len(p.Pinned) == 0:
		columns = []int32{int32(slices.Index(f.Opening, slices.Min(f.Opening)))}
	}
	chosen := slices.Concat(p.SitesIn(model.Pinned), matrix.Gather(f.site, columns))
	isChosen := make([]bool, len(p.Roles))
	for _, j := range chosen {
		isChosen[j] = true
	}
	others := slices.DeleteFunc(p.SitesIn(model.Free), func(j int32) bool { return isChosen[j] })
	for _, j := range p.Rule.Fillers(chosen, others) {
		isChosen[j] = true
	}
	sites := make([]int, 0, len(chosen))
	for j, is := range isChosen {
		if is {
			sites = append(sites, j)
		}
	}
	return sites
}

// completeCover adds a site for each point that an unfinished solution leaves out.
func (f *Formulation) completeCover(solution *costmodel.Solution) []int32 {
	if !slices.ContainsFunc(solution.Service, func(s matrix.Service) bool { return s.Cost > 0 }) {
		return solution.Sites
	}
	columns := slices.Clone(solution.Sites)
	for i, nearest := range f.Costs.Nearest(f.Penalty, matrix.Sequence(f.Sites()), 1) {
		if solution.Service[i].Cost > 0 && nearest.Site != matrix.None {
			columns = append(columns, nearest.Site)
		}
	}
	slices.Sort(columns)
	return slices.Compact(columns)
}
