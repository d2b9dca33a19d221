// Package limit states how much the readers accept. Each limit is well above a
// national census, and is checked before memory is set aside.
package limit

import (
	"github.com/mediana-gis/mediana/internal/message"
)

// The limits.
const (
	// FileBytes bounds one file, on disk or once unzipped.
	FileBytes int64 = 4 << 30
	// Features bounds the features of a layer.
	Features = 20_000_000
	// Vertices bounds the vertices of a layer.
	Vertices = 200_000_000
	// Fields bounds the columns of a table.
	Fields = 20_000
	// Cells bounds features × fields where a format may leave cells out.
	Cells = 500_000_000
	// Nesting bounds brackets within brackets in WKT and GeoJSON geometry.
	Nesting = 32
	// DocumentNesting bounds the depth of JSON and XML, where one level of geometry takes several.
	DocumentNesting = 4 * Nesting
	// Coordinate bounds the size of a coordinate. Shapefiles write a larger one for "no data".
	Coordinate = 1e38
	// RasterSide bounds a raster's width and height, RasterCells the window read, and RasterBlocks the blocks made.
	RasterSide         = 2_000_000
	RasterCells  int64 = 4_000_000_000
	RasterBlocks       = 2_000_000
	// ConversionMinutes bounds a run of GDAL.
	ConversionMinutes = 10
	// NetworkNodes bounds a benchmark graph, whose distances fill a square table.
	NetworkNodes = 10_000
)

// The errors of a file that passes a limit.
var (
	ErrFeatures = message.New("format.many-features", "most", Features)
	ErrVertices = message.New("format.many-vertices", "most", Vertices)
	ErrCells    = message.New("format.many-cells", "most", Cells)
	ErrNesting  = message.New("format.deep-geometry", "most", Nesting)
)
