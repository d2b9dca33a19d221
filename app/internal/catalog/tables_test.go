package catalog

import (
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/solver"
)

func wantTexts(t *testing.T, base string, suffixes ...string) {
	t.Helper()
	for _, suffix := range suffixes {
		if !message.Known(message.Code(base + suffix)) {
			t.Errorf("the catalogue has no %s%s", base, suffix)
		}
	}
}

func manual(t *testing.T) string {
	text, err := os.ReadFile("../../../docs/command-line.md")
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// The solver's own test of its table asks for each model's brute-force check.
func TestEveryModelIsOfferedNamedAndInTheManual(t *testing.T) {
	for _, info := range solver.Models() {
		if ModelOf(info.Model).Measure == "" {
			t.Errorf("%s is not in Models", info.Model)
		}
		wantTexts(
			t, "model."+string(info.Model), "", ".technical", ".help", ".hint", ".measure", ".bound", ".scenario",
			".result", ".finding",
		)
		if !strings.Contains(manual(t), "`"+string(info.Model)+"`") {
			t.Errorf("the manual lacks the model %s", info.Model)
		}
		for _, input := range info.Takes {
			if !slices.ContainsFunc(Options, func(o Option) bool { return o.Input == input }) {
				t.Errorf("no option gives %s its %s", info.Model, input)
			}
		}
	}
}

func TestEveryOptionIsNamedAndInTheManual(t *testing.T) {
	for _, o := range Options {
		label := "option." + string(o.Key)
		wantTexts(t, label, "")
		if o.Required {
			wantTexts(t, label, ".missing")
		}
		if o.Sweeps {
			wantTexts(t, label, ".axis", ".at")
		}
		for _, choice := range o.Choices {
			if o.Key != "model" {
				wantTexts(t, label, "."+choice)
			}
			if _, takesOne := o.Parameters[choice]; takesOne {
				wantTexts(t, label, "."+choice+".parameter")
			}
		}
		if o.Kind == Drawn {
			continue
		}
		wantTexts(t, "help."+string(o.Key), "")
		if !regexp.MustCompile(o.Key.Flag() + "[ `]").MatchString(manual(t)) {
			t.Errorf("the manual lacks %s", o.Key.Flag())
		}
	}
}

func TestTheTableAndTheRequestHaveTheSameKeys(t *testing.T) {
	var keys []message.Option
	for _, o := range Options {
		keys = append(keys, o.Key)
		for _, other := range slices.Concat(slices.Concat(o.Needs...), o.Excludes) {
			if _, known := OptionOf(other); !known {
				t.Errorf("%s names %s, which is no option", o.Key, other)
			}
		}
	}
	slices.Sort(keys)
	if fields := slices.Sorted(maps.Keys(fieldIndex)); !slices.Equal(keys, fields) {
		t.Errorf("the table has %v, and the request %v", keys, fields)
	}
}
