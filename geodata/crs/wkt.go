package crs

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/mediana-gis/mediana/internal/message"
)

var (
	geographicKeywords = []string{"GEOGCS", "GEOGCRS", "GEOGRAPHICCRS", "GEODCRS", "BASEGEOGCRS", "BASEGEODCRS"}
	projectedKeywords  = []string{"PROJCS", "PROJCRS", "PROJECTEDCRS"}
	localKeywords      = []string{"LOCAL_CS", "ENGCRS"}
	// WKT 1 has no method for Web Mercator, and shows it only by a name or an extension.
	webMercatorHint = regexp.MustCompile(`pseudomercator|webmercator|googlemaps|popularvisuali|a6378137b6378137`)
)

func fromWKT(text string) (*CRS, error) {
	root, _, err := parseNode(text, 0)
	if err != nil {
		return nil, err
	}
	// A compound or bound system wraps the one that matters.
	system := root.find(slices.Concat(projectedKeywords, geographicKeywords, localKeywords)...)
	if system == nil {
		return nil, message.New("crs.no-system")
	}
	unit := cmp.Or(system.unit(), system.child("AXIS").unit())
	d := definition{
		name: system.text(0), unitName: unit.text(0), unit: unit.number(1), wkt: text,
		projected: !slices.Contains(geographicKeywords, system.keyword),
	}
	if slices.Contains(localKeywords, system.keyword) {
		return d.build()
	}
	base := system.find(geographicKeywords...)
	if d.datum, err = readDatum(base); err != nil {
		return nil, err
	}
	if d.projected {
		if err := d.readProjection(system, base); err != nil {
			return nil, err
		}
	}
	return d.build()
}

func readDatum(base *node) (datum, error) {
	frame := base.child("DATUM", "ENSEMBLE", "GEODETICDATUM", "TRF")
	shape := frame.child("SPHEROID", "ELLIPSOID")
	d := datum{name: frame.text(0), ellipsoid: newEllipsoid(shape.measure(1), shape.number(2))}
	if meridian := base.child("PRIMEM", "PRIMEMERIDIAN"); meridian != nil {
		d.meridian = meridian.measure(degree)
	}
	if !(d.a > 6.3e6 && d.a < 6.45e6 && d.f >= 0 && d.f < 0.01) || math.IsNaN(d.meridian) {
		return d, message.New("crs.no-ellipsoid")
	}
	stated := frame.child("TOWGS84")
	if stated == nil {
		d.shifts = shiftsByName(d)
		return d, nil
	}
	var terms helmert
	for k := range min(7, len(stated.values)) {
		if terms[k] = stated.number(k); math.IsNaN(terms[k]) {
			return d, message.New("crs.bad-shift")
		}
	}
	d.shifts = []shift{{helmert: terms}}
	return d, nil
}

func (d *definition) readProjection(system, base *node) error {
	conversion := cmp.Or(system.child("CONVERSION"), system)
	if d.method = conversion.child("PROJECTION", "METHOD").text(0); d.method == "" {
		return message.New("crs.no-projection")
	}
	if strings.HasPrefix(plain(d.method), "mercator") &&
		webMercatorHint.MatchString(plain(d.name+system.child("EXTENSION").text(1))) {
		d.method = "Popular Visualisation Pseudo Mercator"
		d.datum.shifts = nil
	}
	d.parameters = parameters{}
	for _, n := range conversion.children {
		p, known := parameterNamed[plain(n.text(0))]
		if n.keyword != "PARAMETER" || !known {
			continue
		}
		unit := 1.0
		switch {
		case p.angle() && base.unit() != nil:
			unit = base.unit().number(1)
		case p.angle():
			unit = degree
		case p.length():
			unit = d.unit
		}
		if d.parameters[p] = n.measure(unit); math.IsNaN(d.parameters[p]) {
			return message.New("crs.bad-parameter", "parameter", n.text(0))
		}
	}
	// A rounded unit can carry 90° past the pole.
	d.parameters[originLatitude] = max(-math.Pi/2, min(math.Pi/2, d.parameters[originLatitude]))
	d.readAxes(system)
	return nil
}

func (d *definition) readAxes(system *node) {
	for _, n := range system.children {
		if direction := plain(n.text(1)); n.keyword == "AXIS" && direction != "" && len(d.axes) < 2 {
			d.axes += direction[:1]
		}
	}
	switch {
	case d.axes != "":
	case strings.HasSuffix(plain(d.method), "southorientated"):
		d.axes = "ws"
	case plain(d.method) == "krovak" && d.parameters[xScale] == 1:
		d.axes = "sw" // ESRI mirrors x to make it point east
	case plain(d.method) == "krovak" && system.child("AUTHORITY") != nil:
		// GDAL writes both orientations alike, but for the code.
		if coded, err := fromEPSG(system.child("AUTHORITY").text(1)); err == nil {
			d.axes = coded.axes
		}
	}
}
