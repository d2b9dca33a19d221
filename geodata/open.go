package geodata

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
	return nil, refuse(path, "no reader for this format")
}

// OpenFiles is Open for files in memory: one file, or a shapefile's parts in
// any order. It never touches the disk, whatever the names say. The layer keeps
// the data, which must not change afterwards.
func OpenFiles(files []File, options Options) (*Layer, error) {
	return nil, refuse("", "no reader for this format")
}
