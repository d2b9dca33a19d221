package report

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/mediana-gis/mediana/app/internal/study"
	"github.com/mediana-gis/mediana/solver"
)

// The plot's edges, within the template's box of 640 by 240.
const plotLeft, plotRight, plotTop, plotBottom = 84.0, 620.0, 10.0, 214.0

type chart struct {
	Title      string
	Line, Band string
	Dots       []mark
	Bars       []bar
	X, Y       []mark
}

type bar struct {
	X, Y, Width, Height float64
	Far                 bool
}

// mark is a point of a picture, and its text.
type mark struct {
	X, Y  float64
	Label string
}

// roundStep returns 1, 2 or 5 times a power of ten, at least as long as a rough step.
func roundStep(rough float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(cmp.Or(rough, 1))))
	for _, factor := range []float64{1, 2, 5} {
		if factor*power >= rough {
			return factor * power
		}
	}
	return 10 * power
}

// scale maps a range, widened to round ticks, onto pixels.
func scale(low, high, leastStep, from, to float64) (place func(float64) float64, ticks []float64) {
	step := max(leastStep, roundStep(cmp.Or(high-low, high)/6))
	first := math.Floor(low/step + 1e-9)
	steps := max(1, math.Ceil(high/step-1e-9)-first)
	for k := range int(steps) + 1 {
		ticks = append(ticks, (first+float64(k))*step)
	}
	return func(value float64) float64 { return tenth(from + (value/step-first)/steps*(to-from)) }, ticks
}

func tenth(value float64) float64 { return math.Round(value*10) / 10 }

func (c *chart) axes(xs, ys [2]float64, leastX float64, showX, showY func(float64) string) (x, y func(float64) float64) {
	x, xTicks := scale(xs[0], xs[1], leastX, plotLeft, plotRight)
	y, yTicks := scale(ys[0], ys[1], 0, plotBottom, plotTop)
	for _, tick := range xTicks {
		c.X = append(c.X, mark{X: x(tick), Label: showX(tick)})
	}
	for _, tick := range yTicks {
		c.Y = append(c.Y, mark{Y: y(tick), Label: showY(tick)})
	}
	return x, y
}

func histogram(s *study.Scenario, v voice) *chart {
	_, unit := v.unitFor(s.MaxDistance)
	width := roundStep(s.MaxDistance/unit/24) * unit
	demand := make([]float64, max(1, int(math.Ceil(s.MaxDistance/width))))
	for _, block := range s.Farthest() {
		demand[max(0, min(len(demand), int(math.Ceil(s.Distance[block]/width)))-1)] += s.Weights[block]
	}
	c := &chart{Title: v.say("Demand by length of trip")}
	inUnit := func(value float64) string { return v.distance(value * unit) }
	x, y := c.axes([2]float64{0, width / unit * float64(len(demand))}, [2]float64{0, slices.Max(demand)}, 0, inUnit, v.number)
	for band, amount := range demand {
		from := float64(band) * width
		c.Bars = append(c.Bars, bar{x(from / unit), y(amount), tenth(x(width/unit) - plotLeft - 1), tenth(plotBottom - y(amount)), from >= s.P90Distance})
	}
	return c
}

// axis is a setting that a sweep varies. take returns its value, and blanks it in the request.
type axis struct {
	title     func(measure string) string
	take      func(*study.Request) (float64, bool)
	show      func(voice, float64) string
	leastStep float64
}

type sample struct {
	x float64
	*study.Scenario
}

// tradeOffs charts each family of scenarios that differ in one setting alone.
func tradeOffs(scenarios []*study.Scenario, v voice) (charts []*chart) {
	parse := func(text string) (float64, bool) {
		value, err := strconv.ParseFloat(text, 64)
		return value, err == nil
	}
	axes := []axis{
		{func(m string) string { return v.say("%s by number of new sites", m) }, func(r *study.Request) (float64, bool) {
			p := r.P
			r.P = nil
			return float64(*cmp.Or(p, new(0))), p != nil
		}, voice.number, 1},
		{func(m string) string { return v.say("%s by opening cost", m) }, func(r *study.Request) (float64, bool) {
			defer func() { r.OpeningCost = "" }()
			return parse(r.OpeningCost)
		}, voice.number, 0},
		{func(m string) string { return v.say("%s by reach", m) }, func(r *study.Request) (float64, bool) {
			defer func() { r.Radius = "" }()
			value, ok := parse(string(r.Radius))
			return value, ok && r.Covering()
		}, voice.distance, 0},
	}
	for _, a := range axes {
		for _, family := range families(scenarios, a) {
			charts = append(charts, tradeOff(family, a, v.in(family[0].Unit)))
		}
		// A grid of counts and radii is charted one way only.
		if len(charts) > 0 && !slices.ContainsFunc(scenarios, func(s *study.Scenario) bool { return s.Model != scenarios[0].Model }) {
			break
		}
	}
	return charts
}

func families(scenarios []*study.Scenario, a axis) (found [][]sample) {
	place := map[string]int{}
	for _, s := range scenarios {
		rest := s.Request
		x, ok := a.take(&rest)
		rest.Method, rest.Gap, rest.TimeLimit = "", nil, 0 // How hard we tried is no part of the question.
		key, err := json.Marshal(rest)
		if !ok || err != nil {
			continue
		}
		if _, known := place[string(key)]; !known {
			place[string(key)], found = len(found), append(found, nil)
		}
		found[place[string(key)]] = append(found[place[string(key)]], sample{x, s})
	}
	for k, family := range found {
		slices.SortStableFunc(family, func(a, b sample) int { return cmp.Compare(a.x, b.x) })
		found[k] = slices.CompactFunc(family, func(a, b sample) bool { return a.x == b.x })
	}
	return slices.DeleteFunc(found, func(family []sample) bool { return len(family) < 2 })
}

func tradeOff(family []sample, a axis, v voice) *chart {
	first, last := family[0], family[len(family)-1]
	measure, showY, divisor := v.say("Average trip"), v.distance, func(sample) float64 { return 1 }
	switch first.Model {
	case solver.Median:
		divisor = func(s sample) float64 { return cmp.Or(s.ServedDemand(), 1) }
	case solver.Cover:
		measure, showY, divisor = v.say("Demand within reach"), v.share, func(s sample) float64 { return cmp.Or(s.TotalDemand, 1) }
	case solver.FixedCost:
		measure, showY = v.say("Total cost"), v.number
	case solver.CoverAll:
		measure, showY = v.say("New sites"), v.number
	case solver.Center:
		measure = v.say("Longest trip")
	}
	var values []float64
	for _, s := range family {
		values = append(values, s.Objective/divisor(s), s.Bound/divisor(s))
	}
	c := &chart{Title: fmt.Sprintf("%s (%s – %s)", a.title(measure), first.Name, last.Name)}
	x, y := c.axes([2]float64{first.x, last.x}, [2]float64{slices.Min(values), slices.Max(values)}, a.leastStep, func(x float64) string { return a.show(v, x) }, showY)
	for _, s := range family {
		c.Dots = append(c.Dots, mark{x(s.x), y(s.Objective / divisor(s)), s.Name + ": " + showY(s.Objective/divisor(s))})
		c.Line += fmt.Sprintf("%v,%v ", x(s.x), y(s.Objective/divisor(s)))
		c.Band = fmt.Sprintf("%v,%v ", x(s.x), y(s.Bound/divisor(s))) + c.Band
	}
	c.Band = c.Line + c.Band
	return c
}
