// Package crs reads coordinate reference systems, and takes their coordinates
// to WGS 84 longitude and latitude.
package crs

import (
	"fmt"
	"math"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/internal/message"
)

const degree = math.Pi / 180

// CRS is a coordinate reference system. It is immutable. Coordinates are always
// x then y, east then north, as shapefiles and GeoJSON store them.
type CRS struct {
	definition
	// unproject is nil if geographic, or if the projection is unknown.
	unproject inverse
	caveat    *message.Message
}

// inverse takes metres in a projection's plane to radians on its ellipsoid.
type inverse func(x, y float64) (lon, lat float64)

// WGS84 returns longitude and latitude in degrees on WGS 84.
func WGS84() *CRS {
	return &CRS{definition: definition{
		name: "WGS 84", code: 4326, unitName: "degree", unit: degree, datum: datum{
			name: "D_WGS_1984", esriName: "D_WGS_1984", ellipsoid: wgs84,
		},
	}}
}

// Name returns the name that the system was given.
func (c *CRS) Name() string {
	if c.code == 0 {
		return c.name
	}
	return fmt.Sprintf("%s (EPSG:%d)", c.name, c.code)
}

// Code returns the EPSG code that the system was made from, or 0.
func (c *CRS) Code() int { return c.code }

// Geographic reports whether coordinates are longitude and latitude.
func (c *CRS) Geographic() bool { return !c.projected }

// Unit returns the name of the coordinates' unit.
func (c *CRS) Unit() string { return c.unitName }

// MetresPerUnit returns the length of a projected system's unit, and 0 for a
// geographic one.
func (c *CRS) MetresPerUnit() float64 {
	if !c.projected {
		return 0
	}
	return c.unit
}

// OnGlobe reports whether ToWGS84 works: false for a projection that this
// package does not know, and for a local grid.
func (c *CRS) OnGlobe() bool { return !c.projected || c.unproject != nil }

// Caveat says what this package lacks to place the system exactly, or "".
func (c *CRS) Caveat() string {
	if c.caveat == nil {
		return ""
	}
	return c.caveat.Error()
}

// CaveatMessage is Caveat with its code, or nil.
func (c *CRS) CaveatMessage() *message.Message { return c.caveat }

// ToWGS84 returns a point's longitude, from −180 to 180, and latitude. Both are
// NaN if the point is off the globe, or the system cannot be placed on it.
func (c *CRS) ToWGS84(p orb.Point) orb.Point {
	if c.plainDegrees() {
		return checked(p[0], p[1])
	}
	lon, lat := c.datum.toWGS84(c.onDatum(p))
	return checked(lon/degree, lat/degree)
}

// FromWGS84 inverts ToWGS84. Both coordinates are NaN where it cannot.
func (c *CRS) FromWGS84(p orb.Point) orb.Point {
	if c.plainDegrees() {
		return checked(p[0], p[1])
	}
	lon, lat := c.datum.fromWGS84(p[0]*degree, p[1]*degree)
	switch {
	case !c.projected:
		return orb.Point{math.Remainder(lon-c.datum.meridian, 2*math.Pi) / c.unit, lat / c.unit}
	case c.unproject == nil:
		return offGlobe()
	}
	x, y := c.project(lon-c.datum.meridian, lat)
	return orb.Point{x / c.unit, y / c.unit}
}

func (c *CRS) plainDegrees() bool {
	return !c.projected && c.unit == degree && c.datum.meridian == 0 && !c.datum.moves()
}

// onDatum returns radians from Greenwich and the equator, on the system's own datum.
func (c *CRS) onDatum(p orb.Point) (lon, lat float64) {
	lon, lat = p[0]*c.unit, p[1]*c.unit
	switch {
	case c.unproject != nil:
		lon, lat = c.unproject(lon, lat)
	case c.projected:
		return math.NaN(), math.NaN()
	}
	return lon + c.datum.meridian, lat
}

func checked(lon, lat float64) orb.Point {
	// Rounding leaves some files a hair past the pole or the antimeridian.
	const slack = 1e-7
	if !(math.Abs(lon) <= 360+slack && math.Abs(lat) <= 90+slack) {
		return offGlobe()
	}
	if math.Abs(lon) > 180+slack {
		lon -= math.Copysign(360, lon)
	}
	return orb.Point{max(-180, min(180, lon)), max(-90, min(90, lat))}
}

func offGlobe() orb.Point { return orb.Point{math.NaN(), math.NaN()} }

// ScaleError returns how far lengths in a projected plane are from lengths on
// the ground at a point, in the worst direction: 0.005 is 0.5%. It is NaN where
// ToWGS84 is.
func (c *CRS) ScaleError(p orb.Point) float64 {
	const stepMetres = 10.0
	at := func(dx, dy float64) [3]float64 {
		return c.datum.geocentric(c.onDatum(orb.Point{p[0] + dx/c.unit, p[1] + dy/c.unit}))
	}
	origin := at(0, 0)
	east := at(stepMetres, 0)
	north := at(0, stepMetres)
	// The first fundamental form; its eigenvalues are the squared extreme scales.
	var e, f, g float64
	for k := range origin {
		u, v := (east[k]-origin[k])/stepMetres, (north[k]-origin[k])/stepMetres
		e += u * u
		f += u * v
		g += v * v
	}
	mean := (e + g) / 2
	spread := math.Hypot((e-g)/2, f)
	return max(math.Abs(1/math.Sqrt(mean+spread)-1), math.Abs(1/math.Sqrt(mean-spread)-1))
}
