package study

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/mediana-gis/mediana/geodata"
)

// NoWeight as Request.Weight gives every block a demand of 1.
const NoWeight = "none"

// Demand is a weight for each block.
type Demand struct {
	// Field is the field that was read, or NoWeight.
	Field    string
	Weights  []float64
	Total    float64
	Warnings []string
}

// Demand reads the weights from a field, from NoWeight, or given "" from the
// population field if there is one. Blanks count as zero; a negative or
// non-numeric value is a mistake unless badAsZero is set.
func (d *Dataset) Demand(name string, badAsZero bool) (Demand, error) {
	demand := Demand{Field: NoWeight, Weights: make([]float64, d.Blocks())}
	if name == "" {
		if name = d.Population; d.populationDoubt != "" && len(d.Layer.Fields) > 0 && d.Layer.Format != geodata.TSP {
			demand.warn(d, "%s", d.populationDoubt)
		}
	}
	if name == "" || name == NoWeight {
		for block := range demand.Weights {
			demand.Weights[block] = 1
		}
		demand.Total = float64(d.Blocks())
		return demand, nil
	}
	field, err := d.field(name)
	if err != nil {
		return Demand{}, err
	}
	demand.Field = field.Name
	return demand, demand.read(d, field, badAsZero)
}

func (demand *Demand) read(d *Dataset, field *geodata.Field, badAsZero bool) error {
	var bad []string
	block, blanks, unplaced := 0, 0, 0.0
	for k, feature := range d.Layer.Features {
		value, present, err := field.Number(k)
		if errors.Is(err, geodata.ErrDecimalMark) {
			return Mistake("%s: in field %q, row %d, %v; say which mark is decimal with --decimal point or --decimal comma (--join-decimal for a joined table)",
				d.Layer.Name, field.Name, feature.Row, err)
		}
		if err != nil || value < 0 {
			bad, value = append(bad, fmt.Sprintf("row %d (%.40q)", feature.Row, field.Text(k))), 0
		}
		if !present {
			blanks++
		}
		if block == d.Blocks() || d.Features[block] != k {
			unplaced += value
			continue
		}
		demand.Weights[block] = value
		demand.Total += value
		block++
	}
	if len(bad) > 0 {
		fault := fmt.Sprintf("field %q is negative or not a number in %s: %s", field.Name, counted(len(bad), "row"), listed(bad, 5))
		if !badAsZero {
			return &mistake{d.Layer.Name + ": " + fault + "; correct the values, choose another field, or count them as zero with --bad-weights zero", ErrBadWeights}
		}
		demand.warn(d, "%s; counted as zero", fault)
	}
	if blanks > 0 {
		demand.warn(d, "field %q is blank in %s, counted as zero", field.Name, counted(blanks, "row"))
	}
	if unplaced > 0 {
		demand.warn(d, "the features with no geometry hold a demand of %s, which is left out", strconv.FormatFloat(unplaced, 'f', -1, 64))
	}
	if demand.Total == 0 {
		demand.warn(d, "field %q adds up to zero, so any sites are as good as any others", field.Name)
	}
	return nil
}

func (demand *Demand) warn(d *Dataset, format string, args ...any) {
	demand.Warnings = append(demand.Warnings, d.Layer.Name+": "+fmt.Sprintf(format, args...))
}

// IDs returns each block's id: a field's text, or given "" its row number from
// 1. A blank or repeated id is a mistake, since results could not be joined back.
func (d *Dataset) IDs(name string) ([]string, error) {
	ids := make([]string, d.Blocks())
	if name == "" {
		for block := range ids {
			ids[block] = strconv.Itoa(d.row(block))
		}
		return ids, nil
	}
	field, err := d.field(name)
	if err != nil {
		return nil, err
	}
	const wayOut = "choose a field that is unique, or leave out --id to use row numbers"
	rowOf := make(map[string]int, len(ids))
	for block, feature := range d.Features {
		id := field.Text(feature)
		if id == "" {
			return nil, Mistake("%s: the id field %q is blank in row %d; %s", d.Layer.Name, field.Name, d.row(block), wayOut)
		}
		if first, taken := rowOf[id]; taken {
			return nil, Mistake("%s: the id field %q holds %q in both row %d and row %d; %s", d.Layer.Name, field.Name, id, first, d.row(block), wayOut)
		}
		ids[block], rowOf[id] = id, d.row(block)
	}
	return ids, nil
}

// field finds a field, forgiving the case where that leaves no doubt.
func (d *Dataset) field(name string) (*geodata.Field, error) { return fieldOf(d.Layer, name) }

func fieldOf(layer *geodata.Layer, name string) (*geodata.Field, error) {
	if field := layer.Field(name); field != nil {
		return field, nil
	}
	var names, alike []string
	for _, field := range layer.Fields {
		names = append(names, strconv.Quote(field.Name))
		if strings.EqualFold(field.Name, name) {
			alike = append(alike, field.Name)
		}
	}
	switch {
	case len(alike) == 1:
		return layer.Field(alike[0]), nil
	case len(names) == 0:
		return nil, Mistake("%s: there is no field %q; the layer has no fields at all", layer.Name, name)
	}
	return nil, Mistake("%s: there is no field %q; choose one of %s", layer.Name, name, listed(names, 40))
}
