// Package basemap gives the tiles that lie under the blocks: from a file, or from the one server that the
// planner chose.
package basemap

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"context"
	"crypto/rand"
	"encoding/json"
	"html"
	"io"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/paulmach/orb/maptile"

	"github.com/mediana-gis/mediana/internal/message"
)

// Choice is what the planner chose: a server's URL template, a file, or with neither no base map.
type Choice struct {
	URL         string `json:"url"`
	Attribution string `json:"attribution"`
	Path        string `json:"path"`
	// Name is the file's, as the planner knows it.
	Name string `json:"name"`
}

// Description is what the page needs to draw a source.
type Description struct {
	// ID is new each time a source is opened.
	ID          string `json:"id"`
	URL         string `json:"url"`
	Name        string `json:"name"`
	Attribution string `json:"attribution"`
	MinZoom     int    `json:"min_zoom"`
	MaxZoom     int    `json:"max_zoom"`
	// Layers names those of vector tiles, and is empty for pictures.
	Layers []string `json:"layers"`
}

// Source is an open base map. Goroutines may share one.
type Source struct {
	Description
	tiles tileReader
}

type tileReader interface {
	// read returns nil for a tile that is not there.
	read(ctx context.Context, tile maptile.Tile) ([]byte, error)
	io.Closer
}

// fileFormats opens each kind of file, by its extension.
var fileFormats = map[string]func(path string, into *Description) (tileReader, error){
	".pmtiles": openPMTiles,
	".mbtiles": openMBTiles,
}

// Extensions lists those of the files that Open reads.
func Extensions() []string { return slices.Sorted(maps.Keys(fileFormats)) }

// Open returns nil for the empty choice. A server's tiles are kept in the cache folder, unless that is "".
func Open(choice Choice, cache string) (source *Source, err error) {
	source = &Source{Description: Description{ID: rand.Text(), URL: choice.URL, Name: choice.Name, Layers: []string{}}}
	open := fileFormats[strings.ToLower(filepath.Ext(choice.Name))]
	switch {
	case choice.URL != "":
		source.Attribution = choice.Attribution
		source.MaxZoom = deepestOnline
		source.tiles, err = openOnline(choice.URL, cache)
	case choice.Path == "":
		return nil, nil
	case open == nil:
		err = message.New("server.basemap-format", "extensions", Extensions()).In(choice.Name)
	default:
		if source.tiles, err = open(choice.Path, &source.Description); err != nil {
			err = message.New("server.basemap-damaged", "cause", err).In(choice.Name)
		}
	}
	if err != nil {
		return nil, err
	}
	return source, nil
}

// Tile returns a picture or an unpacked vector tile, and nil where there is none.
func (s *Source) Tile(ctx context.Context, tile maptile.Tile) ([]byte, error) {
	data, err := s.tiles.read(ctx, tile)
	if err != nil {
		return nil, err
	}
	return gunzipped(data)
}

// Close lets go of the file.
func (s *Source) Close() error { return s.tiles.Close() }

// largestTile is far above any real tile or directory.
const largestTile = 32 << 20

func gunzipped(data []byte) ([]byte, error) {
	if !bytes.HasPrefix(data, []byte{0x1f, 0x8b}) {
		return data, nil
	}
	reader, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	return io.ReadAll(io.LimitReader(reader, largestTile))
}

var markup = regexp.MustCompile(`<[^>]*>`)

// describe reads the TileJSON that both kinds of file hold. A file may do without.
func (d *Description) describe(tileJSON []byte, attribution string) {
	var metadata struct {
		Attribution string
		Layers      []struct{ ID string } `json:"vector_layers"`
	}
	_ = json.Unmarshal(tileJSON, &metadata)
	d.Attribution = html.UnescapeString(markup.ReplaceAllString(cmp.Or(attribution, metadata.Attribution), ""))
	for _, layer := range metadata.Layers {
		d.Layers = append(d.Layers, layer.ID)
	}
}
