package geodata

import (
	"encoding/binary"
	"errors"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"github.com/mediana-gis/mediana/internal/fixture"
)

func shapefileParts(t testing.TB) map[string]File {
	return members(t, written(t, "a.zip", threeBlocks(t)))
}

func TestMissingPartsAreNamed(t *testing.T) {
	p := shapefileParts(t)
	wantWarning(t, mustOpen(t, Options{}, p["shp"], p["dbf"]), "blocks.prj is missing")
	wantWarning(t, mustOpen(t, Options{}, p["shp"], p["prj"]), "blocks.dbf is missing")
	wantRefusal(t, "blocks.shp, which holds the shapes, is missing", Options{}, p["dbf"], p["shx"])
	checkThreeBlocks(t, mustOpen(t, Options{}, File{"BLOCKS.DBF", p["dbf"].Data}, File{"Blocks.SHP", p["shp"].Data},
		p["prj"]))
	if table := mustOpen(t, Options{TableOnly: true}, p["dbf"]); table.Field("code").Text(2) != "011" {
		t.Errorf("got %s", dump(table, "code"))
	}
}

func TestZipsWithFoldersLitterAndSeveralLayers(t *testing.T) {
	files := []File{
		text("__MACOSX/data/._blocks.shp", "litter"), text("README.txt", "notes"), text("data/fields.csv", "a,b"),
	}
	for _, part := range shapefileParts(t) {
		files = append(files, File{"data/" + part.Name, part.Data})
	}
	checkThreeBlocks(t, mustOpen(t, Options{}, zipped(t, "A.ZIP", files...)))
	both := zipped(t, "a.zip", append(files, written(t, "other.gpkg", threeBlocks(t)))...)
	_, err := OpenFiles([]File{both}, Options{})
	several, ok := errors.AsType[*SeveralLayersError](err)
	if !ok || !slices.Contains(several.Layers, "other.gpkg") {
		t.Fatal(err)
	}
	for _, name := range []string{"blocks", "data/blocks.shp", "other", "other.gpkg:blocks"} {
		checkThreeBlocks(t, mustOpen(t, Options{Layer: name}, both))
	}
	wantRefusal(t, "no layer \"roads\"", Options{Layer: "roads"}, both)
}

func TestTableEncodings(t *testing.T) {
	p := members(t, written(t, "a.zip", output(nil, []Column{{Name: "name"}}, record{orb.Point{}, []any{"\xc8\xe0"}})))
	for _, c := range []struct {
		cpg, option, want string
		language          byte
	}{
		{want: "Èà"}, {cpg: "ANSI 1251", want: "Иа"}, {language: 0xC8, want: "Čŕ"},
		{cpg: "1251", option: "latin1", want: "Èà"},
	} {
		p["dbf"].Data[29] = c.language
		if got := mustOpen(t, Options{Encoding: c.option}, p["shp"], p["dbf"],
			text("blocks.cpg", c.cpg)).Fields[0].Text(0); got != c.want {
			t.Errorf("%+v: got %q", c, got)
		}
	}
}

func TestCentroidsOfInvalidPolygons(t *testing.T) {
	for want, shape := range map[orb.Point]orb.Polygon{
		{1, 1}: {{{0, 0}, {2, 2}, {2, 0}, {0, 2}, {0, 0}}}, // a bow tie
		{2, 0}: {{{0, 0}, {4, 0}, {0, 0}}},
		{3, 3}: {{{3, 3}, {3, 3}}},
	} {
		if got, _ := (&Layer{Features: []Feature{{Geometry: shape}}}).Centroid(0); planar.Distance(got, want) > 1e-9 {
			t.Errorf("%v: got %v", shape, got)
		}
	}
}

func TestZAndMFromGDAL(t *testing.T) {
	for _, name := range []string{"a.shp", "a.gpkg"} {
		path := filepath.Join(t.TempDir(), name)
		fixture.Run(t, "ogr2ogr", "-dim", "XYZM", "-lco", "ENCODING=UTF-8", path,
			fixture.File(t, "in.gpkg", string(written(t, "in.gpkg", threeBlocks(t)).Data)))
		layer, err := Open(path, Options{})
		if err != nil {
			t.Fatal(err)
		}
		checkThreeBlocks(t, layer)
	}
}

func TestEveryTruncationIsRefused(t *testing.T) {
	p := shapefileParts(t)
	others := map[string][]File{"shp": {p["dbf"]}, "shx": {p["shp"]}, "dbf": {p["shp"]}, "prj": {p["shp"]}}
	for _, name := range []string{"a.zip", "a.gpkg", "a.geojson"} {
		p[name], others[name] = written(t, name, threeBlocks(t)), nil
	}
	p["kml"], others["kml"] = text("a.kml", twoFolders), nil
	p["xlsx"], others["xlsx"] = workbook(t), nil
	for key, rest := range others {
		// The very last byte may be a mere end mark.
		for size := 1; size < len(p[key].Data)-1; size += 1 + len(p[key].Data)/300 {
			if _, err := OpenFiles(append(rest, File{p[key].Name, p[key].Data[:size]}), Options{}); !errors.As(err,
				new(*InputError)) {
				t.Errorf("%s cut to %d of %d bytes gave %v", key, size, len(p[key].Data), err)
				break
			}
		}
	}
}

func TestHugeClaimsAreRefused(t *testing.T) {
	p := shapefileParts(t)
	binary.LittleEndian.PutUint32(p["dbf"].Data[4:], 1<<31)
	wantRefusal(t, "cut short", Options{}, p["shp"], p["dbf"])
	binary.LittleEndian.PutUint32(p["shp"].Data[148:], 1<<31)
	wantRefusal(t, "row 1", Options{}, p["shp"])
	bomb := zipped(t, "a.zip", text("a.csv", "x,y"))
	binary.LittleEndian.PutUint32(bomb.Data[strings.Index(string(bomb.Data), "PK\x01\x02")+24:], 1<<32-2)
	wantRefusal(t, "damaged in the zip", Options{}, bomb)
	wantRefusal(t, "nested", Options{},
		text("a.geojson", strings.Repeat(`{"type":"GeometryCollection","geometries":[`, 99)+strings.Repeat("]}", 99)))
	wantRefusal(t, "nested", Options{}, text("a.csv", "wkt\n"+strings.Repeat("GEOMETRYCOLLECTION(", 99)))
	wantRefusal(t, "columns, the most", Options{}, text("a.csv", "x,y"+strings.Repeat(",a", 30000)))
	wantRefusal(t, "nodes", Options{Format: Pmed}, text("a.txt", "2000000000 0 1"))
	wantRefusal(t, "do not fit", Options{Format: UFLP}, text("a.txt", "2000000000 2000000000"))
}
