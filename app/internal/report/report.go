// Package report writes a study's results as one printable HTML page that needs nothing else.
package report

import (
	"cmp"
	_ "embed"
	"html/template"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/mediana-gis/mediana/app/internal/study"
	"github.com/mediana-gis/mediana/solver"
)

// Report says what to report, and to whom.
type Report struct {
	Title  string
	Inputs study.Inputs
	// Scenarios, at least one, go in the table and the charts.
	Scenarios []*study.Scenario
	// Mapped get a page each. When it is empty they all do, or of a long sweep the first, middle and last.
	Mapped []*study.Scenario
	// Language is "pt-BR", or anything else for English.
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
func (r Report) Write(w io.Writer) error {
	v := newVoice(r.Language, r.Miles, r.Inputs.Blocks.Unit)
	layout, err := template.New("page").Funcs(template.FuncMap{
		"t": v.say, "number": v.number, "share": v.share, "guarantee": v.guarantee, "question": v.question,
		"count": func(n int) string { return v.number(float64(n)) }, "join": strings.Join, "label": siteLabel,
		"distance": func(s *study.Scenario, value float64) string { return v.in(s.Unit).distance(value) },
		"length": func(s *study.Scenario, length study.Length) (string, error) {
			value, err := strconv.ParseFloat(string(length), 64)
			return v.in(s.Unit).distance(value), err
		},
		"trips":     func(s *study.Scenario) string { return r.trips(s, v) },
		"map":       func(s *study.Scenario) (*picture, error) { return r.draw(s, v) },
		"histogram": func(s *study.Scenario) *chart { return histogram(s, v.in(s.Unit)) },
		"farthest":  func(s *study.Scenario) []int { blocks := s.Farthest(); return blocks[:min(5, len(blocks))] },
		"layer":     func(key string) string { return r.Inputs.Layers[key].Layer.Name },
	}).Parse(page)
	if err != nil {
		return err
	}
	layers := []study.Info{r.Inputs.Blocks.Info()}
	var warnings []string
	for _, key := range r.Inputs.Keys() {
		if r.any(func(s *study.Scenario) bool { return s.Request.Candidates == key || s.Request.Existing == key }) {
			layers = append(layers, r.Inputs.Layers[key].Info())
		}
	}
	for _, s := range r.Scenarios {
		warnings = append(warnings, s.Warnings...)
	}
	slices.Sort(warnings)
	return layout.Execute(w, map[string]any{
		"Title": r.Title, "Language": v.language, "Style": template.CSS(style), "Date": time.Now().Format(time.DateOnly),
		"Scenarios": r.Scenarios, "Mapped": r.mapped(), "Charts": tradeOffs(r.Scenarios, v), "Layers": layers, "Warnings": slices.Compact(warnings),
		"OtherInputs": r.otherInputs(v),
		"HasCoverage": r.any(func(s *study.Scenario) bool { return s.Coverage != nil }),
		"HasCosts":    r.any(func(s *study.Scenario) bool { return s.OpeningCost != nil }),
	})
}

func (r Report) any(has func(*study.Scenario) bool) bool {
	return slices.ContainsFunc(r.Scenarios, has)
}

func (r Report) mapped() []*study.Scenario {
	const most = 4
	switch n := len(r.Scenarios); {
	case len(r.Mapped) > 0:
		return r.Mapped
	case n > most:
		return []*study.Scenario{r.Scenarios[0], r.Scenarios[n/2], r.Scenarios[n-1]}
	}
	return r.Scenarios
}

func (r Report) trips(s *study.Scenario, v voice) string {
	file := r.Inputs.Blocks.Layer.Name
	if network := r.Inputs.Networks[s.Request.Streets+s.Request.Matrix]; network != nil {
		file = network.Name
	}
	return map[study.Measure]string{
		study.Straight: v.say("Straight lines"),
		study.Walking:  v.say("Walking, on %s", file),
		study.Driving:  v.say("Driving, on %s", file),
		study.Table:    v.say("From the table %s", file),
	}[s.Travel]
}

// otherInput is a file that holds no places: streets, a table of costs or a joined table.
type otherInput struct{ Name, Use string }

func (r Report) otherInputs(v voice) (inputs []otherInput) {
	for _, name := range r.Inputs.Blocks.Joined {
		inputs = append(inputs, otherInput{name, v.say("Joined table")})
	}
	for _, s := range r.Scenarios {
		network := r.Inputs.Networks[s.Request.Streets+s.Request.Matrix]
		if network == nil {
			continue
		}
		input := otherInput{network.Name, v.say("Table of costs")}
		if network.Kind == study.StreetsKind {
			input.Use = strings.TrimSpace(v.say("Streets") + " " + s.Credit)
		}
		if !slices.Contains(inputs, input) {
			inputs = append(inputs, input)
		}
	}
	return inputs
}

func (v voice) question(s *study.Scenario) string {
	return cmp.Or(map[solver.Model]string{
		solver.Median:    v.say("Shortest average trip (p-median)"),
		solver.Cover:     v.say("Cover the most people (maximal covering)"),
		solver.CoverAll:  v.say("Fewest sites to reach everyone (set covering)"),
		solver.Center:    v.say("Shortest longest trip (p-center)"),
		solver.FixedCost: v.say("Lowest total cost (fixed-cost location)"),
	}[s.Model], string(s.Model))
}

func (v voice) guarantee(s *study.Scenario) string {
	switch {
	case s.P == 0 && s.Request.P != nil:
		return v.say("The baseline")
	case s.Status == solver.Optimal:
		return v.say("Proven optimal")
	case s.Gap == nil:
		return v.say("No guarantee")
	}
	return v.say("At most %s from the best possible", v.gap(*s.Gap))
}
