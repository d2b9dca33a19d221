package report

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"

	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/app/internal/scenario"
	"github.com/mediana-gis/mediana/internal/message"
)

// sample is a scenario, and the value of the option that a sweep varies.
type sample struct {
	x float64
	*scenario.Scenario
}

// tradeOffs charts each family of scenarios that differ in one option alone.
func tradeOffs(scenarios []*scenario.Scenario, w words) (charts []*chart) {
	isOtherModel := func(s *scenario.Scenario) bool { return s.Model != scenarios[0].Model }
	for _, o := range catalog.Options {
		if !o.Sweeps {
			continue
		}
		for _, family := range families(scenarios, o) {
			charts = append(charts, tradeOff(family, o, w.in(family[0].Unit)))
		}
		// A grid of counts and radii is charted one way only.
		if len(charts) > 0 && !slices.ContainsFunc(scenarios, isOtherModel) {
			break
		}
	}
	return charts
}

func families(scenarios []*scenario.Scenario, varied catalog.Option) (found [][]sample) {
	place := map[string]int{}
	for _, s := range scenarios {
		x, isNumber := s.Request.Number(varied.Key)
		if !isNumber || !s.Request.Asked().Reads(varied.Input) {
			continue
		}
		key := restOf(s.Request, varied)
		if _, known := place[key]; !known {
			place[key] = len(found)
			found = append(found, nil)
		}
		found[place[key]] = append(found[place[key]], sample{x, s})
	}
	for k, family := range found {
		slices.SortStableFunc(family, func(a, b sample) int { return cmp.Compare(a.x, b.x) })
		found[k] = slices.CompactFunc(family, func(a, b sample) bool { return a.x == b.x })
	}
	return slices.DeleteFunc(found, func(family []sample) bool { return len(family) < 2 })
}

// restOf is a request without one option, and without how hard to try.
func restOf(r catalog.Request, varied catalog.Option) string {
	for _, o := range catalog.Options {
		if o.Key == varied.Key || !o.Group.Poses() {
			r.Clear(o.Key)
		}
	}
	text, _ := json.Marshal(r) // It has been solved, so its numbers are finite.
	return string(text)
}

func tradeOff(family []sample, varied catalog.Option, w words) *chart {
	first, last := family[0], family[len(family)-1]
	measure := first.Request.Asked().Measure
	showX := func(x float64) string { return w.option(varied, x) }
	showY := func(y float64) string { return w.measure(measure, y) }
	var values []float64
	for _, s := range family {
		values = append(values, s.Shown(s.Objective), s.Shown(s.Bound))
	}
	title := w.Say("report.trade-off",
		"measure", message.New("model."+first.Request.Asked().Words+".measure"),
		"axis", message.New("option."+message.Code(varied.Key)+".axis"))
	c := &chart{Title: fmt.Sprintf("%s (%s – %s)", title, first.Name, last.Name)}
	leastStep := 0.0
	if varied.Kind == catalog.Count {
		leastStep = 1
	}
	x, y := c.axes(span{first.x, last.x}, span{slices.Min(values), slices.Max(values)}, leastStep, showX, showY)
	for _, s := range family {
		objective := s.Shown(s.Objective)
		c.Dots = append(c.Dots, mark{x(s.x), y(objective), s.Name + ": " + showY(objective)})
		c.Line += fmt.Sprintf("%v,%v ", x(s.x), y(objective))
		c.Band = fmt.Sprintf("%v,%v ", x(s.x), y(s.Shown(s.Bound))) + c.Band
	}
	c.Band = c.Line + c.Band
	return c
}
