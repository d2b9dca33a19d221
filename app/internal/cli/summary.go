package cli

import (
	"strconv"

	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/app/internal/scenario"
	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/solver"
)

// summary is a scenario for a person to read.
func (w words) summary(s *scenario.Scenario) string {
	var rows [][]string
	row := func(heading message.Code, text string) { rows = append(rows, []string{w.Say(heading), text}) }
	weight := w.Say("cli.field", "field", s.Weight)
	if s.Weight == dataset.NoWeight {
		weight = w.Say("cli.one-each")
	}
	row("term.scenario", s.Name)
	row("term.result", w.verdict(s))
	row(
		"term.demand",
		w.Say("cli.demand", "demand", w.number(s.TotalDemand), "blocks", blocks(s.Blocks), "weight", weight),
	)
	row("term.travel", w.Say("name.travel."+message.Code(s.Travel)))
	row("term.distance", w.Say("cli.distance", "mean", w.distance(s.MeanDistance, s.Unit),
		"longest", w.distance(s.MaxDistance, s.Unit), "p90", w.distance(s.P90Distance, s.Unit)))
	if s.Existing > 0 || s.Request.P == nil {
		row("term.sites", w.Say("cli.sites", "new", s.P, "existing", s.Existing))
	}
	if s.Closed != nil {
		row("term.closed", w.Say("cli.closed", "ids", message.Some(s.Closed, mostRowsShown)))
	}
	if s.Spent != nil {
		row("option.budget", w.Say("term.spent", "spent", w.number(*s.Spent), "budget", w.number(s.Request.Budget)))
	}
	if s.Kappa > 0 {
		row(
			"option.kappa",
			w.Say("term.kappa", "kappa", strconv.FormatFloat(s.Kappa, 'g', 6, 64), "unit", s.Unit.Symbol()),
		)
	}
	if s.OpeningCost != nil {
		row("term.cost", w.Say("cli.cost", "opening", w.number(*s.OpeningCost), "travel", w.number(*s.TravelCost)))
	}
	if c := s.Coverage; c != nil {
		row("term.covered", w.Say(
			"cli.covered", "demand", w.number(c.Demand), "share", w.share(c.DemandShare), "radius", w.number(c.Radius),
			"unit", s.Unit.Symbol(), "blocks", blocks(c.Blocks), "blockShare", w.share(c.BlockShare),
		))
	}
	if u := s.Unserved; u != nil {
		row("term.unserved", w.Say("cli.unserved", "demand", w.number(u.Demand), "blocks", blocks(len(u.IDs))))
	}
	if s.CapacityUsed != nil {
		row("term.capacity", w.Say("cli.used", "share", w.share(*s.CapacityUsed)))
	}
	if i := s.Islands; i != nil {
		row("term.islands", w.Say("cli.islands", "demand", w.number(i.Demand), "sites", len(i.Sites)))
	}
	row("term.objective", w.Say("cli.objective", "objective", w.number(s.Objective), "bound", w.number(s.Bound)))
	method := w.Say("cli.method", "method", s.Method, "seconds", s.Seconds)
	if s.Nodes > 0 {
		method += ", " + w.Say("cli.nodes", "count", s.Nodes)
	}
	row("term.method", method)
	return table("ll", rows) + "\n" + w.facilityTable(s) +
		w.subsetTable("term.group", s.Groups, s.Unit) + w.subsetTable("term.area", s.Areas, s.Unit)
}

func blocks(count int) *message.Message { return message.New("general.blocks", "count", count) }

// comparison sets a sweep's scenarios under one another.
func (w words) comparison(outcomes []outcome) string {
	rows := [][]string{w.headings([]message.Code{
		"term.scenario",
		"term.new-sites",
		"term.mean-trip",
		"term.change",
		"term.longest",
		"term.covered",
		"term.result",
	})}
	var last *scenario.Scenario
	for _, o := range outcomes {
		s := o.scenario
		if s == nil {
			ending := w.Say("cli.not-found")
			if o.isInfeasible() {
				ending = w.Say("cli.infeasible")
			}
			rows = append(rows, []string{o.unsolved.Name, "", "", "", "", "", ending})
			continue
		}
		var change, covered string
		if last != nil && s.Unit == last.Unit {
			change = w.change(s.MeanDistance-last.MeanDistance, s.Unit)
		}
		if s.Coverage != nil {
			covered = w.share(s.Coverage.DemandShare)
		}
		rows = append(rows, []string{
			s.Name,
			w.number(float64(s.P)),
			w.distance(s.MeanDistance, s.Unit),
			change,
			w.distance(s.MaxDistance, s.Unit),
			covered,
			w.verdict(s),
		})
		last = s
	}
	return table("lrrrrrl", rows)
}

var endings = map[solver.Status]message.Code{
	solver.Converged: "cli.converged",
	solver.TimeLimit: "cli.time-limit",
	solver.Stopped:   "cli.stopped",
}

func (w words) verdict(s *scenario.Scenario) string {
	verdict := w.Say("cli.not-proven")
	switch {
	case s.Status == solver.Optimal:
		return w.Say("cli.optimal")
	case s.Gap != nil:
		verdict = w.Say("cli.within", "gap", w.gap(*s.Gap))
	}
	if ending, has := endings[s.Status]; has {
		verdict += "; " + w.Say(ending)
	}
	return verdict
}
