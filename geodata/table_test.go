package geodata

import (
	"errors"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/unicode"
)

func utf16(order unicode.Endianness, mark unicode.BOMPolicy, content string) string {
	encoded, _ := unicode.UTF16(order, mark).NewEncoder().String(content)
	return encoded
}

func TestOneTableAsPeopleSaveIt(t *testing.T) {
	const plain = "id,name,lon,lat,pop\n01,São,-46.5,-23.25,1200\n02,Sé,-46.75,-23.5,35\n"
	for form, content := range map[string]string{
		"plain":        plain,
		"BOM and CRLF": "\ufeffid,name,lon,lat,pop\r\n01,São,-46.5,-23.25,1200\r\n02,Sé,-46.75,-23.5,35",
		"old Mac":      "id,name,lon,lat,pop\r01,São,-46.5,-23.25,1200\r02,Sé,-46.75,-23.5,35\r",
		"UTF-16":       utf16(unicode.LittleEndian, unicode.UseBOM, plain),
		"bare UTF-16":  utf16(unicode.BigEndian, unicode.IgnoreBOM, plain),
		"Brazilian":    "id;name;Longitude;Latitude;pop\n01;S\xe3o;-46,5;-23,25;1.200\n02;S\xe9;-46,75;-23,5;35\n",
		"thousands":    "id,name,lng,lat,pop\n01,São,-46.5,-23.25,\"1,200\"\n02,Sé,-46.75,-23.5,+35\n",
		"tabs": "id\tname\tlongitud\tlatitud\tpop\n01\tSão\t−46,500\t−23,250\t1\u00a0200\n" +
			"02\tSé\t-46,750\t-23,500\t35\n",
		"spaces":         "id  name lon lat pop\n01 São  -46.5 -23.25 1200\n02 Sé -46.75 -23.5 35\n",
		"separator line": "sep=:\nid:name:lon:lat:pop\n01:São:-46.5:-23.25:1200\n02:Sé:-46.75:-23.5:35\n",
		"padded": "id | name | LON | LAT | pop |\n=\"01\" | São | -46.5 | -23.25 | 1200 |\n" +
			"=\"02\" | Sé | -46.75 | -23.5 | 35 |\n",
		"report": "Census, 2010;;;;\n\nid;name;NU_LONGITUDE;NU_LATITUDE;pop\n01;São;-46.5;-23.25;1200\n" +
			";;;;\n02;Sé;-46.75;-23.5;35\n\nSource: a survey;;;;\n",
		"total row":   plain + "TOTAL,,-93.25,-46.75,1235\n",
		"stray byte":  "id,name,lon,lat,pop,observação\n01,São,-46.5,-23.25,1200,\xff\n02,Sé,-46.75,-23.5,35,\n",
		"sexagesimal": "id,name,lon,lat,pop\n01,São,46°30'00\"O,23°15'S,1200\n02,Sé,46.75 W,-23° 30',35\n",
		"WKT": "id,name,x,y,outline,pop\n01,São,0,0,SRID=4326;POINT Z (-46.5 -23.25 7),1200\n" +
			"02,Sé,0,0,point(-46.75 -23.5),35\n",
	} {
		layer, err := OpenFiles([]File{text("a.txt", content)}, Options{})
		if err != nil {
			t.Errorf("%s: %v", form, err)
		} else if got := dump(layer, "id", "name", "pop"); got != "POINT(-46.5 -23.25)|01|São|1200\n"+
			"POINT(-46.75 -23.5)|02|Sé|35" || !layer.CRS.Geographic() {
			t.Errorf("%s: got %s", form, got)
		}
	}
}

func TestBrokenTablesAreRefusedByLine(t *testing.T) {
	for content, words := range map[string]string{
		"":                                      "empty",
		"a,b\n1,2\n":                            "--xy X,Y",
		"lon,lng,lat\n1,2,3\n":                  "several columns",
		"lon,lat\n1,2\n\n1,north\n":             "line 4",
		"lon,lat\n1,2\n1,235.5\n":               "line 3",
		"lon,lat\n37.7,-122.4\n":                "swap",
		"lon,lat,pop\n1,2,1,200\n":              "line 2 has 4 values",
		"lon,lat,pop\n1,2,3\n1,2":               "cut short",
		"lon,lat,n\n1,2,\"a\n3,4,b\n":           "quote",
		"lon,lat,n\n0,1,5\"\n1,2,\"a\n3,4,b\n":  "quote",
		"x;y\n500.123;700.456\n":                "--decimal",
		"wkt\nPOINT(1 2)\n\"POLYGON((1 2,3\"\n": "line 3",
		"PK\x03\x04\x00\x00":                    "not text",
	} {
		wantRefusal(t, words, Options{}, text("a.csv", content))
	}
}

