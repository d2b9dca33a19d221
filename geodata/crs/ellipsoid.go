package crs

import "math"

// ellipsoid has a semi-major axis a in metres, and a flattening f.
type ellipsoid struct{ a, f float64 }

var wgs84 = newEllipsoid(6378137, 298.257223563)

// newEllipsoid takes an inverse flattening of 0 to mean a sphere, as WKT does.
func newEllipsoid(axis, inverseFlattening float64) ellipsoid {
	if inverseFlattening == 0 {
		return ellipsoid{a: axis}
	}
	return ellipsoid{axis, 1 / inverseFlattening}
}

func (el ellipsoid) e2() float64 { return el.f * (2 - el.f) }

// parallelRadius returns the radius of a parallel, in semi-major axes.
func (el ellipsoid) parallelRadius(lat float64) float64 {
	sin, cos := math.Sincos(lat)
	return cos / math.Sqrt(1-el.e2()*sin*sin)
}

// isometric returns the isometric latitude, on which conformal maps are built.
func (el ellipsoid) isometric(lat float64) float64 {
	e := math.Sqrt(el.e2())
	return math.Asinh(math.Tan(lat)) - e*math.Atanh(e*math.Sin(lat))
}

// fromIsometric inverts isometric.
func (el ellipsoid) fromIsometric(psi float64) float64 {
	return el.fromConformal(math.Atan(math.Sinh(psi)))
}

// fromConformal takes a conformal latitude to a geodetic one, by a series in
// the third flattening that is good to 0.01 mm on the Earth.
func (el ellipsoid) fromConformal(chi float64) float64 {
	n := el.f / (2 - el.f)
	sin2, cos2 := math.Sincos(2 * chi)
	sin4, cos4 := 2*sin2*cos2, 2*cos2*cos2-1
	return chi +
		n*(2+n*(-2.0/3+n*(-2+n*116/45)))*sin2 +
		n*n*(7.0/3+n*(-8.0/5-n*227/45))*sin4 +
		n*n*n*(56.0/15-n*136/35)*(sin4*cos2+cos4*sin2) +
		n*n*n*n*4279/630*2*sin4*cos4
}

// geocentric returns the earth-centred coordinates of a point on the surface.
func (el ellipsoid) geocentric(lon, lat float64) [3]float64 {
	sinLon, cosLon := math.Sincos(lon)
	sinLat, cosLat := math.Sincos(lat)
	normal := el.a / math.Sqrt(1-el.e2()*sinLat*sinLat)
	return [3]float64{normal * cosLat * cosLon, normal * cosLat * sinLon, normal * (1 - el.e2()) * sinLat}
}

// geodetic inverts geocentric near the surface, by Bowring's formula.
func (el ellipsoid) geodetic(p [3]float64) (lon, lat float64) {
	b := el.a * (1 - el.f)
	fromAxis := math.Hypot(p[0], p[1])
	sin, cos := math.Sincos(math.Atan2(p[2]*el.a, fromAxis*b))
	lat = math.Atan2(p[2]+el.e2()/(1-el.e2())*b*sin*sin*sin, fromAxis-el.e2()*el.a*cos*cos*cos)
	return math.Atan2(p[1], p[0]), lat
}
