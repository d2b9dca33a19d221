package cli

import (
	"encoding/json"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/internal/fixture"
)

func TestPublicLayersGiveTheirCountsAndTotals(t *testing.T) {
	for _, want := range []struct {
		file, field string
		features    int
		total       float64
	}{
		{"blocks/sjc/sjc324.shp", "demand", 324, 12152},
		{"blocks/sjc/sjc402.shp", "demand", 402, 15984},
		{"blocks/sjc/sjc500.shp", "demand", 500, 19707},
		{"blocks/sjc/sjc708.shp", "demand", 708, 24192},
		{"blocks/sjc/sjc818.dbf", "demand", 818, 29168},
		{"blocks/olinda/olinda1.shp", "V014", 470, 377779},
		{"blocks/itaituba/itaituba-census.shp", "population", 58, 60693},
		{"blocks/itaituba/Setores_Censitarios_2000_pol.geojson", "Populacao", 58, 60693},
		{"blocks/denver/DenverCo_blocks.zip", "TOTPOP20", 10149, 715522},
		{"blocks/california/CenPop2020_Mean_BG06.txt", "POPULATION", 25607, 39538223},
		{"blocks/sao-paulo/spo_hexgrid_EPSG32723.gpkg.zip", "population", 323, 517570},
		{"blocks/san-francisco/SF_tract_centroid_205.shp", "POP2000", 205, 955113},
		{"blocks/san-francisco/SF_demand_205_centroid_uniform_weight.csv", "POP2000", 205, 955113},
		{"streets/porto-alegre/poa_hexgrid.csv", "population", 1227, 812935},
		{"streets/itaituba/itaituba-roads.shp", "", 207, 0},
		{"formats/zip-no-prj/blockgroups.zip", "POP1990", 663, 808561},
	} {
		stdout, stderr, _ := mediana(t.Context(), "info", "--json", fixture.Data(t, want.file))
		var info dataset.Info
		if err := json.Unmarshal([]byte(stdout), &info); err != nil {
			t.Fatal(want.file, err, stderr)
		}
		total := 0.0
		for _, field := range info.Fields {
			if field.Name == want.field && field.Total != nil {
				total = *field.Total
			}
		}
		if info.Features != want.features || total != want.total || !info.OnGlobe {
			t.Errorf("%+v: got %d features, a total of %v, in %s", want, info.Features, total, info.CRS)
		}
	}
}

func TestOlindaGivesTheSameSitesInEveryForm(t *testing.T) {
	original := fixture.Data(t, "blocks/olinda/olinda1.shp")
	question := []string{"--weight", "V014", "--id", "CD_GEOCODI", "-p", "5", "--gap", "0"}
	want := solveJSON(t, append(question, original)...)[0]
	const asWKT = "-dialect|sqlite|-sql|SELECT CD_GEOCODI, V014, AsText(geometry) AS outline FROM olinda1"
	for name, options := range map[string]string{
		"a.geojson": "", "a.geojsonl": "", "a.gpkg": "", "a.kml": "-f|KML", "a.kmz": "-f|LIBKML", "a.shp.zip": "",
		"a.csv": "-lco|GEOMETRY=AS_WKT|-lco|SEPARATOR=SEMICOLON", "a.xlsx": asWKT,
		"utm.shp":       "-t_srs|EPSG:31985",
		"sad69.gpkg":    "-t_srs|EPSG:29195",
		"mercator.shp":  "-t_srs|EPSG:3857",
		"utm.geojson":   "-t_srs|EPSG:31985",
		"feet.shp":      "-t_srs|+proj=tmerc +lon_0=-35 +lat_0=-8 +ellps=GRS80 +units=us-ft",
		"polyconic.shp": "-t_srs|EPSG:5880",
	} {
		t.Run(strings.ReplaceAll(name, ".", " "), func(t *testing.T) {
			path := filepath.Join(t.TempDir(), name)
			fixture.Run(
				t,
				"ogr2ogr",
				append(strings.FieldsFunc(options, func(r rune) bool { return r == '|' }), path, original)...)
			got := solveJSON(t, append(question, path)...)[0]
			if !slices.Equal(got.ids(), want.ids()) || math.Abs(got.Objective/want.Objective-1) > 0.001 {
				t.Errorf("got %v at %v, want %v at %v", got.Objective, got.ids(), want.Objective, want.ids())
			}
		})
	}
}

func TestJoinFlags(t *testing.T) {
	tracts := fixture.File(t, "tracts.csv", "code,lon,lat\n01,10,50\n02,10.1,50\n03,10.2,50\n")
	census := fixture.File(t, "census.csv", "Tabela 1\n\nsetor;população\n03;1.200\n01;7\n09;4\n")
	args := []string{tracts, "-p", "1", "--id", "code", "--join", census}
	for flags, want := range map[string]string{
		"": "--join-on code,setor", "--join-on code,setor": "--join-decimal", "--join-encoding klingon": "klingon",
	} {
		if _, stderr, status := mediana(
			t.Context(),
			slices.Concat([]string{"solve"}, args, strings.Fields(flags))...); status != 2 ||
			!strings.Contains(stderr, want) {
			t.Errorf("%q: exit %d: %s", flags, status, stderr)
		}
	}
	got := solveJSON(t, append(args, "--join-on", "code,setor", "--join-decimal", "comma")...)[0]
	warnings := strings.Join(got.Warnings, "\n")
	if got.TotalDemand != 1207 || got.ids()[0] != "03" || !strings.Contains(warnings, `left blank: "02"`) ||
		!strings.Contains(warnings, `left out: "09"`) {
		t.Errorf("got %+v", got)
	}
}
