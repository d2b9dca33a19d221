package crs

import (
	"math"
	"slices"
)

const arcSecond = degree / 3600

type datum struct {
	name, esriName string
	ellipsoid
	// meridian is the prime meridian, in radians east of Greenwich.
	meridian float64
	// shifts come best first, and are nil when we know none.
	shifts []shift
}

// helmert is a position-vector transformation to WGS 84: three translations in
// metres, three rotations in arc seconds, and a scale in parts per million.
type helmert [7]float64

// shift is a transformation fitted to an area, in degrees. An old survey drifts
// by tens of metres across a continent, so one datum has many.
type shift struct {
	helmert
	// offset is added to longitude and latitude first, in arc seconds.
	offset                   [2]float64
	west, south, east, north float64
}

// modern reports an ellipsoid like WGS 84's. Nearly every datum on one is
// centred on the Earth, and so within a few metres of WGS 84.
func (d *datum) modern() bool { return math.Abs(d.a-wgs84.a) < 0.5 }

func (d *datum) moves() bool {
	return slices.ContainsFunc(d.shifts, func(s shift) bool {
		return s.helmert != helmert{} || s.offset != [2]float64{}
	})
}

// shiftAt returns the best shift that serves a place, or failing that the
// widest, as PROJ does.
func (d *datum) shiftAt(lon, lat float64) (best *shift) {
	widest := -1.0
	for k := range d.shifts {
		s := &d.shifts[k]
		width := s.east - s.west
		if width < 0 {
			width += 360
		}
		if s.south <= lat && lat <= s.north && math.Abs(math.Remainder(lon-s.west-width/2, 360)) <= width/2 {
			return s
		}
		if area := width * (s.north - s.south) * math.Cos((s.north+s.south)/2*degree); area > widest {
			best, widest = s, area
		}
	}
	return best
}

func (d *datum) toWGS84(lon, lat float64) (float64, float64) {
	if !d.moves() || !(math.Abs(lat) <= math.Pi/2 && math.Abs(lon) <= 2*math.Pi) {
		return lon, lat
	}
	s := d.shiftAt(lon/degree, lat/degree)
	from := d.ellipsoid
	if s.helmert == (helmert{}) && s.offset != [2]float64{} {
		from = wgs84 // offsets alone lead straight to WGS 84
	}
	return wgs84.geodetic(s.apply(from.geocentric(lon+s.offset[0]*arcSecond, lat+s.offset[1]*arcSecond)))
}

func (d *datum) fromWGS84(lon, lat float64) (float64, float64) {
	ownLon, ownLat := lon, lat
	// A shift is nearly the same a few hundred metres away, so correcting converges at once.
	for range 3 {
		gotLon, gotLat := d.toWGS84(ownLon, ownLat)
		ownLon += math.Remainder(lon-gotLon, 2*math.Pi)
		ownLat = ownLat + lat - gotLat
	}
	return ownLon, ownLat
}

func (h helmert) apply(p [3]float64) [3]float64 {
	rx := h[3] * arcSecond
	ry := h[4] * arcSecond
	rz := h[5] * arcSecond
	scale := 1 + h[6]/1e6
	return [3]float64{
		h[0] + scale*(p[0]-rz*p[1]+ry*p[2]),
		h[1] + scale*(rz*p[0]+p[1]-rx*p[2]),
		h[2] + scale*(-ry*p[0]+rx*p[1]+p[2]),
	}
}
