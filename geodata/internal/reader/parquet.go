package reader

import (
	"github.com/mediana-gis/mediana/geodata/internal/geoparquet"
	"github.com/mediana-gis/mediana/internal/message"
)

// GeoParquet reads GeoParquet, or plain Parquet as a table to join.
func GeoParquet(layer *Layer, from Source) error {
	file, err := from.Main.Read()
	if err != nil {
		return err
	}
	table, err := geoparquet.Read(file)
	if err != nil {
		return damaged(from.Main, err)
	}
	if !table.Placed && !from.TableOnly {
		return layer.refuse("layer.plain-parquet")
	}
	layer.Geometries, layer.Fields = table.Geometries, table.Fields
	if len(table.Skipped) > 0 {
		layer.warn("layer.skipped-columns", "columns", firstFew(table.Skipped))
	}
	switch {
	case !from.OwnCRS:
	case table.System != "":
		return layer.declareCRS(layer.Name, table.System)
	default:
		layer.guessCRS(message.New("crs.unnamed"))
	}
	return nil
}
