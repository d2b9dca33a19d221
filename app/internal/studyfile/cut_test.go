package studyfile

import (
	"bytes"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/internal/fixture"
)

func TestAStudyKeepsItsCut(t *testing.T) {
	grid := fixture.File(t, "a.asc",
		"ncols 200\nnrows 200\nxllcorner 10\nyllcorner 0\ncellsize 0.001\n"+strings.Repeat("5 0 7 1\n", 10_000))
	raster := filepath.Join(t.TempDir(), "people.tif")
	fixture.Run(t, "gdal_translate", "-a_srs", "EPSG:4326", grid, raster)
	whole, _ := os.Stat(raster)
	box := orb.Bound{Min: orb.Point{10.1, 0.1}, Max: orb.Point{10.108, 0.104}}
	within := &geodata.Boundary{Name: "limits", Polygons: orb.MultiPolygon{box.ToPolygon()}, OnGlobe: true}
	for _, c := range []struct {
		path   string
		cell   float64
		blocks int
	}{
		{raster, 222, 8},
		{fixture.File(t, "a.csv", "lon,lat,pop\n10,0,1\n10.101,0.101,2\n"), 0, 1},
	} {
		blocks, source, err := dataset.Given{Path: c.path}.Open(geodata.Options{Within: within, Cell: c.cell})
		if err != nil {
			t.Fatal(err)
		}
		if kept := int64(len(source.Files[0].Data)); kept > whole.Size()/100 {
			t.Errorf("%s: %d bytes are kept", c.path, kept)
		}
		var file bytes.Buffer
		if err := New(blocks, source).Write(&file); err != nil {
			t.Fatal(err)
		}
		again, err := Read(geodata.File{Name: "a.mediana", Data: file.Bytes()})
		if err != nil {
			t.Fatal(err)
		}
		if blocks.Blocks() != c.blocks || !reflect.DeepEqual(again.Blocks.Layer.Features, blocks.Layer.Features) ||
			!reflect.DeepEqual(again.Blocks.Info().Fields, blocks.Info().Fields) {
			t.Errorf("%s: %d blocks came back as %v", c.path, blocks.Blocks(), again.Blocks.Layer.Features)
		}
	}
}

func TestAFileThatTwoLayersShareIsKeptOnce(t *testing.T) {
	path := fixture.File(t, "town.osm", `<osm><node id="1" lon="1" lat="1"><tag k="amenity" v="school"/></node>
<node id="2" lon="2" lat="1"><tag k="amenity" v="bank"/></node></osm>`)
	open := func(tag string) (*dataset.Dataset, dataset.Source) {
		layer, source, err := dataset.Given{Path: path}.Open(geodata.Options{Layer: tag})
		if err != nil {
			t.Fatal(err)
		}
		return layer, source
	}
	study := New(open("amenity=school"))
	study.Layers["banks"], study.Sources["banks"] = open("amenity=bank")
	if parts := study.Parts(); len(parts) != 2 {
		t.Errorf("there are %d parts, want the file and the index", len(parts))
	}
	var file bytes.Buffer
	if err := study.Write(&file); err != nil {
		t.Fatal(err)
	}
	again, err := Read(geodata.File{Name: "a.mediana", Data: file.Bytes()})
	if err != nil {
		t.Fatal(err)
	}
	if at := again.Layers["banks"].Positions(); len(at) != 1 || at[0] != (orb.Point{2, 1}) {
		t.Errorf("the banks are at %v", at)
	}
}
