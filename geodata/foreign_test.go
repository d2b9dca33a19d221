package geodata

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"github.com/mediana-gis/mediana/internal/fixture"
)

const curves = `WKT,n
"MULTISURFACE(((0 0,1 0,1 1,0 0)),CURVEPOLYGON(COMPOUNDCURVE((2 2,3 2),(3 2,3 3,2 2))))",1
"CURVEPOLYGON((0 0,9 0,9 9,0 0),(5 1,6 1,6 2,5 1))",2
"MULTICURVE Z((0 0 1,1 1 1),COMPOUNDCURVE Z((2 2 1,3 3 1),(3 3 1,4 2 1)))",3
`

const straightened = "MULTIPOLYGON(((0 0,1 0,1 1,0 0)),((2 2,3 2,3 3,2 2)))\n" +
	"POLYGON((0 0,9 0,9 9,0 0),(5 1,6 1,6 2,5 1))\nMULTILINESTRING((0 0,1 1),(2 2,3 3,4 2))"

// saved writes a file into the working folder.
func saved(t *testing.T, file File) string {
	if err := os.WriteFile(file.Name, file.Data, 0o600); err != nil {
		t.Fatal(err)
	}
	return file.Name
}

// converted runs the command that the refusal of a file ends with, and opens what that makes.
func converted(t *testing.T, path, format string) *Layer {
	t.Helper()
	_, err := Open(path, Options{})
	if err == nil || !strings.Contains(err.Error(), format) {
		t.Fatalf("%s: got %v, want it named as %s", path, err, format)
	}
	fixture.Run(t, "sh", "-c", err.Error()[strings.LastIndex(err.Error(), ": ")+2:])
	made, _ := filepath.Glob("*_converted.*")
	if len(made) == 0 {
		t.Fatalf("%v made nothing", err)
	}
	layer, err := Open(made[0], Options{})
	if err != nil {
		t.Fatal(path, err)
	}
	if err := os.Remove(made[0]); err != nil {
		t.Fatal(err)
	}
	return layer
}

func TestCurvesOfStraightPartsAreRead(t *testing.T) {
	wantDump(t, mustOpen(t, Options{}, text("a.csv", curves)), straightened)
	arc := text("arc.csv", "WKT,n\n\"COMPOUNDCURVE(CIRCULARSTRING(0 0,1 1,2 0))\",1\n")
	wantRefusal(t, "circular arcs", Options{}, arc)
	t.Chdir(t.TempDir())
	fixture.Run(t, "ogr2ogr", "a.gpkg", saved(t, text("a.csv", curves)))
	layer, err := Open("a.gpkg", Options{})
	if err != nil {
		t.Fatal(err)
	}
	wantDump(t, layer, straightened)
	fixture.Run(t, "ogr2ogr", "arc.gpkg", saved(t, arc))
	if kind := converted(t, "arc.gpkg", "circular arcs").GeometryType(); kind != "line" {
		t.Errorf("got %s", kind)
	}
}

func TestOtherFormatsAreNamed(t *testing.T) {
	t.Setenv("PATH", "")
	for want, file := range map[string]File{
		"install QGIS": text("a.tab", ""), "FlatGeobuf": text("a.bin", "fgb\x03fgb\x00"), "a.mif": text("a.mid", "1"),
		"/vsizip/a.zip/d/b.gdb":           zipped(t, "a.zip", text("read me.txt", "Hello"), text("d/b.gdb/gdb", "")),
		`a_b__converted.gpkg 'a$(b).gml'`: text("a$(b).gml", ""),
	} {
		wantRefusal(t, want, Options{}, file)
	}
}

func TestTheSuggestedConversionsWork(t *testing.T) {
	t.Chdir(t.TempDir())
	fixture.Run(t, "ogr2ogr", "a.dxf", saved(t, text("in.geojson", `{"type":"Point","coordinates":[3,4]}`)))
	wantDump(t, converted(t, "a.dxf", "CAD"), "POINT(3 4)")
	grid := text("a.asc", "ncols 3\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 2\nNODATA_value 255\n7 255 0\n")
	wantDump(t, converted(t, saved(t, grid), "raster"), "POLYGON((0 0,2 0,2 2,0 2,0 0))|7", "population")
}

func TestGDALOpensTheOtherFormats(t *testing.T) {
	t.Chdir(t.TempDir())
	source := saved(t, text("in.geojson",
		`{"type":"Feature","properties":{"pop":7},"geometry":{"type":"Point","coordinates":[3,4]}}`))
	var excerpts []File
	check := func(layer *Layer, err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		at, _ := layer.Centroid(0)
		if planar.Distance(at, orb.Point{3, 4}) > 1e-5 || layer.Field("pop").Text(0) != "7" {
			t.Errorf("%s gives %s", layer.Name, dump(layer, "pop"))
		}
		wantWarning(t, layer, "converted with GDAL")
		file, _, _ := layer.Excerpt()
		excerpts = append(excerpts, file)
	}
	for _, made := range [][]string{
		{"OpenFileGDB", "my town.gdb"}, {"MapInfo File", "./-a $(b).tab"}, {"MapInfo File", "a.mif"},
		{"SQLite", "a.db", "-dsco", "SPATIALITE=YES"}, {"GML", "a.xml"}, {"FlatGeobuf", "a.fgb"},
	} {
		fixture.Run(t, "ogr2ogr", slices.Concat([]string{"-f"}, made, []string{source})...)
		check(Open(made[1], Options{}))
	}
	gml, _ := os.ReadFile("a.xml")
	two := zipped(t, "b.zip", File{"in/b.gml", gml}, text("c.json", `{"type":"Topology","arcs":[],"objects":{"o":`+
		`{"type":"GeometryCollection","geometries":[{"type":"Point","coordinates":[3,4],"properties":{"pop":7}}]}}}`))
	wantRefusal(t, "several layers: in/b.gml, c.json", Options{}, two)
	check(OpenFiles([]File{two}, Options{Layer: "in/b.gml"}))
	check(OpenFiles([]File{two}, Options{Layer: "c.json"}))

	// GDAL goes by content, so with all its drivers it would follow this to the file that it names.
	absolute, _ := filepath.Abs(source)
	link := `<OGRVRTDataSource><OGRVRTLayer name="in"><SrcDataSource>` + absolute +
		`</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>`
	wantRefusal(t, "could not convert", Options{}, text("link.gml", link))
	wantRefusal(t, "from other files", Options{}, text("view.tab", "!Table\nOpen Table \"a\" Hide\nCreate View v"))
	table := saved(t, text("census.csv", "id\tpop\n1\t7\n"))
	fixture.Run(t, "ogrinfo", "a.db", "-sql", "CREATE VIRTUAL TABLE v USING VirtualText('"+table+"', 'UTF-8')")
	if _, err := Open("a.db", Options{}); err == nil || !strings.Contains(err.Error(), "from other files") {
		t.Errorf("got %v", err)
	}

	t.Setenv("PATH", "")
	for _, file := range excerpts {
		if pop := mustOpen(t, Options{}, file).Field("pop"); pop.Text(0) != "7" {
			t.Errorf("%s lost its field", file.Name)
		}
	}
}
