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
		{"Demand", english.Sprintf("%s in %s (%s)", number(s.TotalDemand), blocks(s.Blocks), weight)},
		{"Travel", travelWords[s.Travel]},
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
		rows = append(rows, []string{"Covered", english.Sprintf("%s (%s) within %s %s, in %s (%s)",
			number(c.Demand), share(c.DemandShare), number(c.Radius), s.Unit, blocks(c.Blocks), share(c.BlockShare))})
	}
	if u := s.Unserved; u != nil {
		rows = append(rows, []string{"Unserved", english.Sprintf("%s in %s, which the distances leave out", number(u.Demand), blocks(len(u.IDs)))})
	}
	if s.CapacityUsed != nil {
		rows = append(rows, []string{"Capacity", share(*s.CapacityUsed) + " used"})
	}
	if i := s.Islands; i != nil {
		rows = append(rows, []string{"Islands", english.Sprintf("a demand of %s, cut off from the rest, takes %d of the new sites; --skip-islands leaves it out",
			number(i.Demand), len(i.Sites))})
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

var travelWords = map[study.Measure]string{
	study.Straight: "straight lines", study.Walking: "walking, along streets", study.Driving: "driving, along streets", study.Table: "from a table",
}

func blocks(count int) string {
	if count == 1 {
		return "1 block"
	}
	return english.Sprintf("%d blocks", count)
}

// share rounds down, which keeps 100% for when everyone is covered.
func share(fraction float64) string { return fmt.Sprintf("%v%%", math.Floor(fraction*1000+1e-9)/10) }

// comparison sets a sweep's scenarios under one another.
func comparison(outcomes []outcome) string {
	rows := [][]string{{"Scenario", "New sites", "Mean trip", "Change", "Longest", "Covered", "Result"}}
	var last *study.Scenario
	for _, o := range outcomes {
		s := o.scenario
		if s == nil {
			ending := "no solution found in time"
			if o.isInfeasible() {
				ending = "no solution"
			}
			rows = append(rows, []string{o.unsolved.Name, "", "", "", "", "", ending})
			continue
		}
		row := []string{s.Name, number(float64(s.P)), distance(s.MeanDistance, s.Unit), "", distance(s.MaxDistance, s.Unit), "", verdict(s)}
		if last != nil && s.Unit == last.Unit {
			row[3] = english.Sprintf("%+.1f %s", s.MeanDistance-last.MeanDistance, s.Unit)
		}
		last = s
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
	if s.Request.Capacitated() {
		rows[0] = append(rows[0], "Load", "Capacity", "Used")
		align += "rrr"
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
		if f.Capacity != nil {
			row = append(row, number(*f.Load), number(*f.Capacity), share(*f.CapacityUsed))
		} else if f.Load != nil {
			row = append(row, number(*f.Load), "no limit")
		}
		rows = append(rows, row)
	}
	text := table(align, rows)
	if more := len(s.Facilities) - mostShown; more > 0 {
		text += english.Sprintf("and %d more; -o and --json give them all\n", more)
	}
	return text
}
