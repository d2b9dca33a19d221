package geodata

import (
	"slices"
)

// Joined returns a layer with a table's fields after its own. rows gives each
// feature's index in the table, or −1 for blanks. A field whose name is taken
// gets a number, unless it only repeats the layer's values and is left out.
func (l *Layer) Joined(table *Layer, rows []int) *Layer {
	joined, taken := *l, nameSet{}
	joined.Paths, joined.Warnings = slices.Concat(l.Paths, table.Paths), slices.Concat(l.Warnings, table.Warnings)
	joined.Messages = slices.Concat(l.Messages, table.Messages)
	joined.Fields = slices.Clone(l.Fields)
	for _, field := range l.Fields {
		taken.claim(field.Name, anyLength)
	}
	for _, theirs := range table.Fields {
		field := theirs
		field.cell = func(feature int) (string, bool) {
			if rows[feature] < 0 {
				return "", false
			}
			return theirs.cell(rows[feature])
		}
		if own := l.Field(field.Name); own != nil && repeats(own, &field, rows) {
			continue
		}
		if field.Name = taken.claim(field.Name, anyLength); field.Name != theirs.Name {
			joined.warn("it already has a field %q, so that of %s is now %q", theirs.Name, table.Name, field.Name)
		}
		joined.Fields = append(joined.Fields, field)
	}
	return &joined
}

func repeats(own, added *Field, rows []int) bool {
	for feature, row := range rows {
		if row >= 0 && own.Text(feature) != added.Text(feature) {
			return false
		}
	}
	return true
}
