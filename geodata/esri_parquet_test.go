package geodata

import (
	"bytes"
	"math"
	"testing"

	"github.com/parquet-go/parquet-go"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/wkb"
)

const featureSet = `{"spatialReference":{"wkid":102100},"exceededTransferLimit":true,"features":[
{"attributes":{"pop":7,"code":"007"},"geometry":{"rings":[[[1,1],[2,1],[2,2],[1,1]],[[0,0],[0,9],[9,9],[9,0],[0,0]]]}},
{"attributes":{"pop":null},"geometry":{"x":300,"y":4,"z":5}},
{"attributes":{"pop":1},"geometry":{"paths":[[[0,0,5],[1,1,5]]]}},
{"attributes":{"pop":2},"geometry":{"points":[[3,4]]}},
{"attributes":{"pop":3},"geometry":{"x":"NaN","y":"NaN"}},
{"attributes":{"pop":4}}]}`

func TestEsriJSON(t *testing.T) {
	layer := mustOpen(t, Options{}, text("query.json", featureSet))
	wantDump(t, layer, "POLYGON((0 0,0 9,9 9,9 0,0 0),(1 1,2 1,2 2,1 1))|7\nPOINT(300 4)|<nil>\n"+
		"MULTILINESTRING((0 0,1 1))|1\nMULTIPOINT((3 4))|2\nnone|3\nnone|4", "pop")
	if layer.Format != EsriJSON || layer.CRS.Code() != 3857 || layer.Field("code").Text(0) != "007" {
		t.Errorf("got %s in %s", layer.Format, layer.CRS.Name())
	}
	wantWarning(t, layer, "limit of 6 features")
	wantRefusal(t, "arcs", Options{}, text("a.json", `{"features":[{"geometry":{"curveRings":[]}}]}`))
}

func FuzzEsriJSON(f *testing.F) { fuzz(f, Options{}, text("a.json", featureSet)) }

type parquetRow struct {
	Shape []byte   `parquet:"shape,optional"`
	Pop   *int64   `parquet:"pop"`
	Share float64  `parquet:"share"`
	Price int64    `parquet:"price,decimal(2:10)"`
	Day   int32    `parquet:"day,date"`
	Tags  []string `parquet:"tags,list"`
	Names struct {
		Primary string `parquet:"primary,dict,snappy"`
	} `parquet:"names"`
}

func parquetFile(t *testing.T, options ...parquet.WriterOption) File {
	rows := []parquetRow{
		{Shape: wkb.MustMarshal(orb.Point{500000, 7000000}), Pop: new(int64(7)), Share: 0.1, Price: -1250, Day: 366},
		{Share: math.NaN(), Tags: []string{"a", "b"}},
	}
	rows[0].Names.Primary = "São João"
	var file bytes.Buffer
	if err := parquet.Write(&file, rows, append(options, parquet.MaxRowsPerRowGroup(1))...); err != nil {
		t.Fatal(err)
	}
	return File{"a.parquet", file.Bytes()}
}

func TestGeoParquet(t *testing.T) {
	file := parquetFile(t, parquet.KeyValueMetadata("geo", `{"primary_column":"shape",`+
		`"columns":{"shape":{"encoding":"WKB","crs":{"id":{"authority":"EPSG","code":31983}}}}}`))
	layer := mustOpen(t, Options{}, file)
	wantDump(t, layer, "POINT(500000 7e+06)|7|0.1|-12.5|1971-01-02|São João\nnone|<nil>|<nil>|0|1970-01-01|",
		"pop", "share", "price", "day", "names.primary")
	if layer.CRS.Code() != 31983 {
		t.Errorf("got %s", layer.CRS.Name())
	}
	wantWarning(t, layer, "left out: tags")
	wantRefusal(t, "not a whole Parquet", Options{}, File{file.Name, file.Data[:len(file.Data)/2]})
	wantRefusal(t, "no geometry", Options{}, parquetFile(t))
	wantDump(t, mustOpen(t, Options{TableOnly: true}, parquetFile(t)), "none|7\nnone|<nil>", "pop")
}

type vertex struct {
	X float64 `parquet:"x"`
	Y float64 `parquet:"y"`
}

func geoArrow[Row any](t *testing.T, encoding string, rows ...Row) File {
	var file bytes.Buffer
	geo := `{"primary_column":"Shape","columns":{"Shape":{"encoding":"` + encoding + `"}}}`
	if err := parquet.Write(&file, rows, parquet.KeyValueMetadata("geo", geo)); err != nil {
		t.Fatal(err)
	}
	return File{"a.parquet", file.Bytes()}
}

func TestGeoArrow(t *testing.T) {
	type point struct{ Shape *vertex }
	points := geoArrow(t, "point", point{&vertex{1, 2}}, point{}, point{&vertex{math.NaN(), math.NaN()}})
	wantDump(t, mustOpen(t, Options{}, points), "POINT(1 2)\nnone\nnone")

	type ring struct{ Vertices []vertex }
	type polygon struct{ Rings []ring }
	type multipolygon struct{ Shape []polygon }
	triangle := func(x, side float64) ring { return ring{[]vertex{{x, x}, {x + side, x}, {x, x + side}, {x, x}}} }
	parts := multipolygon{[]polygon{{[]ring{triangle(0, 9), triangle(1, 1)}}, {}, {[]ring{triangle(20, 1)}}}}
	wantDump(t, mustOpen(t, Options{}, geoArrow(t, "multipolygon", multipolygon{}, parts)),
		"none\nMULTIPOLYGON(((0 0,9 0,0 9,0 0),(1 1,2 1,1 2,1 1)),((20 20,21 20,20 21,20 20)))")
	wantRefusal(t, "polygon", Options{}, geoArrow(t, "polygon", parts))
}

func TestGeoParquetInASystemWithNoCode(t *testing.T) {
	const foot = `{"name":"foot","conversion_factor":0.3048}`
	file := parquetFile(t, parquet.KeyValueMetadata("geo", `{"primary_column":"shape","columns":{"shape":{
"encoding":"WKB","crs":{"name":"Town \"grid\"",
"base_crs":{"datum":{"name":"World Geodetic System 1984",
	"ellipsoid":{"semi_major_axis":6378137,"inverse_flattening":298.257223563}}},
"conversion":{"method":{"name":"Transverse Mercator"},"parameters":[
	{"name":"Latitude of natural origin","value":39,"unit":"degree"},
	{"name":"Longitude of natural origin","value":-105,"unit":"degree"},
	{"name":"Scale factor at natural origin","value":1,"unit":"unity"},
	{"name":"False easting","value":152400,"unit":"metre"},
	{"name":"False northing","value":7000000,"unit":`+foot+`}]},
"coordinate_system":{"axis":[{"direction":"east","unit":`+foot+`},{"direction":"north","unit":`+foot+`}]}}}}}`))
	system := mustOpen(t, Options{}, file).CRS
	at := system.ToWGS84(orb.Point{500000, 7000000})
	if math.Abs(at[0]+105)+math.Abs(at[1]-39) > 1e-8 || system.MetresPerUnit() != 0.3048 {
		t.Errorf("the origin of %s is at %v, in units of %v m", system.Name(), at, system.MetresPerUnit())
	}
}
