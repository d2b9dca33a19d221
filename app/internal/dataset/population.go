package dataset

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/internal/message"
)

// populationName matches a word for population, with at most "total" and a number
// around it. Shapefiles cut names at ten bytes, hence the clipped words.
var populationName = regexp.MustCompile(`^(tot|total|all)?` +
	`(?:pop|popn|popul|populat|populati|populatio|population|popula[cç][aã]?o?|pob|poblaci[oó]?n?|popolazion?e?|` +
	`people|persons|residents|inhabitant?s?|habitante?s?|moradores|pessoas|personas|einwohner|inwoners|demand|` +
	`demanda)` +
	`(tot|total|all)?(\d\d|(?:19|20)\d\d)?$`)

// censusYears are the two-digit endings that name a census far more often than an age.
var censusYears = []string{"90", "91", "00", "01", "10", "11", "20", "21", "22", "23", "24"}

// populationLike is a field that is named like the population.
type populationLike struct {
	name        string
	isTotal     bool
	ending      string
	isShare     bool
	isFractions bool
}

func (p populationLike) mayBeAgeBand() bool {
	return len(p.ending) == 2 && !slices.Contains(censusYears, p.ending)
}

// populationField returns the field that is plainly the whole population, or "". The doubt, if not nil, says
// what to check.
func populationField(layer *geodata.Layer) (name string, doubt *message.Message) {
	if layer.Format == geodata.GeoTIFF {
		return layer.Fields[0].Name, nil // Small cells hold fractions of a person, which are no shares.
	}
	all := populationLikeFields(layer)
	hasAgeBands := slices.ContainsFunc(all, populationLike.mayBeAgeBand)
	counts := slices.DeleteFunc(slices.Clone(all), func(p populationLike) bool {
		// Beside POP_65, POP_20 is an age band too.
		return p.isShare || p.mayBeAgeBand() || hasAgeBands && len(p.ending) == 2 && !p.isTotal
	})
	isPart := func(p populationLike) bool { return !p.isTotal }
	if totals := slices.DeleteFunc(slices.Clone(counts), isPart); len(totals) > 0 {
		counts = totals
	}
	// Two counts, say of two censuses, are the planner's choice to make.
	if len(counts) != 1 {
		return "", notPlainly(all)
	}
	if counts[0].isFractions {
		doubt = message.New("dataset.population-may-be-rate", "field", counts[0].name)
	}
	return counts[0].name, doubt
}

func notPlainly(fields []populationLike) *message.Message {
	doubt := message.New("dataset.no-population")
	var names []string
	for _, field := range fields {
		names = append(names, field.name)
	}
	if names == nil {
		return doubt
	}
	return message.New("dataset.population-lookalikes", "cause", doubt, "fields", message.Some(names, 5))
}

func populationLikeFields(layer *geodata.Layer) (found []populationLike) {
	separators := strings.NewReplacer("_", "", " ", "", "-", "", ".", "")
	for k := range layer.Fields {
		field := &layer.Fields[k]
		name := populationName.FindStringSubmatch(separators.Replace(strings.ToLower(field.Name)))
		if name == nil {
			continue
		}
		var largest, total float64
		fractional := false
		for feature := range layer.Features {
			value, _, _ := field.Number(feature)
			largest = max(largest, value)
			total += value
			fractional = fractional || value != math.Trunc(value)
		}
		if largest > 0 {
			found = append(found, populationLike{
				name:        field.Name,
				isTotal:     name[1]+name[2] != "",
				ending:      name[3],
				isShare:     fractional && (largest <= 1 || math.Abs(total-100) < 0.5),
				isFractions: fractional && largest <= 100,
			})
		}
	}
	return found
}
