package writer

import (
	"io"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata/internal/attribute"
	"github.com/mediana-gis/mediana/geodata/internal/gpkg"
)

// GeoPackage writes one table.
func GeoPackage(w io.Writer, out *Layer) error {
	layer := gpkg.Layer{Name: attribute.SafeName(out.Name)}
	taken := attribute.NameSet{}
	if lower := strings.ToLower(layer.Name); strings.HasPrefix(lower, "gpkg") || strings.HasPrefix(lower, "sqlite_") {
		layer.Name = "layer_" + layer.Name // those prefixes are reserved
	}
	for _, column := range out.Columns {
		layer.Columns = append(layer.Columns, gpkg.Column{
			Name: taken.Claim(column.Name, attribute.AnyLength), Type: strings.ToUpper(string(column.Type)),
		})
	}
	layer.Key = taken.Claim("fid", attribute.AnyLength)
	layer.Geometry = taken.Claim("geom", attribute.AnyLength)
	if out.CRS != nil {
		layer.System = gpkg.System{Name: out.CRS.Name(), Code: out.CRS.Code(), WKT: out.CRS.WKT()}
	}
	layer.Features = func(yield func(orb.Geometry, []any) bool) {
		row := make([]any, len(out.Columns))
		for geometry, values := range out.Features {
			for k, value := range values {
				row[k] = sqlValue(value, out.Columns[k].Type)
			}
			if !yield(geometry, row) {
				return
			}
		}
	}
	file, err := gpkg.Write(layer)
	if err != nil {
		return err
	}
	_, err = w.Write(file)
	return err
}

// sqlValue relies on settleTypes, which found that every value parses.
func sqlValue(value any, column attribute.Type) any {
	text, kind := cellOf(value)
	switch {
	case kind == "":
		return nil
	case column == attribute.Boolean:
		return text == "true"
	case column == attribute.Integer:
		whole, _ := strconv.ParseInt(text, 10, 64)
		return whole
	case column == attribute.Real:
		number, _ := strconv.ParseFloat(text, 64)
		return number
	}
	return text
}
