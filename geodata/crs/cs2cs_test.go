package crs

import (
	"bytes"
	"compress/gzip"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"
)

var record = flag.Bool("record", false, "ask cs2cs for the reference points again; takes some minutes")

// referenceFile has two lines for each current EPSG projected system: its code,
// a place on its own datum, and what cs2cs makes of that place in the plane and
// in WGS 84. Where cs2cs has no answer, or wants a grid, the pair is NaN.
const referenceFile = "testdata/cs2cs.txt.gz"

// Two places inside each system's area of use, in degrees from its prime meridian.
const placesQuery = `.read epsg/measures.sql
SELECT p.code, p.geodetic_crs_code, a.name LIKE 'northing%' AND b.name LIKE 'easting%',
  mod(west_lon + across * (east_lon - west_lon + 360 * (east_lon < west_lon)) + 540
    - (SELECT value FROM measure WHERE conversion = 'meridian' AND code = d.prime_meridian_code), 360) - 180,
  south_lat + up * (north_lat - south_lat)
FROM projected_crs p
JOIN geodetic_crs g ON g.auth_name = 'EPSG' AND g.code = p.geodetic_crs_code
JOIN geodetic_datum d ON d.auth_name = 'EPSG' AND d.code = g.datum_code
JOIN axis a ON a.coordinate_system_auth_name = 'EPSG' AND a.coordinate_system_code = p.coordinate_system_code
AND a.coordinate_system_order = 1
JOIN axis b ON b.coordinate_system_auth_name = 'EPSG' AND b.coordinate_system_code = p.coordinate_system_code
AND b.coordinate_system_order = 2
JOIN extent e ON e.auth_name = 'EPSG' AND e.code = (SELECT extent_code FROM usage
  WHERE object_table_name = 'projected_crs' AND object_auth_name = 'EPSG' AND object_code = p.code)
JOIN (SELECT 0.47 AS across, 0.53 AS up UNION SELECT 0.87, 0.19)
WHERE p.auth_name = 'EPSG' AND NOT p.deprecated ORDER BY CAST(p.code AS INTEGER), across;`

func run(input string, name string, args ...string) string {
	command := exec.Command(name, args...)
	command.Stdin = strings.NewReader(input)
	out, _ := command.Output() // no output is no answer
	return strings.TrimSpace(string(out))
}

type place struct {
	code, base    string
	northingFirst bool
	lon, lat      float64
	wgs84         string
}

// cs2cs converts places from their base system, and returns x before y.
func cs2cs(places []*place, target, format string, swap bool) []string {
	var input strings.Builder
	for _, p := range places {
		fmt.Fprintf(&input, "%.4f %.4f\n", p.lat, p.lon)
	}
	lines := strings.Split(run(input.String(), "cs2cs", "--no-ballpark", "-f", format, "EPSG:"+places[0].base,
		"EPSG:"+target), "\n")
	pairs := make([]string, len(places))
	for k := range pairs {
		switch words := strings.Fields(lines[min(k, len(lines)-1)]); {
		case len(words) < 2 || words[0] == "*":
			pairs[k] = "NaN NaN"
		case swap:
			pairs[k] = words[1] + " " + words[0]
		default:
			pairs[k] = words[0] + " " + words[1]
		}
	}
	return pairs
}

func recordReference(t *testing.T) {
	var places []*place
	byBase := map[string][]*place{}
	for line := range strings.Lines(run(placesQuery, "sqlite3", "-readonly", "/usr/share/proj/proj.db")) {
		p := new(place)
		if _, err := fmt.Sscan(line, &p.code, &p.base, &p.northingFirst, &p.lon, &p.lat); err != nil {
			t.Fatal(line, err)
		}
		places, byBase[p.base] = append(places, p), append(byBase[p.base], p)
	}
	for _, group := range byBase {
		for k, pair := range cs2cs(group, "4326", "%.6f", true) {
			group[k].wgs84 = pair
		}
	}
	var packed bytes.Buffer
	out, _ := gzip.NewWriterLevel(&packed, gzip.BestCompression)
	for k := 0; k < len(places); k += 2 {
		for n, pair := range cs2cs(places[k:k+2], places[k].code, "%.4f", places[k].northingFirst) {
			p := places[k+n]
			fmt.Fprintf(out, "%s %.4f %.4f %s %s\n", p.code, p.lon, p.lat, pair, p.wgs84)
		}
	}
	if err := out.Close(); err != nil || len(places) == 0 {
		t.Fatal("nothing recorded; install sqlite3 and proj-bin", err)
	}
	if err := os.WriteFile(referenceFile, packed.Bytes(), 0o644); err != nil {
		t.Fatal(err)
	}
}
