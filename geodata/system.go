package geodata

import (
	"regexp"
	"strings"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata/crs"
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
	l.warn("its coordinate system is an undefined plane, so it is measured in unknown units, and cannot be placed " +
		"on the globe (name the system with --crs EPSG:n, or --crs EPSG:4326 for longitude and latitude)")
}

// declareCRS takes the coordinate system that a file states.
func (l *Layer) declareCRS(file, text string) (err error) {
	switch {
	case undefinedSystem.MatchString(text):
		l.guessCRS("its coordinate system is undefined")
		return nil
	case unitlessPlane.MatchString(text):
		l.takeAsPlane()
		return nil
	}
	if l.CRS, err = crs.Parse(text); err != nil {
		return refuse(file, "cannot read the coordinate system: %w; name it with --crs, as in --crs EPSG:4326", err)
	}
	return nil
}

// guessCRS stands in for a coordinate system that is not stated, and says so.
func (l *Layer) guessCRS(cause string) {
	if l.fitsLonLat() {
		l.CRS = crs.WGS84()
		l.warn("%s; the coordinates fit longitude and latitude, and are taken as such (if not, use --crs EPSG:n, or --crs none for a plane)", cause)
		return
	}
	l.warn("%s, and the coordinates are not longitude and latitude; they are measured in a plane, in unknown units, and cannot be placed on the globe (name the system with --crs EPSG:n)", cause)
}

func (l *Layer) overrideCRS(text string) (err error) {
	switch {
	case text == "" || strings.EqualFold(text, "none"):
	case l.Network != nil:
		return refuse(l.Name, "it has no coordinates; leave out --crs")
	default:
		if l.CRS, err = crs.Parse(text); err != nil {
			return refuse("", "cannot use the coordinate system given: %w", err)
		}
	}
	return nil
}

func (l *Layer) fitsLonLat() bool {
	globe := orb.Bound{Min: orb.Point{-180, -90}, Max: orb.Point{180, 90}}.Pad(1e-7)
	for _, feature := range l.Features {
		if feature.Geometry == nil {
			continue
		}
		if box := feature.Geometry.Bound(); !globe.Contains(box.Min) || !globe.Contains(box.Max) {
			return false
		}
	}
	return true
}

// review warns of what may be wrong in a layer of any format.
func (l *Layer) review() {
	var unplaced []int
	for _, feature := range l.Features {
		if feature.Geometry == nil && l.Network == nil {
			unplaced = append(unplaced, feature.Row)
		}
	}
	if len(unplaced) > 0 {
		l.warn("features with no geometry take no part in a solve: %d of %d (row %s)", len(unplaced), len(l.Features), firstFew(unplaced))
	}
	if l.CRS == nil {
		return
	}
	if caveat := l.CRS.Caveat(); caveat != "" {
		l.warn("%s", caveat)
	}
	if !l.CRS.Geographic() && l.CRS.OnGlobe() && len(unplaced) < len(l.Features) && l.fitsLonLat() {
		l.warn("the coordinates look like degrees, but %s is projected; if they are degrees, use --crs EPSG:4326", l.CRS.Name())
	}
}
