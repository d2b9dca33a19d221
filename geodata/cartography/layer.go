package cartography

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/project"

	"github.com/mediana-gis/mediana/geodata"
)

// The fields that hold a street's name and its class, likeliest first.
var (
	nameFields = []string{
		"name", "fullname", "full_name", "street", "streetname", "street_name", "st_name", "road_name",
		"nome", "logradouro", "nm_log", "nombre", "calle",
	}
	classFields = []string{"highway", "fclass"}
)

// firstItem finds the first text in a list as OSMnx writes one: ['a', 'b'].
var firstItem = regexp.MustCompile(`^\[\s*(?:'([^']*)'|"([^"]*)")`)

func fromLayer(layer *geodata.Layer) *Map {
	m := &Map{OnGlobe: layer.CRS != nil && layer.CRS.OnGlobe()}
	name, class := textOf(layer, nameFields), textOf(layer, classFields)
	for k, feature := range layer.Features {
		if feature.Geometry == nil || feature.Geometry.Dimensions() != 1 {
			continue
		}
		shape := feature.Geometry
		if m.OnGlobe {
			shape = project.Geometry(orb.Clone(shape), layer.CRS.ToWGS84)
		}
		kind := kindsByTag["highway="+class(k)]
		m.OpenStreetMap = m.OpenStreetMap || kind != ""
		m.Features = append(m.Features, Feature{cmp.Or(kind, Street), name(k), shape})
	}
	return m
}

// textOf reads the first of some fields that a layer has.
func textOf(layer *geodata.Layer, names []string) func(feature int) string {
	for _, name := range names {
		for k := range layer.Fields {
			field := &layer.Fields[k]
			if !strings.EqualFold(field.Name, name) {
				continue
			}
			return func(feature int) string {
				text := strings.TrimSpace(field.Text(feature))
				if item := firstItem.FindStringSubmatch(text); item != nil {
					return item[1] + item[2]
				}
				return text
			}
		}
	}
	return func(int) string { return "" }
}
