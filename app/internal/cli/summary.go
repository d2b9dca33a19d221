package cli

import (
	"fmt"
	"math"
	"strconv"

	"github.com/mediana-gis/mediana/app/internal/study"
	"github.com/mediana-gis/mediana/solver"
)

// summary is a scenario for a person to read.
func summary(s *study.Scenario) string {
	weight := "field " + s.Weight
	if s.Weight == study.NoWeight {
		weight = "1 each"
	}
	rows := [][]string{
		{"Scenario", s.Name},
		{"Result", verdict(s)},
		{"Demand", english.Sprintf("%s in %d blocks (%s)", number(s.TotalDemand), s.Blocks, weight)},
		{"Distance", fmt.Sprintf("%s on average, %s at most; 90%% within %s",
			distance(s.MeanDistance, s.Unit), distance(s.MaxDistance, s.Unit), distance(s.P90Distance, s.Unit))},
	}
	if s.Existing > 0 || s.Request.P == nil {
		rows = append(rows, []string{"Sites", english.Sprintf("%d new, %d existing", s.P, s.Existing)})
	}
	if s.OpeningCost != nil {
		rows = append(rows, []string{"Cost", fmt.Sprintf("%s to open, %s in travel", number(*s.OpeningCost), number(*s.TravelCost))})
	}
	if c := s.Coverage; c != nil {
		rows = append(rows, []string{"Covered", english.Sprintf("%s (%s) within %s %s, in %d blocks (%s)",
			number(c.Demand), share(c.DemandShare), number(c.Radius), s.Unit, c.Blocks, share(c.BlockShare))})
	}
	if u := s.Unserved; u != nil {
		rows = append(rows, []string{"Unserved", english.Sprintf("%s in %d blocks, which the distances leave out", number(u.Demand), len(u.IDs))})
	}
	method := fmt.Sprintf("%s, %.2f s", s.Method, s.Seconds)
	if s.Nodes > 0 {
		method += english.Sprintf(", nodes: %d", s.Nodes)
	}
	rows = append(rows,
		[]string{"Objective", fmt.Sprintf("%s (bound %s)", number(s.Objective), number(s.Bound))},
		[]string{"Method", method})
	return table("ll", rows) + "\n" + facilityTable(s)
}

// share rounds down, which keeps 100% for when everyone is covered.
func share(fraction float64) string { return fmt.Sprintf("%v%%", math.Floor(fraction*1000+1e-9)/10) }

// comparison sets a sweep's scenarios under one another.
func comparison(scenarios []*study.Scenario) string {
	rows := [][]string{{"Scenario", "New sites", "Mean trip", "Change", "Longest", "Covered", "Result"}}
	for k, s := range scenarios {
		row := []string{s.Name, number(float64(s.P)), distance(s.MeanDistance, s.Unit), "", distance(s.MaxDistance, s.Unit), "", verdict(s)}
		if k > 0 && s.Unit == scenarios[k-1].Unit {
			row[3] = english.Sprintf("%+.1f %s", s.MeanDistance-scenarios[k-1].MeanDistance, s.Unit)
		}
		if s.Coverage != nil {
			row[5] = share(s.Coverage.DemandShare)
		}
		rows = append(rows, row)
	}
	return table("lrrrrrl", rows)
}

var endings = map[solver.Status]string{
	solver.Converged: "; this method can do no more",
	solver.TimeLimit: "; the time limit was reached",
	solver.Stopped:   "; stopped early",
}

func verdict(s *study.Scenario) string {
	switch {
	case s.Status == solver.Optimal:
		return "proven optimal"
	case s.Gap == nil:
		return "not proven" + endings[s.Status]
	}
	return "at most " + gapPercent(*s.Gap) + " from the best possible" + endings[s.Status]
}

func facilityTable(s *study.Scenario) string {
	const mostShown = 50
	coordinate := func(value float64) string {
		if math.Abs(value) <= 360 {
			return strconv.FormatFloat(math.Round(value*1e6)/1e6, 'f', -1, 64)
		}
		return strconv.FormatFloat(value, 'f', 1, 64)
	}
	rows := [][]string{{"Site", "x", "y", "Demand", "Blocks", "Mean trip", "Longest"}}
	align := "lrrrrrr"
	if s.Request.Capacity != "" {
		rows[0], align = append(rows[0], "Load", "Capacity"), align+"rr"
	}
	for _, f := range s.Facilities[:min(mostShown, len(s.Facilities))] {
		id := f.ID
		if f.Existing {
			id += " (existing)"
		}
		row := []string{
			id, coordinate(f.X), coordinate(f.Y), number(f.Demand), number(float64(f.Blocks)),
			distance(f.MeanDistance, s.Unit), distance(f.MaxDistance, s.Unit),
		}
		if f.Load != nil && f.Capacity != nil {
			row = append(row, number(*f.Load), number(*f.Capacity))
		}
		rows = append(rows, row)
	}
	text := table(align, rows)
	if more := len(s.Facilities) - mostShown; more > 0 {
		text += english.Sprintf("and %d more; -o and --json give them all\n", more)
	}
	return text
}
