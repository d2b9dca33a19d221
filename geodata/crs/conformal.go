package crs

import (
	"math"
	"math/cmplx"
)

// transverseMercator is Krüger's series in the third flattening n, to n⁴: under
// a millimetre within 3,000 km of the central meridian.
func transverseMercator(el ellipsoid, p parameters) inverse {
	n := el.f / (2 - el.f)
	n2 := n * n
	n3 := n * n * n
	n4 := n * n * n * n
	radius := p.or(scaleFactor, 1) * el.a / (1 + n) * (1 + n2/4 + n4/64)
	forward := [4]float64{
		n/2 - 2*n2/3 + 5*n3/16 + 41*n4/180,
		13*n2/48 - 3*n3/5 + 557*n4/1440,
		61*n3/240 - 103*n4/140,
		49561 * n4 / 161280,
	}
	backward := [4]float64{
		n/2 - 2*n2/3 + 37*n3/96 - n4/360,
		n2/48 + n3/15 - 437*n4/1440,
		17*n3/480 - 37*n4/840,
		4397 * n4 / 161280,
	}
	origin := complex(math.Atan(math.Sinh(el.isometric(p[originLatitude]))), 0)
	origin += sineSeries(forward, origin)
	return func(x, y float64) (float64, float64) {
		z := origin + complex(y/radius, x/radius)
		if math.Abs(real(z)) > math.Pi || math.Abs(imag(z)) > 1.5 {
			return math.NaN(), math.NaN()
		}
		z -= sineSeries(backward, z)
		sin, cos := math.Sincos(real(z))
		sinh := math.Sinh(imag(z))
		return math.Atan2(sinh, cos), el.fromConformal(math.Atan2(sin, math.Hypot(sinh, cos)))
	}
}

// sineSeries sums c[k]·sin(2(k+1)z) by Clenshaw's recurrence.
func sineSeries(c [4]float64, z complex128) complex128 {
	var b1, b2 complex128
	twiceCos := 2 * cmplx.Cos(2*z)
	for k := len(c) - 1; k >= 0; k-- {
		b1, b2 = twiceCos*b1-b2+complex(c[k], 0), b1
	}
	return b1 * cmplx.Sin(2*z)
}

// lambertConic has one standard parallel or two.
func lambertConic(el ellipsoid, p parameters) inverse {
	first := p.or(firstParallel, p[originLatitude])
	second := p.or(secondParallel, first)
	psi1 := el.isometric(first)
	cone := math.Sin(first)
	if math.Abs(first-second) > 1e-10 {
		cone = math.Log(el.parallelRadius(first)/el.parallelRadius(second)) / (el.isometric(second) - psi1)
	}
	firstRadius := p.or(scaleFactor, 1) * el.a * el.parallelRadius(first) / cone
	originRadius := firstRadius * math.Exp(cone*(psi1-el.isometric(p[originLatitude])))
	if math.Cos(p[originLatitude]) < 1e-10 {
		originRadius = 0
	}
	return func(x, y float64) (float64, float64) {
		x, y = x/firstRadius, (originRadius-y)/firstRadius
		return math.Atan2(x, y) / cone, el.fromIsometric(psi1 - math.Log(math.Hypot(x, y))/cone)
	}
}

func mercator(el ellipsoid, p parameters) inverse {
	radius := el.a * p.or(scaleFactor, 1) * el.parallelRadius(p[firstParallel])
	return func(x, y float64) (float64, float64) { return x / radius, el.fromIsometric(y / radius) }
}

// webMercator applies the sphere's formula to the ellipsoid's latitudes.
func webMercator(el ellipsoid, p parameters) inverse { return mercator(ellipsoid{a: el.a}, p) }

// polarStereographic is true to scale along a parallel, or has a scale at the pole.
func polarStereographic(el ellipsoid, p parameters) inverse {
	parallel := p.or(firstParallel, p[originLatitude])
	side := math.Copysign(1, parallel)
	e := math.Sqrt(el.e2())
	equator := 2 * el.a * p.or(scaleFactor, 1) / math.Sqrt(math.Pow(1+e, 1+e)*math.Pow(1-e, 1-e))
	if math.Cos(parallel) > 1e-10 {
		equator = el.a * el.parallelRadius(parallel) * math.Exp(el.isometric(side*parallel))
	}
	return func(x, y float64) (float64, float64) {
		return math.Atan2(x, -side*y), side * el.fromIsometric(math.Log(equator/math.Hypot(x, y)))
	}
}
