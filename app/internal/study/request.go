package study

import (
	"encoding/json"
	"math"
	"math/big"
	"regexp"
	"strings"
	"time"

	"github.com/mediana-gis/mediana/solver"
)

// Request is one question about a dataset. All but P have a default.
type Request struct {
	// Model is median when empty.
	Model solver.Model `json:"model,omitempty"`
	// P is the number of new sites. Nil takes the number that a benchmark file gives.
	P *int `json:"p,omitempty"`
	// Weight names the demand field, or is NoWeight. Empty takes Dataset.Population.
	Weight string `json:"weight,omitempty"`
	// BadWeights is "error" (the default) or "zero".
	BadWeights string `json:"bad_weights,omitempty"`
	// ID names the id field. Empty numbers the rows from 1.
	ID string `json:"id,omitempty"`
	// Radius is needed by cover. With median it only adds coverage figures.
	Radius Length `json:"radius,omitempty"`
	// Round is "down" to round each distance down, as some benchmarks do.
	Round string `json:"round,omitempty"`
	// Method is auto when empty.
	Method solver.Method `json:"method,omitempty"`
	// Gap is a fraction; see solver.Options.
	Gap *float64 `json:"gap,omitempty"`
	// TimeLimit is in seconds. Zero means DefaultTimeLimit.
	TimeLimit float64 `json:"time_limit,omitempty"`
	Seed      uint64  `json:"seed,omitempty"`
	// Threads is all cores when zero.
	Threads int `json:"threads,omitempty"`
}

// DefaultTimeLimit applies to each scenario.
const DefaultTimeLimit = 60 * time.Second

func (r Request) validate() error {
	switch {
	case r.Model == solver.Cover && r.Radius == "":
		return Mistake("the cover model needs a radius, such as --radius 800m")
	case r.BadWeights != "" && r.BadWeights != "error" && r.BadWeights != "zero":
		return Mistake("bad weights can be \"error\" or \"zero\", not %q", r.BadWeights)
	case r.Round != "" && r.Round != "down":
		return Mistake("distances can be rounded \"down\", not %q", r.Round)
	case r.Gap != nil && !(*r.Gap >= 0 && *r.Gap <= 1):
		return Mistake("the gap is %v%%; it must be from 0 to 100%%", *r.Gap*100)
	case !(r.TimeLimit >= 0):
		return Mistake("the time limit is %v seconds; it must be more than zero", r.TimeLimit)
	case r.Threads < 0:
		return Mistake("the number of threads is %d; it must be at least 1, or 0 for all cores", r.Threads)
	}
	return nil
}

func (r Request) options() solver.Options {
	const longest = 1e9 // seconds; keeps a Duration from overflowing
	limit := DefaultTimeLimit
	if r.TimeLimit > 0 {
		limit = max(1, time.Duration(min(r.TimeLimit, longest)*float64(time.Second)))
	}
	return solver.Options{Method: r.Method, Gap: r.Gap, TimeLimit: limit, Seed: r.Seed, Threads: r.Threads}
}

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
