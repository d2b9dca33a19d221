package geodata

import (
	"slices"
	"strconv"
	"strings"
)

// axis is one side of a table of costs, matched to the ids that were asked about.
type axis struct {
	side int
	// position gives each of the table's entries its index among the asked ids, or −1.
	position []int
	matched  int
	// unknown lists the table's ids that were not asked about, and absent the asked ids that it lacks.
	unknown, absent []string
	match           IDMatch
}

func (q MatrixQuery) axis(side int, tableIDs []string) axis {
	asked := q.ids(side)
	a := axis{side: side, position: make([]int, len(tableIDs)), match: MatchIDs(distinct(tableIDs), asked)}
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

func (l *Layer) idsIn(field *Field) []string {
	ids := make([]string, len(l.Features))
	for k := range ids {
		ids[k] = strings.TrimSpace(field.Text(k))
	}
	return ids
}

// check tells a table that covers more than was asked from one with the wrong ids, and warns of the first.
func (r *matrixReader) check(a axis, where string) error {
	asked, noun := r.query.ids(a.side), sideNouns[a.side]
	switch rounded := RoundedID(a.unknown); {
	case rounded != "":
		return refuse(r.layer.Name, "a spreadsheet has rounded ids such as %q, so export the table again with its ids as text", rounded)
	case slices.Contains(a.unknown, "0") && slices.Contains(a.absent, strconv.Itoa(len(asked))) && asked[0] == "1":
		return refuse(r.layer.Name, "the ids in %s count from 0, but those of each %s count from 1; name the field that holds them with --id or --candidate-id", where, noun)
	case len(a.unknown) > 0 && 2*len(a.absent) > len(asked):
		return refuse(r.layer.Name, "%.40q in %s is not the id of a %s, which are like %s, and most of those are missing; check --id, --candidate-id and --matrix-columns",
			a.unknown[0], where, noun, someQuoted(a.absent))
	}
	if warning := a.match.Warning(); warning != "" {
		r.warn("in %s, %s", where, warning)
	}
	if len(a.unknown) > 0 {
		r.warn("ids in %s that name no %s here are passed over: %d (%s)", where, noun, len(a.unknown), someQuoted(a.unknown))
	}
	if len(a.absent) > 0 {
		r.warn("it has no trip for %d of the %d %s ids (%s)", len(a.absent), len(asked), noun, someQuoted(a.absent))
	}
	return nil
}

func someQuoted(ids []string) string {
	const shown = 5
	var quoted []string
	for _, id := range ids[:min(shown, len(ids))] {
		quoted = append(quoted, strconv.Quote(id))
	}
	if len(ids) > shown {
		quoted = append(quoted, "…")
	}
	return strings.Join(quoted, ", ")
}
