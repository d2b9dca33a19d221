package message

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"testing"
)

func TestThePrinterAgreesWithThePages(t *testing.T) {
	data, err := os.ReadFile("testdata/printed.json")
	var cases []map[string]json.RawMessage
	if err := errors.Join(err, json.Unmarshal(data, &cases)); err != nil {
		t.Fatal(err)
	}
	printers := map[string]Printer{"flags": {}}
	for _, language := range Languages {
		printers[string(language)] = Printer{Language: language, Labels: true}
	}
	for _, c := range cases {
		for name, printer := range printers {
			var m Message
			var want string
			if err := errors.Join(json.Unmarshal(c["message"], &m), json.Unmarshal(c[name], &want)); err != nil {
				t.Fatal(err)
			}
			if got := printer.Print(&m); got != want {
				t.Errorf("%s: got %q, want %q", name, got, want)
			}
		}
	}
}

func TestAMessageSurvivesJSON(t *testing.T) {
	inner := New("general.one-of", "option", Option("p"), "choices", Some([]int{1, 2, 3}, 2), "value", math.Inf(1))
	m := New("general.text", "text", inner).In("a.csv").At("radius")
	data, err := json.Marshal(m)
	var back Message
	if err := errors.Join(err, json.Unmarshal(data, &back)); err != nil {
		t.Fatal(err)
	}
	const want = `a.csv: -p can be 1, 2 and 1 more, not "+Inf"`
	if m.Error() != want || back.Error() != want || back.Option() != "radius" || inner.Option() != "p" {
		t.Errorf("got %q, then %q at %q", m, &back, back.Option())
	}
}

func TestAnErrorKeepsItsCause(t *testing.T) {
	m := New("general.text", "text", io.EOF)
	wrapped := fmt.Errorf("reading: %w", m)
	if !errors.Is(wrapped, io.EOF) || Of(wrapped) != m || Of(io.EOF).Error() != "EOF" {
		t.Errorf("got %v", Of(wrapped))
	}
}

func TestLocalesFindTheirLanguage(t *testing.T) {
	for locale, want := range map[string]Language{
		"pt_PT.UTF-8": "pt-BR", "es-419": "es", "C": "en", "": "en", "est": "en",
	} {
		if got := Match(locale); got != want {
			t.Errorf("%q: got %q", locale, got)
		}
	}
}
