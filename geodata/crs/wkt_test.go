package crs

import (
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"github.com/mediana-gis/mediana/internal/fixture"
)

// One system for each projection and each kind of axes, and the old datums that
// a .prj only names: SAD69, Córrego Alegre, OSGB36, Amersfoort, CH1903, ED50, NAD27 and Tokyo.
var dialectCases = map[int]bool{
	29193: true, 22523: true, 27700: true, 28992: true, 21781: true, 23030: true, 26715: true, 30169: true,
	2232: true, 27572: true, 5070: true, 3035: true, 3376: true, 29873: true, 3078: true, 23700: true, 3002: true,
	5641: true,
	3857: true, 3068: true, 5514: true, 5513: true, 5880: true, 6247: true, 2053: true, 3031: true, 5041: true,
	31467: true,
}

var (
	dialectHeading = regexp.MustCompile(`(?m)^WKT.* string:$`)
	statedShift    = regexp.MustCompile(`,\s*TOWGS84\[[^\]]*\]`)
)

func TestPROJsDialectsAgreeWithTheTable(t *testing.T) {
	tried := 0
	for k, r := range references(t) {
		if !dialectCases[r.system.code] || k%2 == 1 {
			continue
		}
		all := fixture.Run(t, "projinfo", "-o", "WKT1_ESRI,WKT1_GDAL,WKT2_2015,WKT2_2019",
			"EPSG:"+strconv.Itoa(r.system.code))
		for _, text := range dialectHeading.Split(all, -1)[1:] {
			if !strings.Contains(text, "[") {
				continue // PROJ has no such form of it
			}
			tried++
			system, err := Parse(statedShift.ReplaceAllString(text, ""))
			if err != nil {
				t.Fatal(text, err)
			}
			if miss := geo.DistanceHaversine(system.ToWGS84(r.plane), r.system.ToWGS84(r.plane)); !(miss < 0.01) {
				t.Errorf("%s is %.2f m off as %s", r.system.Name(), miss, text)
			}
		}
	}
	if tried < 3*len(dialectCases) {
		t.Errorf("only %d forms were tried", tried)
	}
}

func TestWhatCannotBePlacedSaysSo(t *testing.T) {
	const base = `GEOGCS["g",DATUM["D_Atlantis",SPHEROID["s",6378388,297]],PRIMEM["Greenwich",0],UNIT["Degree",` +
		`0.0174532925199433]]`
	for text, caveat := range map[string]string{
		`PROJCS["p",` + base + `,PROJECTION["Bonne"],UNIT["Foot",0.3048]]`: `projection "Bonne"`,
		`LOCAL_CS["site",UNIT["Foot",0.3048]]`:                             "local grid",
	} {
		system, err := Parse(text)
		if err != nil || system.OnGlobe() || system.MetresPerUnit() != 0.3048 ||
			!strings.Contains(system.Caveat(), caveat) {
			t.Errorf("%s: got %+v, %v", text, system, err)
		}
	}
	if system, _ := Parse(base); system.ToWGS84(orb.Point{190, 5}) != (orb.Point{-170, 5}) ||
		!strings.Contains(system.Caveat(), "no shift") {
		t.Errorf("got %+v", system)
	}
	for _, text := range []string{"EPSG:1", "utm", base[:40], strings.Repeat("A[", 1000)} {
		if _, err := Parse(text); err == nil {
			t.Errorf("%.40s was accepted", text)
		}
	}
}
