package geojson

import (
	"strings"

	"github.com/tidwall/gjson"

	"github.com/mediana-gis/mediana/geodata/internal/limit"
	"github.com/mediana-gis/mediana/internal/message"
)

// Kind is the kind of a JSON value.
type Kind int

// The kinds. They are bits, so that a column can note all that it holds.
const (
	Whole Kind = 1 << iota
	Fraction
	Boolean
	Nested
	String
)

// Column is one property across all features.
type Column struct {
	Name  string
	kinds Kind
	// raw holds each value's JSON. It stops at the last feature that has one.
	raw []string
}

// Kind returns the kind that fits every value: String, if they differ.
func (c *Column) Kind() Kind {
	switch c.kinds {
	case Whole, Fraction, Boolean, Nested:
		return c.kinds
	case Whole | Fraction:
		return Fraction
	}
	return String
}

// Cell returns a value as text, or false if it is null or left out.
func (c *Column) Cell(row int) (string, bool) {
	switch {
	case row >= len(c.raw) || c.raw[row] == "":
		return "", false
	case c.raw[row][0] == '"':
		return gjson.Parse(c.raw[row]).Str, true
	}
	return c.raw[row], true
}

func (c *Column) set(row int, value gjson.Result) {
	switch {
	case value.Type == gjson.Null:
		return
	case value.Type == gjson.String:
		c.kinds |= String
	case value.Type == gjson.JSON:
		c.kinds |= Nested
	case value.Type != gjson.Number:
		c.kinds |= Boolean
	case strings.ContainsAny(value.Raw, ".eE"):
		c.kinds |= Fraction
	default:
		c.kinds |= Whole
	}
	for len(c.raw) <= row {
		c.raw = append(c.raw, "")
	}
	c.raw[row] = value.Raw
}

func (c *Collection) readProperties(row int, feature object) (err error) {
	c.ids.set(row, feature.id)
	if !feature.properties.IsObject() {
		return nil
	}
	feature.properties.ForEach(func(key, value gjson.Result) bool {
		column := c.columnNamed[key.Str]
		if column == nil {
			column = &Column{Name: key.Str}
			c.columnNamed[key.Str] = column
			c.Columns = append(c.Columns, column)
		}
		switch {
		case int64(row+1)*int64(len(c.Columns)) > limit.Cells:
			err = limit.ErrCells
		case len(column.raw) > row && column.raw[row] != value.Raw:
			err = message.New("format.two-values", "property", key.Str)
		default:
			column.set(row, value)
		}
		return err == nil
	})
	return err
}
