package geodata

import (
	"github.com/mediana-gis/mediana/geodata/internal/idmatch"
)

// IDMatch pairs the ids of a table with those of a layer. Joins and tables of costs share it.
type IDMatch struct {
	// Of gives, for each id of the table that has one, the layer's id.
	Of map[string]string
	// Respelt lists the table's ids that match only in another spelling, in order.
	Respelt []string
}

// MatchIDs compares ids as text, without the spaces around them. An id with no equal may match
// another spelling of the same number, if no other id on either side spells it: with or without
// leading zeros, a closing ".0", or a US census prefix such as "1400000US".
func MatchIDs(tableIDs, layerIDs []string) IDMatch {
	return IDMatch(idmatch.New(tableIDs, layerIDs))
}

// Message says which ids were matched in another spelling, or is nil.
func (m IDMatch) Message() *Message {
	return idmatch.Match(m).Message()
}

// PlainID returns the one spelling that stands for all those that MatchIDs may pair.
func PlainID(id string) string {
	return idmatch.Plain(id)
}

// RoundedID returns an id that a spreadsheet has rounded past repair, such as 6.0014E+10, or "".
func RoundedID(ids []string) string {
	return idmatch.Rounded(ids)
}
