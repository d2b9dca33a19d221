package catalog

import (
	"encoding/json"
	"math"
	"math/big"
	"regexp"
	"strconv"
	"strings"

	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/internal/message"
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

// Unit returns "" for a bare number.
func (l Length) Unit() geodata.CostUnit {
	_, unit := l.split()
	return unit
}

// Value returns a bare number, as Request.ResolveLengths leaves it, and 0 for any other text.
func (l Length) Value() float64 {
	value, _ := strconv.ParseFloat(string(l), 64)
	return value
}

// TripUnit is the unit of every distance in a result.
type TripUnit string

// The units of trips.
const (
	Metres       TripUnit = "m"
	Minutes      TripUnit = "min"
	UnknownUnits TripUnit = "units"
)

// In returns the length in a unit. A mistake names the option.
func (l Length) In(target TripUnit, option message.Option) (float64, error) {
	digits, unit := l.split()
	switch {
	case digits == "":
		return 0, message.New("request.not-a-length", "option", option, "value", l)
	case unit.IsTime() && target != Minutes:
		return 0, message.New("request.time-for-length", "option", option, "value", l)
	case unit == "" || unit.IsTime():
	case target == Minutes:
		return 0, message.New("request.length-for-time", "option", option, "value", l)
	case target != Metres:
		return 0, message.New("request.length-without-units", "option", option, "value", l)
	}
	// Exact arithmetic makes 1.001km the same as 1001m, for a block at exactly the radius.
	length := math.Inf(1)
	if exact, ok := new(big.Rat).SetString(digits); ok {
		length, _ = exact.Mul(exact, unitSizes[unit]).Float64()
	}
	if math.IsInf(length, 0) {
		return 0, message.New("request.too-large", "option", option, "value", l)
	}
	return length, nil
}

// Converted takes a cost to metres or minutes. It divides by 60, since 1/60 has no exact form.
func Converted(cost float64, unit geodata.CostUnit) float64 {
	size := unitSizes[unit]
	return cost * float64(size.Num().Int64()) / float64(size.Denom().Int64())
}

// TripLengths yields the given lengths that are in the unit of the trips, such as the radius. They may be changed.
func (r *Request) TripLengths(yield func(message.Option, *Length) bool) {
	for _, o := range Options {
		more := true
		switch {
		case !r.Has(o.Key):
		case o.Unit == ResultUnit:
			more = yield(o.Key, r.field(o.Key).Addr().Interface().(*Length))
		case o.Kind == Formula:
			if choice, length := r.Formula(o.Key); o.Parameters[choice] == ResultUnit && length != "" {
				more = yield(o.Key, &length)
				r.field(o.Key).SetString(choice + ":" + string(length))
			}
		}
		if !more {
			return
		}
	}
}

// NamedUnit returns the unit of the first of the TripLengths that has one, or "".
func (r *Request) NamedUnit() geodata.CostUnit {
	for _, length := range r.TripLengths {
		if unit := length.Unit(); unit != "" {
			return unit
		}
	}
	return ""
}

// ResolveLengths rewrites the TripLengths as bare numbers in a unit.
func (r *Request) ResolveLengths(unit TripUnit) error {
	for option, length := range r.TripLengths {
		value, err := length.In(unit, option)
		if err != nil {
			return err
		}
		*length = Length(strconv.FormatFloat(value, 'f', -1, 64))
	}
	return r.Validate()
}

// Symbol returns the unit as a message's argument.
func (u TripUnit) Symbol() *message.Message {
	if u == UnknownUnits {
		return message.New("general.units")
	}
	return message.Text(string(u))
}
