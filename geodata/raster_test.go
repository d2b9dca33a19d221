package geodata

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"github.com/mediana-gis/mediana/geodata/internal/geotiff"
	"github.com/mediana-gis/mediana/internal/fixture"
)

const gridWidth, gridHeight = 37, 35

// randomGrid has cells of 100 m, from 0 to 120 people, and the dump that it should give.
func randomGrid() (asc File, want string) {
	random := rand.New(rand.NewPCG(1, 1))
	content := fmt.Sprintf("ncols %d\nnrows %d\nxllcorner 500000\nyllcorner 7000000\ncellsize 100\nNODATA_value 127\n",
		gridWidth, gridHeight)
	var lines []string
	for k := range gridWidth * gridHeight {
		people := []int{0, 127, 1 + random.IntN(120)}[random.IntN(3)]
		if k/gridWidth < 17 && k%gridWidth < 17 {
			people = 127 // a whole tile, and long runs
		}
		content += fmt.Sprintln(people)
		if x, y := 500000+100*(k%gridWidth), 7000000+100*(gridHeight-1-k/gridWidth); people%127 != 0 {
			lines = append(lines, fmt.Sprintf("%d %d %d", x+50, y+50, people))
		}
	}
	return text("grid.asc", content), strings.Join(lines, "\n")
}

func dumpCells(layer *Layer) string {
	var lines []string
	for k := range layer.Features {
		centre, _ := layer.Centroid(k)
		lines = append(lines, fmt.Sprintf("%.0f %.0f %s", centre[0], centre[1], layer.Field("population").Text(k)))
	}
	return strings.Join(lines, "\n")
}

func people(layer *Layer) (total float64) {
	for k := range layer.Features {
		value, _, _ := layer.Field("population").Number(k)
		total += value
	}
	return total
}

// translated has GDAL write the random grid. A word with "=" is a creation option.
func translated(t testing.TB, layout string) File {
	asc, _ := randomGrid()
	folder := t.TempDir()
	if err := os.WriteFile(folder+"/a.asc", asc.Data, 0o600); err != nil {
		t.Fatal(err)
	}
	args := []string{"-a_srs", "EPSG:31983", "-a_nodata", "127", folder + "/a.asc", folder + "/a.tif"}
	for word := range strings.FieldsSeq(layout) {
		if strings.Contains(word, "=") && args[len(args)-1] != "-mo" {
			args = append(args, "-co")
		}
		args = append(args, word)
	}
	fixture.Run(t, "gdal_translate", args...)
	data, err := os.ReadFile(folder + "/a.tif")
	if err != nil {
		t.Fatal(err)
	}
	return File{"a.tif", data}
}

const (
	smallTiles = " TILED=YES BLOCKXSIZE=16 BLOCKYSIZE=16"
	twoBands   = "-b 1 -b 1 -scale_1 0 127 9 50 -scale_2 0 127 0 127 "
)

func TestEveryLayoutGivesTheSameCells(t *testing.T) {
	_, want := randomGrid()
	ring := orb.Ring{{500720, 7000310}, {503333, 7000910}, {502010, 7002777}, {500720, 7000310}}
	triangle := boundaryOf(t, "EPSG:31983", orb.Polygon{ring})
	var inside []string
	for line := range strings.SplitSeq(want, "\n") {
		var centre orb.Point
		if _, _ = fmt.Sscan(line, &centre[0], &centre[1]); planar.RingContains(ring, centre) {
			inside = append(inside, line)
		}
	}
	for _, layout := range []string{
		"-ot Byte BLOCKYSIZE=8", "-ot Byte COMPRESS=PACKBITS", "-ot Int16 COMPRESS=LZW PREDICTOR=2 ENDIANNESS=BIG",
		"-ot UInt16 COMPRESS=DEFLATE PREDICTOR=2" + smallTiles, "-ot Int32 BIGTIFF=YES SPARSE_OK=YES" + smallTiles,
		"-ot UInt32 COMPRESS=ZSTD -mo AREA_OR_POINT=Point", "-ot Float32 COMPRESS=LZW PREDICTOR=2",
		"-ot Float32 COMPRESS=LZW PREDICTOR=3" + smallTiles, "-ot Float64 BIGTIFF=YES ENDIANNESS=BIG",
		"-ot Float64 COMPRESS=DEFLATE PREDICTOR=3", "-of COG", twoBands + "INTERLEAVE=BAND" + smallTiles,
		twoBands + "-ot Float32 COMPRESS=LZW PREDICTOR=3", twoBands + "COMPRESS=LZW PREDICTOR=2",
	} {
		file, options := translated(t, layout), Options{}
		if strings.HasPrefix(layout, twoBands) {
			wantRefusal(t, "several layers: 1, 2", options, file)
			options.Layer = "2"
		}
		if layer := mustOpen(t, options, file); dumpCells(layer) != want || layer.CRS.Code() != 31983 {
			t.Errorf("%s gives other cells", layout)
		}
		options.Within = triangle
		if dumpCells(mustOpen(t, options, file)) != strings.Join(inside, "\n") {
			t.Errorf("%s gives another cut", layout)
		}
	}
	wantRefusal(t, "Compression is 7", Options{}, translated(t, "-ot Byte COMPRESS=JPEG"))
	wantRefusal(t, "scale is 2", Options{}, translated(t, "-a_scale 2"))
	wantRefusal(t, "where its cells are", Options{}, translated(t, "PROFILE=BASELINE"))
}

