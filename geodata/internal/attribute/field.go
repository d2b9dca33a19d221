// Package attribute holds the columns of a layer's table: their names, types and values.
package attribute

import (
	"encoding/json"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/mediana-gis/mediana/geodata/internal/numeral"
)

// Type is the kind of value that a field declares. Its values are those of geodata.FieldType.
type Type string

// The types.
const (
	Integer Type = "integer"
	Real    Type = "real"
	Text    Type = "text"
	Boolean Type = "boolean"
	Date    Type = "date"
	JSON    Type = "json"
)

// Field is one column. Its methods take a feature's index.
type Field struct {
	Name string
	Type Type
	Cells
}

// Cells are a field's values, as the file's own text.
type Cells struct {
	Cell func(feature int) (text string, present bool)
	// mark is set where numbers are written as people write them. Such cells are their own text.
	mark func() numeral.Mark
}

// NewField makes a field whose numbers, if any, are written as programs write them.
func NewField(name string, kind Type, cell func(feature int) (text string, present bool)) Field {
	return Field{Name: name, Type: kind, Cells: Cells{Cell: cell}}
}

// Numeric reports whether the field is declared to hold numbers.
func (f *Field) Numeric() bool { return f.Type == Integer || f.Type == Real }

// Text returns a value as text, and "" for a blank. Numbers lose the zeros that
// a format pads their fraction with.
func (f *Field) Text(feature int) string {
	text, _ := f.Cell(feature)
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
	text, _ := f.Cell(feature)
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
		return 0, true, NotANumber(text)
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
	text, present := f.Cell(feature)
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

// Missing knows the words that statistics programs write for a blank.
func Missing(text string) bool {
	return len(text) <= 4 &&
		slices.Contains([]string{"", "-", "na", "n/a", "#n/a", "nan", "null", "none", `\n`}, strings.ToLower(text))
}

// FormatReal gives the shortest exact digits, with an exponent only at the extremes.
func FormatReal(value float64) string {
	if size := math.Abs(value); size != 0 && (size < 1e-6 || size >= 1e21) {
		return strconv.FormatFloat(value, 'e', -1, 64)
	}
	return strconv.FormatFloat(value, 'f', -1, 64)
}
