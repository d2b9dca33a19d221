package geodata

import (
	"encoding/json"
	"math"
	"strconv"
	"strings"

	"github.com/mediana-gis/mediana/geodata/internal/numeral"
)

// FieldType is the kind of value that a field declares.
type FieldType string

// The field types.
const (
	Integer FieldType = "integer"
	Real    FieldType = "real"
	Text    FieldType = "text"
	Boolean FieldType = "boolean"
	Date    FieldType = "date"
	// JSON holds lists and objects.
	JSON FieldType = "json"
)

// Field is one column of a layer's table. Its methods take an index into
// Layer.Features. Cells keep the file's own digits and are parsed on demand, so
// long ids stay exact and unused columns cost nothing.
type Field struct {
	Name string
	Type FieldType
	cell func(feature int) (text string, present bool)
	// mark is set where numbers are written as people write them. Such cells are their own text.
	mark func() numeral.Mark
}

// Numeric reports whether the field is declared to hold numbers.
func (f *Field) Numeric() bool { return f.Type == Integer || f.Type == Real }

// Text returns a value as text, and "" for a blank. Numbers lose the zeros that
// a format pads their fraction with.
func (f *Field) Text(feature int) string {
	text, _ := f.cell(feature)
	if f.Numeric() && f.mark == nil && strings.Contains(text, ".") && strings.Trim(text, "+-.0123456789") == "" {
		if text = strings.TrimSuffix(strings.TrimRight(text, "0"), "."); text == "" || text == "-" {
			return "0"
		}
	}
	return text
}

// Number returns a value as a finite number, whatever the field's type. A blank
// gives 0 and false; any other value that is not a number gives an error.
func (f *Field) Number(feature int) (value float64, present bool, err error) {
	text, _ := f.cell(feature)
	if text = strings.TrimSpace(text); text == "" {
		return 0, false, nil
	}
	if whole, ok := smallWholeNumber(text); ok {
		return whole, true, nil
	}
	plain, err := f.plainNumber(text)
	if err != nil {
		return 0, true, err
	}
	value, err = strconv.ParseFloat(plain, 64)
	// ParseFloat also takes Go's own forms, such as 0x1p4.
	if err != nil || math.IsNaN(value) || math.IsInf(value, 0) || strings.ContainsAny(text, "xX_") {
		return 0, true, notANumber(text)
	}
	return value, true, nil
}

// smallWholeNumber is the quick path for counts, which fill census tables.
func smallWholeNumber(text string) (float64, bool) {
	if len(text) > 15 {
		return 0, false
	}
	whole := int64(0)
	for k := range len(text) {
		digit := text[k] - '0'
		if digit > 9 {
			return 0, false
		}
		whole = whole*10 + int64(digit)
	}
	return float64(whole), true
}

// Value returns a value ready for encoding/json: nil, a bool, a string, a
// json.Number or a json.RawMessage. One that belies its field's type is a string.
func (f *Field) Value(feature int) any {
	text, present := f.cell(feature)
	switch {
	case !present:
		return nil
	case f.Type == Boolean && (text == "true" || text == "false"):
		return text == "true"
	case f.Type == JSON:
		return json.RawMessage(text)
	case f.Numeric():
		number, _, err := f.Number(feature)
		if err != nil {
			return text
		}
		if plain, _ := f.plainNumber(f.Text(feature)); json.Valid([]byte(plain)) {
			return json.Number(plain)
		}
		return json.Number(strconv.FormatFloat(number, 'f', -1, 64))
	}
	return text
}
