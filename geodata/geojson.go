package geodata

import (
	"github.com/mediana-gis/mediana/geodata/crs"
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
	if from.tableOnly && isOSRM(text) {
		return readOSRM(layer, text)
	}
	collection, err := geojson.Read(text)
	if err != nil {
		return damaged(from.main, err)
	}
	layer.setGeometries(collection.Geometries)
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
