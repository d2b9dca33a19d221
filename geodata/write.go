package geodata

import (
	"cmp"
	"io"
	"iter"
	"math"
	"path/filepath"
	"strings"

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
	var unplaced error
	out.reproject(format == GeoJSON || format == CSV, &unplaced)
	return cmp.Or(writers[format](w, &out), unplaced)
}

// reproject brings the geometry to WGS 84, or else to CRS. The features end
// early, and set unplaced, at a point that cannot be brought there.
func (o *Output) reproject(lonLat bool, unplaced *error) {
	if o.CRS == nil || !o.CRS.OnGlobe() || o.LonLat == lonLat {
		return
	}
	features, convert := o.Features, o.CRS.FromWGS84
	if o.LonLat = lonLat; lonLat {
		convert = o.CRS.ToWGS84
	}
	checked := func(p orb.Point) orb.Point {
		converted := convert(p)
		if math.IsNaN(converted[0]) {
			*unplaced = refuse(o.Name, "the point %v lies outside %s; check the coordinate system, or choose another format", p, o.CRS.Name())
		}
		return converted
	}
	o.Features = func(yield func(orb.Geometry, []any) bool) {
		for geometry, values := range features {
			if geometry = project.Geometry(orb.Clone(geometry), checked); *unplaced != nil || !yield(geometry, values) {
				return
			}
		}
	}
}
