package profile

import (
	"cmp"
	"maps"
	"slices"

	"github.com/mediana-gis/mediana/geodata/internal/excerpt"
	"github.com/mediana-gis/mediana/internal/message"
)

// findingKind is a kind of value that was not understood, or could be read two ways.
type findingKind int

const (
	unknownClass findingKind = iota
	foreignClass
	unknownAccess
	unknownOneway
	nIsClosed
	nIsTwoWay
	unknownDuration
)

// findingCodes take a "count" of lines, and their "values".
var findingCodes = [...]message.Code{
	unknownClass:    "streets.unknown-class",
	foreignClass:    "streets.foreign-class",
	unknownAccess:   "streets.unknown-access",
	unknownOneway:   "streets.unknown-oneway",
	nIsClosed:       "streets.n-is-closed",
	nIsTwoWay:       "streets.n-is-two-way",
	unknownDuration: "streets.unknown-duration",
}

type finding struct {
	kind  findingKind
	value string
}

// findings counts features by finding. Each feature counts once, however often its tags are read.
type findings struct {
	current  []finding
	features [len(findingCodes)]int
	values   [len(findingCodes)]map[string]int
}

func (d *findings) note(kind findingKind, value string) {
	if f := (finding{kind, value}); !slices.Contains(d.current, f) {
		d.current = append(d.current, f)
	}
}

// endFeature counts what was noted since the last call.
func (d *findings) endFeature() {
	var seen [len(findingCodes)]bool
	for _, f := range d.current {
		if d.values[f.kind] == nil {
			d.values[f.kind] = map[string]int{}
		}
		d.values[f.kind][f.value]++
		if !seen[f.kind] {
			d.features[f.kind]++
		}
		seen[f.kind] = true
	}
	d.current = d.current[:0]
}

func (d *findings) messages() (messages []*message.Message) {
	for kind, code := range findingCodes {
		if count := d.features[kind]; count > 0 {
			messages = append(messages, message.New(code, "count", count, "values", commonest(d.values[kind])))
		}
	}
	return messages
}

func commonest(counts map[string]int) []any {
	values := slices.SortedFunc(maps.Keys(counts), func(a, b string) int {
		return cmp.Or(counts[b]-counts[a], cmp.Compare(a, b))
	})
	listed := make([]*message.Message, len(values))
	for k, value := range values[:min(excerpt.Few, len(values))] {
		listed[k] = message.New("streets.value", "value", value)
		if value == "" {
			listed[k] = message.New("streets.blank")
		}
		if len(values) > 1 {
			listed[k] = message.New("streets.counted", "value", listed[k], "lines", counts[value])
		}
	}
	return message.Some(listed, excerpt.Few)
}
