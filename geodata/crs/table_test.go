package crs

import (
	"fmt"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
)

type reference struct {
	system                *CRS
	onDatum, plane, wgs84 orb.Point
}

func references(t *testing.T) (all []reference) {
	if *record {
		*record = false
		recordReference(t)
	}
	packed, err := os.ReadFile(referenceFile)
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(unpack(packed)) {
		var r reference
		var code string
		if _, err := fmt.Sscan(line, &code, &r.onDatum[0], &r.onDatum[1], &r.plane[0], &r.plane[1], &r.wgs84[0],
			&r.wgs84[1]); err != nil {
			t.Fatal(line, err)
		}
		if r.system, err = Parse("EPSG:" + code); err != nil {
			t.Fatal(err)
		}
		all = append(all, r)
	}
	return all
}

func (r reference) comparable() bool { return r.system.OnGlobe() && !math.IsNaN(r.plane[0]) }

func (r reference) projectionError(system *CRS) float64 {
	lon, lat := system.onDatum(r.plane)
	return geo.DistanceHaversine(r.onDatum, orb.Point{(lon - system.datum.meridian) / degree, lat / degree})
}

// These systems have a reference point at sea or by the coast, where PROJ picks
// another of the published shifts than we do.
var coastal = map[int]bool{3176: true, 5172: true, 26760: true, 26782: true, 27260: true, 27292: true, 32099: true}

func TestTableAgainstPROJ(t *testing.T) {
	all := references(t)
	compared := 0
	shifted := 0
	for _, r := range all {
		if !r.comparable() {
			continue
		}
		compared++
		if miss := r.projectionError(r.system); !(miss <= 0.01) {
			t.Errorf("%s, %s: the projection is %.3f m off at %v", r.system.Name(), r.system.method, miss, r.onDatum)
		}
		if math.IsNaN(r.wgs84[0]) {
			continue
		}
		shifted++
		if miss := geo.DistanceHaversine(r.wgs84, r.system.ToWGS84(r.plane)); !(miss <= 5 ||
			coastal[r.system.code] && miss <= 11) {
			t.Errorf("%s: the shift is %.1f m off at %v", r.system.Name(), miss, r.onDatum)
		}
	}
	t.Logf("%d systems; %d of %d places compared, %d with a shift", len(all)/2, compared, len(all), shifted)
	if compared*100 < len(all)*98 {
		t.Errorf("only %d of %d places are in a projection that we know", compared, len(all))
	}
}

func TestFromWGS84InvertsEverySystem(t *testing.T) {
	for _, r := range references(t) {
		if !r.comparable() {
			continue
		}
		lonLat := r.system.ToWGS84(r.plane)
		back := r.system.FromWGS84(lonLat)
		if miss := math.Hypot(back[0]-r.plane[0], back[1]-r.plane[1]) * r.system.unit; !(miss <= 0.01) {
			t.Errorf("%s: %v came back as %v", r.system.Name(), r.plane, back)
		}
	}
}

func TestEverySystemSurvivesItsWKT(t *testing.T) {
	for k, r := range references(t) {
		if !r.comparable() || k%2 == 0 {
			continue
		}
		again, err := Parse(r.system.WKT())
		if err != nil {
			t.Fatalf("%s: %v", r.system.WKT(), err)
		}
		if miss := geo.DistanceHaversine(r.system.ToWGS84(r.plane), again.ToWGS84(r.plane)); !(miss <= 0.01) {
			t.Errorf("%s is %.2f m off as %s", r.system.Name(), miss, r.system.WKT())
		}
	}
}
