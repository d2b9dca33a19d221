package crs

import "math"

// worldMollweide is ESRI:54009, the system of the Global Human Settlement Layer. EPSG has no code for it.
const worldMollweide = `PROJCS["World_Mollweide",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",` +
	`SPHEROID["WGS_1984",6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]],` +
	`PROJECTION["Mollweide"],PARAMETER["False_Easting",0],PARAMETER["False_Northing",0],` +
	`PARAMETER["Central_Meridian",0],UNIT["Meter",1]]`

// mollweide is on a sphere of the equator's radius, as in PROJ. Snyder (1987), chapter 31.
func mollweide(el ellipsoid, _ parameters) inverse {
	return func(x, y float64) (float64, float64) {
		theta := math.Asin(y / (math.Sqrt2 * el.a))
		lon := math.Pi * x / (2 * math.Sqrt2 * el.a * math.Cos(theta))
		if math.Abs(lon) > math.Pi*(1+1e-6) {
			return math.NaN(), math.NaN()
		}
		return lon, math.Asin((2*theta + math.Sin(2*theta)) / math.Pi)
	}
}

// toMollweide solves 2θ + sin 2θ = π sin(lat) by Newton's method, which rises to the root from θ = 0.
func toMollweide(radius, lon, lat float64) (x, y float64) {
	const tolerance, mostSteps = 1e-15, 60
	area := math.Pi * math.Sin(lat)
	theta := 0.0
	for range mostSteps {
		miss := area - 2*theta - math.Sin(2*theta)
		if math.Abs(miss) < tolerance {
			break
		}
		theta += miss / (2 + 2*math.Cos(2*theta))
	}
	x = 2 * math.Sqrt2 / math.Pi * radius * math.Remainder(lon, 2*math.Pi) * math.Cos(theta)
	return x, math.Sqrt2 * radius * math.Sin(theta)
}
