package geodata

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/mediana-gis/mediana/geodata/internal/charset"
)

// Format names a kind of file.
type Format string

// The formats.
const (
	Shapefile Format = "shapefile"
	GeoJSON   Format = "geojson"
	// TSP is a TSPLIB list of planar points.
	TSP Format = "tsp"
	// Pmed is an OR-Library p-median graph. Its name does not give it away.
	Pmed Format = "pmed"
)

// Options override what a file says of itself. The zero value trusts the file.
type Options struct {
	// Format is found from the file's name when empty.
	Format Format
	// CRS is "EPSG:n", WKT, or "none" for a plane in unknown units.
	CRS string
	// Encoding names the character set of the text, such as "windows-1252".
	Encoding string
	// Layer picks one of several layers in a zip or a set of files, by name.
	Layer string
}

// File is a named file held in memory, such as an upload.
type File struct {
	Name string
	Data []byte
}

// Open reads the layer at a path: a GeoJSON or benchmark file, any part of a
// shapefile, or a zip. Every error is an *InputError.
func Open(path string, options Options) (*Layer, error) {
	parts, paths, err := partsOnDisk(path)
	if err != nil {
		return nil, err
	}
	layer, err := open(parts, options)
	if err == nil {
		layer.Paths = paths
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
	// charset is nil, and ownCRS true, unless the options override the file.
	charset *charset.Charset
	ownCRS  bool
}

var (
	readers = map[Format]func(*Layer, source) error{
		Shapefile: readShapefile, GeoJSON: readGeoJSON, TSP: readTSP, Pmed: readPmed,
	}
	formatOf = map[string]Format{
		".shp": Shapefile, ".tsp": TSP,
		".geojson": GeoJSON, ".json": GeoJSON, ".geojsonl": GeoJSON, ".geojsons": GeoJSON, ".ndjson": GeoJSON, ".jsonl": GeoJSON,
	}
)

func open(given []part, options Options) (*Layer, error) {
	if len(given) == 0 {
		return nil, refuse("", "no file was given")
	}
	if options.Format != "" && readers[options.Format] == nil {
		return nil, refuse("", "there is no format %q; the formats are shapefile, geojson, tsp and pmed", options.Format)
	}
	from := source{ownCRS: options.CRS == ""}
	if options.Encoding != "" {
		named, ok := charset.Named(options.Encoding)
		if !ok {
			return nil, refuse("", "there is no encoding %q; give a name such as UTF-8, windows-1252 or GBK", options.Encoding)
		}
		from.charset = &named
	}
	var err error
	if from.parts, err = unzipped(given); err != nil {
		return nil, err
	}
	if from.main, err = chooseLayer(given[0].base(), from.parts, options); err != nil {
		return nil, err
	}
	layer := &Layer{Name: from.main.base(), Format: cmp.Or(options.Format, formatOf[from.main.extension()]), Encoding: charset.UTF8.Name}
	if err := readers[layer.Format](layer, from); err != nil {
		return nil, err
	}
	if err := layer.overrideCRS(options.CRS); err != nil {
		return nil, err
	}
	layer.review()
	return layer, nil
}

// chooseLayer finds the one file to read.
func chooseLayer(container string, parts []part, options Options) (part, error) {
	layers := slices.DeleteFunc(slices.Clone(parts), func(p part) bool {
		format := formatOf[p.extension()]
		return format == "" || options.Format != "" && format != options.Format
	})
	if len(layers) == 0 && len(parts) == 1 && options.Format != "" {
		layers = parts
	}
	if len(layers) == 0 {
		return part{}, noLayer(container, parts)
	}
	// Metadata often travels beside a layer as plain .json.
	certain := slices.DeleteFunc(slices.Clone(layers), func(p part) bool { return p.extension() == ".json" })
	if len(certain) == 1 && options.Layer == "" {
		return certain[0], nil
	}
	var names []string
	var matches []part
	for _, p := range layers {
		names = append(names, p.name)
		spellings := []string{"", p.name, p.base(), p.stem(), path.Base(p.stem())}
		if slices.ContainsFunc(spellings, func(s string) bool { return strings.EqualFold(s, options.Layer) }) {
			matches = append(matches, p)
		}
	}
	switch len(matches) {
	case 0:
		return part{}, refuse(container, "there is no layer %q; choose one of %s", options.Layer, strings.Join(names, ", "))
	case 1:
		return matches[0], nil
	}
	return part{}, &InputError{File: container, Err: &SeveralLayersError{Layers: names}}
}

// SeveralLayersError is the cause of an InputError when Options.Layer must pick a layer.
type SeveralLayersError struct{ Layers []string }

func (e *SeveralLayersError) Error() string {
	return "there are several layers: " + strings.Join(e.Layers, ", ") + "; open one alone, or name it with --layer"
}

func noLayer(container string, parts []part) error {
	for _, p := range parts {
		if slices.Contains(shapefileExtensions, p.extension()) {
			return refuse(p.base(), "%s.shp, which holds the shapes, is missing; open the parts of the shapefile together", path.Base(p.stem()))
		}
	}
	return refuse(container, "it holds no layer that Mediana can read; open a shapefile (.shp, or a .zip of one), GeoJSON, a .tsp file, or an OR-Library file with --format pmed")
}
