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
		{"Distance", fmt.Sprintf("%s on average, %s at most", distance(s.MeanDistance, s.Unit), distance(s.MaxDistance, s.Unit))},
	}
	if c := s.Coverage; c != nil {
		// Rounding down keeps 100% for when everyone is covered.
		share := math.Floor(c.DemandShare*1000+1e-9) / 10
		rows = append(rows, []string{"Covered", fmt.Sprintf("%s (%v%%) within %s %s", number(c.Demand), share, number(c.Radius), s.Unit)})
	}
	rows = append(rows,
		[]string{"Objective", fmt.Sprintf("%s (bound %s)", number(s.Objective), number(s.Bound))},
		[]string{"Method", fmt.Sprintf("%s, %.2f s", s.Method, s.Seconds)})
	return table("ll", rows) + "\n" + facilityTable(s)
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
	for _, f := range s.Facilities[:min(mostShown, len(s.Facilities))] {
		id := f.ID
		if f.Existing {
			id += " (existing)"
		}
		rows = append(rows, []string{
			id, coordinate(f.X), coordinate(f.Y), number(f.Demand), number(float64(f.Blocks)),
			distance(f.MeanDistance, s.Unit), distance(f.MaxDistance, s.Unit),
		})
	}
	text := table("lrrrrrr", rows)
	if more := len(s.Facilities) - mostShown; more > 0 {
		text += english.Sprintf("and %d more; -o and --json give them all\n", more)
	}
	return text
}
