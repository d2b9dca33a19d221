package study

import (
	"io"
	"math"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/internal/fixture"
	"github.com/mediana-gis/mediana/solver"
)

func TestGDALReadsEveryExport(t *testing.T) {
	s := workedOn(t)
	for kind, want := range map[Export][]string{
		Facilities:  {"Feature Count: 9", "= Posto Antônio\n", "= 12\n", "= Cópia\n", "= added-1\n", "POINT ("},
		Allocations: {"Feature Count: 20", "= São Bento\n", "= <img src=x>\n", "= 400\n"},
		Lines:       {"Feature Count: 20", "= São Bento\n", "LINESTRING ("},
		Circles:     {"Feature Count: 3", "= 150\n", "POLYGON (("},
	} {
		for _, format := range []string{"geojson", "gpkg", "shp.zip", "csv"} {
			path := filepath.Join(t.TempDir(), string(kind)+"."+format)
			layer, err := s.Export(kind, s.Scenarios...)
			if err == nil {
				as, _ := geodata.OutputFormat(path)
				err = s.Save(path, func(w io.Writer) error { return geodata.Write(w, as, layer) })
			}
			if err != nil {
				t.Fatal(path, err)
			}
			args, want := []string{"-al", path}, want
			switch {
			case format == "csv":
				args = append(args, "-oo", "X_POSSIBLE_NAMES=longitude", "-oo", "Y_POSSIBLE_NAMES=latitude")
				if kind != Circles {
					want = append(want, "= '=1+1\n")
				}
			case format != "geojson" && kind != Circles:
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

func TestACircleIsTrueOnTheGround(t *testing.T) {
	d, _ := upload(t, "north.csv", "lon,lat\n18,69\n", "EPSG:4326")
	ring := d.circle(Facility{Place: Place{At: d.LonLat[0]}}, 800)
	distances, err := solver.Geodesic(scaled(d.LonLat, 1), scaled(ring, 1))
	if err != nil || ring.Orientation() != orb.CCW {
		t.Fatal(err, ring.Orientation())
	}
	for k := range ring {
		if got := distances.Between(0, k); math.Abs(got-800) > 0.01 {
			t.Fatalf("corner %d is %v m away", k, got)
		}
	}
}
