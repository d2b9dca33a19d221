package crs

import "math"

// gaussSphere is the conformal sphere that best fits an ellipsoid at one
// latitude. The oblique projections are all drawn from it.
type gaussSphere struct {
	el ellipsoid
	// origin is that latitude on the sphere, and n the ratio of longitudes.
	radius, origin, n, offset float64
}

func newGaussSphere(el ellipsoid, p parameters) gaussSphere {
	e2 := el.e2()
	sin, cos := math.Sincos(p[originLatitude])
	n := math.Sqrt(1 + e2*cos*cos*cos*cos/(1-e2))
	return gaussSphere{
		el: el, radius: p.or(scaleFactor, 1) * el.a * math.Sqrt(1-e2) / (1 - e2*sin*sin),
		origin: math.Asin(sin / n), n: n, offset: math.Atanh(sin/n) - n*el.isometric(p[originLatitude]),
	}
}

func (g gaussSphere) toEllipsoid(lon, sinLat float64) (float64, float64) {
	return lon / g.n, g.el.fromIsometric((math.Atanh(sinLat) - g.offset) / g.n)
}

// travel follows an arc on a sphere, from a latitude and along a bearing.
func travel(lat, arc, bearing float64) (lon, sinLat float64) {
	sin0, cos0 := math.Sincos(lat)
	sinArc, cosArc := math.Sincos(arc)
	east, north := math.Sincos(bearing)
	return math.Atan2(east*sinArc, cos0*cosArc-north*sin0*sinArc), cosArc*sin0 + north*sinArc*cos0
}

func obliqueStereographic(el ellipsoid, p parameters) inverse {
	g := newGaussSphere(el, p)
	return func(x, y float64) (float64, float64) {
		return g.toEllipsoid(travel(g.origin, 2*math.Atan(math.Hypot(x, y)/(2*g.radius)), math.Atan2(x, y)))
	}
}

// hotineFromCentre is Mercator along a slanted line. With the line due east it
// is the Swiss projection.
func hotineFromCentre(el ellipsoid, p parameters) inverse { return hotine(newGaussSphere(el, p), p, 0) }

// hotineFromEquator counts from where the line meets the equator.
func hotineFromEquator(el ellipsoid, p parameters) inverse {
	g := newGaussSphere(el, p)
	return hotine(g, p, math.Atan(math.Tan(g.origin)/math.Cos(p[azimuth])))
}

func hotine(g gaussSphere, p parameters, arcToCentre float64) inverse {
	bearing := p.or(azimuth, math.Pi/2)
	sin, cos := math.Sincos(p.or(rotation, bearing))
	return func(x, y float64) (float64, float64) {
		along := (x*sin+y*cos)/g.radius - arcToCentre
		across := math.Sinh((x*cos - y*sin) / g.radius)
		ahead, up := math.Sincos(along)
		return g.toEllipsoid(travel(g.origin, math.Atan2(math.Hypot(ahead, across), up),
			bearing+math.Atan2(across, ahead)))
	}
}

// krovak is a conformal cone whose axis is tilted from the pole.
func krovak(el ellipsoid, p parameters) inverse {
	g := newGaussSphere(el, p)
	parallel := p[pseudoParallel]
	cone := math.Sin(parallel)
	parallelRadius := g.radius / math.Tan(parallel)
	return func(x, y float64) (float64, float64) {
		fromAxis := 2 * math.Atan(math.Pow(math.Hypot(x, y)/parallelRadius, 1/cone)*math.Tan(math.Pi/4-parallel/2))
		return g.toEllipsoid(travel(math.Pi/2-p[azimuth], fromAxis, math.Pi-math.Atan2(x, -y)/cone))
	}
}
