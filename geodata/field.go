package geodata

import (
	"github.com/mediana-gis/mediana/geodata/internal/attribute"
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
	Name  string
	Type  FieldType
	cells attribute.Cells
}

func newField(stored attribute.Field) Field {
	return Field{Name: stored.Name, Type: FieldType(stored.Type), cells: stored.Cells}
}

func (f *Field) stored() *attribute.Field {
	return &attribute.Field{Name: f.Name, Type: attribute.Type(f.Type), Cells: f.cells}
}

// Numeric reports whether the field is declared to hold numbers.
func (f *Field) Numeric() bool { return f.stored().Numeric() }

// Text returns a value as text, and "" for a blank. Numbers lose the zeros that
// a format pads their fraction with.
func (f *Field) Text(feature int) string {
	return f.stored().Text(feature)
}

// Number returns a value as a finite number, whatever the field's type. A blank
// gives 0 and false; any other value that is not a number gives an error.
func (f *Field) Number(feature int) (value float64, present bool, err error) {
	return f.stored().Number(feature)
}

// Value returns a value ready for encoding/json: nil, a bool, a string, a
// json.Number or a json.RawMessage. One that belies its field's type is a string.
func (f *Field) Value(feature int) any {
	return f.stored().Value(feature)
}
