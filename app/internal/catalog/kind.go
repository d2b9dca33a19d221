package catalog

import (
	"reflect"
	"strconv"
	"strings"
	"time"

	"github.com/mediana-gis/mediana/internal/message"
)

// Kind says how an option's value is written.
type Kind string

// The kinds.
const (
	Count  Kind = "count"
	Number Kind = "number"
	// Distance is a Length.
	Distance Kind = "distance"
	// Share is a percentage with its sign, or a fraction. A Percentage must have the sign, unless it is 0.
	Share      Kind = "share"
	Percentage Kind = "percentage"
	Duration   Kind = "duration"
	// Field names a field of a layer, and an Amount is that or a number.
	Field  Kind = "field"
	Amount Kind = "amount"
	Choice Kind = "choice"
	// Formula is a Choice, and after a colon the number that some choices take, as in "half:400m".
	Formula Kind = "formula"
	Switch  Kind = "switch"
	List    Kind = "list"
	// File is a path on the command line, and a key in a request.
	File Kind = "file"
	// Files is a File that may be repeated.
	Files Kind = "files"
	// Moment is a date and a time of day, in MomentLayout.
	Moment Kind = "moment"
	// Drawn is made on the map, and has no flag.
	Drawn Kind = "drawn"
)

var placeholders = map[Kind]string{
	Count: "N", Number: "NUMBER", Distance: "LENGTH", Share: "95%", Percentage: "0.1%", Duration: "60s",
	Field: "FIELD", Amount: "N|FIELD", Choice: "NAME", File: "FILE", Files: "FILE", Moment: "YYYY-MM-DDThh:mm",
}

// MomentLayout is how a Moment is spelt.
const MomentLayout = "2006-01-02T15:04"

// ParseMoment also takes a space for the T, and seconds if they are zero.
func ParseMoment(text string) (time.Time, error) {
	text = strings.Replace(strings.TrimSpace(text), " ", "T", 1)
	if moment, err := time.Parse(MomentLayout, strings.TrimSuffix(text, ":00")); err == nil {
		return moment, nil
	}
	return time.Parse(MomentLayout, text)
}

// Usage returns what stands for the option's value in the help.
func (o Option) Usage() string {
	const longestChoices = 20
	if choices := strings.Join(o.Choices, "|"); o.Kind == Choice && len(choices) <= longestChoices {
		return choices
	}
	if o.Placeholder != "" {
		return o.Placeholder
	}
	return placeholders[o.Kind]
}

// SetList gives a List or Files its items.
func (o Option) SetList(r *Request, items []string) { r.field(o.Key).Set(reflect.ValueOf(items)) }

// Set gives the option a value as the command line spells it. A Switch takes any text.
func (o Option) Set(r *Request, text string) error {
	field := r.field(o.Key)
	if field.Kind() == reflect.Pointer {
		field.Set(reflect.New(field.Type().Elem()))
		field = field.Elem()
	}
	var err error
	switch {
	case field.Kind() == reflect.String:
		field.SetString(text)
	case field.Kind() == reflect.Bool:
		field.SetBool(true)
	case field.CanFloat():
		var number float64
		number, err = o.parseNumber(text)
		field.SetFloat(number)
	case field.CanUint():
		var count uint64
		count, err = o.parseCount(text, 64)
		field.SetUint(count)
	default:
		var count uint64
		count, err = o.parseCount(text, 30)
		field.SetInt(int64(count))
	}
	return err
}

func (o Option) parseCount(text string, bits int) (uint64, error) {
	count, err := strconv.ParseUint(strings.TrimSpace(text), 10, bits)
	if err != nil {
		return 0, message.New("request.not-a-count", "option", o.Key, "value", text)
	}
	return count, nil
}

func (o Option) parseNumber(text string) (float64, error) {
	digits, signed := strings.CutSuffix(text, "%")
	number, err := strconv.ParseFloat(strings.TrimSpace(digits), 64)
	if signed {
		number /= 100
	}
	switch o.Kind {
	case Share:
		if err != nil || !(number > 0 && number <= 1) {
			return 0, message.New("request.not-a-share", "option", o.Key, "value", text)
		}
	case Percentage:
		// Without the sign, 0.1 could mean 0.1% or 10%.
		if err != nil || !signed && number != 0 {
			return 0, message.New("request.not-a-percentage", "option", o.Key, "value", text)
		}
	case Duration:
		if duration, notDuration := time.ParseDuration(strings.Replace(text, "min", "m", 1)); notDuration == nil {
			number, err = duration.Seconds(), nil
		}
		if err != nil || signed || !(number > 0) {
			return 0, message.New("request.not-a-time", "option", o.Key, "value", text)
		}
	default:
		if err != nil || signed {
			return 0, message.New("request.not-a-number", "option", o.Key, "value", text)
		}
	}
	return number, nil
}

// Items returns a List's items, or any other given value as Set would read it.
func (o Option) Items(r *Request) []string {
	switch value := reflect.Indirect(r.field(o.Key)); {
	case !r.Has(o.Key) || o.Kind == Switch || o.Kind == Drawn:
		return nil
	case o.Kind == List || o.Kind == Files:
		return value.Interface().([]string)
	case value.CanInt():
		return []string{strconv.FormatInt(value.Int(), 10)}
	case value.CanUint():
		return []string{strconv.FormatUint(value.Uint(), 10)}
	case o.Unit == Percent:
		return []string{strconv.FormatFloat(100*value.Float(), 'g', 15, 64) + "%"}
	case o.Kind == Duration:
		return []string{strconv.FormatFloat(value.Float(), 'f', -1, 64) + "s"}
	case value.CanFloat():
		return []string{strconv.FormatFloat(value.Float(), 'g', -1, 64)}
	default:
		return []string{value.String()}
	}
}
