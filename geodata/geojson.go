package geodata

import (
	"strings"
	"unicode/utf8"

	"github.com/mediana-gis/mediana/geodata/crs"
	"github.com/mediana-gis/mediana/geodata/internal/charset"
	"github.com/mediana-gis/mediana/geodata/internal/geojson"
)

var propertyTypes = map[geojson.Kind]FieldType{
	geojson.Whole: Integer, geojson.Fraction: Real, geojson.Boolean: Boolean, geojson.Nested: JSON, geojson.String: Text,
}

func readGeoJSON(layer *Layer, from source) error {
	text, err := layer.readText(from)
	if err != nil {
		return err
	}
	collection, err := geojson.Read(text)
	if err != nil {
		return damaged(from.main, err)
	}
	layer.Features = make([]Feature, len(collection.Geometries))
	for k, geometry := range collection.Geometries {
		layer.Features[k] = Feature{Row: k + 1, Geometry: geometry}
	}
	for _, column := range collection.Columns {
		layer.Fields = append(layer.Fields, Field{Name: column.Name, Type: propertyTypes[column.Kind()], cell: column.Cell})
	}
	switch {
	case !from.ownCRS:
	case collection.CRS != "":
		return layer.declareCRS(layer.Name, collection.CRS)
	case !collection.NullCRS && layer.fitsLonLat():
		layer.CRS = crs.WGS84()
	default:
		layer.guessCRS("it names no coordinate system")
	}
	return nil
}

// readText reads the main file as UTF-8, without a byte order mark.
func (l *Layer) readText(from source) (string, error) {
	data, err := from.main.read()
	if err != nil {
		return "", err
	}
	text, set := string(data), charset.UTF8
	switch {
	case from.charset != nil:
		set = *from.charset
	case strings.HasPrefix(text, "\xff\xfe"):
		set, _ = charset.Named("utf-16le")
	case strings.HasPrefix(text, "\xfe\xff"):
		set, _ = charset.Named("utf-16be")
	case !utf8.ValidString(text):
		set = charset.Western
		l.warn("the text is not UTF-8, so it is read as %s; if names look wrong, give the encoding with --encoding", set.Name)
	}
	l.Encoding = set.Name
	return strings.TrimPrefix(set.Decode(strings.TrimPrefix(text, "\ufeff")), "\ufeff"), nil
}
