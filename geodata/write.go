package geodata

import (
	"encoding/json"
	"fmt"
	"io"
	"iter"
	"math"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/project"

	"github.com/mediana-gis/mediana/geodata/crs"
)

// Output is a layer to write.
type Output struct {
	// Name names the GeoPackage's table, or the shapefile inside the zip.
	Name string
	// CRS is the system that GeoPackages and shapefiles are written in, and nil
	// for a plane in unknown units. GeoJSON and CSV are in WGS 84 where it allows.
	CRS *crs.CRS
	// LonLat says that the geometry is given in WGS 84 rather than in CRS.
	LonLat  bool
	Columns []Column
	// Features yields a geometry, which may be nil, and a value for each column:
	// nil, bool, string, int, float64, *float64, or what Field.Value returns. It
	// is run more than once.
	Features iter.Seq2[orb.Geometry, []any]
}

// Column names a column to write. Type may be left to the values, and gives way
// if they do not fit it.
type Column struct {
	Name string
	Type FieldType
}

// OutputFormat returns the format that a file's name asks for. A shapefile is
// several files, so it is written as a .zip.
func OutputFormat(name string) (Format, error) {
	formats := map[string]Format{".geojson": GeoJSON, ".json": GeoJSON, ".gpkg": GeoPackage, ".zip": Shapefile, ".csv": CSV}
	if format, known := formats[strings.ToLower(filepath.Ext(name))]; known {
		return format, nil
	}
	return "", refuse(name, "the name must end in .geojson, .gpkg, .csv, or .zip for a shapefile")
}

// Write writes a layer as GeoJSON, GeoPackage, CSV or a zipped Shapefile. What
// the format cannot hold gives an *InputError.
func Write(w io.Writer, format Format, out Output) error {
	writers := map[Format]func(io.Writer, *Output) error{
		GeoJSON: writeGeoJSON, GeoPackage: writeGeoPackage, Shapefile: writeShapefile, CSV: writeCSV,
	}
	if writers[format] == nil {
		return refuse(out.Name, "it cannot be written as %q; choose geojson, gpkg, shapefile or csv", format)
	}
	if err := out.settleTypes(); err != nil {
		return err
	}
	out.reproject(format == GeoJSON || format == CSV)
	return writers[format](w, &out)
}

// reproject brings the geometry to WGS 84, or else to CRS.
func (o *Output) reproject(lonLat bool) {
	if o.CRS == nil || !o.CRS.OnGlobe() || o.LonLat == lonLat {
		return
	}
	features, convert := o.Features, o.CRS.FromWGS84
	if o.LonLat = lonLat; lonLat {
		convert = o.CRS.ToWGS84
	}
	o.Features = func(yield func(orb.Geometry, []any) bool) {
		for geometry, values := range features {
			if !yield(project.Geometry(orb.Clone(geometry), convert), values) {
				return
			}
		}
	}
}

// settleTypes gives each column the type that fits all its values.
func (o *Output) settleTypes() error {
	types := make([]FieldType, len(o.Columns))
	for k, column := range o.Columns {
		types[k] = column.Type
	}
	for _, values := range o.Features {
		if len(values) != len(types) {
			return fmt.Errorf("a feature has %d values for %d columns", len(values), len(types))
		}
		for k, value := range values {
			types[k] = widen(types[k], value)
		}
	}
	settled := make([]Column, len(types))
	for k, column := range o.Columns {
		if settled[k] = (Column{column.Name, types[k]}); types[k] == "" || types[k] == JSON {
			settled[k].Type = Text
		}
	}
	o.Columns = settled
	return nil
}

func widen(column FieldType, value any) FieldType {
	if column == Text {
		return Text
	}
	text, own := cellOf(value)
	switch {
	case own == "" || own == column:
		return column
	case column == "" || column == Integer && own == Real:
		return own
	case column == Real && own == Integer:
		return Real
	case column == Date:
		if _, err := time.Parse(time.DateOnly, text); err == nil {
			return Date
		}
	}
	return Text
}

// cellOf returns a value's text and type. A null has no type.
func cellOf(value any) (string, FieldType) {
	switch v := value.(type) {
	case nil:
		return "", ""
	case string:
		return v, Text
	case bool:
		return strconv.FormatBool(v), Boolean
	case int:
		return strconv.Itoa(v), Integer
	case *float64:
		if v == nil {
			return "", ""
		}
		return cellOf(*v)
	case float64:
		if math.IsNaN(v) || math.IsInf(v, 0) {
			return "", ""
		}
		return formatReal(v), Real
	case json.Number:
		if strings.ContainsAny(string(v), ".eE") {
			return string(v), Real
		}
		if _, err := v.Int64(); err != nil {
			return string(v), Text // too long for any format's integers
		}
		return string(v), Integer
	case json.RawMessage:
		return string(v), Text
	}
	return fmt.Sprint(value), Text
}

// formatReal gives the shortest exact digits, with an exponent only at the extremes.
func formatReal(value float64) string {
	if size := math.Abs(value); size != 0 && (size < 1e-6 || size >= 1e21) {
		return strconv.FormatFloat(value, 'e', -1, 64)
	}
	return strconv.FormatFloat(value, 'f', -1, 64)
}
