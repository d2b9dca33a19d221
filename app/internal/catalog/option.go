package catalog

import (
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/solver"
)

// Option describes one field of Request. Its words are "option.KEY…" and "help.KEY" in the catalogue.
type Option struct {
	// Key is the field's name in JSON. With hyphens, it is the flag too.
	Key message.Option `json:"key"`
	// LongFlag is the flag's other name, where the key is one letter.
	LongFlag string `json:"-"`
	// Placeholder stands for the value in the help, where the kind's own will not do.
	Placeholder string `json:"-"`
	Group       Group  `json:"group"`
	Kind        Kind   `json:"kind"`
	Unit        Unit   `json:"unit,omitempty"`
	// Choices are the values of a Choice or a Formula.
	Choices []string `json:"choices,omitempty"`
	// Parameters has the unit of the number that follows each choice of a Formula, for those that take one.
	Parameters map[string]Unit `json:"parameters,omitempty"`
	// FieldOf is the option that names the layer of a Field or an Amount. Without it, that is the blocks.
	FieldOf message.Option `json:"field_of,omitempty"`
	// Numeric keeps a Field to those that hold numbers.
	Numeric bool `json:"numeric,omitempty"`
	// A number is zero or more, unless it must be Positive or may be Signed.
	Positive bool `json:"positive,omitempty"`
	Signed   bool `json:"signed,omitempty"`

	// Input, if set, keeps the option to the models that take it, unless AnyModel lets the others report on it.
	Input    solver.Input `json:"-"`
	AnyModel bool         `json:"-"`
	// Sets copies the value into the problem. An option that needs a layer is read in package question instead.
	Sets func(*solver.Problem, *Request) `json:"-"`
	// AlsoWith is an option beside which any model takes this one, and needs it.
	AlsoWith message.Option `json:"also_with,omitempty"`
	// Required says that it must be given where the model needs its input, unless one of Unless is.
	Required bool  `json:"-"`
	Unless   AnyOf `json:"unless,omitempty"`
	// Needs must each be met by an option that is given, and none of Excludes may be.
	Needs    []AnyOf `json:"needs,omitempty"`
	Excludes AnyOf   `json:"-"`

	// Sweeps says that a list of values makes a scenario of each.
	Sweeps bool `json:"sweeps,omitempty"`
	// Names says that its value goes into a scenario's name.
	Names bool `json:"-"`
	// Reported says that the report lists it beside a scenario's figures.
	Reported bool `json:"-"`
	// Trips says that it changes the trips, so that `mediana matrix` takes it.
	Trips bool `json:"-"`
	// The form leaves out an Expert option, and makes no field from the table for one that has its OwnControl.
	Expert     bool `json:"expert,omitempty"`
	OwnControl bool `json:"own_control,omitempty"`
}

// AnyOf lists options by their keys.
type AnyOf []message.Option

// Group is a heading of the help, and a section of the form.
type Group string

// The groups. Method says how hard to try, and Breakdown what to report.
const (
	Question  Group = "question"
	Travel    Group = "travel"
	Sites     Group = "sites"
	Rules     Group = "rules"
	Limits    Group = "limits"
	Breakdown Group = "breakdown"
	Method    Group = "method"
)

// Poses reports whether the group's options are part of the question.
func (g Group) Poses() bool { return g != Method && g != Breakdown }

// Unit is what a number is typed in: a symbol such as "km/h", or one of these.
type Unit string

// The units that the page converts.
const (
	// ResultUnit is that of the trips.
	ResultUnit Unit = "result"
	// Price is money for each unit of demand and of the trips.
	Price Unit = "price"
	// Percent is kept as a fraction.
	Percent Unit = "%"
)

// OptionOf returns the row of a key.
func OptionOf(key message.Option) (Option, bool) {
	k := slices.IndexFunc(Options, func(o Option) bool { return o.Key == key })
	if k < 0 {
		return Option{}, false
	}
	return Options[k], true
}

var fieldIndex = func() map[message.Option]int {
	index := map[message.Option]int{}
	for k, field := range reflect.VisibleFields(reflect.TypeFor[Request]()) {
		key, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		index[message.Option(key)] = k
	}
	return index
}()

func (r *Request) field(key message.Option) reflect.Value {
	return reflect.ValueOf(r).Elem().Field(fieldIndex[key])
}

// Has reports whether an option is given.
func (r *Request) Has(key message.Option) bool {
	value := r.field(key)
	return !value.IsZero() && (value.Kind() != reflect.Slice || value.Len() > 0)
}

// Clear takes an option out.
func (r *Request) Clear(key message.Option) { r.field(key).SetZero() }

// Number returns an option's value, and false if that is not given or is not a bare number.
func (r *Request) Number(key message.Option) (float64, bool) {
	if !r.Has(key) {
		return 0, false
	}
	switch value := reflect.Indirect(r.field(key)); {
	case value.CanInt():
		return float64(value.Int()), true
	case value.CanUint():
		return float64(value.Uint()), true
	case value.CanFloat():
		return value.Float(), true
	default:
		number, err := strconv.ParseFloat(value.String(), 64)
		return number, err == nil
	}
}

// Formula splits the value of such an option into its choice and its number, which is "" if it has none.
func (r *Request) Formula(key message.Option) (choice string, parameter Length) {
	choice, number, _ := strings.Cut(r.field(key).String(), ":")
	return choice, Length(number)
}

// SetIn gives a problem each option that is given and needs no layer. The lengths must be resolved.
func (r *Request) SetIn(p *solver.Problem) {
	for _, o := range Options {
		if o.Sets != nil && r.Has(o.Key) {
			o.Sets(p, r)
		}
	}
}

// TakenBy reports whether the option may be given with a model.
func (o Option) TakenBy(m Model) bool { return o.Input == "" || o.AnyModel || m.Reads(o.Input) }

// NeededBy reports whether the option must be given with a model.
func (o Option) NeededBy(m Model) bool { return o.Required && slices.Contains(m.Needs, o.Input) }

// ModelsWhere lists the names of the models that pass a test, such as an option's TakenBy.
func ModelsWhere(test func(Model) bool) []solver.Model {
	names := []solver.Model{}
	for _, m := range Models {
		if test(m) {
			names = append(names, m.Model)
		}
	}
	return names
}
