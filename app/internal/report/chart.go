package report

import (
	"cmp"
	"math"
	"slices"

	"github.com/mediana-gis/mediana/app/internal/scenario"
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

// span is the range of an axis.
type span struct{ low, high float64 }

func (c *chart) axes(xs, ys span, leastX float64, showX, showY func(float64) string) (x, y func(float64) float64) {
	x, xTicks := scale(xs.low, xs.high, leastX, plotLeft, plotRight)
	y, yTicks := scale(ys.low, ys.high, 0, plotBottom, plotTop)
	for _, tick := range xTicks {
		c.X = append(c.X, mark{X: x(tick), Label: showX(tick)})
	}
	for _, tick := range yTicks {
		c.Y = append(c.Y, mark{Y: y(tick), Label: showY(tick)})
	}
	return x, y
}

func histogram(s *scenario.Scenario, w words) *chart {
	_, unit := w.unitFor(s.MaxDistance)
	width := roundStep(s.MaxDistance/unit/24) * unit
	demand := make([]float64, max(1, int(math.Ceil(s.MaxDistance/width))))
	for _, block := range s.Farthest() {
		demand[max(0, min(len(demand), int(math.Ceil(s.Distance[block]/width)))-1)] += s.Weights[block]
	}
	c := &chart{Title: w.Say("report.histogram")}
	inUnit := func(value float64) string { return w.distance(value * unit) }
	x, y := c.axes(span{0, width / unit * float64(len(demand))}, span{0, slices.Max(demand)}, 0, inUnit, w.number)
	for band, amount := range demand {
		from := float64(band) * width
		c.Bars = append(c.Bars, bar{
			X: x(from / unit), Width: tenth(x(width/unit) - plotLeft - 1),
			Y: y(amount), Height: tenth(plotBottom - y(amount)),
			Far: from >= s.P90Distance,
		})
	}
	return c
}
