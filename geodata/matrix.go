package geodata

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/mediana-gis/mediana/geodata/internal/limit"
)

// Matrix is the cost from each demand point to each site.
type Matrix struct {
	// Costs go demand point by demand point, with +Inf for an unreachable pair.
	Costs []float64
	// Columns names the fields that were read: demand, site and cost.
	Columns  [3]string
	Warnings []string
}

// The headings that routers give a table's origins, destinations and costs.
var matrixHeadings = [3]*regexp.Regexp{
	regexp.MustCompile(`^(demand|from|origin|source|origem|origen|input)(id)?$`),
	regexp.MustCompile(`^(site|to|destination|target|destino|facility)(id)?$`),
	regexp.MustCompile(`^(total)?(cost|distance|metres|meters|minutes|time|duration|traveltime(p50)?|distancia|tempo|tiempo)$`),
}

// Matrix reads a table in long form, one pair a row, opened with
// Options.TableOnly. columns names its demand, site and cost fields, or is empty
// if their headings tell. Ids are compared as text. A pair that is missing,
// blank or NaN is unreachable; an unknown id or two costs for one pair is an error.
func (l *Layer) Matrix(columns, demandIDs, siteIDs []string) (*Matrix, error) {
	fields, err := l.matrixFields(columns)
	if err != nil {
		return nil, err
	}
	if cells := int64(len(demandIDs)) * int64(len(siteIDs)); cells > limit.Cells {
		return nil, refuse(l.Name, "a table of %d demand points by %d sites would take %.0f GB, and the most is %d million costs; use fewer candidates",
			len(demandIDs), len(siteIDs), 8*float64(cells)/1e9, limit.Cells/1_000_000)
	}
	m := &Matrix{
		Costs:   slices.Repeat([]float64{math.NaN()}, len(demandIDs)*len(siteIDs)),
		Columns: [3]string{fields[0].Name, fields[1].Name, fields[2].Name}, Warnings: slices.Clone(l.Warnings),
	}
	ids := [2][]string{demandIDs, siteIDs}
	positions := [2]map[string]int{positionsOf(demandIDs), positionsOf(siteIDs)}
	for k, feature := range l.Features {
		var pair [2]int
		for side, what := range []string{"demand point", "site"} {
			id := strings.TrimSpace(fields[side].Text(k))
			position, known := positions[side][id]
			if pair[side] = position; !known {
				return nil, refuse(l.Name, "row %d: %.40q in %q is not the id of a %s, which are like %q; check --id, --candidate-id and the order of --matrix-columns",
					feature.Row, id, fields[side].Name, what, ids[side][:min(3, len(ids[side]))])
			}
		}
		cost, err := pairCost(fields[2], k)
		if err != nil {
			return nil, refuse(l.Name, "row %d: in %q, %w", feature.Row, fields[2].Name, err)
		}
		slot := &m.Costs[pair[0]*len(siteIDs)+pair[1]]
		if !math.IsNaN(*slot) && *slot != cost {
			return nil, refuse(l.Name, "row %d: the cost from %q to %q is %v, but an earlier row gives %v; keep one row for each pair",
				feature.Row, demandIDs[pair[0]], siteIDs[pair[1]], cost, *slot)
		}
		*slot = cost
	}
	m.closeMissingPairs(l.Name)
	return m, nil
}

func (m *Matrix) closeMissingPairs(file string) {
	unreachable := 0
	for k, cost := range m.Costs {
		if !(cost <= math.MaxFloat64) {
			m.Costs[k] = math.Inf(1)
			unreachable++
		}
	}
	if unreachable > 0 {
		m.Warnings = append(m.Warnings, fmt.Sprintf("%s: pairs that are missing or blank count as unreachable: %d of %d", file, unreachable, len(m.Costs)))
	}
}

func (l *Layer) matrixFields(columns []string) (fields [3]*Field, err error) {
	var names, bare []string
	for _, field := range l.Fields {
		names, bare = append(names, field.Name), append(bare, bareName(field.Name))
	}
	for k := range fields {
		var found []int
		switch {
		case len(columns) == 0:
			found = matching(bare, matrixHeadings[k])
		case len(columns) != len(fields):
		case slices.Contains(names, columns[k]):
			found = []int{slices.Index(names, columns[k])}
		default:
			found = matching(bare, regexp.MustCompile("^"+bareName(columns[k])+"$"))
		}
		if len(found) != 1 || slices.Contains(fields[:k], &l.Fields[found[0]]) {
			return fields, refuse(l.Name, "name three of its columns with --matrix-columns DEMAND,SITE,COST (they are %s)", strings.Join(names, ", "))
		}
		fields[k] = &l.Fields[found[0]]
	}
	return fields, nil
}

func positionsOf(ids []string) map[string]int {
	positions := make(map[string]int, len(ids))
	for k, id := range ids {
		positions[strings.TrimSpace(id)] = k
	}
	return positions
}

func pairCost(field *Field, feature int) (float64, error) {
	cost, present, err := field.Number(feature)
	if present && err == nil && cost >= 0 {
		return cost, nil
	}
	switch text := strings.TrimSpace(field.Text(feature)); {
	case missing(text) || strings.EqualFold(text, "inf") || strings.EqualFold(text, "infinity"):
		return math.Inf(1), nil
	case errors.Is(err, ErrDecimalMark):
		return 0, fmt.Errorf("%w; say which with --decimal point or --decimal comma", err)
	default:
		return 0, fmt.Errorf("%.40q is not a cost of zero or more; correct it, or leave it blank if there is no route", text)
	}
}
