package study

import (
	"encoding/json"
	"math"
	"math/big"
	"regexp"
	"strings"

	"github.com/mediana-gis/mediana/geodata"
)

// Length is a distance as a planner types it: "800m", "1.2km", "0.5mi", "500ft", "180s",
// "10min", "1h", or a bare number in the scenario's unit. In JSON it is a string or a number.
type Length string

// UnmarshalJSON takes a string or a number.
func (l *Length) UnmarshalJSON(data []byte) error {
	var number json.Number
	if json.Unmarshal(data, &number) == nil {
		*l = Length(number)
		return nil
	}
	return json.Unmarshal(data, (*string)(l))
}

var lengthSyntax = regexp.MustCompile(`^((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d{1,3})?) *([a-z]*)$`)

// unitSizes gives each unit in metres or in minutes.
var unitSizes = map[geodata.CostUnit]*big.Rat{
	"":                 big.NewRat(1, 1),
	geodata.Metres:     big.NewRat(1, 1),
	geodata.Kilometres: big.NewRat(1000, 1),
	geodata.Miles:      big.NewRat(1609344, 1000),
	"ft":               big.NewRat(3048, 10000),
	geodata.Seconds:    big.NewRat(1, 60),
	geodata.Minutes:    big.NewRat(1, 1),
	geodata.Hours:      big.NewRat(60, 1),
}

// split returns no digits if the text is not a length.
func (l Length) split() (digits string, unit geodata.CostUnit) {
	parts := lengthSyntax.FindStringSubmatch(strings.ToLower(strings.TrimSpace(string(l))))
	if parts == nil || unitSizes[geodata.CostUnit(parts[2])] == nil {
		return "", ""
	}
	return parts[1], geodata.CostUnit(parts[2])
}

func (l Length) unit() geodata.CostUnit {
	_, unit := l.split()
	return unit
}

// in returns the length in a scenario's unit. The noun names it in a mistake.
func (l Length) in(resultUnit, noun string) (float64, error) {
	digits, unit := l.split()
	switch {
	case digits == "":
		return 0, Mistake("the %s %q is not a length of zero or more; write it like 800, 800m, 1.2km, 0.5mi, 500ft, 180s, 10min or 1h", noun, l)
	case unit.IsTime() && resultUnit != Minutes:
		return 0, Mistake("the %s %q is a time, but trips are measured as lengths; give a length, such as 800m, or use --streets FILE", noun, l)
	case unit == "" || unit.IsTime():
	case resultUnit == Minutes:
		return 0, Mistake("the %s %q is a length, but trips are in minutes; give a time, such as 10min", noun, l)
	case resultUnit != Metres:
		return 0, Mistake("the %s %q has a unit, but the layer's units are unknown; give a bare number, or name the coordinate system with --crs", noun, l)
	}
	// Exact arithmetic makes 1.001km the same as 1001m, for a block at exactly the radius.
	length := math.Inf(1)
	if exact, ok := new(big.Rat).SetString(digits); ok {
		length, _ = exact.Mul(exact, unitSizes[unit]).Float64()
	}
	if math.IsInf(length, 0) {
		return 0, Mistake("the %s %q is too large", noun, l)
	}
	return length, nil
}

// converted takes a cost to metres or minutes. It divides by 60, since 1/60 has no exact form.
func converted(cost float64, unit geodata.CostUnit) float64 {
	size := unitSizes[unit]
	return cost * float64(size.Num().Int64()) / float64(size.Denom().Int64())
}
