package study

import (
	"encoding/json"
	"math"
	"math/big"
	"regexp"
	"strings"
)

// Length is a distance as a planner types it: "800m", "1.2km", "0.5mi", "500ft",
// "10min", or a bare number in the scenario's unit. In JSON it is a string or a number.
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

var (
	lengthSyntax = regexp.MustCompile(`^((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d{1,3})?) *([a-z]*)$`)
	metresIn     = map[string]*big.Rat{
		"": big.NewRat(1, 1), Minutes: big.NewRat(1, 1), "m": big.NewRat(1, 1), "km": big.NewRat(1000, 1),
		"mi": big.NewRat(1609344, 1000), "ft": big.NewRat(3048, 10000),
	}
)

func (l Length) parts() []string {
	return lengthSyntax.FindStringSubmatch(strings.ToLower(strings.TrimSpace(string(l))))
}

func (l Length) isTime() bool {
	parts := l.parts()
	return parts != nil && parts[2] == Minutes
}

// in returns the length in a scenario's unit. The noun names it in a mistake.
func (l Length) in(unit, noun string) (float64, error) {
	parts := l.parts()
	switch {
	case l.isTime() && unit != Minutes:
		return 0, Mistake("the %s %q is a time, but distances are straight lines; give a length, such as 800m, or use --streets FILE", noun, l)
	case parts == nil || metresIn[parts[2]] == nil:
		return 0, Mistake("the %s %q is not a length of zero or more; write it like 800, 800m, 1.2km, 0.5mi, 500ft or 10min", noun, l)
	case parts[2] == "" || l.isTime():
	case unit == Minutes:
		return 0, Mistake("the %s %q is a length, but trips are in minutes; give a time, such as 10min", noun, l)
	case unit != Metres:
		return 0, Mistake("the %s %q has a unit, but the layer's units are unknown; give a bare number, or name the coordinate system with --crs", noun, l)
	}
	// Exact arithmetic makes 1.001km the same as 1001m, for a block at exactly the radius.
	length := math.Inf(1)
	if exact, ok := new(big.Rat).SetString(parts[1]); ok {
		length, _ = exact.Mul(exact, metresIn[parts[2]]).Float64()
	}
	if math.IsInf(length, 0) {
		return 0, Mistake("the %s %q is too large", noun, l)
	}
	return length, nil
}
