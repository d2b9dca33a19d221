package streets

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// doubt is a kind of value that was not understood, or could be read two ways.
type doubt int

const (
	unknownClass doubt = iota
	foreignClass
	unknownAccess
	unknownOneway
	nIsClosed
	nIsTwoWay
	unknownDuration
)

// doubtWords take the file's name, a number of lines, and their values.
var doubtWords = [...]string{
	unknownClass: "%s: left out %s whose class is not understood: %s; " +
		"to use them, give them a class of OpenStreetMap's, such as residential",
	foreignClass: "%s: the classes are not OpenStreetMap's, so every line is open, including %s of the classes %s",
	unknownAccess: "%s: access values that are not understood admit no one, on %s: %s; " +
		"change them to yes where the public may pass",
	unknownOneway: "%s: ignored one-way codes that are not understood, on %s: %s; " +
		"use FT along the line, TF against it and B for both ways",
	nIsClosed: "%s: closed %s with the one-way code %s, which beside FT and TF means no travel; " +
		"use B for both ways",
	nIsTwoWay:       "%s: %s with the one-way code %s can be driven both ways; use the code closed for no travel",
	unknownDuration: "%s: ignored ferry durations that are not understood, on %s: %s; write them as hh:mm",
}

type finding struct {
	kind  doubt
	value string
}

// doubts counts features by finding. Each feature counts once, however often its tags are read.
type doubts struct {
	current  []finding
	features [len(doubtWords)]int
	values   [len(doubtWords)]map[string]int
}

func (d *doubts) note(kind doubt, value string) {
	if f := (finding{kind, value}); !slices.Contains(d.current, f) {
		d.current = append(d.current, f)
	}
}

// endFeature counts what was noted since the last call.
func (d *doubts) endFeature() {
	var seen [len(doubtWords)]bool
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

func (d *doubts) warnings(file string) (warnings []string) {
	for kind, words := range doubtWords {
		if count := d.features[kind]; count > 0 {
			warnings = append(warnings, fmt.Sprintf(words, file, counted(count, "line"), commonest(d.values[kind])))
		}
	}
	return warnings
}

func commonest(counts map[string]int) string {
	const most = 5
	values := slices.SortedFunc(maps.Keys(counts), func(a, b string) int {
		return cmp.Or(counts[b]-counts[a], cmp.Compare(a, b))
	})
	var listed []string
	for _, value := range values[:min(most, len(values))] {
		name := fmt.Sprintf("%.40q", value)
		if value == "" {
			name = "blank"
		}
		if len(values) > 1 {
			name += fmt.Sprintf(" (%d)", counts[value])
		}
		listed = append(listed, name)
	}
	if len(values) > most {
		listed = append(listed, fmt.Sprintf("and %d more", len(values)-most))
	}
	return strings.Join(listed, ", ")
}

func counted(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", count, noun)
}
