package report

import (
	"math"

	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/app/internal/scenario"
	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/solver"
)

// words writes messages and numbers the reader's way.
type words struct {
	message.Printer
	miles bool
	unit  catalog.TripUnit
}

// in returns the words for a scenario's unit.
func (w words) in(unit catalog.TripUnit) words {
	w.unit = unit
	return w
}

func (w words) number(value float64) string {
	if math.Abs(value) >= 100 {
		return w.Decimal(value, 0)
	}
	return w.Decimal(value, 2)
}

// unitFor returns the unit that suits a distance, and its length.
func (w words) unitFor(value float64) (string, float64) {
	const mile, foot = 1609.344, 0.3048
	switch {
	case w.unit != catalog.Metres:
		return w.Print(w.unit.Symbol()), 1
	case w.miles && value >= mile/10:
		return "mi", mile
	case w.miles:
		return "ft", foot
	case value >= 999.5:
		return "km", 1000
	}
	return "m", 1
}

func (w words) distance(value float64) string {
	unit, length := w.unitFor(value)
	if w.unit == catalog.Metres && length <= 1 && value >= 10 {
		return w.Decimal(value/length, 0) + "\u00a0" + unit
	}
	return w.number(value/length) + "\u00a0" + unit
}

// share says 100% only of everything.
func (w words) share(fraction float64) string {
	if fraction < 1-1e-12 {
		fraction = min(fraction, 0.999)
	}
	return w.Decimal(100*fraction, 1) + "%"
}

// gap rounds up, so that "at most" stays true.
func (w words) gap(fraction float64) string {
	return w.Decimal(max(1, math.Ceil(fraction*1e5))/1e3, 3) + "%"
}

// measure writes a figure that Scenario.Shown has given.
func (w words) measure(measure catalog.Measure, value float64) string {
	if measure == catalog.Spacing && w.unit == catalog.Minutes {
		w = w.in(catalog.Metres)
	}
	switch measure.Unit() {
	case catalog.ResultUnit:
		return w.distance(value)
	case catalog.Percent:
		return w.share(value)
	}
	return w.number(value)
}

// option writes an option's value.
func (w words) option(o catalog.Option, value float64) string {
	if o.Unit == catalog.ResultUnit {
		return w.distance(value)
	}
	return w.number(value)
}

func (w words) question(s *scenario.Scenario) string {
	model := "model." + s.Request.Asked().Words
	return w.Say(model) + " (" + w.Say(model+".technical") + ")"
}

func (w words) guarantee(s *scenario.Scenario) string {
	switch {
	case s.Request.IsBaseline():
		return w.Say("report.baseline")
	case s.Status == solver.Optimal:
		return w.Say("report.optimal")
	case s.Gap == nil:
		return w.Say("report.no-guarantee")
	}
	return w.Say("report.within", "gap", w.gap(*s.Gap))
}
