// Package report writes a study's results as one printable HTML page that needs nothing else.
package report

import (
	"cmp"
	"context"
	"strconv"

	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/app/internal/question"
	"github.com/mediana-gis/mediana/app/internal/scenario"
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
	// Sites has the labels, colours and names of a study's places, if there is a study.
	Sites scenario.Register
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

// BreakDown gives every scenario the same groups and areas.
func (r *Report) BreakDown(groups []string, by string) (err error) {
	for _, scenarios := range [][]*scenario.Scenario{r.Scenarios, r.Mapped} {
		for k := 0; k < len(scenarios) && err == nil; k++ {
			scenarios[k], err = scenarios[k].BrokenDown(r.Inputs, groups, by)
		}
	}
	return err
}

// Write writes the page. The template escapes all text, which may be the user's.
func (r Report) Write(ctx context.Context, out io.Writer) error {
	r.Scenarios = r.sorted(r.Scenarios)
	r.Mapped = r.sorted(r.mapped())
	w := words{message.Printer{Language: message.Match(r.Language), Labels: true}, r.Miles, r.Inputs.Blocks.Unit}
	layout, err := template.New("page").Funcs(r.functions(ctx, w)).Parse(page)
	if err != nil {
		return err
	}
	return layout.Execute(out, map[string]any{
		"Title":       r.Title,
		"Language":    w.Language,
		"Style":       template.CSS(style),
		"Date":        time.Now().Format(time.DateOnly),
		"Scenarios":   r.Scenarios,
		"Mapped":      r.Mapped,
		"Finding":     w.finding(r.Mapped[len(r.Mapped)-1]),
		"Charts":      tradeOffs(r.Scenarios, w),
		"Inputs":      r.inputs(ctx, w),
		"Warnings":    r.warnings(w),
		"HasCoverage": r.any(func(s *scenario.Scenario) bool { return s.Coverage != nil }),
		"HasCosts":    r.any(func(s *scenario.Scenario) bool { return s.OpeningCost != nil }),
	})
}

func (r Report) functions(ctx context.Context, w words) template.FuncMap {
	const farthestShown = 5
	return template.FuncMap{
		"t":         w.Say,
		"number":    w.number,
		"share":     w.share,
		"guarantee": w.guarantee,
		"question":  w.question,
		"join":      strings.Join,
		"gain":      func(s *scenario.Scenario, f scenario.Facility) string { return w.in(s.Unit).gain(s, f) },
		"subsets":   func(s *scenario.Scenario) []subsetTable { return subsetTables(s, w.in(s.Unit)) },
		"zones":     func(s *scenario.Scenario) (*picture, error) { return r.drawZones(ctx, s, w) },
		"count":     func(n int) string { return w.number(float64(n)) },
		"distance":  func(s *scenario.Scenario, value float64) string { return w.in(s.Unit).distance(value) },
		"trips":     func(s *scenario.Scenario) string { return r.trips(s, w) },
		"map":       func(s *scenario.Scenario) (*picture, error) { return r.drawDistricts(ctx, s, w) },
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
	if s.Spent != nil {
		listed = append(listed, term{w.Say("term.cost"), w.number(*s.Spent)})
	}
	if s.Kappa > 0 {
		kappa := strconv.FormatFloat(s.Kappa, 'g', 6, 64)
		listed = append(
			listed, term{w.Say("option.kappa"), w.Say("term.kappa", "kappa", kappa, "unit", s.Unit.Symbol())},
		)
	}
	return listed
}

// sorted labels some scenarios, and puts today's first and the rest by question, radius and number of sites.
func (r *Report) sorted(scenarios []*scenario.Scenario) (sorted []*scenario.Scenario) {
	for _, s := range scenarios {
		r.Sites = r.Sites.Admit(r.Inputs.Blocks, s)
		sorted = append(sorted, r.Sites.Apply(s))
	}
	rank := func(s *scenario.Scenario) int {
		return slices.IndexFunc(catalog.Models, func(m catalog.Model) bool { return m.Model == s.Model })
	}
	slices.SortStableFunc(sorted, func(a, b *scenario.Scenario) int {
		return cmp.Or(min(a.P, 1)-min(b.P, 1), rank(a)-rank(b), cmp.Compare(a.Travel, b.Travel),
			cmp.Compare(a.Request.Radius.Value(), b.Request.Radius.Value()), a.P-b.P)
	})
	return sorted
}

// warning opens with File, if it is about one.
type warning struct{ File, Text string }

func (r Report) warnings(w words) (all []warning) {
	for _, s := range r.Scenarios {
		for _, m := range s.Messages {
			all = append(all, warning{m.File, w.Print(m)})
		}
	}
	slices.SortFunc(all, func(a, b warning) int { return cmp.Compare(a.Text, b.Text) })
	return slices.Compact(all)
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
