package export_test

import (
	"io"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/mediana-gis/mediana/app/internal/apptest"
	"github.com/mediana-gis/mediana/app/internal/export"
	"github.com/mediana-gis/mediana/geodata"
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
		for _, format := range []string{"geojson", "gpkg", "shp.zip", "csv"} {
			path := filepath.Join(t.TempDir(), string(kind)+"."+format)
			layer, err := export.Layer(s.Inputs, kind, s.Scenarios...)
			if err == nil {
				as, _ := geodata.OutputFormat(path)
				err = export.Save(s.Inputs, path, func(w io.Writer) error { return geodata.Write(w, as, layer) })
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
			case format != "geojson" && kind != export.Circles:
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
