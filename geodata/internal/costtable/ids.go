package costtable

import (
	"slices"
	"strconv"
	"strings"

	"github.com/mediana-gis/mediana/geodata/internal/attribute"
	"github.com/mediana-gis/mediana/geodata/internal/excerpt"
	"github.com/mediana-gis/mediana/geodata/internal/idmatch"
	"github.com/mediana-gis/mediana/internal/message"
)

// axis is one side of a table of costs, matched to the ids that were asked about.
type axis struct {
	side int
	// position gives each of the table's entries its index among the asked ids, or −1.
	position []int
	matched  int
	// unknown lists the table's ids that were not asked about, and absent the asked ids that it lacks.
	unknown, absent []string
	match           idmatch.Match
}

func (q Query) axis(side int, tableIDs []string) axis {
	asked := q.ids(side)
	a := axis{side: side, position: make([]int, len(tableIDs)), match: idmatch.New(distinct(tableIDs), asked)}
	indexOf := make(map[string]int, len(asked))
	for k, id := range asked {
		indexOf[strings.TrimSpace(id)] = k
	}
	found := make([]bool, len(asked))
	for k, id := range tableIDs {
		own, known := a.match.Of[id]
		if !known {
			a.position[k] = -1
			a.unknown = append(a.unknown, id)
			continue
		}
		a.position[k] = indexOf[own]
		found[a.position[k]] = true
		a.matched++
	}
	a.unknown = distinct(a.unknown)
	for k, id := range asked {
		if !found[k] {
			a.absent = append(a.absent, id)
		}
	}
	return a
}

func distinct(ids []string) (unique []string) {
	seen := map[string]bool{}
	for _, id := range ids {
		if !seen[id] {
			seen[id] = true
			unique = append(unique, id)
		}
	}
	return unique
}

func (t *Table) idsIn(field *attribute.Field) []string {
	ids := make([]string, t.Rows)
	for k := range ids {
		ids[k] = strings.TrimSpace(field.Text(k))
	}
	return ids
}

// check tells a table that covers more than was asked from one with the wrong ids, and warns of the first.
func (r *matrixReader) check(a axis, where *message.Message) error {
	asked := r.query.ids(a.side)
	noun := sideNouns[a.side]
	switch rounded := idmatch.Rounded(a.unknown); {
	case rounded != "":
		return r.refuse("costs.rounded-ids", "id", rounded)
	case slices.Contains(a.unknown, "0") && slices.Contains(a.absent, strconv.Itoa(len(asked))) && asked[0] == "1":
		return r.refuse("costs.from-zero", "where", where, "side", noun)
	case len(a.unknown) > 0 && 2*len(a.absent) > len(asked):
		return r.refuse("costs.wrong-ids", "id", a.unknown[0], "where", where, "side", noun, "ids", someIDs(a.absent))
	}
	if warning := a.match.Message(); warning != nil {
		r.warn("costs.in-ids", "where", where, "cause", warning)
	}
	if len(a.unknown) > 0 {
		r.warn("costs.extra-ids", "where", where, "side", noun, "count", len(a.unknown), "ids", someIDs(a.unknown))
	}
	if len(a.absent) > 0 {
		r.warn("costs.absent-ids", "count", len(a.absent), "asked", len(asked), "side", noun, "ids", someIDs(a.absent))
	}
	return nil
}

func someIDs(ids []string) []any { return excerpt.First(ids, excerpt.Few) }
