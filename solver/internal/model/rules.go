package model

import (
	"cmp"
	"math"
	"slices"

	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/solver/internal/distance"
)

// Rules limit which sites may be open together. solver.Problem describes each.
type Rules struct {
	Budget, Spacing float64
	Groups          []int
	AtLeast, AtMost int
	Close           int
	Keep            []int
	// UpToP makes P an upper limit.
	UpToP bool
}

func withRules(inputs ...Input) []Input {
	return append(inputs, InputBudget, InputSpacing, InputQuotas, InputClose)
}

// HasRules reports whether anything but their number limits the sites.
func (r *Rules) HasRules() bool {
	return r.Budget > 0 || r.Spacing > 0 || r.AtLeast > 0 || r.AtMost > 0 || r.Close > 0 || r.UpToP
}

// NewSiteRange returns the fewest and the most new sites that P allows.
func (p *Problem) NewSiteRange() (least, most int) {
	traits := p.Model.Traits()
	switch {
	case p.UpToP:
		return 0, p.P
	case p.Budget > 0 || !slices.Contains(traits.Requires, InputP) && p.P == 0:
		return 0, cmp.Or(p.P, p.Distances.Sites)
	}
	return p.P, p.P
}

// AfterClosing returns the problem as it stands once some existing sites have closed.
func (p *Problem) AfterClosing(closed []int) Problem {
	q := *p
	q.Existing = slices.DeleteFunc(slices.Clone(p.Existing), func(j int) bool { return slices.Contains(closed, j) })
	q.Forbidden = slices.Concat(p.Forbidden, closed)
	q.Close = 0
	q.Keep = nil
	return q
}

// SiteLines returns what measures straight lines between sites.
func (p *Problem) SiteLines() *distance.Distances { return cmp.Or(p.Straight, p.Distances) }

// LeastSpacing returns the shortest line from one of some new sites to any other open one, or +Inf.
func (p *Problem) LeastSpacing(sites []int) float64 {
	least := math.Inf(1)
	for k, site := range sites {
		least = min(least, p.NearestOf(site, sites[:k]), p.NearestOf(site, p.Existing))
	}
	return least
}

// NearestOf returns the shortest line from a site to one of some others, or +Inf.
func (p *Problem) NearestOf(site int, others []int) float64 {
	lines := p.SiteLines()
	least := math.Inf(1)
	for _, other := range others {
		least = min(least, lines.Apart(site, other))
	}
	return least
}

// ShortestAllowed narrows a spacing by the error that converting its units may have left.
func ShortestAllowed(spacing float64) float64 { return spacing * (1 - 1e-10) }

// Admitted widens a budget so that 0.1 and 0.2 fit in 0.3.
func Admitted(budget float64) float64 { return budget * (1 + 1e-10) }

// GroupCounts returns how many of the sites each group has. A group with none is there too.
func (p *Problem) GroupCounts(sites []int) map[int]int {
	counts := map[int]int{}
	for _, group := range p.Groups {
		if group >= 0 {
			counts[group] = 0
		}
	}
	for _, j := range sites {
		if group := p.Groups[j]; group >= 0 {
			counts[group]++
		}
	}
	return counts
}

// AllowsMove reports whether new sites that keep to the rules still do once one has moved.
func (p *Problem) AllowsMove(staying []int, from, to int) bool {
	if p.Budget > 0 && p.OpeningCost(staying)+p.OpeningCosts[to] > Admitted(p.Budget) {
		return false
	}
	if p.Spacing > 0 && min(p.NearestOf(to, staying), p.NearestOf(to, p.Existing)) < ShortestAllowed(p.Spacing) {
		return false
	}
	if p.Groups == nil || p.Groups[from] == p.Groups[to] {
		return true
	}
	var left, joined int
	for _, j := range staying {
		switch p.Groups[j] {
		case p.Groups[from]:
			left++
		case p.Groups[to]:
			joined++
		}
	}
	return (p.Groups[from] < 0 || left >= p.AtLeast) && (p.Groups[to] < 0 || p.AtMost == 0 || joined < p.AtMost)
}

func checkBudget(p *Instance) error {
	switch {
	case !inRange(p.Budget):
		return message.New("solver.bad-budget", "value", p.Budget)
	case p.Budget > 0:
		return checkCosts(p)
	}
	return nil
}

func checkSpacing(p *Instance) error {
	switch {
	case !inRange(p.Spacing):
		return message.New("solver.bad-spacing", "value", p.Spacing)
	case p.Spacing > 0:
		return checkSiteLines(p)
	}
	return nil
}

func checkSiteLines(p *Instance) error {
	if len(p.SiteLines().SiteAt) != p.Distances.Sites {
		return message.New("solver.no-site-positions")
	}
	return nil
}

func checkQuotas(p *Instance) error {
	switch {
	case p.AtLeast < 0 || p.AtMost < 0 || p.AtMost > 0 && p.AtMost < p.AtLeast:
		return message.New("solver.bad-quotas", "least", p.AtLeast, "most", p.AtMost)
	case (p.Groups != nil || p.AtLeast+p.AtMost > 0) && len(p.Groups) != p.Distances.Sites:
		return wrongLength("Groups", len(p.Groups), p)
	}
	return nil
}

func checkClose(p *Instance) error {
	for _, j := range p.Keep {
		if !slices.Contains(p.Existing, j) {
			return message.New("solver.keep-not-existing", "site", j)
		}
	}
	if closable := p.Count(Existing) - len(distinct(p.Keep)); p.Close < 0 || p.Close > closable {
		return message.New("solver.bad-close", "value", p.Close, "count", closable)
	}
	return nil
}

func wrongLength(field string, length int, p *Instance) error {
	return message.New("solver.wrong-length", "field", field, "length", length, "sites", p.Distances.Sites)
}

func distinct(sites []int) []int { return slices.Compact(slices.Sorted(slices.Values(sites))) }
