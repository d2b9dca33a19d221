package geodata

import (
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
	"github.com/paulmach/orb/planar"

	"github.com/mediana-gis/mediana/internal/fixture"
)

var outputNames = []string{"a.geojson", "a.gpkg", "a.shp.zip", "a.csv"}

// throughGDAL has GDAL read a file and, unless it is CSV, take it to WGS 84.
func throughGDAL(t *testing.T, file File) *Layer {
	args := []string{"-f", "GeoJSON", "/vsistdout/", fixture.File(t, file.Name, string(file.Data))}
	if !strings.HasSuffix(file.Name, ".csv") {
		args = append(args, "-t_srs", "EPSG:4326")
	}
	return mustOpen(t, Options{}, text("gdal.geojson", fixture.Run(t, "ogr2ogr", args...)))
}

func checkThreeBlocks(t *testing.T, layer *Layer) {
	t.Helper()
	want := system(t, "EPSG:31983").ToWGS84(orb.Point{500051.25, 7000051.25})
	if centre, _ := layer.Centroid(0); geo.Distance(layer.CRS.ToWGS84(centre), want) > 0.01 ||
		layer.Features[2].Geometry != nil {
		t.Errorf("the shapes are %s", dump(layer))
	}
	share, _, _ := layer.Field("share").Number(1)
	_, hasPop, _ := layer.Field("pop").Number(2)
	got := []string{
		layer.Field("name").Text(0), layer.Field("name").Text(1), layer.Field("pop").Text(0),
		layer.Field("code").Text(0), layer.Field("day").Text(0),
	}
	if strings.Join(got, "|") != `São João 北|a "b", c|1200|007|2020-02-29` || share != -1234567.125 || hasPop {
		t.Errorf("the values are %s", dump(layer, "name", "pop", "share", "code", "day"))
	}
}

func TestEveryFormatReadsBack(t *testing.T) {
	for _, name := range outputNames {
		file := written(t, name, threeBlocks(t))
		t.Run(name, func(t *testing.T) { checkThreeBlocks(t, mustOpen(t, Options{}, file)) })
		t.Run(name+" by GDAL", func(t *testing.T) { checkThreeBlocks(t, throughGDAL(t, file)) })
	}
}

// GDAL must find the same place from the .prj that we compose for each projection.
func TestGDALUnderstandsOurPrj(t *testing.T) {
	for code, lonLat := range map[string]orb.Point{
		"4326": {10, 50}, "4674": {-45, -20}, "2232": {-105, 39.7}, "27700": {-1, 52}, "3857": {10, 50},
		"28992": {5, 52},
		"2056":  {8, 47}, "5514": {15, 50}, "2053": {28.5, -26}, "3035": {12, 55}, "5070": {-90, 35},
		"3031": {100, -75},
		"3376": {116, 5}, "6247": {-74.1, 4.6}, "5880": {-50, -10}, "3002": {120, -3}, "27572": {2, 47},
		"3068": {13.4, 52.5},
	} {
		out := output(system(t, "EPSG:"+code), []Column{{Name: "n"}}, record{lonLat, []any{1}})
		out.LonLat = true
		got := throughGDAL(t, written(t, "a.shp.zip", out)).Features[0].Geometry.(orb.Point)
		if miss := geo.Distance(got, lonLat); !(miss < 5) {
			t.Errorf("EPSG:%s is %.1f m off: %s", code, miss, out.CRS.WKT())
		}
	}
}

func TestCSVNeutralisesFormulas(t *testing.T) {
	out := output(nil, []Column{{Name: "=head"}, {Name: "b"}, {Name: "c"}, {Name: "d"}, {Name: "X"}},
		record{orb.Point{1, -2}, []any{"=1+1", " @SUM(A1)", "-2+3", -5, "-7.5"}})
	if got, want := string(written(t, "a.csv",
		out).Data), "\ufeff'=head,b,c,d,X_2,x,y\n'=1+1,' @SUM(A1),'-2+3,-5,-7.5,1,-2\n"; got != want {
		t.Errorf("got %q", got)
	}
}

func TestAwkwardNamesStayApart(t *testing.T) {
	columns := []Column{
		{Name: "população_2010"}, {Name: "população_2020"}, {Name: "FID"}, {Name: `geom"); DROP TABLE x`},
	}
	out := output(nil, columns, record{orb.Point{1000, 2000}, []any{1, 2, 3, 4}})
	for name, fields := range map[string][]string{
		"a.zip":  {"populaçã", "popula\u00e7_2", "FID", `geom"); DR`},
		"a.gpkg": {"população_2010", "população_2020", "FID", `geom"); DROP TABLE x`},
	} {
		if got := dump(mustOpen(t, Options{}, written(t, name, out)), fields...); got != "POINT(1000 2000)|1|2|3|4" {
			t.Errorf("%s: got %s", name, got)
		}
	}
}

func TestShapefileLimits(t *testing.T) {
	long := output(nil, []Column{{Name: "note"}}, record{orb.Point{}, []any{strings.Repeat("é", 128)}})
	if err := Write(io.Discard, Shapefile, long); !errors.As(err, new(*InputError)) ||
		!strings.Contains(err.Error(), ".gpkg") {
		t.Errorf("long text gave %v", err)
	}
	mixed := written(t, "a.zip", output(nil, []Column{{Name: "n"}}, record{orb.Point{1, 2}, []any{1}},
		record{orb.LineString{{0, 0}, {3, 4}}, []any{2}}))
	if got := dump(mustOpen(t, Options{Layer: "blocks_lines"}, mixed), "n"); got != "LINESTRING(0 0,3 4)|2" {
		t.Errorf("got %s", got)
	}
}

func TestAPointThatCannotBePlacedIsRefused(t *testing.T) {
	out := output(system(t, "EPSG:31983"), nil, record{orb.Point{1e12, 0}, nil})
	for _, format := range []Format{GeoJSON, CSV} {
		if err := Write(io.Discard, format, out); !errors.As(err, new(*InputError)) {
			t.Errorf("%s: got %v", format, err)
		}
	}
}

func TestGeoJSONIsWoundAndCutAsTheRFCSays(t *testing.T) {
	across := orb.Polygon{{{179, 0}, {179, 1}, {-179, 1}, {-179, 0}, {179, 0}}}
	layer := mustOpen(t, Options{}, written(t, "a.geojson", output(system(t, "EPSG:4326"), nil, record{across, nil})))
	halves, _ := layer.Features[0].Geometry.(orb.MultiPolygon)
	if len(halves) != 2 || halves[0][0].Orientation() != orb.CCW || planar.Area(halves) != 2 {
		t.Errorf("got %s", dump(layer))
	}
	if centre, _ := layer.Centroid(0); geo.Distance(centre, orb.Point{180, 0.5}) > 0.01 {
		t.Errorf("the centre is %v", centre)
	}
}
