package dataset

import (
	"strings"

	"github.com/mediana-gis/mediana/geodata"
)

// SuggestJoin returns the pair of fields that share the most ids, for a planner
// to confirm, or false if no two share any.
func (d *Dataset) SuggestJoin(table *geodata.Layer) (on JoinOn, found bool) {
	const featuresTried, tableFieldsTried = 500, 20
	layerIDs := make([][]string, len(d.Layer.Fields))
	for j := range layerIDs {
		for feature := range min(featuresTried, len(d.Layer.Features)) {
			layerIDs[j] = append(layerIDs[j], geodata.PlainID(d.Layer.Fields[j].Text(feature)))
		}
	}
	best := 0
	for k := range table.Fields[:min(tableFieldsTried, len(table.Fields))] {
		right := &table.Fields[k]
		rowsWith := make(map[string]int, len(table.Features))
		for row := range table.Features {
			rowsWith[geodata.PlainID(right.Text(row))]++
		}
		for j := range d.Layer.Fields {
			// Long ids weigh more, since any two columns of row numbers match.
			left := &d.Layer.Fields[j]
			score := 0
			seen := map[string]bool{}
			for _, id := range layerIDs[j] {
				if rowsWith[id] == 1 && !seen[id] {
					score += min(len(id), 6)
					seen[id] = true
				}
			}
			if strings.EqualFold(left.Name, right.Name) {
				score *= 2
			}
			if score > best {
				best, on = score, JoinOn{left.Name, right.Name}
			}
		}
	}
	return on, best > 0
}

func (d *Dataset) joinExample(table *geodata.Layer) string {
	if on, found := d.SuggestJoin(table); found {
		return on.Layer + "," + on.Table
	}
	return "LAYER_FIELD,TABLE_FIELD"
}
