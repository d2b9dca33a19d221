package reader

import (
	"database/sql"
	"strconv"
	"strings"

	"github.com/mediana-gis/mediana/geodata/crs"
	"github.com/mediana-gis/mediana/geodata/internal/attribute"
	"github.com/mediana-gis/mediana/geodata/internal/gpkg"
	"github.com/mediana-gis/mediana/internal/message"
)

// GeoPackage reads one table of a GeoPackage.
func GeoPackage(layer *Layer, from Source) error {
	file, err := from.Main.Read()
	if err != nil {
		return err
	}
	database, err := gpkg.Open(file)
	if err != nil {
		return damaged(from.Main, err)
	}
	defer database.Close()
	names, err := database.Tables(from.TableOnly)
	if err != nil {
		return damaged(from.Main, err)
	}
	if len(names) == 0 {
		return layer.refuse("layer.no-features-table")
	}
	name, err := layer.chooseInner(names, from)
	if err != nil {
		return err
	}
	table, err := database.Read(name)
	if err != nil {
		return damaged(from.Main, err)
	}
	layer.Geometries = table.Geometries
	for k, column := range table.Columns {
		layer.Fields = append(layer.Fields, sqlField(column, table.Cells[k]))
	}
	if !from.OwnCRS {
		return nil
	}
	layer.CRS, err = crs.Parse("EPSG:" + strconv.Itoa(table.System.Code))
	switch {
	case err == nil:
	case table.Cartesian:
		layer.takeAsPlane()
	case table.System.WKT != "":
		return layer.declareCRS(layer.Name, table.System.WKT)
	default:
		layer.guessCRS(message.New("crs.unnamed"))
	}
	return nil
}

func sqlField(column gpkg.Column, cells []sql.NullString) attribute.Field {
	kind := sqlFieldType(column.Type)
	return attribute.NewField(column.Name, kind, func(feature int) (string, bool) {
		text := cells[feature].String
		switch {
		case !cells[feature].Valid:
		case kind == attribute.Boolean:
			text = strconv.FormatBool(text != "0")
		case kind == attribute.Real && strings.Contains(text, "e"):
			if value, err := strconv.ParseFloat(text, 64); err == nil {
				text = attribute.FormatReal(value)
			}
		}
		return text, cells[feature].Valid
	})
}

func sqlFieldType(declared string) attribute.Type {
	switch {
	case strings.Contains(declared, "INT"):
		return attribute.Integer
	case declared == "REAL" || declared == "DOUBLE" || declared == "FLOAT":
		return attribute.Real
	case declared == "BOOLEAN":
		return attribute.Boolean
	case declared == "DATE":
		return attribute.Date
	}
	return attribute.Text
}
