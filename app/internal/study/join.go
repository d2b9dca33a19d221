package study

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/mediana-gis/mediana/geodata"
)

// JoinOn names the id field of the layer, and that of the table.
type JoinOn struct {
	Layer string `json:"layer"`
	Table string `json:"table"`
}

// JoinReport says what a join matched, and what it did not.
type JoinReport struct {
	Matched int `json:"matched"`
	// Features are the layer's features that got no row, and Rows the table's rows that went unused.
	Features []Unmatched `json:"unmatched_features"`
	Rows     []Unmatched `json:"unmatched_rows"`
}

// Unmatched is a row, numbered from 1, whose id the other side lacks.
type Unmatched struct {
	Row int    `json:"row"`
	ID  string `json:"id"`
}

// Join returns a dataset with a table's fields added, as censuses are published.
// Open the table with geodata.Options.TableOnly. Ids are matched by geodata.MatchIDs.
func (d *Dataset) Join(table *geodata.Layer, on JoinOn) (*Dataset, JoinReport, error) {
	return d.join(table, on, false)
}

func (d *Dataset) join(table *geodata.Layer, on JoinOn, exactIDs bool) (*Dataset, JoinReport, error) {
	report := JoinReport{Features: []Unmatched{}, Rows: []Unmatched{}}
	if on.Layer == "" || on.Table == "" {
		return nil, report, Mistake("%s: say which ids to match, as in --join-on %s", table.Name, d.joinExample(table))
	}
	left, err := d.field(on.Layer)
	if err != nil {
		return nil, report, err
	}
	right, err := fieldOf(table, on.Table)
	if err != nil {
		return nil, report, err
	}
	tableIDs, layerIDs := idsIn(table, right), idsIn(d.Layer, left)
	var match geodata.IDMatch
	if !exactIDs {
		match = geodata.MatchIDs(tableIDs, layerIDs)
	}
	rows, err := matchRows(d.Layer, layerIDs, table, tableIDs, match, &report)
	if err != nil {
		return nil, report, err
	}
	hint := ""
	if rounded := geodata.RoundedID(tableIDs); rounded != "" {
		hint = fmt.Sprintf("; a spreadsheet has rounded ids such as %q, so export the table again with its ids as text", rounded)
	}
	if report.Matched == 0 {
		return nil, report, Mistake("%s: no id in %q (%s) matches %q in %s (%s)%s; check --join-on",
			table.Name, right.Name, someIDs(report.Rows), left.Name, d.Layer.Name, someIDs(report.Features), hint)
	}
	joined := d.Layer.Joined(table, rows)
	if warning := match.Warning(); warning != "" {
		joined.Warnings = append(joined.Warnings, table.Name+": "+warning)
	}
	if n := len(report.Features); n > 0 {
		joined.Warnings = append(joined.Warnings, fmt.Sprintf("%s: %s has no row for %s, left blank: %s%s",
			d.Layer.Name, table.Name, counted(n, "feature"), someIDs(report.Features), hint))
	}
	if n := len(report.Rows); n > 0 {
		joined.Warnings = append(joined.Warnings, fmt.Sprintf("%s: %s has no feature for %s, left out: %s",
			table.Name, d.Layer.Name, counted(n, "row"), someIDs(report.Rows)))
	}
	result, err := load(joined, nil)
	if err == nil {
		result.Joined = append(slices.Clone(d.Joined), table.Name)
	}
	return result, report, err
}

// matchRows gives each feature its row of the table, or −1.
func matchRows(layer *geodata.Layer, layerIDs []string, table *geodata.Layer, tableIDs []string, match geodata.IDMatch, report *JoinReport) ([]int, error) {
	rowsOf := map[string][]int{}
	for row, id := range tableIDs {
		if id = cmp.Or(match.Of[id], id); id != "" {
			rowsOf[id] = append(rowsOf[id], row)
		}
	}
	rows, usedBy := slices.Repeat([]int{-1}, len(layer.Features)), make([]int, len(table.Features))
	for k, feature := range layer.Features {
		id := layerIDs[k]
		switch found := rowsOf[id]; {
		case len(found) == 0:
			report.Features = append(report.Features, Unmatched{feature.Row, id})
		case len(found) > 1:
			return nil, Mistake("%s: the id %q is in both row %d and row %d; keep one row for each id",
				table.Name, id, table.Features[found[0]].Row, table.Features[found[1]].Row)
		case usedBy[found[0]] > 0:
			return nil, Mistake("%s: the id %q is in both row %d and row %d, so its people would count twice; merge those features, or join on a field that is unique",
				layer.Name, id, usedBy[found[0]], feature.Row)
		default:
			rows[k], usedBy[found[0]] = found[0], feature.Row
			report.Matched++
		}
	}
	for row, feature := range table.Features {
		if usedBy[row] == 0 {
			report.Rows = append(report.Rows, Unmatched{feature.Row, tableIDs[row]})
		}
	}
	return rows, nil
}

func idsIn(layer *geodata.Layer, field *geodata.Field) []string {
	ids := make([]string, len(layer.Features))
	for feature := range ids {
		ids[feature] = strings.TrimSpace(field.Text(feature))
	}
	return ids
}

func someIDs(rows []Unmatched) string {
	ids := make([]string, len(rows))
	for k, row := range rows {
		ids[k] = strconv.Quote(row.ID)
	}
	return listed(ids, 5)
}
