package crs

import "math"

func albers(el ellipsoid, p parameters) inverse {
	first := p[firstParallel]
	second := p.or(secondParallel, first)
	m1 := el.parallelRadius(first)
	m2 := el.parallelRadius(second)
	cone := math.Sin(first)
	if math.Abs(first-second) > 1e-10 {
		cone = (m1*m1 - m2*m2) / (el.zoneArea(second) - el.zoneArea(first))
	}
	c := m1*m1 + cone*el.zoneArea(first)
	originRadius := el.a * math.Sqrt(c-cone*el.zoneArea(p[originLatitude])) / cone
	return func(x, y float64) (float64, float64) {
		x, y = x*cone/el.a, (originRadius-y)*cone/el.a
		return math.Atan2(x, y) / cone, el.fromZoneArea((c - x*x - y*y) / cone)
	}
}

func lambertAzimuthal(el ellipsoid, p parameters) inverse {
	hemisphere := el.zoneArea(math.Pi / 2)
	radius := el.a * math.Sqrt(hemisphere/2)
	origin := math.Asin(max(-1, min(1, el.zoneArea(p[originLatitude])/hemisphere)))
	stretch := 1.0
	if math.Cos(p[originLatitude]) > 1e-10 {
		stretch = el.a * el.parallelRadius(p[originLatitude]) / (radius * math.Cos(origin))
	}
	return func(x, y float64) (float64, float64) {
		x, y = x/stretch, y*stretch
		lon, sinLat := travel(origin, 2*math.Asin(math.Hypot(x, y)/(2*radius)), math.Atan2(x, y))
		return lon, el.fromZoneArea(sinLat * hemisphere)
	}
}

// zoneArea returns the area between the equator and a parallel, over πa².
func (el ellipsoid) zoneArea(lat float64) float64 {
	e2 := el.e2()
	sin := math.Sin(lat)
	if e2 == 0 {
		return 2 * sin
	}
	e := math.Sqrt(e2)
	return (1 - e2) * (sin/(1-e2*sin*sin) + math.Atanh(e*sin)/e)
}

// fromZoneArea inverts zoneArea, by a series good to 2 mm on the Earth.
func (el ellipsoid) fromZoneArea(area float64) float64 {
	e2 := el.e2()
	beta := math.Asin(area / el.zoneArea(math.Pi/2))
	return beta +
		e2*(1.0/3+e2*(31.0/180+e2*517/5040))*math.Sin(2*beta) +
		e2*e2*(23.0/360+e2*251/3780)*math.Sin(4*beta) +
		e2*e2*e2*761/45360*math.Sin(6*beta)
}
