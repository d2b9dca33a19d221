package geodata

import (
	"slices"

	"github.com/mediana-gis/mediana/geodata/internal/attribute"
	"github.com/mediana-gis/mediana/internal/message"
)

// Joined returns a layer with a table's fields after its own. rows gives each
// feature's index in the table, or −1 for blanks. A field whose name is taken
// gets a number, unless it only repeats the layer's values and is left out.
func (l *Layer) Joined(table *Layer, rows []int) *Layer {
	joined := *l
	taken := attribute.NameSet{}
	joined.Paths = slices.Concat(l.Paths, table.Paths)
	joined.Warnings = slices.Concat(l.Warnings, table.Warnings)
	joined.Messages = slices.Concat(l.Messages, table.Messages)
	joined.Fields = slices.Clone(l.Fields)
	for _, field := range l.Fields {
		taken.Claim(field.Name, attribute.AnyLength)
	}
	for _, theirs := range table.Fields {
		field := theirs
		field.cells.Cell = func(feature int) (string, bool) {
			if rows[feature] < 0 {
				return "", false
			}
			return theirs.cells.Cell(rows[feature])
		}
		if own := l.Field(field.Name); own != nil && repeats(own, &field, rows) {
			continue
		}
		if field.Name = taken.Claim(field.Name, attribute.AnyLength); field.Name != theirs.Name {
			renamed := message.New("layer.joined-field", "field", theirs.Name, "table", table.Name,
				"renamed", field.Name)
			joined.Warn(renamed.In(l.Name))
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
