package study

import (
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
// Open the table with geodata.Options.TableOnly. Ids are compared as text.
func (d *Dataset) Join(table *geodata.Layer, on JoinOn) (*Dataset, JoinReport, error) {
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
	rows, err := matchRows(d.Layer, left, table, right, &report)
	if err != nil {
		return nil, report, err
	}
	hint := zerosHint(report)
	if report.Matched == 0 {
		return nil, report, Mistake("%s: no id in %q (%s) matches %q in %s (%s)%s; check --join-on",
			table.Name, right.Name, someIDs(report.Rows), left.Name, d.Layer.Name, someIDs(report.Features), hint)
	}
	joined := d.Layer.Joined(table, rows)
	if n := len(report.Features); n > 0 {
		joined.Warnings = append(joined.Warnings, fmt.Sprintf("%s: %s has no row for %s, left blank: %s%s",
			d.Layer.Name, table.Name, counted(n, "feature"), someIDs(report.Features), hint))
	}
	if n := len(report.Rows); n > 0 {
		joined.Warnings = append(joined.Warnings, fmt.Sprintf("%s: %s has no feature for %s, left out: %s",
			table.Name, d.Layer.Name, counted(n, "row"), someIDs(report.Rows)))
	}
	result, err := load(joined, nil)
	return result, report, err
}

// matchRows gives each feature its row of the table, or −1.
func matchRows(layer *geodata.Layer, left *geodata.Field, table *geodata.Layer, right *geodata.Field, report *JoinReport) ([]int, error) {
	rowsOf := map[string][]int{}
	for row := range table.Features {
		if id := joinID(right, row); id != "" {
			rowsOf[id] = append(rowsOf[id], row)
		}
	}
	rows, usedBy := slices.Repeat([]int{-1}, len(layer.Features)), make([]int, len(table.Features))
	for k, feature := range layer.Features {
		id := joinID(left, k)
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
			report.Rows = append(report.Rows, Unmatched{feature.Row, joinID(right, row)})
		}
	}
	return rows, nil
}

func joinID(field *geodata.Field, feature int) string { return strings.TrimSpace(field.Text(feature)) }

func someIDs(rows []Unmatched) string {
	ids := make([]string, len(rows))
	for k, row := range rows {
		ids[k] = strconv.Quote(row.ID)
	}
	return listed(ids, 5)
}

// zerosHint names the two ways in which a spreadsheet spoils ids.
func zerosHint(report JoinReport) string {
	const wayOut = "so export the table again with its ids as text"
	bare := map[string]bool{}
	for _, row := range report.Rows {
		if strings.Contains(row.ID, "E+") {
			return fmt.Sprintf("; a spreadsheet has rounded ids such as %q, %s", row.ID, wayOut)
		}
		bare[strings.TrimLeft(row.ID, "0")] = row.ID != ""
	}
	for _, feature := range report.Features {
		if feature.ID != "" && bare[strings.TrimLeft(feature.ID, "0")] {
			return fmt.Sprintf("; ids such as %q differ only by leading zeros, %s", feature.ID, wayOut)
		}
	}
	return ""
}
