package geodata

import (
	"cmp"
	"os"
	"slices"

	"github.com/mediana-gis/mediana/geodata/internal/charset"
	"github.com/mediana-gis/mediana/geodata/internal/input"
	"github.com/mediana-gis/mediana/geodata/internal/numeral"
	"github.com/mediana-gis/mediana/geodata/internal/reader"
	"github.com/mediana-gis/mediana/internal/message"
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
	// Within keeps the features whose centre lies in a boundary. Of a raster, only that window is read.
	Within *Boundary `json:"within,omitempty"`
	// Cell sums a raster's cells into blocks about this many metres wide.
	Cell float64 `json:"cell,omitempty"`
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
// or a zip. Some other formats are converted by GDAL, if it is installed. Every error is an *InputError.
func Open(path string, options Options) (*Layer, error) {
	named := input.File{Name: path}
	together := input.ConvertedWith(named)
	if f := cmp.Or(formatOf(named), formatBeside(named)); f != nil && f.companions != nil {
		together = slices.Concat(f.extensions, f.companions)
	}
	files, paths, err := input.OnDisk(path, together)
	if err != nil {
		return nil, inputError(err)
	}
	layer, err := openAny(files, options)
	if err != nil {
		return nil, inputError(err)
	}
	layer.Paths = paths
	layer.noteUnsavedEdits(path)
	return layer, nil
}

// noteUnsavedEdits looks for the log in which a GIS keeps its latest changes.
func (l *Layer) noteUnsavedEdits(path string) {
	if log, err := os.Stat(path + "-wal"); l.Format == GeoPackage && err == nil && log.Size() > 0 {
		l.Warn(message.New("layer.unsaved-edits").In(l.Name))
	}
}

// OpenFiles is Open for files in memory: one file, or a shapefile's parts in
// any order. The names never reach the disk. The layer keeps
// the data, which must not change afterwards.
func OpenFiles(files []File, options Options) (*Layer, error) {
	layer, err := openAny(inMemory(files), options)
	if err != nil {
		return nil, inputError(err)
	}
	return layer, nil
}

func inMemory(files []File) []input.File {
	held := make([]input.File, len(files))
	for k, file := range files {
		held[k] = input.New(file.Name, int64(len(file.Data)), func() ([]byte, error) { return file.Data, nil })
	}
	return held
}

var decimalMarks = map[string]numeral.Mark{"": numeral.Unknown, "point": numeral.Point, "comma": numeral.Comma}

// source checks the options, and turns them into what the readers take.
func (o Options) source() (reader.Source, error) {
	mark, knownMark := decimalMarks[o.Decimal]
	named, knownEncoding := charset.Named(o.Encoding)
	from := reader.Source{
		OwnCRS:     o.CRS == "" && !o.TableOnly,
		XY:         o.XY,
		Decimal:    mark,
		TableOnly:  o.TableOnly,
		Legacy:     o.Legacy,
		System:     o.CRS,
		CellMetres: o.Cell,
	}
	if o.Within != nil {
		from.Within = o.Within.in
	}
	switch {
	case !(o.Cell >= 0):
		return from, message.New("layer.bad-cell")
	case o.Format != "" && formatNamed(o.Format) == nil:
		return from, message.New("layer.unknown-format", "format", o.Format, "formats", formatNames(formats))
	case !knownMark:
		return from, message.New("layer.unknown-decimal", "value", o.Decimal)
	case len(o.XY) > 2 || len(o.XY) == 2 && o.XY[0] == o.XY[1]:
		return from, message.New("layer.bad-xy")
	case o.Encoding != "" && !knownEncoding:
		return from, message.New("layer.unknown-encoding", "encoding", o.Encoding)
	case o.Encoding != "":
		from.Charset = &named
	}
	return from, nil
}

// unpacked replaces each archive by its files.
func unpacked(files []input.File) (_ []input.File, err error) {
	for _, f := range formats {
		for _, extension := range f.archives {
			if files, err = input.Unzipped(files, extension); err != nil {
				return nil, err
			}
		}
	}
	return files, nil
}

func open(given []input.File, options Options) (*Layer, error) {
	if len(given) == 0 {
		return nil, message.New("layer.no-file")
	}
	from, err := options.source()
	if err != nil {
		return nil, err
	}
	if from.Files, err = unpacked(given); err != nil {
		return nil, err
	}
	choice := chooser{Source: from, container: given[0].Base(), wanted: formatNamed(options.Format)}
	if err := choice.choose(options.Layer); err != nil {
		return nil, err
	}
	main := choice.Main
	read := &reader.Layer{Name: main.Base()}
	if given[0].Extension() == ".kmz" {
		read.Name = given[0].Base() // the file inside is always doc.kml
	}
	if len(choice.offered) > 1 {
		read.Siblings = choice.offered
	}
	f := cmp.Or(choice.wanted, formatOf(main), formatBeside(main))
	if len(options.XY) > 0 && !f.isTable && main.Extension() != ".dbf" {
		return nil, message.New("layer.needless-xy").In(read.Name)
	}
	if options.Cell > 0 && f.name != GeoTIFF {
		return nil, message.New("layer.needless-cell").In(read.Name)
	}
	if err := read.Read(f.read, choice.Source); err != nil {
		return nil, err
	}
	return finished(read, f.name, options)
}

// finished makes the layer, and cuts it to the boundary.
func finished(read *reader.Layer, format Format, options Options) (*Layer, error) {
	if read.IsEsriJSON {
		format = EsriJSON
	}
	l := newLayer(read, format)
	if cut, name := read.Cut, read.Name; cut != nil {
		l.excerpt = func() (File, Options) { return File{name, cut()}, Options{Format: GeoTIFF, CRS: options.CRS} }
	}
	if options.Within == nil {
		return l, nil
	}
	if format != GeoTIFF {
		if err := l.keepWithin(options.Within); err != nil {
			return nil, err
		}
	}
	if len(l.Features) == 0 {
		return nil, message.New("layer.none-within", "boundary", options.Within.Name).In(l.Name)
	}
	return l, nil
}
