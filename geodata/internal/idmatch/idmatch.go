// Package idmatch pairs the ids of a table with those of a layer.
package idmatch

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/mediana-gis/mediana/internal/message"
)

// Match is geodata.IDMatch.
type Match struct {
	// Of gives, for each id of the table that has one, the layer's id.
	Of map[string]string
	// Respelt lists the table's ids that match only in another spelling, in order.
	Respelt []string
}

// New follows the rules of geodata.MatchIDs.
func New(tableIDs, layerIDs []string) Match {
	match := Match{Of: map[string]string{}}
	inLayer := make(map[string]bool, len(layerIDs))
	for _, id := range layerIDs {
		inLayer[strings.TrimSpace(id)] = true
	}
	var unmatched []string
	for _, id := range tableIDs {
		if id = strings.TrimSpace(id); inLayer[id] && id != "" {
			match.Of[id] = id
		} else {
			unmatched = append(unmatched, id)
		}
	}
	if len(unmatched) == 0 {
		return match
	}
	tableSpelling := onlySpellings(tableIDs)
	layerSpelling := onlySpellings(layerIDs)
	for _, id := range unmatched {
		number := Number(id)
		if tableSpelling[number] != "" && layerSpelling[number] != "" && match.Of[id] == "" {
			match.Of[id] = layerSpelling[number]
			match.Respelt = append(match.Respelt, id)
		}
	}
	return match
}

// Message says which ids were matched in another spelling, or is nil.
func (m Match) Message() *message.Message {
	if len(m.Respelt) == 0 {
		return nil
	}
	first := m.Respelt[0]
	return message.New("layer.ids-respelt", "count", len(m.Respelt), "theirs", first, "ours", m.Of[first])
}

var numericID = regexp.MustCompile(`^(?:\d{3}[0-9A-Z]{2,4}US)?0*(\d+)(?:\.0+)?$`)

// Number returns the number that an id spells, or "".
func Number(id string) string {
	if parts := numericID.FindStringSubmatch(id); parts != nil {
		return parts[1]
	}
	return ""
}

// Plain returns the one spelling that stands for all those that New may pair.
func Plain(id string) string {
	id = strings.TrimSpace(id)
	return cmp.Or(Number(id), id)
}

// onlySpellings gives each number's id, or "" where several ids spell it.
func onlySpellings(ids []string) map[string]string {
	spellings := map[string]string{}
	for _, id := range ids {
		id = strings.TrimSpace(id)
		number := Number(id)
		if earlier, seen := spellings[number]; number == "" || seen && earlier != id {
			id = ""
		}
		spellings[number] = id
	}
	return spellings
}

var roundedID = regexp.MustCompile(`^\d[.,]?\d*[Ee]\+\d+$`)

// Rounded returns an id that a spreadsheet has rounded past repair, such as 6.0014E+10, or "".
func Rounded(ids []string) string {
	for _, id := range ids {
		if roundedID.MatchString(id) {
			return id
		}
	}
	return ""
}
