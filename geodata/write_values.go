package geodata

import (
	"encoding/json"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
)

// settleTypes gives each column the type that fits all its values.
func (o *Output) settleTypes() error {
	types := make([]FieldType, len(o.Columns))
	for k, column := range o.Columns {
		types[k] = column.Type
	}
	for _, values := range o.Features {
		if len(values) != len(types) {
			return fmt.Errorf("a feature has %d values for %d columns", len(values), len(types))
		}
		for k, value := range values {
			types[k] = widen(types[k], value)
		}
	}
	settled := make([]Column, len(types))
	for k, column := range o.Columns {
		if settled[k] = (Column{column.Name, types[k]}); types[k] == "" || types[k] == JSON {
			settled[k].Type = Text
		}
	}
	o.Columns = settled
	return nil
}

func widen(column FieldType, value any) FieldType {
	if column == Text {
		return Text
	}
	text, own := cellOf(value)
	switch {
	case own == "" || own == column:
		return column
	case column == "" || column == Integer && own == Real:
		return own
	case column == Real && own == Integer:
		return Real
	case column == Date:
		if _, err := time.Parse(time.DateOnly, text); err == nil {
			return Date
		}
	}
	return Text
}

// cellOf returns a value's text and type. A null has no type.
func cellOf(value any) (string, FieldType) {
	switch v := value.(type) {
	case nil:
		return "", ""
	case string:
		return v, Text
	case bool:
		return strconv.FormatBool(v), Boolean
	case int:
		return strconv.Itoa(v), Integer
	case *float64:
		if v == nil {
			return "", ""
		}
		return cellOf(*v)
	case float64:
		if math.IsNaN(v) || math.IsInf(v, 0) {
			return "", ""
		}
		return formatReal(v), Real
	case json.Number:
		if strings.ContainsAny(string(v), ".eE") {
			return string(v), Real
		}
		if _, err := v.Int64(); err != nil {
			return string(v), Text // too long for any format's integers
		}
		return string(v), Integer
	case json.RawMessage:
		return string(v), Text
	}
	return fmt.Sprint(value), Text
}

// formatReal gives the shortest exact digits, with an exponent only at the extremes.
func formatReal(value float64) string {
	if size := math.Abs(value); size != 0 && (size < 1e-6 || size >= 1e21) {
		return strconv.FormatFloat(value, 'e', -1, 64)
	}
	return strconv.FormatFloat(value, 'f', -1, 64)
}
