package message

import (
	"embed"
	"encoding/json"
	"fmt"
	"strings"
	"sync"

	"github.com/nicksnyder/go-i18n/v2/i18n"
)

//go:embed catalogue/*.json
var files embed.FS

// entry is a code's words in each language, and the option that it concerns.
type entry struct {
	Option Option
	texts  map[Language]*i18n.Message
}

// UnmarshalJSON takes, for each language, a text or its plural forms.
func (e *entry) UnmarshalJSON(data []byte) error {
	var fields map[Language]any
	if err := json.Unmarshal(data, &fields); err != nil {
		return err
	}
	if option, ok := fields["option"].(string); ok {
		e.Option = Option(option)
		delete(fields, "option")
	}
	e.texts = make(map[Language]*i18n.Message, len(fields))
	for language, forms := range fields {
		text, err := i18n.NewMessage(forms)
		if err != nil {
			return err
		}
		e.texts[language] = text
	}
	return nil
}

// areas holds the files of the catalogue that have been needed, and entries their parsed entries.
// Both are read late, since a whole solve can take less time than parsing them all.
var areas, entries sync.Map

func area(name string) map[string]json.RawMessage {
	if known, ok := areas.Load(name); ok {
		return known.(map[string]json.RawMessage)
	}
	var contents map[string]json.RawMessage
	if data, err := files.ReadFile("catalogue/" + name + ".json"); err == nil {
		mustParse(name, data, &contents)
		areas.Store(name, contents)
	}
	return contents
}

func lookUp(code Code) (*entry, bool) {
	if known, ok := entries.Load(code); ok {
		return known.(*entry), true
	}
	areaName, name, _ := strings.Cut(string(code), ".")
	data, known := area(areaName)[name]
	if !known {
		return nil, false
	}
	e := new(entry)
	mustParse(string(code), data, e)
	for _, text := range e.texts {
		text.ID = string(code)
	}
	entries.Store(code, e)
	return e, true
}

func mustParse(name string, data []byte, into any) {
	if err := json.Unmarshal(data, into); err != nil {
		panic(fmt.Errorf("the catalogue's %s is broken: %w", name, err))
	}
}

// Known reports whether the catalogue has a code.
func Known(code Code) bool {
	_, known := lookUp(code)
	return known
}
