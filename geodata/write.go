package geodata

import (
	"cmp"
	"io"
	"iter"
	"path/filepath"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata/crs"
	"github.com/mediana-gis/mediana/geodata/internal/attribute"
	"github.com/mediana-gis/mediana/geodata/internal/writer"
	"github.com/mediana-gis/mediana/internal/message"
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
	var endings []any
	for _, f := range writableFormats() {
		if slices.Contains(f.writes, strings.ToLower(filepath.Ext(name))) {
			return f.name, nil
		}
		endings = append(endings, cmp.Or(f.endingLabel, message.Text(f.writes[0])))
	}
	last := len(endings) - 1
	return "", refuse(name, "layer.output-name", "endings", endings[:last], "last", endings[last])
}

// Write writes a layer as GeoJSON, GeoPackage, KML, CSV, Excel or a zipped Shapefile. What
// the format cannot hold gives an *InputError.
func Write(w io.Writer, format Format, out Output) error {
	f := formatNamed(format)
	if f == nil || f.write == nil {
		return refuse(out.Name, "layer.output-format", "format", format, "formats", formatNames(writableFormats()))
	}
	layer := writer.Layer{Name: out.Name, CRS: out.CRS, LonLat: out.LonLat, Features: out.Features}
	for _, column := range out.Columns {
		layer.Columns = append(layer.Columns, writer.Column{Name: column.Name, Type: attribute.Type(column.Type)})
	}
	err := writer.Write(w, f.write, layer, f.writesLonLat)
	// Any other error is the destination's, or the caller's.
	if refusal, ok := err.(*Message); ok && refusal.File == out.Name { //nolint:errorlint // ours are never wrapped
		return inputError(refusal)
	}
	return err
}
