package report

import (
	"regexp"
	"strings"
	"testing"

	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/app/internal/question"
	"github.com/mediana-gis/mediana/app/internal/scenario"
	"github.com/mediana-gis/mediana/geodata"
)

func sweep(t *testing.T) Report {
	const blocks = "name,x,y,population\n<img src=x onerror=alert(1)>,500000,7000000,3000\nb,501500,7000000,1000\n" +
		"c,500000,7004000,1000\n"
	d, err := dataset.OpenFiles(
		[]geodata.File{{Name: "<i>.csv", Data: []byte(blocks)}}, geodata.Options{CRS: "EPSG:32723"},
	)
	if err != nil {
		t.Fatal(err)
	}
	r := Report{Title: "</title><script>", Inputs: question.Inputs{Blocks: d}}
	for p := 1; p <= 3; p++ {
		s, err := scenario.Run(t.Context(), r.Inputs, catalog.Request{P: &p, ID: "name", Radius: "2km"}, nil, nil)
		if err != nil {
			t.Fatal(err)
		}
		r.Scenarios = append(r.Scenarios, s.Named(`"><b>`+s.Name))
	}
	return r
}

func TestTheReportSpeaksTheReadersWayAndKeepsTextAsText(t *testing.T) {
	for _, c := range []struct {
		language string
		miles    bool
		want     []string
	}{
		{
			"",
			false,
			[]string{
				"1.1\u00a0km", "4,000 (80%)", "Proven optimal", "Average trip by number of new sites", "&lt;img src=x",
			},
		},
		{"pt-BR", false, []string{"1,1\u00a0km", "4.000 (80%)", "Ótimo comprovado", "90% percorrem", `lang="pt-BR"`}},
		{"es", false, []string{"1,1\u00a0km", "Óptimo demostrado", `lang="es"`}},
		{"en", true, []string{"0.68\u00a0mi"}},
	} {
		r := sweep(t)
		r.Language, r.Miles = c.language, c.miles
		var html strings.Builder
		if err := r.Write(t.Context(), &html); err != nil {
			t.Fatal(err)
		}
		for _, words := range c.want {
			if !strings.Contains(html.String(), words) {
				t.Errorf("%q: no %q", c.language, words)
			}
		}
		if found := regexp.MustCompile(`<img|<script|<b>|<i>|href=|url\(|NaN|Inf\b|ZgotmplZ|%!|\b(report|term|` +
			`name|model|option)\.[a-z]`).
			FindString(html.String()); found != "" {
			t.Errorf("%q: the page holds %q", c.language, found)
		}
	}
}
