package reader

import (
	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata/crs"
	"github.com/mediana-gis/mediana/geodata/internal/attribute"
	"github.com/mediana-gis/mediana/geodata/internal/costtable"
	"github.com/mediana-gis/mediana/geodata/internal/geojson"
	"github.com/mediana-gis/mediana/internal/message"
)

var propertyTypes = map[geojson.Kind]attribute.Type{
	geojson.Whole:    attribute.Integer,
	geojson.Fraction: attribute.Real,
	geojson.Boolean:  attribute.Boolean,
	geojson.Nested:   attribute.JSON,
	geojson.String:   attribute.Text,
}

// GeoJSON reads GeoJSON or Esri JSON, or an answer of OSRM's as a table.
func GeoJSON(layer *Layer, from Source) error {
	text, err := layer.readText(from)
	if err != nil {
		return err
	}
	if from.TableOnly && costtable.IsOSRM(text) {
		return readOSRM(layer, text)
	}
	collection, err := geojson.Read(text)
	if err != nil {
		return damaged(from.Main, err)
	}
	layer.Geometries, layer.IsEsriJSON = collection.Geometries, collection.Esri
	if collection.Partial {
		layer.warn("layer.partial-answer", "count", len(collection.Geometries))
	}
	for _, column := range collection.Columns {
		layer.Fields = append(layer.Fields, attribute.NewField(column.Name, propertyTypes[column.Kind()], column.Cell))
	}
	switch {
	case !from.OwnCRS:
	case collection.CRS != "":
		return layer.declareCRS(layer.Name, collection.CRS)
	case !collection.NullCRS && !collection.Esri && layer.fitsLonLat():
		layer.CRS = crs.WGS84()
	default:
		layer.guessCRS(message.New("crs.unnamed"))
	}
	return nil
}

func readOSRM(layer *Layer, text string) error {
	table, err := costtable.ParseOSRM(layer.Name, text)
	if err != nil {
		return err
	}
	layer.OSRM = table.OSRM
	layer.Fields = table.Fields
	layer.Geometries = make([]orb.Geometry, table.Rows)
	return nil
}
