package scenario

import (
	"cmp"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/app/internal/question"
	"github.com/mediana-gis/mediana/geodata/cartography"
)

// nameFields are the fields that hold a place's name, likeliest first.
var nameFields = []string{"name", "nome", "nombre", "site_name", "facility_name", "title", "label"}

// nameFacilities takes each name from its feature, else from the streets, else from its id. Streets may be nil.
func (s *Scenario) nameFacilities(in question.Inputs, streets *cartography.Map) {
	var unnamed []*Facility
	var places []orb.Point
	for k := range s.Facilities {
		f := &s.Facilities[k]
		if f.Name = cmp.Or(f.Name, fieldName(in, f.Place)); f.Name == "" {
			f.Name = f.ID
			unnamed = append(unnamed, f)
			places = append(places, f.At)
		}
	}
	if streets == nil {
		return
	}
	for k, address := range streets.Addresses(places) {
		corner := joinGiven(" & ", address.Street, address.Crossing)
		unnamed[k].Name = cmp.Or(joinGiven(", ", corner, address.Place), unnamed[k].ID)
	}
}

func joinGiven(separator string, parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), separator)
}

func fieldName(in question.Inputs, place dataset.Place) string {
	layer, err := in.Layer(place.Layer)
	if err != nil || place.Block < 0 {
		return ""
	}
	for _, name := range nameFields {
		for k := range layer.Layer.Fields {
			if field := &layer.Layer.Fields[k]; strings.EqualFold(field.Name, name) {
				return strings.TrimSpace(field.Text(layer.Features[place.Block]))
			}
		}
	}
	return ""
}
