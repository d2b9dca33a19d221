package message

import (
	"encoding/json"
	"fmt"
	"math"
	"reflect"
	"strconv"
)

// argument reduces a value to the few types that JSON and the printer know.
func argument(value any) any {
	switch value := value.(type) {
	case Option, string, bool:
		return value
	case error:
		return Of(value)
	}
	switch v := reflect.ValueOf(value); {
	case v.Kind() == reflect.String:
		return v.String()
	case v.CanInt():
		return float64(v.Int())
	case v.CanUint():
		return float64(v.Uint())
	case v.CanFloat() && (math.IsNaN(v.Float()) || math.IsInf(v.Float(), 0)):
		return strconv.FormatFloat(v.Float(), 'g', -1, 64)
	case v.CanFloat():
		return v.Float()
	case v.Kind() == reflect.Slice:
		items := make([]any, v.Len())
		for k := range items {
			items[k] = argument(v.Index(k).Interface())
		}
		return items
	}
	return fmt.Sprint(value)
}

const moreCode Code = "general.more"

// Some is a list argument of the first few items, which counts the rest.
func Some[T any](items []T, most int) []any {
	shown := make([]any, 0, most+1)
	for _, item := range items[:min(most, len(items))] {
		shown = append(shown, item)
	}
	if len(items) > most {
		shown = append(shown, New(moreCode, "count", len(items)-most))
	}
	return shown
}

// Shown is the argument "show": the indices of some blocks, for the page to point at. No text prints it.
func Shown(blocks []int) []int {
	const most = 1000
	return blocks[:min(most, len(blocks))]
}

// Wire is a message in JSON. Among its arguments, a message is another Wire, and an Option is {"option": key}.
type Wire struct {
	Code   Code           `json:"code"`
	Args   map[string]any `json:"args"`
	Option Option         `json:"option,omitempty"`
	File   string         `json:"file,omitempty"`
}

// Wire returns the message as it goes into JSON.
func (m *Message) Wire() Wire {
	args := make(map[string]any, len(m.Args))
	for name, value := range m.Args {
		args[name] = toJSON(value)
	}
	return Wire{m.Code, args, m.Option(), m.File}
}

// MarshalJSON writes a Wire.
func (m *Message) MarshalJSON() ([]byte, error) { return json.Marshal(m.Wire()) }

func toJSON(value any) any {
	switch value := value.(type) {
	case Option:
		return map[string]Option{"option": value}
	case []any:
		items := make([]any, len(value))
		for k, item := range value {
			items[k] = toJSON(item)
		}
		return items
	}
	return value
}

// UnmarshalJSON reads a Wire.
func (m *Message) UnmarshalJSON(data []byte) error {
	var fields map[string]any
	err := json.Unmarshal(data, &fields)
	*m = *fromFields(fields)
	return err
}

func fromFields(fields map[string]any) *Message {
	code, _ := fields["code"].(string)
	option, _ := fields["option"].(string)
	file, _ := fields["file"].(string)
	args, _ := fields["args"].(map[string]any)
	m := &Message{Code: Code(code), Args: map[string]any{}, File: file, option: Option(option)}
	for name, value := range args {
		m.Args[name] = fromJSON(value)
	}
	return m
}

func fromJSON(value any) any {
	switch value := value.(type) {
	case map[string]any:
		if option, ok := value["option"].(string); ok && value["code"] == nil {
			return Option(option)
		}
		return fromFields(value)
	case []any:
		for k, item := range value {
			value[k] = fromJSON(item)
		}
	}
	return value
}

// Warnings is a list of messages for JSON, beside the English that scripts read.
type Warnings struct {
	English  []string   `json:"warnings"`
	Messages []*Message `json:"messages"`
}

// Warn makes Warnings whose lists are never nil.
func Warn(messages ...*Message) Warnings {
	return Warnings{English(messages), append([]*Message{}, messages...)}
}
