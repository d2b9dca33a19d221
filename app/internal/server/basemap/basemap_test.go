package basemap

import (
	"encoding/binary"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/mvt"
	"github.com/paulmach/orb/maptile"

	"github.com/mediana-gis/mediana/internal/fixture"
)

const picture = "\x89PNG\r\n\x1a\n and the rest"

func TestAServerIsAskedPolitelyAndOnlyWhenItsHeadersAllow(t *testing.T) {
	var asked []string
	mock := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		asked = append(asked, r.URL.Path+" "+r.Header.Get("If-None-Match"))
		if !strings.HasPrefix(r.UserAgent(), "Mediana") {
			t.Errorf("the client calls itself %q", r.UserAgent())
		}
		w.Header().Set("ETag", "v1")
		control := map[string]string{"0": "max-age=600", "1": "no-cache", "2": "no-store"}
		w.Header().Set("Cache-Control", control[path.Base(r.URL.Path)])
		switch {
		case path.Base(r.URL.Path) == "4":
			http.Redirect(w, r, "/elsewhere", http.StatusFound)
		case r.Header.Get("If-None-Match") == "v1":
			w.WriteHeader(http.StatusNotModified)
		default:
			_, _ = io.WriteString(w, picture)
		}
	}))
	defer mock.Close()
	cache := t.TempDir()
	for range 2 {
		source, err := Open(Choice{URL: mock.URL + "/{z}/{x}/{y}"}, cache)
		if err != nil {
			t.Fatal(err)
		}
		for y := range uint32(5) {
			if data, err := source.Tile(t.Context(), maptile.New(0, y, 3)); (string(data) == picture) == (y == 4) {
				t.Errorf("tile %d is %q: %v", y, data, err)
			}
		}
	}
	want := []string{"/3/0/0 ", "/3/0/1 ", "/3/0/2 ", "/3/0/3 ", "/3/0/4 ", "/3/0/1 v1", "/3/0/2 ", "/3/0/4 "}
	if !slices.Equal(asked, want) {
		t.Errorf("the server was asked for %q", asked)
	}
}

func TestOnlyATemplateOfOneServerIsTaken(t *testing.T) {
	for _, template := range []string{"file:///{z}/{x}/{y}", "http://a.example/{z}/{x}", "http://{x}.example/{z}/{y}"} {
		if _, err := Open(Choice{URL: template}, ""); err == nil {
			t.Errorf("%s is taken", template)
		}
	}
}

func TestGDALsMBTilesAreRead(t *testing.T) {
	file := filepath.Join(t.TempDir(), "a #1?.mbtiles")
	line := fixture.File(t, "roads.geojson", `{"type": "LineString", "coordinates": [[-51.2, -30.1], [-51.1, -30]]}`)
	plain := filepath.Join(t.TempDir(), "a.mbtiles")
	fixture.Run(t, "ogr2ogr", plain, line, "-dsco", "MAXZOOM=6")
	if err := os.Rename(plain, file); err != nil {
		t.Skip("this system refuses the name")
	}
	source, err := Open(Choice{Path: file, Name: "a.mbtiles"}, "")
	if err != nil {
		t.Fatal(err)
	}
	defer source.Close()
	data, err := source.Tile(t.Context(), maptile.At(orb.Point{-51.2, -30.1}, 6))
	layers, parseErr := mvt.Unmarshal(data)
	if err != nil || parseErr != nil || len(layers) != 1 || source.MaxZoom != 6 || source.Layers[0] != "roads" {
		t.Errorf("got %v of %+v: %v, %v", layers, source.Description, err, parseErr)
	}
}

// The ids are those of the specification's table.
func TestTilesAreNumberedAlongHilbertCurves(t *testing.T) {
	for want, tile := range map[uint64]maptile.Tile{
		0: {}, 1: maptile.New(0, 0, 1), 2: maptile.New(0, 1, 1), 3: maptile.New(1, 1, 1), 4: maptile.New(1, 0, 1),
		5: maptile.New(0, 0, 2), 19078479: maptile.New(3423, 1763, 12),
	} {
		if got := hilbertID(tile); got != want {
			t.Errorf("%v is %d, want %d", tile, got, want)
		}
	}
}

// archive has one leaf directory, with tile 1 and a run over tiles 3 and 4.
func archive() []byte {
	root, leaf := []byte{1, 1, 0, 9, 1}, []byte{2, 1, 2, 1, 2, 3, 5, 1, 0}
	header := pmtilesHeader{Magic: [7]byte([]byte("PMTiles")), Version: 3, MaxZoom: 1}
	const headerBytes = 127
	body := make([]byte, headerBytes)
	add := func(part []byte) section {
		body = append(body, part...)
		return section{uint64(len(body) - len(part)), uint64(len(part))}
	}
	header.Root = add(root)
	header.Metadata = add([]byte(`{"attribution": "<a href='x'>&copy; Town</a>"}`))
	header.Leaves = add(leaf)
	header.Tiles = add([]byte("onethree"))
	_, _ = binary.Encode(body, binary.LittleEndian, header)
	return body
}

func TestPMTilesAreFoundThroughLeavesAndRuns(t *testing.T) {
	source, err := Open(Choice{Path: fixture.File(t, "a", string(archive())), Name: "a.pmtiles"}, "")
	if err != nil || source.Attribution != "© Town" {
		t.Fatal(source, err)
	}
	defer source.Close()
	for tile, want := range map[maptile.Tile]string{
		{}:                   "",
		maptile.New(0, 0, 1): "one",
		maptile.New(0, 1, 1): "",
		maptile.New(1, 0, 1): "three",
		maptile.New(0, 0, 2): "",
	} {
		if got, err := source.Tile(t.Context(), tile); string(got) != want || err != nil {
			t.Errorf("%v is %q: %v", tile, got, err)
		}
	}
}

func FuzzPMTiles(f *testing.F) {
	f.Add(archive())
	f.Add(archive()[:130])
	f.Fuzz(func(t *testing.T, data []byte) {
		source, err := Open(Choice{Path: fixture.File(t, "a", string(data)), Name: "a.pmtiles"}, "")
		if err != nil {
			return
		}
		defer source.Close()
		if tile, _ := source.Tile(t.Context(), maptile.New(1, 0, 1)); len(tile) > largestTile {
			t.Error("a tile passes the limit")
		}
	})
}
