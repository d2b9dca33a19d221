package study

import (
	"regexp"
	"strings"

	"github.com/mediana-gis/mediana/geodata"
)

// populationName matches a word for population, with at most "total" and a year
// around it. Shapefiles cut names at ten bytes, hence the clipped words.
var populationName = regexp.MustCompile(`^(tot|total)?` +
	`(pop|popn|popul|populat|populati|populatio|population|popula[cç][aã]?o?|pob|poblaci[oó]?n?|popolazion?e?|` +
	`people|persons|residents|inhabitant?s?|habitante?s?|moradores|pessoas|personas|einwohner|inwoners|demand|demanda)` +
	`(tot|total)?(\d\d|(19|20)\d\d)?$`)

// populationField returns the one field whose name plainly says population. Two
// such fields, say for two censuses, are the planner's choice to make.
func populationField(layer *geodata.Layer) string {
	if names := populationLike(layer); len(names) == 1 {
		return names[0]
	}
	return ""
}

func populationLike(layer *geodata.Layer) (names []string) {
	separators := strings.NewReplacer("_", "", " ", "", "-", "", ".", "")
	for k := range layer.Fields {
		field := &layer.Fields[k]
		if !populationName.MatchString(separators.Replace(strings.ToLower(field.Name))) {
			continue
		}
		for feature := range layer.Features {
			if value, _, _ := field.Number(feature); value > 0 {
				names = append(names, field.Name)
				break
			}
		}
	}
	return names
}
