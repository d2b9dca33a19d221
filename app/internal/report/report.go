// Package report writes a study's results as one printable HTML page that needs nothing else.
package report

import (
	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/app/internal/question"
	"github.com/mediana-gis/mediana/app/internal/scenario"
	"github.com/mediana-gis/mediana/app/internal/travel"
	"github.com/mediana-gis/mediana/internal/message"

	_ "embed"
	"html/template"
	"io"
	"slices"
	"strings"
	"time"
)

// Report says what to report, and to whom.
type Report struct {
	Title  string
	Inputs question.Inputs
	// Scenarios, at least one, go in the table and the charts.
	Scenarios []*scenario.Scenario
	// Mapped get a page each. When it is empty they all do, or of a long sweep the first, middle and last.
	Mapped []*scenario.Scenario
	// Language is a tag such as "pt-BR". One that the catalogue lacks gives English.
	Language string
	Miles    bool
}

var (
	//go:embed page.html
	page string
	//go:embed page.css
	style string
)

// Write writes the page. The template escapes all text, which may be the user's.
func (r Report) Write(out io.Writer) error {
	w := words{message.Printer{Language: message.Match(r.Language), Labels: true}, r.Miles, r.Inputs.Blocks.Unit}
	layout, err := template.New("page").Funcs(r.functions(w)).Parse(page)
	if err != nil {
		return err
	}
	return layout.Execute(out, map[string]any{
		"Title":       r.Title,
		"Language":    w.Language,
		"Style":       template.CSS(style),
		"Date":        time.Now().Format(time.DateOnly),
		"Scenarios":   r.Scenarios,
		"Mapped":      r.mapped(),
		"Charts":      tradeOffs(r.Scenarios, w),
		"Layers":      r.layers(),
		"OtherInputs": r.otherInputs(w),
		"Warnings":    r.warnings(w),
		"HasCoverage": r.any(func(s *scenario.Scenario) bool { return s.Coverage != nil }),
		"HasCosts":    r.any(func(s *scenario.Scenario) bool { return s.OpeningCost != nil }),
	})
}

func (r Report) functions(w words) template.FuncMap {
	const farthestShown = 5
	return template.FuncMap{
		"t":         w.Say,
		"number":    w.number,
		"share":     w.share,
		"guarantee": w.guarantee,
		"question":  w.question,
		"join":      strings.Join,
		"label":     siteLabel,
		"count":     func(n int) string { return w.number(float64(n)) },
		"distance":  func(s *scenario.Scenario, value float64) string { return w.in(s.Unit).distance(value) },
		"trips":     func(s *scenario.Scenario) string { return r.trips(s, w) },
		"map":       func(s *scenario.Scenario) (*picture, error) { return r.draw(s, w) },
		"histogram": func(s *scenario.Scenario) *chart { return histogram(s, w.in(s.Unit)) },
		"layer":     func(key string) string { return r.Inputs.Layers[key].Layer.Name },
		"terms":     func(s *scenario.Scenario) []term { return terms(s, w.in(s.Unit)) },
		"farthest": func(s *scenario.Scenario) []int {
			blocks := s.Farthest()
			return blocks[:min(farthestShown, len(blocks))]
		},
	}
}

// term is a label and its value.
type term struct{ Label, Value string }

// terms lists the options that shaped a scenario and that no figure shows, so that a new option needs no line here.
func terms(s *scenario.Scenario, w words) (listed []term) {
	for _, o := range catalog.Options {
		if !o.Reported || !s.Request.Has(o.Key) {
			continue
		}
		value := strings.Join(o.Items(&s.Request), ", ")
		if number, isNumber := s.Request.Number(o.Key); isNumber && o.Unit == catalog.Percent {
			value = w.share(number)
		} else if isNumber {
			value = w.option(o, number)
		}
		listed = append(listed, term{w.Say("option." + message.Code(o.Key)), value})
	}
	return listed
}

func (r Report) layers() []dataset.Info {
	layers := []dataset.Info{r.Inputs.Blocks.Info()}
	for _, key := range r.Inputs.Keys() {
		if r.any(func(s *scenario.Scenario) bool { return s.Request.Candidates == key || s.Request.Existing == key }) {
			layers = append(layers, r.Inputs.Layers[key].Info())
		}
	}
	return layers
}

func (r Report) warnings(w words) (texts []string) {
	for _, s := range r.Scenarios {
		for _, warning := range s.Messages {
			texts = append(texts, w.Print(warning))
		}
	}
	slices.Sort(texts)
	return slices.Compact(texts)
}

func (r Report) any(has func(*scenario.Scenario) bool) bool {
	return slices.ContainsFunc(r.Scenarios, has)
}

func (r Report) mapped() []*scenario.Scenario {
	const most = 4
	switch n := len(r.Scenarios); {
	case len(r.Mapped) > 0:
		return r.Mapped
	case n > most:
		return []*scenario.Scenario{r.Scenarios[0], r.Scenarios[n/2], r.Scenarios[n-1]}
	}
	return r.Scenarios
}

func (r Report) trips(s *scenario.Scenario, w words) string {
	file := r.Inputs.Blocks.Layer.Name
	if network := r.Inputs.Networks[s.Request.Streets+s.Request.Matrix]; network != nil {
		file = network.Name
	}
	return w.Say("name.travel."+message.Code(s.Travel)+".on", "file", file)
}

// otherInput is a file that holds no places: streets, a table of costs or a joined table.
type otherInput struct{ Name, Use string }

func (r Report) otherInputs(w words) (inputs []otherInput) {
	for _, name := range r.Inputs.Blocks.Joined {
		inputs = append(inputs, otherInput{name, w.Say("report.joined-table")})
	}
	for _, s := range r.Scenarios {
		network := r.Inputs.Networks[s.Request.Streets+s.Request.Matrix]
		if network == nil {
			continue
		}
		input := otherInput{network.Name, w.Say("option.matrix")}
		if network.Kind == travel.StreetsKind {
			input.Use = strings.TrimSpace(w.Say("option.streets") + " " + s.Credit)
		}
		if !slices.Contains(inputs, input) {
			inputs = append(inputs, input)
		}
	}
	return inputs
}
