package dataset

import (
	"strconv"
	"strings"

	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/internal/message"
)

// IDs returns each block's id: a field's text, or given "" its row number from
// 1. A blank or repeated id is a mistake, since results could not be joined back.
func (d *Dataset) IDs(name string, option message.Option) ([]string, error) {
	ids := make([]string, d.Blocks())
	if name == "" {
		for block := range ids {
			ids[block] = strconv.Itoa(d.Row(block))
		}
		return ids, nil
	}
	field, err := d.Field(name, option)
	if err != nil {
		return nil, err
	}
	rowOf := make(map[string]int, len(ids))
	for block, feature := range d.Features {
		id, row := field.Text(feature), d.Row(block)
		if id == "" {
			return nil, d.say("dataset.blank-id", "field", field.Name, "row", row, "option", option)
		}
		if first, taken := rowOf[id]; taken {
			return nil, d.say(
				"dataset.repeated-id", "field", field.Name, "id", id, "first", first, "row", row, "option", option,
			)
		}
		ids[block] = id
		rowOf[id] = row
	}
	return ids, nil
}

// Field finds the field that an option names, forgiving the case where that leaves no doubt.
func (d *Dataset) Field(name string, option message.Option) (*geodata.Field, error) {
	return fieldOf(d.Layer, name, option)
}

func fieldOf(layer *geodata.Layer, name string, option message.Option) (*geodata.Field, error) {
	if field := layer.Field(name); field != nil {
		return field, nil
	}
	var names, alike []string
	for _, field := range layer.Fields {
		names = append(names, field.Name)
		if strings.EqualFold(field.Name, name) {
			alike = append(alike, field.Name)
		}
	}
	switch {
	case len(alike) == 1:
		return layer.Field(alike[0]), nil
	case len(names) == 0:
		return nil, message.New("dataset.no-fields", "field", name).In(layer.Name).At(option)
	}
	mistake := message.New("dataset.no-field", "field", name, "fields", message.Some(names, 40))
	return nil, mistake.In(layer.Name).At(option)
}

// Cell names a block's value in a message.
func (d *Dataset) Cell(field *geodata.Field, feature int) *message.Message {
	return message.New("dataset.cell", "row", d.Layer.Features[feature].Row, "value", field.Text(feature))
}

// say makes a message about the layer.
func (d *Dataset) say(code message.Code, pairs ...any) *message.Message {
	return message.New(code, pairs...).In(d.Layer.Name)
}
