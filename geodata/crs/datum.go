package crs

import (
	"math"
	"slices"
)

type datum struct {
	name string
	ellipsoid
	// meridian is the prime meridian, in radians east of Greenwich.
	meridian float64
	// shift is nil when unknown.
	shift helmert
}

// helmert is a position-vector transformation to WGS 84: three translations in
// metres, three rotations in arc seconds, and a scale in parts per million.
type helmert []float64

// modern reports an ellipsoid like WGS 84's. Nearly every datum on one is
// centred on the Earth, and so within a few metres of WGS 84.
func (d datum) modern() bool { return math.Abs(d.a-wgs84.a) < 0.5 }

// toWGS84 returns nil if there is nothing to apply.
func (d datum) toWGS84() func(lon, lat float64) (float64, float64) {
	if !slices.ContainsFunc(d.shift, func(term float64) bool { return term != 0 }) {
		return nil
	}
	const arcSecond = degree / 3600
	h := d.shift
	rx, ry, rz, scale := h[3]*arcSecond, h[4]*arcSecond, h[5]*arcSecond, 1+h[6]/1e6
	return func(lon, lat float64) (float64, float64) {
		p := d.geocentric(lon, lat)
		return wgs84.geodetic([3]float64{
			h[0] + scale*(p[0]-rz*p[1]+ry*p[2]),
			h[1] + scale*(rz*p[0]+p[1]-rx*p[2]),
			h[2] + scale*(-ry*p[0]+rx*p[1]+p[2]),
		})
	}
}
