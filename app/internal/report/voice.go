package report

import (
	"math"

	"golang.org/x/text/language"
	"golang.org/x/text/message"
	"golang.org/x/text/number"

	"github.com/mediana-gis/mediana/app/internal/study"
)

// voice writes words and numbers the reader's way.
type voice struct {
	language string
	printer  *message.Printer
	words    map[string]string
	miles    bool
	unit     string
}

func newVoice(tag string, miles bool, unit string) voice {
	v := voice{language: "en", printer: message.NewPrinter(language.English), miles: miles, unit: unit}
	if tag == "pt-BR" {
		v.language, v.printer, v.words = tag, message.NewPrinter(language.BrazilianPortuguese), portuguese
	}
	return v
}

// in returns the voice for a scenario's unit.
func (v voice) in(unit string) voice {
	v.unit = unit
	return v
}

// say takes an English phrase, which is also the key of its translation.
func (v voice) say(phrase string, args ...any) string {
	if translated, known := v.words[phrase]; known {
		phrase = translated
	}
	return v.printer.Sprintf(phrase, args...)
}

func (v voice) decimal(value float64, places int) string {
	return v.printer.Sprint(number.Decimal(value, number.MaxFractionDigits(places)))
}

func (v voice) number(value float64) string {
	if math.Abs(value) >= 100 {
		return v.decimal(value, 0)
	}
	return v.decimal(value, 2)
}

// unitFor returns the unit that suits a distance, and its length.
func (v voice) unitFor(value float64) (string, float64) {
	const mile, foot = 1609.344, 0.3048
	switch {
	case v.unit == study.Minutes:
		return "min", 1
	case v.unit != study.Metres:
		return v.say("units"), 1
	case v.miles && value >= mile/10:
		return "mi", mile
	case v.miles:
		return "ft", foot
	case value >= 999.5:
		return "km", 1000
	}
	return "m", 1
}

func (v voice) distance(value float64) string {
	unit, length := v.unitFor(value)
	if v.unit == study.Metres && length <= 1 && value >= 10 {
		return v.decimal(value/length, 0) + "\u00a0" + unit
	}
	return v.number(value/length) + "\u00a0" + unit
}

// share says 100% only of everything.
func (v voice) share(fraction float64) string {
	if fraction < 1-1e-12 {
		fraction = min(fraction, 0.999)
	}
	return v.decimal(100*fraction, 1) + "%"
}

// gap rounds up, so that "at most" stays true.
func (v voice) gap(fraction float64) string {
	return v.decimal(max(1, math.Ceil(fraction*1e5))/1e3, 3) + "%"
}
