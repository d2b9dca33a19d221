package profile

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/internal/message"
)

func TestRememberedRulesAreThoseOfAPlainReading(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	choices := [][]string{
		{"residential", "footway", "motorway", "lane", "", "(2:road,track)"},
		{"", "yes", "-1", "sometimes"},
		{"", "30", "50"},
		{"", "", "no", "members"},
		{"", "", `"""bridge""=>""yes"""`},
	}
	table := "highway;oneway;maxspeed;motorcar;other_tags\n"
	for range 1000 {
		var cells []string
		for _, values := range choices {
			cells = append(cells, values[random.IntN(len(values))])
		}
		table += strings.Join(cells, ";") + "\n"
	}
	layer, err := geodata.OpenFiles([]geodata.File{{Name: "a.csv", Data: []byte(table)}},
		geodata.Options{TableOnly: true})
	if err != nil {
		t.Fatal(err)
	}
	for _, mode := range Modes() {
		quick := NewLayerTags(t.Context(), layer, Of(mode))
		plain := NewLayerTags(t.Context(), layer, Of(mode))
		for feature := range layer.Features {
			want := plain.rulingOf(plain.row(feature)).Rule
			plain.findings.endFeature()
			if got := quick.Rule(feature); got != want {
				t.Fatalf("%s, row %d: got %+v, want %+v", mode, feature, got, want)
			}
		}
		got, want := message.English(quick.Warnings()), message.English(plain.Warnings())
		if len(want) == 0 || !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", mode, got, want)
		}
	}
}
