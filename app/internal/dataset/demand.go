package dataset

import (
	"errors"

	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/internal/message"
)

// NoWeight is the name of the demand field that gives every block a demand of 1.
const NoWeight = "none"

// BadWeights is the code of the mistake that Demand's badAsZero would settle.
const BadWeights message.Code = "dataset.bad-weights"

// Demand is a weight for each block.
type Demand struct {
	// Field is the field that was read, or NoWeight.
	Field    string
	Weights  []float64
	Total    float64
	Warnings []*message.Message
}

// Demand reads the weights from the field that an option names, from NoWeight, or given "" from
// the population field if there is one. Blanks count as zero; a negative or non-numeric value
// is a mistake unless badAsZero is set.
func (d *Dataset) Demand(name string, option message.Option, badAsZero bool) (Demand, error) {
	demand := Demand{Field: NoWeight, Weights: make([]float64, d.Blocks())}
	if name == "" {
		name = d.Population
		if d.populationDoubt != nil && len(d.Layer.Fields) > 0 && d.Layer.Format != geodata.TSP {
			demand.warn(d.populationDoubt.In(d.Layer.Name))
		}
	}
	if name == "" || name == NoWeight {
		for block := range demand.Weights {
			demand.Weights[block] = 1
		}
		demand.Total = float64(d.Blocks())
		return demand, nil
	}
	field, err := d.Field(name, option)
	if err != nil {
		return Demand{}, err
	}
	demand.Field = field.Name
	return demand, demand.read(d, field, badAsZero)
}

func (demand *Demand) read(d *Dataset, field *geodata.Field, badAsZero bool) error {
	var bad []*message.Message
	var block, blanks int
	var badBlocks, blankBlocks []int
	var unplaced float64
	for k, feature := range d.Layer.Features {
		value, present, err := field.Number(k)
		if errors.Is(err, geodata.ErrDecimalMark) {
			return d.say("dataset.decimal-mark", "field", field.Name, "row", feature.Row, "cause", err)
		}
		isBad := err != nil || value < 0
		if isBad {
			bad = append(bad, d.Cell(field, k))
			value = 0
		}
		if !present {
			blanks++
		}
		if block == d.Blocks() || d.Features[block] != k {
			unplaced += value
			continue
		}
		if isBad {
			badBlocks = append(badBlocks, block)
		} else if !present {
			blankBlocks = append(blankBlocks, block)
		}
		demand.Weights[block] = value
		demand.Total += value
		block++
	}
	if len(bad) > 0 {
		fault := message.New(
			"dataset.bad-values", "field", field.Name, "count", len(bad), "cells", message.Some(bad, 5),
		)
		if !badAsZero {
			return d.say(BadWeights, "fault", fault)
		}
		demand.warn(d.say("dataset.counted-as-zero", "fault", fault, "show", message.Shown(badBlocks)))
	}
	if blanks > 0 {
		demand.warn(
			d.say("dataset.blank-weights", "field", field.Name, "count", blanks, "show", message.Shown(blankBlocks)),
		)
	}
	if unplaced > 0 {
		demand.warn(d.say("dataset.unplaced-demand", "demand", unplaced))
	}
	if demand.Total == 0 {
		demand.warn(d.say("dataset.zero-demand", "field", field.Name))
	}
	return nil
}

func (demand *Demand) warn(warning *message.Message) {
	demand.Warnings = append(demand.Warnings, warning)
}
