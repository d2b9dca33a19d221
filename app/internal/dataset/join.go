package dataset

import (
	"cmp"
	"slices"
	"strings"

	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/internal/message"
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

type joiner struct {
	layer, table       *geodata.Layer
	layerIDs, tableIDs []string
	match              geodata.IDMatch
	report             JoinReport
}

func (d *Dataset) join(table *geodata.Layer, on JoinOn, exactIDs bool) (*Dataset, JoinReport, error) {
	j := joiner{layer: d.Layer, table: table, report: JoinReport{Features: []Unmatched{}, Rows: []Unmatched{}}}
	if on.Layer == "" || on.Table == "" {
		return nil, j.report, message.New("dataset.join-on", "example", d.joinExample(table)).In(table.Name)
	}
	joined, err := j.join(on, exactIDs)
	result, err := load(joined, err)
	if err == nil {
		result.Joined = append(slices.Clone(d.Joined), table.Name)
	}
	return result, j.report, err
}

func (j *joiner) join(on JoinOn, exactIDs bool) (joined *geodata.Layer, err error) {
	if j.layerIDs, err = idsIn(j.layer, on.Layer); err != nil {
		return nil, err
	}
	if j.tableIDs, err = idsIn(j.table, on.Table); err != nil {
		return nil, err
	}
	if !exactIDs {
		j.match = geodata.MatchIDs(j.tableIDs, j.layerIDs)
	}
	rows, err := j.matchRows()
	if err != nil {
		return nil, err
	}
	features, unused := j.report.Features, j.report.Rows
	var rounded *message.Message
	if id := geodata.RoundedID(j.tableIDs); id != "" {
		rounded = message.New("dataset.rounded-ids", "id", id).In(j.table.Name)
	}
	if j.report.Matched == 0 {
		return nil, cmp.Or(rounded, message.New("dataset.join-no-match", "right", on.Table, "theirs", someIDs(unused),
			"left", on.Layer, "layer", j.layer.Name, "ours", someIDs(features)).In(j.table.Name))
	}
	joined = j.layer.Joined(j.table, rows)
	if warning := j.match.Message(); warning != nil {
		joined.Warn(warning.In(j.table.Name))
	}
	if len(features) > 0 {
		warning := message.New(
			"dataset.join-no-row", "table", j.table.Name, "count", len(features), "ids", someIDs(features),
		)
		joined.Warn(warning.In(j.layer.Name))
	}
	if len(features) > 0 && rounded != nil {
		joined.Warn(rounded)
	}
	if len(unused) > 0 {
		warning := message.New(
			"dataset.join-no-feature", "layer", j.layer.Name, "count", len(unused), "ids", someIDs(unused),
		)
		joined.Warn(warning.In(j.table.Name))
	}
	return joined, nil
}

// matchRows gives each feature its row of the table, or −1.
func (j *joiner) matchRows() ([]int, error) {
	rowsOf := map[string][]int{}
	for row, id := range j.tableIDs {
		if id = cmp.Or(j.match.Of[id], id); id != "" {
			rowsOf[id] = append(rowsOf[id], row)
		}
	}
	rows := slices.Repeat([]int{-1}, len(j.layerIDs))
	usedBy := make([]int, len(j.tableIDs))
	for k, feature := range j.layer.Features {
		id := j.layerIDs[k]
		switch found := rowsOf[id]; {
		case len(found) == 0:
			j.report.Features = append(j.report.Features, Unmatched{feature.Row, id})
		case len(found) > 1:
			first, second := j.table.Features[found[0]].Row, j.table.Features[found[1]].Row
			mistake := message.New("dataset.join-repeated-row", "id", id, "first", first, "row", second)
			return nil, mistake.In(j.table.Name)
		case usedBy[found[0]] > 0:
			mistake := message.New(
				"dataset.join-repeated-feature", "id", id, "first", usedBy[found[0]], "row", feature.Row,
			)
			return nil, mistake.In(j.layer.Name)
		default:
			rows[k] = found[0]
			usedBy[found[0]] = feature.Row
			j.report.Matched++
		}
	}
	for row, feature := range j.table.Features {
		if usedBy[row] == 0 {
			j.report.Rows = append(j.report.Rows, Unmatched{feature.Row, j.tableIDs[row]})
		}
	}
	return rows, nil
}

func idsIn(layer *geodata.Layer, name string) ([]string, error) {
	field, err := fieldOf(layer, name, "join_on")
	if err != nil {
		return nil, err
	}
	ids := make([]string, len(layer.Features))
	for feature := range ids {
		ids[feature] = strings.TrimSpace(field.Text(feature))
	}
	return ids, nil
}

func someIDs(rows []Unmatched) []any {
	ids := make([]string, len(rows))
	for k, row := range rows {
		ids[k] = row.ID
	}
	return message.Some(ids, 5)
}
