package geodata

import (
	"database/sql"
	"encoding/binary"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
)

func wantDump(t *testing.T, layer *Layer, want string, fields ...string) {
	t.Helper()
	if got := dump(layer, fields...); got != want {
		t.Errorf("%s: got\n%s\nwant\n%s", layer.Name, got, want)
	}
}

func twoWells() Output {
	return output(nil, []Column{{Name: "east"}, {Name: "north"}, {Name: "name"}},
		record{orb.Point{3, 4}, []any{30, 40, "###"}}, record{orb.Point{5, 6}, []any{50, 60, "b"}})
}

func TestRecordLengthsInBytesAreFoundOut(t *testing.T) {
	p := members(t, written(t, "wells.zip", twoWells()))
	for _, offset := range []int{104, 132} {
		binary.BigEndian.PutUint32(p["shp"].Data[offset:], 20)
	}
	for _, files := range [][]File{{p["shp"], p["shx"]}, {p["shp"]}} {
		layer := mustOpen(t, Options{}, files...)
		wantDump(t, layer, "POINT(3 4)\nPOINT(5 6)")
		wantWarning(t, layer, "misstate their lengths")
	}
	wantRefusal(t, "cut short", Options{}, File{p["shp"].Name, p["shp"].Data[:150]}, p["shx"])
}

func TestABareDBFIsATable(t *testing.T) {
	dbf := members(t, written(t, "wells.zip", twoWells()))["dbf"]
	wantDump(t, mustOpen(t, Options{}, dbf), "POINT(30 40)\nPOINT(50 60)")
	wantDump(t, mustOpen(t, Options{XY: []string{"north", "east"}}, dbf), "POINT(40 30)\nPOINT(60 50)")
	prj := text("blocks.prj", system(t, "EPSG:31983").WKT())
	if layer := mustOpen(t, Options{}, dbf, prj); layer.CRS == nil || layer.CRS.Geographic() {
		t.Errorf("the .prj was passed over: %v", layer.CRS)
	}
}

func TestOldCodePages(t *testing.T) {
	for _, c := range []struct {
		cpg, stored, want string
		driver            byte
	}{
		{"857", "\x98\xa7\x8d", "İğı", 0x6B}, {"OEM 737", "\x80\x98\xe0", "Ααω", 0x6A},
		{"CP861", "\x8d\x8c\xa0", "Þðá", 0x67}, {"ibm775", "\xb5\xd1\xd8", "Ąčž", 0},
		{"858", "\xd5\xd5\xd5", "€€€", 0}, {"28599", "\xde\xfe\xfd", "Şşı", 0},
		{"620", "\x9c\xa2\xa6", "Łóź", 0x69}, {"10029", "\xfc\x97\x90", "Łóź", 0x97},
		{"LDID/107", "\x9e\x9f\x8d", "Şşı", 0x88},
	} {
		p := members(t, written(t, "wells.zip", twoWells()))
		dbf := text(p["dbf"].Name, strings.Replace(string(p["dbf"].Data), "###", c.stored, 1))
		want := "POINT(3 4)|" + c.want + "\nPOINT(5 6)|b"
		wantDump(t, mustOpen(t, Options{}, p["shp"], dbf, text("blocks.cpg", c.cpg)), want, "name")
		if dbf.Data[29] = c.driver; c.driver != 0 {
			wantDump(t, mustOpen(t, Options{}, p["shp"], dbf), want, "name")
		}
	}
}

func TestLettersLostEarlierAreNotBlamedOnTheEncoding(t *testing.T) {
	p := members(t, written(t, "wells.zip", twoWells()))
	dbf := text(p["dbf"].Name, strings.Replace(string(p["dbf"].Data), "###", "\uFFFD", 1))
	for _, files := range [][]File{{text("a.csv", "lon,lat,name\n1,2,C\uFFFDdiz\n")}, {p["shp"], dbf}} {
		layer := mustOpen(t, Options{}, files...)
		if wantWarning(t, layer, "lost earlier"); strings.Contains(strings.Join(layer.Warnings, ""), "--encoding") {
			t.Errorf("got %q", layer.Warnings)
		}
	}
	western := text("a.csv", "lon,lat,name\n1,2,C\xe1diz\n")
	wantWarning(t, mustOpen(t, Options{Encoding: "UTF-8"}, western), "not valid UTF-8")
}

// editedGeoPackage runs SQL on the two wells.
func editedGeoPackage(t *testing.T, statements string) File {
	path := filepath.Join(t.TempDir(), "a.gpkg")
	database, err := sql.Open("sqlite", path)
	if err = errors.Join(err, os.WriteFile(path, written(t, "a.gpkg", twoWells()).Data, 0o600)); err != nil {
		t.Fatal(err)
	}
	_, editErr := database.ExecContext(t.Context(), statements)
	closeErr := database.Close()
	data, err := os.ReadFile(path)
	if err = errors.Join(err, editErr, closeErr); err != nil {
		t.Fatal(err)
	}
	return File{"a.gpkg", data}
}

