package writer

import (
	"bufio"
	"cmp"
	"encoding/json"
	"fmt"
	"io"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata/internal/geojson"
)

// geoJSONWriter streams a feature collection, one feature a line.
type geoJSONWriter struct {
	out       *bufio.Writer
	keys      [][]byte
	lonLat    bool
	separator string
	line      []byte
	err       error
}

// newGeoJSONWriter starts a collection whose features have the given properties.
// With lonLat, geometry must be in WGS 84 and the output follows RFC 7946.
// Without, coordinates are written as they are, under "crs": null.
func newGeoJSONWriter(w io.Writer, properties []string, lonLat bool) *geoJSONWriter {
	g := &geoJSONWriter{out: bufio.NewWriterSize(w, 1<<16), lonLat: lonLat, separator: "\n"}
	for _, name := range properties {
		g.keys = append(g.keys, append(g.encode(name), ':'))
	}
	g.emit([]byte(`{"type":"FeatureCollection",`))
	if !lonLat {
		g.emit([]byte(`"crs":null,`))
	}
	g.emit([]byte(`"features":[`))
	return g
}

// Write adds a feature, with a value for each property. Geometry may be nil.
// Close reports any error.
func (g *geoJSONWriter) Write(geometry orb.Geometry, values []any) {
	if len(values) != len(g.keys) {
		g.err = cmp.Or(g.err, fmt.Errorf("a feature has %d values for %d properties", len(values), len(g.keys)))
		return
	}
	line := fmt.Append(g.line[:0], g.separator, `{"type":"Feature","properties":{`)
	for k, value := range values {
		if k > 0 {
			line = append(line, ',')
		}
		line = append(append(line, g.keys[k]...), g.encode(value)...)
	}
	line, err := geojson.AppendGeometry(append(line, `},"geometry":`...), geometry, g.lonLat)
	line = append(line, '}')
	g.line = line
	g.separator = ",\n"
	g.err = cmp.Or(g.err, err)
	g.emit(g.line)
}

// Close ends the collection, and returns the first error. It leaves the
// underlying writer open.
func (g *geoJSONWriter) Close() error {
	g.emit([]byte("\n]}\n"))
	return cmp.Or(g.err, g.out.Flush())
}

func (g *geoJSONWriter) encode(value any) []byte {
	if _, kind := cellOf(value); kind == "" {
		return []byte("null")
	}
	text, err := json.Marshal(value)
	g.err = cmp.Or(g.err, err)
	return text
}

func (g *geoJSONWriter) emit(text []byte) {
	if g.err == nil {
		_, g.err = g.out.Write(text)
	}
}

// GeoJSON writes a feature collection.
func GeoJSON(w io.Writer, out *Layer) error {
	names := make([]string, len(out.Columns))
	for k, column := range out.Columns {
		names[k] = column.Name
	}
	collection := newGeoJSONWriter(w, names, out.LonLat)
	for geometry, values := range out.Features {
		collection.Write(geometry, values)
	}
	return collection.Close()
}
