package crs

import "math"

// These three are neither conformal nor equal-area. Each is defined by its
// forward formula, which is inverted numerically.

func cassini(el ellipsoid, p parameters) inverse {
	origin := el.meridianArc(p[originLatitude])
	scale := p.or(scaleFactor, 1)
	return inverted(el, p, func(lon, lat float64) (float64, float64) {
		tan := math.Tan(lat)
		cos := math.Cos(lat)
		normal := el.normal(lat)
		a := lon * cos
		t := tan * tan
		c := el.e2() * cos * cos / (1 - el.e2())
		return scale * normal * a * (1 - a*a*t*(1.0/6+(8-t+8*c)*a*a/120)),
			scale * (el.meridianArc(lat) - origin + normal*tan*a*a*(0.5+(5-t+6*c)*a*a/24))
	})
}

func polyconic(el ellipsoid, p parameters) inverse {
	origin := el.meridianArc(p[originLatitude])
	return inverted(el, p, func(lon, lat float64) (float64, float64) {
		if math.Abs(lat) < 1e-12 {
			return el.a * lon, -origin
		}
		radius, turn := el.normal(lat)/math.Tan(lat), lon*math.Sin(lat)
		half := math.Sin(turn / 2)
		return radius * math.Sin(turn), el.meridianArc(lat) - origin + 2*radius*half*half
	})
}

// colombiaUrban is a plane at the height of a city.
func colombiaUrban(el ellipsoid, p parameters) inverse {
	lat0, h := p[originLatitude], p[height]
	curvature := func(lat float64) float64 { return (1 - el.e2()) * math.Pow(el.normal(lat), 3) / (el.a * el.a) }
	normal0 := el.normal(lat0)
	curvature0 := curvature(lat0)
	return inverted(el, p, func(lon, lat float64) (float64, float64) {
		east := el.normal(lat) * math.Cos(lat) * lon
		return (1 + h/normal0) * east,
			(1 + h/curvature((lat0+lat)/2)) * curvature0 * (lat - lat0 +
				math.Tan(lat0)*east*east/(2*curvature0*normal0))
	})
}

func inverted(el ellipsoid, p parameters, forward func(lon, lat float64) (x, y float64)) inverse {
	lat0 := p[originLatitude]
	return func(x, y float64) (float64, float64) {
		return newton(0, lat0+y/el.a, 1/el.a, func(lon, lat float64) (float64, float64) {
			gotX, gotY := forward(lon, lat)
			return gotX - x, gotY - y
		})
	}
}

// normal returns the radius of curvature across the meridian.
func (el ellipsoid) normal(lat float64) float64 {
	sin := math.Sin(lat)
	return el.a / math.Sqrt(1-el.e2()*sin*sin)
}

// meridianArc returns the distance from the equator, by Helmert's series.
func (el ellipsoid) meridianArc(lat float64) float64 {
	n := el.f / (2 - el.f)
	return el.a / (1 + n) * ((1+n*n/4+n*n*n*n/64)*lat - 1.5*n*(1-n*n/8)*math.Sin(2*lat) +
		15.0/16*n*n*(1-n*n/4)*math.Sin(4*lat) - 35.0/48*n*n*n*math.Sin(6*lat) + 315.0/512*n*n*n*n*math.Sin(8*lat))
}
