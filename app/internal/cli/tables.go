package cli

import (
	"math"
	"strconv"
	"strings"

	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/app/internal/scenario"
	"github.com/mediana-gis/mediana/internal/message"
)

const mostRowsShown = 50

// facilityTable lists the new sites in the order to build them.
func (w words) facilityTable(s *scenario.Scenario) string {
	headings := []message.Code{
		"term.site", "term.x", "term.y", "term.demand", "term.blocks", "term.mean-trip", "term.longest", "term.adds",
	}
	if s.Request.Capacitated() {
		headings = append(headings, "term.load", "term.capacity", "term.used")
	}
	rows := [][]string{w.headings(headings)}
	for _, k := range s.InBuildOrder()[:min(mostRowsShown, len(s.Facilities))] {
		f := s.Facilities[k]
		name := f.ID
		if f.Name != f.ID {
			name += " " + f.Name
		}
		if f.Existing {
			name = w.Say("cli.existing", "id", name)
		}
		row := []string{
			name, coordinate(f.X), coordinate(f.Y), w.number(f.Demand), w.number(float64(f.Blocks)),
			w.distance(f.MeanDistance, s.Unit), w.distance(f.MaxDistance, s.Unit), w.gain(s, f),
		}
		if f.Capacity != nil {
			row = append(row, w.number(*f.Load), w.number(*f.Capacity), w.share(*f.CapacityUsed))
		} else if f.Load != nil {
			row = append(row, w.number(*f.Load), w.Say("term.no-limit"))
		}
		rows = append(rows, row)
	}
	return table("l"+strings.Repeat("r", len(headings)-1), rows) + w.more(len(s.Facilities))
}

func (w words) gain(s *scenario.Scenario, f scenario.Facility) string {
	change, isLength, known := s.Change(f)
	switch {
	case !known:
		return ""
	case isLength:
		return w.change(change, s.Unit)
	case change >= 0:
		return "+" + w.number(change)
	}
	return w.number(change)
}

func (w words) more(rows int) string {
	if rows <= mostRowsShown {
		return ""
	}
	return w.Say("cli.more-sites", "count", rows-mostRowsShown) + "\n"
}

func (w words) subsetTable(heading message.Code, subsets []scenario.Subset, unit catalog.TripUnit) string {
	if len(subsets) == 0 {
		return ""
	}
	figures := func(service scenario.Service) []string {
		cells := []string{w.distance(service.MeanDistance, unit), w.distance(service.P90Distance, unit)}
		if service.CoveredShare != nil {
			cells = append(cells, w.share(*service.CoveredShare))
		}
		return cells
	}
	headings := []message.Code{heading, "term.demand", "term.mean-trip", "term.p90", "term.covered"}
	rows := [][]string{w.headings(headings[:2+len(figures(subsets[0].Service))])}
	for _, subset := range subsets[:min(mostRowsShown, len(subsets))] {
		cells := figures(subset.Service)
		for k := 0; subset.Today != nil && k < len(cells); k++ {
			cells[k] = w.Say("term.was", "now", cells[k], "today", figures(*subset.Today)[k])
		}
		rows = append(rows, append([]string{subset.Name, w.number(subset.Demand)}, cells...))
	}
	return "\n" + table("lrrrr", rows) + w.more(len(subsets))
}

// coordinate keeps about a decimetre, in degrees or in metres.
func coordinate(value float64) string {
	if math.Abs(value) <= 360 {
		return strconv.FormatFloat(math.Round(value*1e6)/1e6, 'f', -1, 64)
	}
	return strconv.FormatFloat(value, 'f', 1, 64)
}
