package geodata

import (
	"cmp"

	"github.com/mediana-gis/mediana/geodata/internal/charset"
	"github.com/mediana-gis/mediana/geodata/internal/numeral"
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
	// TSP is a TSPLIB list of planar points.
	TSP Format = "tsp"
	// Pmed is an OR-Library p-median graph. Its name does not give it away.
	Pmed Format = "pmed"
	// UFLP is a UflLib table of opening and service costs. Nor does its name.
	UFLP Format = "uflp"
)

// Options override what a file says of itself. The zero value trusts the file.
type Options struct {
	// Format is found from the file's name when empty.
	Format Format `json:"format,omitempty"`
	// CRS is "EPSG:n", WKT, or "none" for a plane in unknown units.
	CRS string `json:"crs,omitempty"`
	// Encoding names the character set of the text, such as "windows-1252".
	Encoding string `json:"encoding,omitempty"`
	// Layer picks one of several files, tables, sheets or folders, by name.
	Layer string `json:"layer,omitempty"`
	// XY names a table's two coordinate columns, or its one column of WKT.
	XY []string `json:"xy,omitempty"`
	// Decimal is "point" or "comma", for numbers such as 1.234 that read both ways.
	Decimal string `json:"decimal,omitempty"`
	// TableOnly reads a table that need have no positions, such as one to Join.
	TableOnly bool `json:"table_only,omitempty"`
	// Legacy reads as the first release did, so that what was worked out from a file stays true of it:
	// KML folders of one name are merged, and a workbook's masks and unstored formulas are passed over.
	Legacy bool `json:"legacy,omitempty"`
}

// File is a named file held in memory, such as an upload.
type File struct {
	Name string
	Data []byte
}

// Open reads the layer at a path: a file in any Format, any part of a shapefile,
// or a zip. Every error is an *InputError.
func Open(path string, options Options) (*Layer, error) {
	parts, paths, err := partsOnDisk(path)
	if err != nil {
		return nil, err
	}
	layer, err := open(parts, options)
	if err == nil {
		layer.Paths = paths
		layer.noteUnsavedEdits(path)
	}
	return layer, err
}

// OpenFiles is Open for files in memory: one file, or a shapefile's parts in
// any order. It never touches the disk, whatever the names say. The layer keeps
// the data, which must not change afterwards.
func OpenFiles(files []File, options Options) (*Layer, error) {
	parts := make([]part, len(files))
	for k, file := range files {
		parts[k] = newPart(file.Name, int64(len(file.Data)), func() ([]byte, error) { return file.Data, nil })
	}
	return open(parts, options)
}

// source is what a reader works from.
type source struct {
	// main is the file that was chosen, and parts holds all that came with it.
	main  part
	parts []part
	// files names the parts on offer, and inner the layer wanted inside main.
	files []string
	inner string
	// severalFiles is set when Options.Layer could name another part, on offer or not.
	severalFiles bool
	// charset is nil, and ownCRS true, unless the options override the file.
	charset   *charset.Charset
	ownCRS    bool
	xy        []string
	decimal   numeral.Mark
	tableOnly bool
	legacy    bool
}

var (
	readers = map[Format]func(*Layer, source) error{
		Shapefile: readShapefile, GeoJSON: readGeoJSON, GeoPackage: readGeoPackage, KML: readKML,
		CSV: readCSV, Excel: readWorkbook, TSP: readTSP, Pmed: readPmed, UFLP: readUFLP,
	}
	formatOf = map[string]Format{
		".shp": Shapefile, ".gpkg": GeoPackage, ".kml": KML, ".tsp": TSP,
		".csv": CSV, ".tsv": CSV, ".txt": CSV, ".xlsx": Excel, ".xlsm": Excel,
		".geojson": GeoJSON, ".json": GeoJSON, ".geojsonl": GeoJSON, ".geojsons": GeoJSON, ".ndjson": GeoJSON, ".jsonl": GeoJSON,
	}
)

func (o Options) source() (source, error) {
	mark, knownMark := decimalMarks[o.Decimal]
	from := source{ownCRS: o.CRS == "" && !o.TableOnly, xy: o.XY, decimal: mark, tableOnly: o.TableOnly}
	from.legacy = o.Legacy
	named, knownEncoding := charset.Named(o.Encoding)
	switch {
	case o.Format != "" && readers[o.Format] == nil:
		return from, refuse("", "there is no format %q; the formats are shapefile, gpkg, geojson, kml, csv, xlsx, tsp, pmed and uflp", o.Format)
	case !knownMark:
		return from, refuse("", "the decimal mark can be point or comma, not %q", o.Decimal)
	case len(o.XY) > 2 || len(o.XY) == 2 && o.XY[0] == o.XY[1]:
		return from, refuse("", "name two different coordinate columns, as in --xy X,Y, or one column of WKT")
	case o.Encoding != "" && !knownEncoding:
		return from, refuse("", "there is no encoding %q; give a name such as UTF-8, windows-1252 or GBK", o.Encoding)
	case o.Encoding != "":
		from.charset = &named
	}
	return from, nil
}

func open(given []part, options Options) (*Layer, error) {
	if len(given) == 0 {
		return nil, refuse("", "no file was given")
	}
	from, err := options.source()
	if err != nil {
		return nil, err
	}
	from.parts = given
	for _, extension := range []string{".zip", ".kmz"} {
		if from.parts, err = unzipped(from.parts, extension); err != nil {
			return nil, err
		}
	}
	if err := from.choose(given[0].base(), options); err != nil {
		return nil, err
	}
	layer := &Layer{Name: from.main.base(), Format: cmp.Or(options.Format, formatOf[from.main.extension()], Shapefile), Encoding: charset.UTF8.Name}
	if given[0].extension() == ".kmz" {
		layer.Name = given[0].base() // the file inside is always doc.kml
	}
	if len(from.files) > 1 {
		layer.Siblings = from.files
	}
	if len(options.XY) > 0 && layer.Format != CSV && layer.Format != Excel && from.main.extension() != ".dbf" {
		return nil, refuse(layer.Name, "only a CSV, .xlsx or .dbf table has coordinate columns; leave out --xy")
	}
	if err := readers[layer.Format](layer, from); err != nil {
		return nil, cmp.Or(foreignContent(from.main), err)
	}
	layer.readTextAsNumbers(from.decimal)
	if options.TableOnly {
		return layer, nil
	}
	if err := layer.overrideCRS(options.CRS); err != nil {
		return nil, err
	}
	layer.review()
	return layer, nil
}
