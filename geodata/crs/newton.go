package crs

import "math"

// newton moves (u, v) until miss, in metres, vanishes, and gives NaN if it will
// not. metre is about how much of u or v makes one.
func newton(u, v, metre float64, miss func(u, v float64) (float64, float64)) (float64, float64) {
	const tolerance, mostSteps, mostHalvings = 1e-5, 60, 30
	x, y := miss(u, v)
	for range mostSteps {
		size := math.Hypot(x, y)
		if size < tolerance {
			return u, v
		}
		xu, yu := miss(u+metre, v)
		xv, yv := miss(u, v+metre)
		xu -= x
		yu -= y
		xv -= x
		yv -= y
		scale := metre / (xu*yv - xv*yu)
		du, dv := (xv*y-yv*x)*scale, (yu*x-xu*y)*scale
		for range mostHalvings {
			if x, y = miss(u+du, v+dv); math.Hypot(x, y) < size {
				break
			}
			du, dv = du/2, dv/2
		}
		u, v = u+du, v+dv
	}
	return math.NaN(), math.NaN()
}

// project inverts unproject. It measures a miss on a stereographic map centred
// on the target, which has no seam at the poles or the antimeridian.
func (c *CRS) project(lon, lat float64) (x, y float64) {
	if plain(c.method) == "mollweide" {
		// A search could not follow this map up to its rim.
		x, y = toMollweide(c.datum.a, lon-c.parameters[originLongitude], lat)
		return x + c.parameters[falseEasting], y + c.parameters[falseNorthing]
	}
	// A cone's origin may be its apex, where the map has no slope to follow.
	const offOrigin = 1000
	east, north := eastAndNorth(c.axes, 0, -offOrigin)
	sin0, cos0 := math.Sincos(lat)
	return newton(c.parameters[falseEasting]+east, c.parameters[falseNorthing]+north, 1,
		func(x, y float64) (float64, float64) {
			gotLon, gotLat := c.unproject(x, y)
			sinLon, cosLon := math.Sincos(gotLon - lon)
			sin, cos := math.Sincos(gotLat)
			scale := 2 * c.datum.a / (1 + sin0*sin + cos0*cos*cosLon)
			return scale * cos * sinLon, scale * (cos0*sin - sin0*cos*cosLon)
		})
}
