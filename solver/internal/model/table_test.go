package model

import (
	"slices"
	"testing"
)

func TestTheTablesAreWhole(t *testing.T) {
	var validated []Input
	for _, row := range inputTable {
		validated = append(validated, row.input)
	}
	seen := map[string]bool{}
	for _, m := range Table {
		traits := m.Traits()
		if traits.Name == "" || seen[traits.Name] {
			t.Errorf("%T needs a name of its own", m)
		}
		seen[traits.Name] = true
		maximises := slices.Contains([]Form{MaxBenefit, Capture, DoubleCovering, Maximin}, traits.Form)
		if traits.Sense == 0 || traits.Form == 0 || (traits.Sense == Maximise) != maximises {
			t.Errorf("%s needs a sense, and a form that agrees with it", traits.Name)
		}
		for _, input := range slices.Concat(traits.Reads, traits.Requires) {
			if !traits.Takes(input) || !slices.Contains(validated, input) {
				t.Errorf("%s does not read %s, or nothing validates it", traits.Name, input)
			}
		}
	}
}
