package study

import (
	"encoding/json"
	"math"
	"math/big"
	"regexp"
	"strings"
)

// Length is a distance as a planner types it: "800m", "1.2km", "0.5mi", "500ft",
// or a bare number in the dataset's unit. In JSON it is a string or a number.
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
		"": big.NewRat(1, 1), "m": big.NewRat(1, 1), "km": big.NewRat(1000, 1),
		"mi": big.NewRat(1609344, 1000), "ft": big.NewRat(3048, 10000),
	}
)

// In returns the length in a dataset's unit.
func (l Length) In(unit string) (float64, error) {
	parts := lengthSyntax.FindStringSubmatch(strings.ToLower(strings.TrimSpace(string(l))))
	switch {
	case parts != nil && parts[2] == "min":
		return 0, Mistake("the radius %q is a time, but distances are straight lines; give a length, such as 800m", l)
	case parts == nil || metresIn[parts[2]] == nil:
		return 0, Mistake("the radius %q is not a length of zero or more; write it like 800, 800m, 1.2km, 0.5mi or 500ft", l)
	case parts[2] != "" && unit != Metres:
		return 0, Mistake("the radius %q has a unit, but the layer's units are unknown; give a bare number, or name the coordinate system with --crs", l)
	}
	// Exact arithmetic makes 1.001km the same as 1001m, for a block at exactly the radius.
	length := math.Inf(1)
	if exact, ok := new(big.Rat).SetString(parts[1]); ok {
		length, _ = exact.Mul(exact, metresIn[parts[2]]).Float64()
	}
	if math.IsInf(length, 0) {
		return 0, Mistake("the radius %q is too large", l)
	}
	return length, nil
}
