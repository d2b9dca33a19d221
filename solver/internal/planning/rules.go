package planning

import (
	"maps"
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/method/constrained"
	"github.com/mediana-gis/mediana/solver/internal/model"
)

// rulesOf states an instance's rules over columns, each of which is one of the given sites.
// The open sites must be able to hold so much load.
func rulesOf(p *model.Instance, site []int32, load float64) constrained.Rules {
	var rules constrained.Rules
	addRow := func(least, most float64, weight func(j int) float64) {
		byColumn := func(k int32) float64 { return weight(int(site[k])) }
		rules.Rows = append(rules.Rows, constrained.Row{Least: least, Most: most, Weight: byColumn})
	}
	isNew := func(j int) bool { return p.Roles[j] != model.Existing }
	mayClose := func(j int) bool { return !isNew(j) && p.Close > 0 && !slices.Contains(p.Keep, j) }
	closable := 0
	for k, j := range site {
		if mayClose(int(j)) {
			closable++
		} else if p.Roles[j] != model.Free {
			rules.Fixed = append(rules.Fixed, int32(k))
		}
	}

	least, most := p.NewSiteRange()
	least = max(least, fewestOpen(p, site, load)-(p.Count(model.Existing)-p.Close))
	if p.Budget > 0 {
		most = min(most, mostAffordable(p))
		addRow(0, model.Admitted(p.Budget), func(j int) float64 { return oneIf(isNew(j)) * p.OpeningCosts[j] })
	}
	addRow(float64(least), float64(most), func(j int) float64 { return oneIf(isNew(j)) })
	if p.Close > 0 {
		staying := float64(closable - p.Close)
		addRow(staying, staying, func(j int) float64 { return oneIf(mayClose(j)) })
	}
	if p.AtLeast+p.AtMost > 0 {
		quota := math.Inf(1)
		if p.AtMost > 0 {
			quota = float64(p.AtMost)
		}
		for _, group := range slices.Sorted(maps.Keys(p.GroupCounts(nil))) {
			addRow(float64(p.AtLeast), quota, func(j int) float64 { return oneIf(isNew(j) && p.Groups[j] == group) })
		}
	}
	if load > 0 {
		addRow(load, math.Inf(1), func(j int) float64 { return min(model.Admitted(p.Capacities[j]), load) })
	}
	if p.Spacing > 0 {
		closer := p.SiteLines().Closer(model.ShortestAllowed(p.Spacing))
		rules.Conflict = func(a, b int32) bool {
			return closer(int(site[a]), int(site[b])) && (isNew(int(site[a])) || isNew(int(site[b])))
		}
		rules.Apart = func(a, b int32) float64 { return p.SiteLines().Apart(int(site[a]), int(site[b])) }
		// On the ellipsoid, our lines keep to the triangle inequality only within a small part of this margin.
		const margin = 0.99
		rules.Clearance = func(k int32) float64 { return oneIf(isNew(int(site[k]))) * margin * p.Spacing }
	}
	rules.Index(len(site))
	return rules
}

func oneIf(condition bool) float64 {
	if condition {
		return 1
	}
	return 0
}

// fewestOpen rounds the row of capacities up to a number of sites. It is at least 1.
func fewestOpen(p *model.Instance, sites []int32, load float64) (count int) {
	if load == 0 {
		return 1
	}
	for _, capacity := range slices.Backward(slices.Sorted(slices.Values(matrix.Gather(p.Capacities, sites)))) {
		count++
		if load -= model.Admitted(capacity); load <= 0 {
			break
		}
	}
	return count
}

// mostAffordable rounds the budget's row down to a number of sites.
func mostAffordable(p *model.Instance) int {
	pinned := p.SitesIn(model.Pinned)
	left := model.Admitted(model.Admitted(p.Budget)) - matrix.Sum(matrix.Gather(p.OpeningCosts, pinned))
	count := len(pinned)
	for _, cost := range slices.Sorted(slices.Values(matrix.Gather(p.OpeningCosts, p.SitesIn(model.Free)))) {
		if left -= cost; left < 0 {
			break
		}
		count++
	}
	return count
}

// keepsToRules judges some new sites, where none closes.
func keepsToRules(p *model.Instance, sites []int) bool {
	open := p.SitesIn(model.Existing)
	for _, j := range sites {
		open = append(open, int32(j))
	}
	rules := rulesOf(p, open, 0)
	return rules.Allows(matrix.Sequence(len(open)))
}
