package geodata

import (
	"math"
	"path/filepath"
	"strings"
	"testing"

	"github.com/paulmach/orb/planar"

	"github.com/mediana-gis/mediana/internal/fixture"
)

// GDAL 3.6 does not know these files' encodings, so their text is given here.
var textBeyondGDAL = map[string]string{
	"latin1.shp": "Ñandú", "codepage.shp": "Hněvošický háj", "shiftjis.dbf": "カタカナひらがな",
}

func TestOtherReadersCasesReadAsInGDAL(t *testing.T) {
	shapes, _ := filepath.Glob(fixture.Data(t, "formats/*/*.shp"))
	tables, _ := filepath.Glob(fixture.Data(t, "formats/dbf-only-codepages/*.dbf"))
	if len(shapes) < 25 || len(tables) < 6 {
		t.Fatalf("only %d layers and %d tables", len(shapes), len(tables))
	}
	for _, path := range append(shapes, tables...) {
		t.Run(filepath.Base(filepath.Dir(path))+"/"+filepath.Base(path), func(t *testing.T) {
			ours, err := Open(path, Options{TableOnly: strings.HasSuffix(path, ".dbf")})
			if err != nil {
				t.Fatal(err)
			}
			if want, known := textBeyondGDAL[filepath.Base(path)]; known {
				if got := allText(ours); !strings.Contains(got, want) {
					t.Errorf("no %q in %q", want, got)
				}
				return
			}
			// Restoring a missing .shx would write beside the data, so GDAL gets a copy.
			folder := t.TempDir()
			fixture.Run(t, "cp", "-R", filepath.Dir(path)+"/.", folder)
			args := []string{
				"--config", "SHAPE_RESTORE_SHX", "YES", "-dim", "XY", "-f", "GeoJSON", "/vsistdout/",
				filepath.Join(folder, filepath.Base(path)),
			}
			if strings.HasSuffix(path, ".dbf") {
				args = args[3:]
			} else if strings.Contains(path, "multipatch") {
				args = append(args, "-nlt", "MULTIPOLYGON")
			}
			compareLayers(t, ours, mustOpen(t, Options{CRS: "none"},
				text("gdal.geojson", fixture.Run(t, "ogr2ogr", args...))))
		})
	}
	for _, name := range []string{"dbf-only-codepages/koi8r.dbf", "crs-dutch-rd-prj-only/buurt_2020_v3.prj"} {
		if _, err := Open(fixture.Data(t, "formats/"+name), Options{}); err == nil ||
			!strings.Contains(err.Error(), ".shp, which holds the shapes, is missing") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func allText(layer *Layer) (all string) {
	for _, field := range layer.Fields {
		for k := range layer.Features {
			all += field.Text(k) + "|"
		}
	}
	return all
}

func compareLayers(t *testing.T, ours, theirs *Layer) {
	if len(ours.Features) != len(theirs.Features) {
		t.Fatalf("%d features, and GDAL has %d", len(ours.Features), len(theirs.Features))
	}
	for k := range ours.Features {
		a, placed := ours.Centroid(k)
		b, alsoPlaced := theirs.Centroid(k)
		area, theirArea := planar.Area(ours.Features[k].Geometry), planar.Area(theirs.Features[k].Geometry)
		if placed != alsoPlaced || planar.Distance(a, b) > 1e-6 || math.Abs(area-theirArea) > 1e-6*area {
			t.Errorf("feature %d has area %v at %v, and in GDAL %v at %v", k, area, a, theirArea, b)
		}
		for _, want := range theirs.Fields {
			got := ours.Field(want.Name)
			if got == nil && len(ours.Fields) == len(theirs.Fields) && strings.Contains(ours.Name, "duplicate") {
				continue // repeated names are numbered differently
			} else if got == nil {
				t.Fatalf("no field %q", want.Name)
			}
			x, _, _ := got.Number(k)
			y, _, _ := want.Number(k)
			same := got.Text(k) == want.Text(k) || got.Numeric() && math.Abs(x-y) <= 1e-12*math.Abs(x) ||
				got.Type == Boolean && strings.HasPrefix(strings.ToUpper(got.Text(k)), want.Text(k)) ||
				ours.Field(want.Name+"_2") != nil
			if !same {
				t.Errorf("%s of feature %d is %q, and in GDAL %q", want.Name, k, got.Text(k), want.Text(k))
			}
		}
	}
}
