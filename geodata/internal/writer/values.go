package writer

import (
	"encoding/json"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/mediana-gis/mediana/geodata/internal/attribute"
)

// settleTypes gives each column the type that fits all its values.
func (o *Layer) settleTypes() error {
	types := make([]attribute.Type, len(o.Columns))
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
		if settled[k] = (Column{column.Name, types[k]}); types[k] == "" || types[k] == attribute.JSON {
			settled[k].Type = attribute.Text
		}
	}
	o.Columns = settled
	return nil
}

func widen(column attribute.Type, value any) attribute.Type {
	if column == attribute.Text {
		return attribute.Text
	}
	text, own := cellOf(value)
	switch {
	case own == "" || own == column:
		return column
	case column == "" || column == attribute.Integer && own == attribute.Real:
		return own
	case column == attribute.Real && own == attribute.Integer:
		return attribute.Real
	case column == attribute.Date:
		if _, err := time.Parse(time.DateOnly, text); err == nil {
			return attribute.Date
		}
	}
	return attribute.Text
}

// cellOf returns a value's text and type. A null has no type.
func cellOf(value any) (string, attribute.Type) {
	switch v := value.(type) {
	case nil:
		return "", ""
	case string:
		return v, attribute.Text
	case bool:
		return strconv.FormatBool(v), attribute.Boolean
	case int:
		return strconv.Itoa(v), attribute.Integer
	case *float64:
		if v == nil {
			return "", ""
		}
		return cellOf(*v)
	case float64:
		if math.IsNaN(v) || math.IsInf(v, 0) {
			return "", ""
		}
		return attribute.FormatReal(v), attribute.Real
	case json.Number:
		if strings.ContainsAny(string(v), ".eE") {
			return string(v), attribute.Real
		}
		if _, err := v.Int64(); err != nil {
			return string(v), attribute.Text // too long for any format's integers
		}
		return string(v), attribute.Integer
	case json.RawMessage:
		return string(v), attribute.Text
	}
	return fmt.Sprint(value), attribute.Text
}