func TestGeoPackageSystems(t *testing.T) {
	const use7 = `; UPDATE gpkg_geometry_columns SET srs_id = 7`
	defined := func(wkt string) string {
		return `INSERT INTO gpkg_spatial_ref_sys VALUES ('s', 7, 'NONE', 7, '` + wkt + `', NULL)` + use7
	}
	for statements, want := range map[string]string{
		`UPDATE gpkg_geometry_columns SET srs_id = -1`:                                      "a plane",
		`UPDATE gpkg_geometry_columns SET srs_id = 0`:                                       "WGS 84 (EPSG:4326)",
		defined(`LOCAL_CS["Undefined Cartesian SRS",UNIT["unknown",0]]`):                    "a plane",
		defined(`LOCAL_CS["Undefined SRS",LOCAL_DATUM["unknown",32767],UNIT["unknown",0]]`): "WGS 84 (EPSG:4326)",
		defined("undefined") + `; ALTER TABLE gpkg_spatial_ref_sys ADD definition_12_063 TEXT DEFAULT
			'ENGCRS["Quarry",EDATUM["gate"],CS[Cartesian,2],
			AXIS["x",east],AXIS["y",north],LENGTHUNIT["foot",0.3048]]'`: "Quarry",
	} {
		got := "a plane"
		if layer := mustOpen(t, Options{}, editedGeoPackage(t, statements)); layer.CRS != nil {
			got = layer.CRS.Name()
		}
		if got != want {
			t.Errorf("%s: got %s, want %s", statements, got, want)
		}
	}
}

func TestGeneratedColumnsAreRead(t *testing.T) {
	file := editedGeoPackage(t, `ALTER TABLE blocks ADD total INTEGER GENERATED ALWAYS AS (east + north)`)
	wantDump(t, mustOpen(t, Options{}, file), "POINT(3 4)|70\nPOINT(5 6)|110", "total")
}

func TestAZipOffersOnlyWhatHasPositions(t *testing.T) {
	extras := []File{
		text("notes.txt", "The columns\nare longitude and latitude\nin that order too\n"),
		text("meta.json", `{"title":"x"}`),
		text("codes.csv", "code,label\n1,one\n"), text("ragged.csv", "a,b\n1,2\n3,4\n1,2,3\n"),
		members(t, written(t, "a.zip", threeBlocks(t)))["dbf"],
	}
	homes := text("homes.csv", "lon,lat\n1,2\n")
	layer := mustOpen(t, Options{}, zipped(t, "a.zip", append(extras, homes)...))
	if layer.Name != "homes.csv" || layer.Siblings != nil {
		t.Errorf("got %s among %q", layer.Name, layer.Siblings)
	}
	both := zipped(t, "a.zip", append(extras, homes, text("shops.txt", "x y\n1 2\n"))...)
	if got := mustOpen(t, Options{}, both).Siblings; !slices.Equal(got, []string{"homes.csv", "shops.txt"}) {
		t.Errorf("got %q", got)
	}
	wantDump(t, mustOpen(t, Options{Layer: "ragged.csv", XY: []string{"a", "b"}},
		zipped(t, "a.zip", homes, text("ragged.csv", "a,b\n7,8\n"))), "POINT(7 8)")
}

func TestKMLFoldersAreToldApartByTheirPaths(t *testing.T) {
	folder := func(name, content string) string { return "<Folder><name>" + name + "</name>" + content + "</Folder>" }
	at := func(x string) string {
		return "<Placemark><Point><coordinates>" + x + ",0</coordinates></Point></Placemark>"
	}
	file := text("a.kml", "<kml><Document>"+folder("Parks", folder("Old", at("1"))+folder("New", at("2")))+
		folder("Pools", folder("Old", at("3")))+folder("Old", at("4"))+"</Document></kml>")
	if got := mustOpen(t, Options{}, file).Siblings; !slices.Equal(got,
		[]string{"Parks/Old", "New", "Pools/Old", "/Old"}) {
		t.Errorf("got %q", got)
	}
	for name, x := range map[string]string{
		"Parks/Old": "1", "new": "2", "Parks/New": "2", "Pools/Old": "3", "/Old": "4",
	} {
		wantDump(t, mustOpen(t, Options{Layer: name}, file), "POINT("+x+" 0)")
	}
	wantRefusal(t, "several layers: Parks/Old, Pools/Old, /Old;", Options{Layer: "Old"}, file)
	wantDump(t, mustOpen(t, Options{Layer: "Old", Legacy: true}, file), "POINT(1 0)\nPOINT(3 0)\nPOINT(4 0)")
}
