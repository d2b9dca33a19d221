package export_test

import (
	"cmp"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/mediana-gis/mediana/app/internal/apptest"
	"github.com/mediana-gis/mediana/app/internal/export"
	"github.com/mediana-gis/mediana/internal/fixture"
)

func TestGDALReadsEveryExport(t *testing.T) {
	s := apptest.WorkedOn(t)
	for kind, want := range map[export.Kind][]string{
		export.Facilities:  {"Feature Count: 9", "= Posto Antônio\n", "= 12\n", "= Cópia\n", "= added-1\n", "POINT ("},
		export.Allocations: {"Feature Count: 20", "= São Bento\n", "= <img src=x>\n", "= 400\n"},
		export.Lines:       {"Feature Count: 20", "= São Bento\n", "LINESTRING ("},
		export.Circles:     {"Feature Count: 3", "= 150\n", "POLYGON (("},
	} {
		for _, format := range []string{"geojson", "gpkg", "shp.zip", "shp", "kml", "csv"} {
			path := filepath.Join(t.TempDir(), string(kind)+"."+format)
			layer, err := export.Layer(t.Context(), s.Inputs, kind, s.Scenarios...)
			if err == nil {
				err = export.SaveLayer(s.Inputs, path, layer)
			}
			if err != nil {
				t.Fatal(path, err)
			}
			args, want := []string{"-al", path}, want
			switch {
			case format == "csv":
				args = append(args, "-oo", "X_POSSIBLE_NAMES=longitude", "-oo", "Y_POSSIBLE_NAMES=latitude")
				if kind != export.Circles {
					want = append(want, "= '=1+1\n")
				}
			case format != "geojson" && format != "kml" && kind != export.Circles:
				want = append(want, "zone 23S", "500100 7000000", "= =1+1\n")
			}
			got := regexp.MustCompile(`\.0+\n`).ReplaceAllString(fixture.Run(t, "ogrinfo", args...), "\n")
			for _, words := range want {
				if !strings.Contains(got, words) {
					t.Errorf("%s.%s lacks %q", kind, format, words)
				}
			}
		}
	}
}

func TestAWorkbookKeepsNumbersAndTextApart(t *testing.T) {
	s := apptest.WorkedOn(t)
	path := filepath.Join(t.TempDir(), "sites.xlsx")
	layer, err := export.Layer(t.Context(), s.Inputs, export.Facilities, s.Scenarios[0])
	if err := cmp.Or(err, export.SaveLayer(s.Inputs, path, layer)); err != nil {
		t.Fatal(err)
	}
	got := fixture.Run(t, "ogrinfo", "-al", path, "-oo", "HEADERS=FORCE", "--config", "OGR_XLSX_HEADERS", "FORCE")
	// The layer has a field "name" of its own, which keeps its place.
	for _, want := range []string{
		"facility_name (String) = =1+1", "demand_served (Integer) = 50", "order (Integer) = 2",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("no %q in %s", want, got)
		}
	}
}

func TestABareShapefileDropsAnOldIndexAndSparesAnInput(t *testing.T) {
	s := apptest.WorkedOn(t)
	index := fixture.File(t, "sites.qix", "of an older file")
	path := strings.TrimSuffix(index, ".qix") + ".shp"
	layer, err := export.Layer(t.Context(), s.Inputs, export.Zones, s.Scenarios[0])
	if err := cmp.Or(err, export.SaveLayer(s.Inputs, path, layer)); err != nil {
		t.Fatal(err)
	}
	if _, err := os.Stat(index); err == nil {
		t.Error("the old index is still there")
	}
	s.Blocks.Layer.Paths = []string{strings.TrimSuffix(path, ".shp") + ".dbf"}
	apptest.WantMistake(t, export.SaveLayer(s.Inputs, path, layer), "never overwritten")
}