func TestTableDoubtsAreReported(t *testing.T) {
	layer := mustOpen(t, Options{}, text("a.csv", "lon,lat,n,n\n0,0,1,2\nNA,NA,1,2\n1,1,1\nlon,lat,n,n\n2,2,1,2\n"))
	for _, words := range []string{
		"0°, 0°", "no geometry", "fewer values than the header end in blanks (line 4)",
		"repeated headers are left out (line 5)", `now "n_2"`,
	} {
		wantWarning(t, layer, words)
	}
}

func TestAPlaceCalledTotalIsKept(t *testing.T) {
	if layer := mustOpen(t, Options{},
		text("a.csv", "brand,lon,lat\nA,2.1,48.5\nB,2.2,48.6\nTotal,2.3,48.7\n")); len(layer.Features) != 3 {
		t.Errorf("got %s", dump(layer))
	}
}

func TestNumbersThatReadBothWays(t *testing.T) {
	for _, c := range []struct {
		column, decimal string
		want            float64 // 0 for doubt
	}{
		{`"1.234","2.5"`, "", 1.234}, {`"1.234","2.345.678"`, "", 1234}, {`"1,234","0,5"`, "", 1.234},
		{`"1,234.5","1"`, "", 1234.5},
		{`"0.234","7"`, "", 0.234}, {`"1.234","7"`, "", 0}, {`"1,234","7"`, "", 0},
		{`"1.234","7"`, "comma", 1234}, {`"1.234","7"`, "point", 1.234}, {`"1.234","2.5"`, "comma", 1.234},
	} {
		features := ""
		for _, value := range strings.Fields(strings.ReplaceAll(c.column, `","`, `" "`)) {
			features += `{"type":"Feature","geometry":null,"properties":{"n":` + value + "}}\n"
		}
		got, _, err := mustOpen(t, Options{Decimal: c.decimal}, text("a.geojson", features)).Fields[0].Number(0)
		if got != c.want || errors.Is(err, ErrDecimalMark) != (c.want == 0) {
			t.Errorf("%+v: got %v, %v", c, got, err)
		}
	}
}

func workbook(t testing.TB) File {
	book := excelize.NewFile()
	rounded, _ := book.NewStyle(&excelize.Style{NumFmt: 1})
	padded, _ := book.NewStyle(&excelize.Style{CustomNumFmt: new("000")})
	_, err := book.NewSheet("Data")
	err = errors.Join(err, book.SetCellValue("Sheet1", "A1", "Read me first"),
		book.SetCellValue("Data", "B1", "Census"),
		book.SetSheetRow("Data", "B3", &[]any{"id", "Latitude", "Longitude", "area", "pop"}),
		book.SetSheetRow("Data", "B4", &[]any{7, -23.25, -46.5, 1.234, "1.200,0"}),
		book.SetSheetRow("Data", "B6", &[]any{"010", "-23,5", "-46,75", 5}),
		book.SetCellStyle("Data", "B4", "B4", padded), book.SetCellStyle("Data", "C4", "E6", rounded))
	file, writeErr := book.WriteToBuffer()
	if err != nil || writeErr != nil {
		t.Fatal(err, writeErr)
	}
	return File{"a.xlsx", file.Bytes()}
}

func TestWorkbookGivesWhatCellsHold(t *testing.T) {
	if got := dump(mustOpen(t, Options{}, workbook(t)), "id", "area",
		"pop"); got != "POINT(-46.5 -23.25)|007|1.234|1200.0\nPOINT(-46.75 -23.5)|010|5|<nil>" {
		t.Errorf("got %s", got)
	}
	wantRefusal(t, "Sheet1, Data", Options{TableOnly: true}, workbook(t))
	wantRefusal(t, "save it as .xlsx", Options{}, text("a.xls", "old"))
	wantRefusal(t, "not an .osm.pbf", Options{}, text("city.osm.pbf", "streets"))
}
