package geodata

import (
	"slices"

	"github.com/mediana-gis/mediana/geodata/internal/input"
	"github.com/mediana-gis/mediana/geodata/internal/reader"
	"github.com/mediana-gis/mediana/geodata/internal/writer"
	"github.com/mediana-gis/mediana/internal/message"
)

// Format names a kind of file.
type Format string

// The formats.
const (
	Shapefile  Format = "shapefile"
	GeoJSON    Format = "geojson"
	GeoPackage Format = "gpkg"
	KML        Format = "kml"
	// CSV is text with any separator.
	CSV   Format = "csv"
	Excel Format = "xlsx"
	// GeoTIFF is a raster of people per cell.
	GeoTIFF Format = "geotiff"
	// OSM is an OpenStreetMap extract, as PBF or XML. Its layers are tags, such as "amenity=school".
	OSM        Format = "osm"
	GeoParquet Format = "parquet"
	// EsriJSON is a feature set of the ArcGIS REST API.
	EsriJSON Format = "esrijson"
	// TSP is a TSPLIB list of planar points.
	TSP Format = "tsp"
	// Pmed is an OR-Library p-median graph. Its name does not give it away.
	Pmed Format = "pmed"
	// UFLP is a UflLib table of opening and service costs. Nor does its name.
	UFLP Format = "uflp"
	// CFLP is such a table with its fields "capacity" and "load".
	CFLP Format = "cflp"
)

// FormatInfo gives the extensions of a format's files, with their dots.
type FormatInfo struct {
	Format Format
	// Extensions are those that Open reads, and Companions those of files that go beside one.
	Extensions, Companions []string
	// Writes are those that OutputFormat takes for this format.
	Writes []string
}

// Formats lists the formats, commonest first.
func Formats() []FormatInfo {
	infos := make([]FormatInfo, len(formats))
	for k, f := range formats {
		infos[k] = FormatInfo{
			Format:     f.name,
			Extensions: slices.Concat(f.extensions, f.vagueExtensions, f.archives),
			Companions: slices.Clone(f.companions),
			Writes:     slices.Clone(f.writes),
		}
	}
	return infos
}

// format is all that is known of one Format.
type format struct {
	name Format
	// label names it in advice on what to open. The benchmarks' formats have none.
	label *Message
	// extensions give it away, while vagueExtensions are as often those of notes and metadata.
	extensions, vagueExtensions []string
	// archives are zips that hold such files, and companions files that go beside one.
	archives, companions []string
	// isTable says that positions are in columns, and holdsLayers that Options.Layer may name a part of a file.
	isTable, holdsLayers bool
	read                 reader.Func
	// probe, if set, tells from the start of a file whether it may have positions.
	probe func(reader.Source) bool

	write writer.Func
	// writes are the extensions that ask for it. In advice, endingLabel stands for the first, if set.
	writes      []string
	endingLabel *Message
	// writesLonLat says that it is written in WGS 84 where it can be.
	writesLonLat bool
}

var formats = []*format{
	{
		name: Shapefile, label: message.New("layer.a-shapefile"),
		extensions: []string{".shp"}, archives: []string{".zip"},
		companions: []string{".shx", ".dbf", ".prj", ".cpg"},
		read:       reader.Shapefile, probe: reader.ProbeShapefile,
		write: writer.Shapefile, writes: []string{".zip"}, endingLabel: message.New("layer.zip-of-shapefile"),
	},
	{
		name: GeoPackage, label: message.Text("GeoPackage"),
		extensions: []string{".gpkg"}, holdsLayers: true,
		read:  reader.GeoPackage,
		write: writer.GeoPackage, writes: []string{".gpkg"},
	},
	{
		name: GeoJSON, label: message.Text("GeoJSON"),
		extensions:      []string{".geojson", ".geojsonl", ".geojsons", ".ndjson", ".jsonl"},
		vagueExtensions: []string{".json"},
		read:            reader.GeoJSON, probe: reader.ProbeGeoJSON,
		write: writer.GeoJSON, writes: []string{".geojson", ".json"}, writesLonLat: true,
	},
	{
		name: KML, label: message.Text("KML"),
		extensions: []string{".kml"}, archives: []string{".kmz"}, holdsLayers: true,
		read: reader.KML, probe: reader.ProbeKML,
		write: writer.KML, writes: []string{".kml"}, writesLonLat: true,
	},
	{
		name: CSV, label: message.Text("CSV"),
		extensions: []string{".csv", ".tsv"}, vagueExtensions: []string{".txt"}, isTable: true,
		read: reader.CSV, probe: reader.ProbeCSV,
		write: writer.CSV, writes: []string{".csv"}, writesLonLat: true,
	},
	{
		name: Excel, label: message.Text(".xlsx"),
		extensions: []string{".xlsx", ".xlsm"}, isTable: true, holdsLayers: true,
		read: reader.Workbook, probe: reader.ProbeWorkbook,
		write: writer.Workbook, writes: []string{".xlsx"}, writesLonLat: true,
	},
	{
		name: GeoTIFF, label: message.Text("GeoTIFF"),
		extensions: []string{".tif", ".tiff"}, holdsLayers: true,
		read: reader.GeoTIFF,
	},
	{
		name: OSM, label: message.Text("OpenStreetMap"),
		extensions: []string{".pbf", ".osm"}, holdsLayers: true,
		read: reader.OSM,
	},
	{
		name: GeoParquet, label: message.Text("GeoParquet"),
		extensions: []string{".parquet", ".geoparquet"}, read: reader.GeoParquet,
	},
	{name: EsriJSON, label: message.Text("Esri JSON"), extensions: []string{".esrijson"}, read: reader.GeoJSON},
	{name: TSP, extensions: []string{".tsp"}, read: reader.TSP},
	{name: Pmed, read: reader.Pmed},
	{name: UFLP, read: reader.UFLP},
	{name: CFLP, read: reader.CFLP},
}

// findFormat returns nil if none fits.
func findFormat(fits func(*format) bool) *format {
	if k := slices.IndexFunc(formats, fits); k >= 0 {
		return formats[k]
	}
	return nil
}

func formatNamed(name Format) *format {
	return findFormat(func(f *format) bool { return f.name == name })
}

// formatOf goes by a file's extension. A companion or an archive has none.
func formatOf(file input.File) *format {
	extension := file.Extension()
	return findFormat(func(f *format) bool {
		return slices.Contains(f.extensions, extension) || slices.Contains(f.vagueExtensions, extension)
	})
}

// formatBeside returns the format of which a file is a companion.
func formatBeside(file input.File) *format {
	return findFormat(func(f *format) bool { return slices.Contains(f.companions, file.Extension()) })
}

// writableFormats puts last those whose ending needs explaining.
func writableFormats() []*format {
	var plain, explained []*format
	for _, f := range formats {
		switch {
		case f.endingLabel != nil:
			explained = append(explained, f)
		case f.write != nil:
			plain = append(plain, f)
		}
	}
	return append(plain, explained...)
}

func formatNames(list []*format) (names []Format) {
	for _, f := range list {
		names = append(names, f.name)
	}
	return names
}
