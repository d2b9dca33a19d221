// Package crs reads coordinate reference systems, and takes their coordinates
// to WGS 84 longitude and latitude.
package crs

import (
	"math"

	"github.com/paulmach/orb"
)

const degree = math.Pi / 180

// CRS is a coordinate reference system. It is immutable. Coordinates are always
// x then y, east then north, as shapefiles and GeoJSON store them.
type CRS struct {
	name       string
	geographic bool
	unitName   string
	// unit is metres per unit, or radians per unit if geographic.
	unit float64
	// unproject is nil if geographic, or if the projection is unknown.
	unproject inverse
	// meridian is the prime meridian's longitude east of Greenwich, in radians.
	meridian float64
	// toWGS84 is nil where the datum needs no shift or we know none.
	toWGS84 func(lon, lat float64) (float64, float64)
	caveat  string
}

// inverse takes metres in a projection's plane to radians on its ellipsoid.
type inverse func(x, y float64) (lon, lat float64)

// WGS84 returns longitude and latitude in degrees on WGS 84.
func WGS84() *CRS {
	return &CRS{name: "WGS 84", geographic: true, unitName: "degree", unit: degree}
}

// Name returns the name that the system was given.
func (c *CRS) Name() string { return c.name }

// Geographic reports whether coordinates are longitude and latitude.
func (c *CRS) Geographic() bool { return c.geographic }

// Unit returns the name of the coordinates' unit.
func (c *CRS) Unit() string { return c.unitName }

// MetresPerUnit returns the length of a projected system's unit, and 0 for a
// geographic one.
func (c *CRS) MetresPerUnit() float64 {
	if c.geographic {
		return 0
	}
	return c.unit
}

// OnGlobe reports whether ToWGS84 works: false for a projection that this
// package does not know, and for a local grid.
func (c *CRS) OnGlobe() bool { return c.geographic || c.unproject != nil }

// Caveat says what this package lacks to place the system exactly, or "".
func (c *CRS) Caveat() string { return c.caveat }

// ToWGS84 returns a point's longitude, from −180 to 180, and latitude. Both are
// NaN if the point is off the globe, or the system cannot be placed on it.
func (c *CRS) ToWGS84(p orb.Point) orb.Point {
	var lon, lat float64
	switch {
	case c.geographic && c.unit == degree && c.meridian == 0 && c.toWGS84 == nil:
		return checked(p[0], p[1])
	case c.geographic:
		lon, lat = p[0]*c.unit, p[1]*c.unit
	case c.unproject != nil:
		lon, lat = c.unproject(p[0]*c.unit, p[1]*c.unit)
	default:
		return offGlobe()
	}
	lon += c.meridian
	if c.toWGS84 != nil && math.Abs(lat) <= math.Pi/2 && math.Abs(lon) <= 2*math.Pi {
		lon, lat = c.toWGS84(lon, lat)
	}
	return checked(lon/degree, lat/degree)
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
		q := c.ToWGS84(orb.Point{p[0] + dx/c.unit, p[1] + dy/c.unit})
		return wgs84.geocentric(q[0]*degree, q[1]*degree)
	}
	origin, east, north := at(0, 0), at(stepMetres, 0), at(0, stepMetres)
	// The first fundamental form; its eigenvalues are the squared extreme scales.
	var e, f, g float64
	for k := range origin {
		u, v := (east[k]-origin[k])/stepMetres, (north[k]-origin[k])/stepMetres
		e, f, g = e+u*u, f+u*v, g+v*v
	}
	mean, spread := (e+g)/2, math.Hypot((e-g)/2, f)
	return max(math.Abs(1/math.Sqrt(mean+spread)-1), math.Abs(1/math.Sqrt(mean-spread)-1))
}
