package crs

import (
	"math"
	"regexp"
	"strings"

	"github.com/mediana-gis/mediana/internal/message"
)

var epsgCode = regexp.MustCompile(`(?i)^(?:epsg:+|urn:(?:x-)?ogc:def:crs:epsg:(?:[\d.]*:)?|` +
	`https?://www\.opengis\.net/def/crs/epsg/[\d.]+/)?(\d{1,6})$`)

// Parse reads a system from "EPSG:31983", from the URN forms that GeoJSON once
// used, or from WKT: ESRI's, as in a .prj, or OGC's version 1 or 2. A projection
// that this package lacks is no error; see OnGlobe.
func Parse(text string) (*CRS, error) {
	text = strings.Trim(text, "\ufeff\x00 \t\r\n")
	if match := epsgCode.FindStringSubmatch(text); match != nil {
		return fromEPSG(match[1])
	}
	if strings.ContainsAny(text, "[(") {
		return fromWKT(text)
	}
	if plain(text) == "esri54009" {
		return fromWKT(worldMollweide)
	}
	if strings.HasSuffix(plain(text), "crs84") {
		return WGS84(), nil
	}
	return nil, message.New("crs.unknown-form", "text", text)
}

// definition is a system as WKT or the EPSG table gives it.
type definition struct {
	name     string
	datum    datum
	unitName string
	// unit is metres per unit, or radians per unit if geographic.
	unit       float64
	projected  bool
	method     string
	parameters parameters
	// axes has the initials of the directions of x and y, such as "ws". Empty is east and north.
	axes string
	// code is 0 unless the system came from the table, and wkt empty if it did.
	code int
	wkt  string
}

func (d definition) build() (*CRS, error) {
	if !(d.unit > 0 && d.unit < 1e6) {
		return nil, message.New("crs.bad-unit")
	}
	c := &CRS{definition: d}
	if c.Geographic() && d.unit > degree*(1-1e-7) && d.unit < degree*(1+1e-7) {
		c.unit = degree
		c.unitName = "degree"
	}
	if d.projected && d.unit == 1 {
		c.unitName = "metre"
	}
	switch method := d.knownMethod(); {
	case d.projected && d.method == "":
		c.caveat = message.New("crs.local-grid")
		return c, nil
	case d.projected && method == nil:
		c.caveat = message.New("crs.unknown-projection", "projection", d.method)
		return c, nil
	case d.projected:
		fromOrigin := method.projection(d.datum.ellipsoid, d.parameters)
		p := d.parameters
		east := p[falseEasting]
		north := p[falseNorthing]
		centre := p[originLongitude]
		c.unproject = func(x, y float64) (float64, float64) {
			lon, lat := fromOrigin(eastAndNorth(d.axes, x-east, y-north))
			return lon + centre, lat
		}
	}
	if d.datum.shifts == nil && !d.datum.modern() {
		c.caveat = message.New("crs.unknown-shift", "datum", d.datum.name)
	}
	return c, nil
}

// knownMethod is nil for a projection that we lack, or a form of one that we lack.
func (d definition) knownMethod() *method {
	m := methodNamed(d.method)
	switch {
	case m == nil:
	case d.parameters[rotation] != 0 && !m.centred:
		return nil
	case plain(d.method) == "stereographic" && math.Cos(d.parameters[originLatitude]) > 1e-10:
		return nil
	}
	return m
}

// eastAndNorth turns the grids that count west or south. One that lists north
// before east is still stored east first.
func eastAndNorth(axes string, x, y float64) (east, north float64) {
	switch axes {
	case "ws":
		return -x, -y
	case "sw":
		return -y, -x
	}
	return x, y
}

// plain keeps lower-case letters and digits, since dialects differ in the rest.
func plain(name string) string {
	return strings.Map(func(r rune) rune {
		if r >= 'a' && r <= 'z' || r >= '0' && r <= '9' {
			return r
		}
		return -1
	}, strings.ToLower(name))
}
