package geodata

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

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
	for want, file := range map[string]File{
		"GeoParquet": text("a.parquet", ""), "FlatGeobuf": text("a.bin", "fgb\x03fgb\x00"), "a.mif": text("a.mid", "1"),
		"Esri JSON": text("a.geojson",
			`{"features":[{"attributes":{},"geometry":{"rings":[]}}]}`),
		"/vsizip/a.zip/d/b.gdb":           zipped(t, "a.zip", text("read me.txt", "Hello"), text("d/b.gdb/gdb", "")),
		`a_b__converted.gpkg 'a$(b).gml'`: text("a$(b).gml", ""),
	} {
		wantRefusal(t, want, Options{}, file)
	}
}

func TestTheSuggestedConversionsWork(t *testing.T) {
	t.Chdir(t.TempDir())
	source := saved(t, text("in.geojson",
		`{"type":"Feature","properties":{"pop":7},"geometry":{"type":"Point","coordinates":[3,4]}}`))
	for _, c := range [][3]string{
		{"my town.gdb", "OpenFileGDB", "File Geodatabase"}, {"a.tab", "MapInfo File", "MapInfo"},
		{"a.db", "SQLite", "SpatiaLite"}, {"a.xml", "GML", "GML"}, {"a.fgb", "FlatGeobuf", "FlatGeobuf"},
	} {
		fixture.Run(t, "ogr2ogr", "-f", c[1], c[0], source)
		if pop := converted(t, c[0], c[2]).Field("pop"); pop == nil || pop.Text(0) != "7" {
			t.Errorf("%s lost its field", c[0])
		}
	}
	gml, _ := os.ReadFile("a.xml")
	for format, file := range map[string]File{
		"GML": zipped(t, "b.zip", File{"in/b.gml", gml}),
		"Esri JSON": text("b.json", `{"geometryType":"esriGeometryPoint","fields":[{"name":"pop",`+
			`"type":"esriFieldTypeInteger"}],"features":[{"attributes":{"pop":7},"geometry":{"x":3,"y":4}}]}`),
		"TopoJSON": text("c.json", `{"type":"Topology","arcs":[],"objects":{"o":{"type":"GeometryCollection",`+
			`"geometries":[{"type":"Point","coordinates":[3,4],"properties":{"pop":7}}]}}}`),
	} {
		wantDump(t, converted(t, saved(t, file), format), "POINT(3 4)|7", "pop")
	}
	grid := text("a.asc", "ncols 3\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 2\nNODATA_value 255\n7 255 0\n")
	wantDump(t, converted(t, saved(t, grid), "raster"), "POLYGON((0 0,2 0,2 2,0 2,0 0))|7", "population")
}
