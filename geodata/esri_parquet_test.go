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
