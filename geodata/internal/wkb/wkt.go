package wkb

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/paulmach/orb"
	geomwkb "github.com/twpayne/go-geom/encoding/wkb"
	"github.com/twpayne/go-geom/encoding/wkbcommon"
	"github.com/twpayne/go-geom/encoding/wkt"

	"github.com/mediana-gis/mediana/geodata/internal/limit"
)

var textStart = regexp.MustCompile(`(?i)^(?:SRID=(\d+);)?\s*((?:(?:MULTI)?(?:POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION)\s*Z?M?\s*(?:\(|EMPTY))`)

// IsText reports whether text starts like WKT.
func IsText(text string) bool { return textStart.MatchString(text) }

// ReadText reads WKT. srid is the EPSG code that PostGIS puts before it, or "".
func (r *Reader) ReadText(text string) (geometry orb.Geometry, srid string, err error) {
	notWKT := func() error { return fmt.Errorf("%.40q is not complete WKT with closed rings", text) }
	start := textStart.FindStringSubmatchIndex(text)
	if start == nil {
		return nil, "", notWKT()
	}
	if start[2] >= 0 {
		srid = text[start[2]:start[3]]
	}
	if depth(text) > limit.Nesting {
		return nil, "", fmt.Errorf("the WKT is nested over %d deep", limit.Nesting)
	}
	// The parser asserts its own state, and some malformed text breaks it.
	defer func() {
		if recover() != nil {
			err = notWKT()
		}
	}()
	parsed, err := wkt.Unmarshal(strings.ToUpper(text[start[4]:]))
	if err != nil {
		return nil, "", notWKT()
	}
	if parsed.Empty() {
		return nil, srid, nil
	}
	data, err := geomwkb.Marshal(parsed, geomwkb.NDR, wkbcommon.WKBOptionEmptyPointHandling(wkbcommon.EmptyPointHandlingNaN))
	if err != nil {
		return nil, "", notWKT()
	}
	geometry, err = r.Read(data)
	return geometry, srid, err
}

func depth(text string) (deepest int) {
	open := 0
	for k := range len(text) {
		switch text[k] {
		case '(':
			open++
			deepest = max(deepest, open)
		case ')':
			open--
		}
	}
	return deepest
}
