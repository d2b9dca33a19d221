package geodata

import (
	"io"
	"os"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata/crs"
	"github.com/mediana-gis/mediana/geodata/internal/gpkg"
)

func readGeoPackage(layer *Layer, from source) error {
	file, err := from.main.read()
	if err != nil {
		return err
	}
	database, err := gpkg.Open(file)
	if err != nil {
		return damaged(from.main, err)
	}
	defer database.Close()
	names, err := database.Tables(from.tableOnly)
	if err != nil {
		return damaged(from.main, err)
	}
	if len(names) == 0 {
		return refuse(layer.Name, "it holds no layer of points, lines or polygons; open one that does")
	}
	name, err := layer.chooseInner(names, from)
	if err != nil {
		return err
	}
	table, err := database.Read(name)
	if err != nil {
		return damaged(from.main, err)
	}
	layer.setGeometries(table.Geometries)
	for k, column := range table.Columns {
		kind, cells := sqlFieldType(column.Type), table.Cells[k]
		layer.Fields = append(layer.Fields, Field{Name: column.Name, Type: kind, cell: func(feature int) (string, bool) {
			text := cells[feature].String
			switch {
			case !cells[feature].Valid:
			case kind == Boolean:
				text = strconv.FormatBool(text != "0")
			case kind == Real && strings.Contains(text, "e"):
				if value, err := strconv.ParseFloat(text, 64); err == nil {
					text = formatReal(value)
				}
			}
			return text, cells[feature].Valid
		}})
	}
	if !from.ownCRS {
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
		layer.guessCRS("it names no coordinate system")
	}
	return nil
}

// noteUnsavedEdits looks for the log in which a GIS keeps its latest changes.
func (l *Layer) noteUnsavedEdits(path string) {
	if log, err := os.Stat(path + "-wal"); l.Format == GeoPackage && err == nil && log.Size() > 0 {
		l.warn("another program has it open, and its latest edits may be missing; close it there, and open it again")
	}
}

func sqlFieldType(declared string) FieldType {
	switch {
	case strings.Contains(declared, "INT"):
		return Integer
	case declared == "REAL" || declared == "DOUBLE" || declared == "FLOAT":
		return Real
	case declared == "BOOLEAN":
		return Boolean
	case declared == "DATE":
		return Date
	}
	return Text
}

func writeGeoPackage(w io.Writer, out *Output) error {
	layer, taken := gpkg.Layer{Name: safeName(out.Name)}, nameSet{}
	if lower := strings.ToLower(layer.Name); strings.HasPrefix(lower, "gpkg") || strings.HasPrefix(lower, "sqlite_") {
		layer.Name = "layer_" + layer.Name // those prefixes are reserved
	}
	for _, column := range out.Columns {
		layer.Columns = append(layer.Columns, gpkg.Column{Name: taken.claim(column.Name, anyLength), Type: strings.ToUpper(string(column.Type))})
	}
	layer.Key, layer.Geometry = taken.claim("fid", anyLength), taken.claim("geom", anyLength)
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
func sqlValue(value any, column FieldType) any {
	text, kind := cellOf(value)
	switch {
	case kind == "":
		return nil
	case column == Boolean:
		return text == "true"
	case column == Integer:
		whole, _ := strconv.ParseInt(text, 10, 64)
		return whole
	case column == Real:
		number, _ := strconv.ParseFloat(text, 64)
		return number
	}
	return text
}