func boundaryOf(t *testing.T, in string, shape orb.Geometry) *Boundary {
	file := written(t, "limits.gpkg", output(system(t, in), nil, record{shape: shape}))
	boundary, err := mustOpen(t, Options{}, file).Boundary()
	if err != nil {
		t.Fatal(err)
	}
	return boundary
}

func rasterOf(width, height int, values ...float64) File {
	var cells []geotiff.Cell
	for k, value := range values {
		cells = append(cells, geotiff.Cell{Value: value})
		cells[k].X, cells[k].Y = k%width, k/width
	}
	grid := geotiff.Grid{Width: width, Height: height, Origin: orb.Point{10, 60}, Step: orb.Point{1e-5, -1e-5}}
	return File{"a.tif", geotiff.Write(grid, "EPSG:4326", true, cells)}
}

func TestCellsAreSummedAndOddOnesReported(t *testing.T) {
	file := rasterOf(5, 2, 1, 2, 3, 4, 5, math.NaN(), -99, 0, 0.5, 6)
	layer := mustOpen(t, Options{Cell: 2}, file)
	if got := dumpCells(layer); got != "10 60 10.5\n10 60 11" {
		t.Errorf("got %s", got)
	}
	wantWarning(t, layer, "1 cell holds -99")
	wantWarning(t, layer, "4 by 2 of them")
	wantRefusal(t, "only make them larger", Options{Cell: 0.1}, file)
	wantRefusal(t, "no cell", Options{}, rasterOf(1, 1, 0))
	wantRefusal(t, "cells to read", Options{}, rasterOf(100_000, 100_000, 1))
	wantRefusal(t, "is not one", Options{Cell: 5}, text("a.csv", "x,y\n1,2\n"))
}

func TestBelgiumAndItsCut(t *testing.T) {
	path := fixture.Data(t, "rasters/belgium-ghsl.tif")
	whole, err := Open(path, Options{})
	if err != nil || math.Abs(people(whole)-20_602_095.7) > 0.05 {
		t.Fatal(err, people(whole))
	}
	brussels := boundaryOf(t, "EPSG:4326", orb.Polygon{square(4.25, 50.75, 0.2)})
	cut, err := Open(path, Options{Within: brussels, Cell: 2000})
	if err != nil || people(cut) < 1e6 || people(cut) > 2e6 {
		t.Fatal(err, people(cut))
	}
	file, options, _ := cut.Excerpt()
	again := mustOpen(t, options, file)
	if dump(again, "population") != dump(cut, "population") || again.CRS.Name() != cut.CRS.Name() {
		t.Error("the excerpt is another layer")
	}
}

func TestMollweideAgreesWithPROJ(t *testing.T) {
	mollweide := system(t, "ESRI:54009")
	for lonLat, want := range map[orb.Point]orb.Point{
		{4.35, 50.85}:  {327147.494, 5962192.468},
		{-46.6, -23.5}: {-4426917.288, -2874281.611},
		{174.8, -41.3}: {14665398.168, -4934183.276},
		{-149.9, 61.2}: {-9493992.655, 6990638.876},
		{139.7, 35.7}:  {12304983.751, 4303329.102},
		{178.4, -18.1}: {17327906.531, -2223667.721},
	} {
		if got := mollweide.FromWGS84(lonLat); !(planar.Distance(got, want) < 0.01) {
			t.Errorf("%v is at %v, want %v", lonLat, got, want)
		}
	}
}

func TestWithinKeepsRowsAndValues(t *testing.T) {
	points := text("a.csv", "lon,lat,pop\n1,1,10\n5,5,20\n9,9,30\n11,11,40\n30,30,50\n")
	holedAndOverlapping := orb.MultiPolygon{{square(0, 0, 10), square(4, 4, 2)}, {square(8, 8, 4)}}
	layer := mustOpen(t, Options{Within: boundaryOf(t, "EPSG:4326", holedAndOverlapping)}, points)
	wantDump(t, layer, "POINT(1 1)|10\nPOINT(9 9)|30\nPOINT(11 11)|40", "pop")
	if row := layer.Features[1].Row; row != 3 {
		t.Errorf("got row %d", row)
	}
	far := boundaryOf(t, "EPSG:4326", orb.Polygon{square(50, 50, 1)})
	wantRefusal(t, "inside limits.gpkg", Options{Within: far}, points)
	wantRefusal(t, "inside limits.gpkg", Options{Within: far}, rasterOf(1, 1, 7))
	wantRefusal(t, "cannot be laid over", Options{Within: far, CRS: "none"}, points)
}

func FuzzGeoTIFF(f *testing.F) { fuzz(f, Options{}, rasterOf(3, 2, 1, 2, 3, 4, 5, 6)) }

func FuzzTiledGeoTIFF(f *testing.F) {
	fuzz(f, Options{Cell: 900}, translated(f, "-ot Byte COMPRESS=PACKBITS BIGTIFF=YES"+smallTiles))
}
