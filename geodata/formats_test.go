package geodata

import (
	"os"
	"slices"
	"testing"

	"github.com/mediana-gis/mediana/internal/fixture"
)

func TestGeoJSONForms(t *testing.T) {
	const (
		first = `{"type":"Feature","id":"a","properties":{"pop":"12"},"geometry":{"type":"Point",` +
			`"coordinates":["1",2,3]}}`
		second = `{"type":"Feature","id":"b","properties":{"pop":3},"geometry":{"type":"Polygon","coordinates":[[[0,` +
			`0],[1,0],[1,1]]]}}`
		third = `{"type":"Feature","properties":{"pop":NaN,"NaN":"a \" NaN"},"geometry":null}`
	)
	for _, content := range []string{
		"\ufeff" + `{"type":"FeatureCollection","features":[` + first + "," + second + "," + third + "]}",
		first + "\n" + second + "\r\n" + third,
		"\x1e" + first + "\n\x1e" + second + "\n\x1e" + third + "\n",
		"[" + first + "," + second + "," + third + "]",
	} {
		layer := mustOpen(t, Options{}, text("a.json", content))
		if got := dump(layer, "id",
			"pop"); got != "POINT(1 2)|a|12\nPOLYGON((0 0,1 0,1 1,0 0))|b|3\nnone|<nil>|<nil>" ||
			layer.GeometryType() != "mixed" {
			t.Errorf("got %s", got)
		}
	}
	wantRefusal(t, "near line 3", Options{}, text("a.geojson", first+"\n"+second+"\n{,}"))
	wantRefusal(t, "cut short", Options{}, text("a.geojson", first+"\n"+second[:30]))
	const metres = `"features":[{"type":"Feature","geometry":{"type":"Point","coordinates":[500000,7000000]}}]}`
	legacy := mustOpen(t, Options{},
		text("a.geojson", `{"crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::29193"}},`+metres))
	if legacy.CRS.Code() != 29193 {
		t.Errorf("got %s", legacy.CRS.Name())
	}
	wantWarning(t, mustOpen(t, Options{}, text("a.geojson", "{"+metres)), "unknown units")
	wantWarning(t, mustOpen(t, Options{CRS: "EPSG:31983"}, text("a.geojson", first)), "look like degrees")
}

const twoFolders = `<?xml version="1.0" encoding="UTF-8"?><kml xmlns="http://www.opengis.net/kml/2.2">
<Document><name>Town</name>
<Folder><name>Schools</name><Placemark><name>São &amp; Sé</name><ExtendedData>
<Data name="seats"><value>300</value></Data></ExtendedData>
<Point><coordinates> -46.5, -23.25,0 </coordinates></Point></Placemark></Folder>
<Folder><name>Blocks</name><Placemark><ExtendedData><SchemaData>
<SimpleData name="seats">7</SimpleData></SchemaData></ExtendedData>
<MultiGeometry><Polygon><outerBoundaryIs>
<LinearRing><coordinates>0,0 4,0 4,4</coordinates></LinearRing></outerBoundaryIs>
<innerBoundaryIs><LinearRing><coordinates>2,1 3,2 3,1 2,1</coordinates></LinearRing></innerBoundaryIs>
</Polygon></MultiGeometry></Placemark></Folder>
</Document></kml>`

func TestKML(t *testing.T) {
	layer := mustOpen(t, Options{}, zipped(t, "a.zip", zipped(t, "a.kmz", text("doc.kml", twoFolders))))
	if got := dump(layer, "name",
		"seats"); got != "POINT(-46.5 -23.25)|São & Sé|300\nPOLYGON((0 0,4 0,4 4,0 0),(2 1,3 2,3 1,2 1))|<nil>|7" {
		t.Errorf("got %s", got)
	}
	wantWarning(t, layer, "2 folders")
	if got := dump(mustOpen(t, Options{Layer: "schools"}, text("a.kml", twoFolders))); got != "POINT(-46.5 -23.25)" {
		t.Errorf("got %s", got)
	}
	wantRefusal(t, "not followed", Options{},
		text("a.kml", "<kml><NetworkLink><Link><href>other.kml</href></Link></NetworkLink></kml>"))
}

func TestGeoPackageWithSeveralTables(t *testing.T) {
	path := fixture.File(t, "a.gpkg", string(written(t, "a.gpkg", threeBlocks(t)).Data))
	fixture.Run(t, "ogr2ogr", "-update", "-nln", "sites", path, fixture.File(t, "b.kml", twoFolders), "Schools")
	data, _ := os.ReadFile(path)
	data[18], data[19] = 2, 2 // write-ahead mode
	wantRefusal(t, "blocks, sites", Options{}, File{"a.gpkg", data})
	checkThreeBlocks(t, mustOpen(t, Options{Layer: "blocks"}, File{"a.gpkg", data}))
	if got := dump(mustOpen(t, Options{Layer: "sites"}, File{"a.gpkg", data})); got != "POINT(-46.5 -23.25)" {
		t.Errorf("got %s", got)
	}
}

func TestBenchmarkFormats(t *testing.T) {
	graph := mustOpen(t, Options{Format: Pmed}, text("a.txt", "3 4 2\n1 2 9\n2 3 1\n1 3 7\n2 1 4\n")).Network
	if graph.P != 2 || !slices.Equal(graph.Distances(), []float64{0, 4, 5, 4, 0, 1, 5, 1, 0}) {
		t.Errorf("got %v", graph.Distances())
	}
	for _, content := range []string{
		"2 3\ncapacity 10.\n0 20\n9 1\n2 9 3 4\n9 5 6", "FILE: a\n2 3 0\n1 10 1 3 5\n2 20 2 4 6\n",
	} {
		layer := mustOpen(t, Options{Format: UFLP}, text("MO1", content))
		if n := layer.Network; len(layer.Features) != 3 || n.Sites != 2 ||
			!slices.Equal(n.OpeningCosts, []float64{10, 20}) ||
			!slices.Equal(n.Distances(), []float64{1, 2, 3, 4, 5, 6}) {
			t.Errorf("got %+v, %v", n, n.Distances())
		}
	}
	points := mustOpen(t, Options{}, text("a.tsp", "DIMENSION : 2\nNODE_COORD_SECTION\n1 1.5e1 2\n2 3 4"))
	if dump(points) != "POINT(15 2)\nPOINT(3 4)" || points.CRS != nil {
		t.Errorf("got %s", dump(points))
	}
	wantRefusal(t, "DIMENSION is 3", Options{}, text("a.tsp", "DIMENSION: 3\nNODE_COORD_SECTION\n1 1 2\n"))
}
