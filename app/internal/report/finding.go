package report

import (
	"cmp"
	"math"

	"github.com/mediana-gis/mediana/app/internal/scenario"
	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/solver"
)

// finding is a scenario in two sentences: what it achieves, and how sure that is.
func (w words) finding(s *scenario.Scenario) string {
	w = w.in(s.Unit)
	sites := message.New("report.new-sites", "count", s.P)
	if s.P == 0 {
		sites = message.New("report.existing-sites", "count", s.Existing)
	} else if first := s.Facilities[s.InBuildOrder()[0]]; first.Order > 0 && first.Name != first.ID {
		sites = message.New("report.starting-with", "sites", sites, "name", first.Name)
	}
	coverage := cmp.Or(s.Coverage, &scenario.Coverage{})
	result := message.New(
		"model."+s.Request.Asked().Words+".finding", "sites", sites, "figure",
		w.measure(s.Request.Asked().Measure, s.Shown(s.Objective)), "mean", w.distance(s.MeanDistance), "share",
		w.share(coverage.DemandShare), "radius", w.distance(coverage.Radius), "target", w.share(s.Share),
	)
	if s.Closed != nil {
		var names []string
		for _, site := range s.ClosedSites {
			names = append(names, site.Name)
		}
		result = message.New("report.closing", "result", result, "names", message.Some(names, 5))
	}
	switch today := s.TodaysService(); {
	case today == nil || !s.Request.Asked().ByNearest:
	case s.Request.Covering():
		result = message.New("report.covered-today", "result", result, "share", w.share(*today.CoveredShare))
	default:
		result = message.New("report.trip-today", "result", result, "mean", w.distance(today.MeanDistance))
	}
	certainty := message.New("report.unproven")
	switch {
	case s.Request.IsBaseline():
		certainty = message.New("report.nine-in-ten", "p90", w.distance(s.P90Distance))
	case s.Status == solver.Optimal:
		certainty = message.New("report.none-better")
	case s.Gap != nil:
		certainty = message.New("report.little-better", "gap", w.gap(*s.Gap))
	}
	return w.Print(result) + ". " + w.Print(certainty)
}

func (w words) gain(s *scenario.Scenario, f scenario.Facility) string {
	change, isLength, known := s.Change(f)
	sign := "+"
	if change < 0 {
		sign = "−"
	}
	switch {
	case !known:
		return ""
	case isLength:
		return sign + w.distance(math.Abs(change))
	}
	return sign + w.number(math.Abs(change))
}

// subsetTable is the groups or the areas of a breakdown, in words.
type subsetTable struct {
	Headings []string
	Rows     [][]string
}

func subsetTables(s *scenario.Scenario, w words) (tables []subsetTable) {
	figures := func(service scenario.Service) []string {
		cells := []string{w.distance(service.MeanDistance), w.distance(service.P90Distance)}
		if service.CoveredShare != nil {
			cells = append(cells, w.share(*service.CoveredShare))
		}
		return cells
	}
	for k, subsets := range [][]scenario.Subset{s.Groups, s.Areas} {
		if len(subsets) == 0 {
			continue
		}
		var table subsetTable
		title := [...]message.Code{"term.group", "term.area"}[k]
		headings := []message.Code{title, "term.demand", "term.average-trip", "term.p90", "term.covered"}
		for _, heading := range headings[:2+len(figures(subsets[0].Service))] {
			table.Headings = append(table.Headings, w.Say(heading))
		}
		for _, subset := range subsets {
			cells := figures(subset.Service)
			for c := 0; subset.Today != nil && c < len(cells); c++ {
				cells[c] = w.Say("term.was", "now", cells[c], "today", figures(*subset.Today)[c])
			}
			table.Rows = append(table.Rows, append([]string{subset.Name, w.number(subset.Demand)}, cells...))
		}
		tables = append(tables, table)
	}
	return tables
}
