package geodata

import (
	"errors"
	"io"
	"math/rand/v2"
	"slices"
	"testing"
)

// fuzz damages one file, which is opened beside the others. A plain test run
// tries seeded mutations; `go test -fuzz` goes on from them.
func fuzz(f *testing.F, options Options, file File, others ...File) {
	random := rand.New(rand.NewPCG(1, 1))
	f.Add(file.Data)
	for range 300 {
		data := slices.Clone(file.Data)
		for range 1 + random.IntN(3) {
			at, from := random.IntN(len(data)), random.IntN(len(data))
			switch random.IntN(3) {
			case 0:
				data[at] = []byte{0, 1, 0x7F, 0xFF, data[from]}[random.IntN(5)]
			case 1:
				data = slices.Insert(data, at, slices.Clone(data[from:min(len(data), from+8)])...)
			default:
				data = slices.Delete(data, at, at+1)
			}
		}
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		layer, err := OpenFiles(append([]File{{file.Name, data}}, others...), options)
		if err != nil {
			if layer != nil || !errors.As(err, new(*InputError)) {
				t.Fatalf("got a layer with, or our own fault in, %v", err)
			}
			return
		}
		useEverything(t, layer)
	})
}

func useEverything(t *testing.T, layer *Layer) {
	var records []record
	for k, feature := range layer.Features {
		if centre, placed := layer.Centroid(k); placed && layer.CRS != nil {
			layer.CRS.ToWGS84(centre)
		}
		values := make([]any, len(layer.Fields))
		for n := range values {
			values[n] = layer.Fields[n].Value(k)
		}
		records = append(records, record{feature.Geometry, values})
	}
	if err := Write(io.Discard, GeoJSON, output(nil, make([]Column, len(layer.Fields)), records...)); err != nil {
		t.Fatalf("what was read cannot be written: %v", err)
	}
}

func FuzzShp(f *testing.F) { fuzz(f, Options{}, shapefileParts(f)["shp"]) }
func FuzzShx(f *testing.F) { fuzz(f, Options{}, shapefileParts(f)["shx"], shapefileParts(f)["shp"]) }
func FuzzDbf(f *testing.F) { fuzz(f, Options{}, shapefileParts(f)["dbf"], shapefileParts(f)["shp"]) }
func FuzzPrj(f *testing.F) { fuzz(f, Options{}, shapefileParts(f)["prj"], shapefileParts(f)["shp"]) }
func FuzzKML(f *testing.F) { fuzz(f, Options{}, text("a.kml", twoFolders)) }

func FuzzGeoJSON(f *testing.F) { fuzz(f, Options{}, written(f, "a.geojson", threeBlocks(f))) }
func FuzzWKT(f *testing.F)     { fuzz(f, Options{}, written(f, "a.csv", threeBlocks(f))) }

// A GeoPackage is mostly empty pages, so this damages only the bytes in use.
func TestDamagedGeoPackages(t *testing.T) {
	file, random := written(t, "a.gpkg", threeBlocks(t)), rand.New(rand.NewPCG(1, 1))
	for tried := 0; tried < 400; {
		data, at := slices.Clone(file.Data), random.IntN(len(file.Data))
		if data[at] == 0 {
			continue
		}
		data[at] ^= 1 << random.IntN(8)
		tried++
		if layer, err := OpenFiles([]File{{file.Name, data}}, Options{}); err == nil {
			useEverything(t, layer)
		} else if !errors.As(err, new(*InputError)) {
			t.Fatal(err)
		}
	}
}

func FuzzCSV(f *testing.F) {
	fuzz(f, Options{}, text("a.csv", "Title\nid;lon;lat;pop\n\"0;1\";-46,5;23°15'S;1.200\n02;1e1;2;\nSource: none\n"))
}

func FuzzTSP(f *testing.F) {
	fuzz(f, Options{}, text("a.tsp", "DIMENSION: 2\nNODE_COORD_SECTION\n1 1.5e1 2\n2 3 4\nEOF"))
}

func FuzzPmed(f *testing.F) {
	fuzz(f, Options{Format: Pmed}, text("a", "3 3 2\n1 2 9\n2 3 1\n1 3 7\n"))
}

func FuzzUFLP(f *testing.F) {
	fuzz(f, Options{Format: UFLP}, text("a", "FILE: a\n2 3 0\n1 10 1 3 5\n2 20 2 4 6\n"))
}
