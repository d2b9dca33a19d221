package matrix

import (
	"cmp"
	"math"
	"slices"
)

// Position is a place in a plane (with z = 0) or in earth-centred space.
type Position = [3]float64

// Metric turns the straight line between two positions into a distance.
type Metric int

// The metrics. The vector kernels rely on these values.
const (
	Straight Metric = iota
	RoundedDown
	// Bent is the arc over the line, on a circle of EarthRadius.
	Bent
)

// EarthRadius is the mean radius in metres.
const EarthRadius = 6371008.8

// Up to seriesReach metres, arcSeries gives the arc to within 2e-14 relative,
// many times faster than math.Asin.
const seriesReach = 0.2 * EarthRadius

const perDiameterSquared = 1 / (4 * EarthRadius * EarthRadius)

// arcSeries holds the Taylor coefficients of asin(x)/x in x², highest first.
var arcSeries = [6]float64{63.0 / 2816, 35.0 / 1152, 5.0 / 112, 3.0 / 40, 1.0 / 6, 1}

func (m Metric) distance(squared float64) float64 {
	line := math.Sqrt(squared)
	switch {
	case m == Straight:
		return line
	case m == RoundedDown:
		return math.Floor(line)
	case line > seriesReach:
		return 2 * EarthRadius * math.Asin(min(1, line/(2*EarthRadius)))
	}
	u := squared * perDiameterSquared
	c := &arcSeries
	return line * (((((c[0]*u+c[1])*u+c[2])*u+c[3])*u+c[4])*u + c[5])
}

// squaredBeyond returns a squared line at and past which the distance is at
// least the given one.
func (m Metric) squaredBeyond(distance float64) float64 {
	if m == RoundedDown {
		distance = math.Ceil(distance)
	}
	return distance * distance * (1 + 1e-14)
}

// squaredWithin returns the longest squared line whose distance is at most radius.
func (m Metric) squaredWithin(radius float64) float64 {
	// Non-negative floats are ordered as their bits are.
	within := uint64(0)
	beyond := math.Float64bits(math.MaxFloat64)
	for beyond-within > 1 {
		if middle := within + (beyond-within)/2; m.distance(math.Float64frombits(middle)) <= radius {
			within = middle
		} else {
			beyond = middle
		}
	}
	return math.Float64frombits(within)
}

// squaredLength rounds each product, as the vector kernels and Verify do, so
// that no processor's fused multiply-add moves a point across a threshold.
func squaredLength(dx, dy, dz float64) float64 {
	return float64(dx*dx) + float64(dy*dy) + float64(dz*dz)
}

// SquaredBetween returns the square of the straight line between two positions.
func SquaredBetween(a, b *Position) float64 {
	return squaredLength(a[0]-b[0], a[1]-b[1], a[2]-b[2])
}

// WidestAxis returns the one along which some positions spread most.
func WidestAxis(positions []Position) (widest int) {
	var spread [3]float64
	for axis := range spread {
		along := func(a, b Position) int { return cmp.Compare(a[axis], b[axis]) }
		spread[axis] = slices.MaxFunc(positions, along)[axis] - slices.MinFunc(positions, along)[axis]
		if spread[axis] > spread[widest] {
			widest = axis
		}
	}
	return widest
}
