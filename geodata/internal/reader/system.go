package reader

import (
	"regexp"
	"strings"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata/crs"
	"github.com/mediana-gis/mediana/internal/message"
)

// What GDAL writes in place of a system that it was not told.
var (
	undefinedSystem = regexp.MustCompile(`(?i)^\s*\w+\["(GCS_)?Undefined[ _](geographic[ _])?SRS"`)
	unitlessPlane   = regexp.MustCompile(`(?is)^\s*(LOCAL_CS|ENGCRS)\[` +
		`("Undefined[ _]Cartesian[ _]SRS[ _]with|.*UNIT\["unknown")`)
)

// takeAsPlane is for a file that says it is Cartesian, and no more.
func (l *Layer) takeAsPlane() {
	l.CRS = nil
	l.warn("crs.undefined-plane")
}

// declareCRS takes the coordinate system that a file states.
func (l *Layer) declareCRS(file, text string) (err error) {
	switch {
	case undefinedSystem.MatchString(text):
		l.guessCRS(message.New("crs.undefined"))
		return nil
	case unitlessPlane.MatchString(text):
		l.takeAsPlane()
		return nil
	}
	if l.CRS, err = crs.Parse(text); err != nil {
		return message.New("crs.unreadable", "cause", err).In(file)
	}
	return nil
}

// guessCRS stands in for a coordinate system that is not stated, and says so.
func (l *Layer) guessCRS(reason *message.Message) {
	if l.fitsLonLat() {
		l.CRS = crs.WGS84()
		l.warn("crs.taken-as-degrees", "reason", reason)
		return
	}
	l.warn("crs.taken-as-plane", "reason", reason)
}

func (l *Layer) overrideCRS(text string) (err error) {
	switch {
	case text == "" || strings.EqualFold(text, "none"):
	case l.Network != nil:
		return l.refuse("crs.needless")
	default:
		if l.CRS, err = crs.Parse(text); err != nil {
			return message.New("crs.unusable", "cause", err)
		}
	}
	return nil
}

func (l *Layer) fitsLonLat() bool {
	globe := orb.Bound{Min: orb.Point{-180, -90}, Max: orb.Point{180, 90}}.Pad(1e-7)
	for _, geometry := range l.Geometries {
		if geometry == nil {
			continue
		}
		if box := geometry.Bound(); !globe.Contains(box.Min) || !globe.Contains(box.Max) {
			return false
		}
	}
	return true
}

// review warns of what may be wrong in a layer of any format.
func (l *Layer) review() {
	var unplaced []int
	for k, geometry := range l.Geometries {
		if geometry == nil && l.Network == nil {
			unplaced = append(unplaced, l.Row(k))
		}
	}
	if len(unplaced) > 0 {
		l.warn("layer.no-geometry", "count", len(unplaced), "features", len(l.Geometries), "rows", firstFew(unplaced))
	}
	if l.CRS == nil {
		return
	}
	if caveat := l.CRS.CaveatMessage(); caveat != nil {
		l.Messages = append(l.Messages, caveat.In(l.Name))
	}
	if !l.CRS.Geographic() && l.CRS.OnGlobe() && len(unplaced) < len(l.Geometries) && l.fitsLonLat() {
		l.warn("crs.looks-like-degrees", "system", l.CRS.Name())
	}
}
