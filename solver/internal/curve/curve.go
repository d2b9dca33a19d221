// Package curve prices a trip: the cost, for one unit of demand, of each distance.
package curve

import "math"

// Shape tells apart the curves that have kernels of their own.
type Shape int

// The shapes.
const (
	// LinearShape costs the distance itself.
	LinearShape Shape = iota + 1
	// StepShape costs nothing within its reach.
	StepShape
	// GeneralShape is any other curve.
	GeneralShape
)

// Curve is a cost that is never negative and never falls as the distance grows.
type Curve struct {
	Shape Shape
	// Reach is the longest usable distance, or +Inf.
	Reach float64
	// Growth is κ where the curve is Exponential, and otherwise 0.
	Growth float64

	cost, inverse func(float64) float64
}

// Linear is the curve of medians.
func Linear(reach float64) Curve { return Curve{Shape: LinearShape, Reach: reach} }

// Step is the curve of covering.
func Step(reach float64) Curve { return Curve{Shape: StepShape, Reach: reach} }

// General takes a cost and its inverse, which gives +Inf or NaN for a cost that is never reached.
// The cost may be concave, convex or flat in places. A wrong inverse loses time, but no pair.
// Two ways of measuring a trip differ in their last digits, so a jump needs an allowance, as a radius has.
func General(cost, inverse func(float64) float64, reach float64) Curve {
	return Curve{Shape: GeneralShape, Reach: reach, cost: cost, inverse: inverse}
}

// Exponential is the General curve e^(κd) − 1, for a positive κ.
func Exponential(kappa, reach float64) Curve {
	cost := func(d float64) float64 { return math.Expm1(kappa * d) }
	inverse := func(c float64) float64 { return math.Log1p(c) / kappa }
	c := General(cost, inverse, reach)
	c.Growth = kappa
	return c
}

// Tangent returns the height at a distance, and the slope, of a line that no cost of an Exponential curve is below.
func (c *Curve) Tangent(distance float64) (height, slope float64) {
	// A tangent at a larger exponent could pass LargestCost.
	const largestExponent = 100
	at := min(distance, largestExponent/c.Growth)
	height = c.cost(at)
	slope = c.Growth * (height + 1)
	return height + slope*(distance-at), slope
}

// LargestCost stands for anything dearer, so that sums of a steep curve stay finite. Lowering
// a cost keeps bounds valid.
const LargestCost = 1e100

// Cost returns +Inf for a distance that is out of reach, or infinite.
func (c *Curve) Cost(distance float64) float64 {
	if distance > c.Reach || distance > math.MaxFloat64 {
		return math.Inf(1)
	}
	return c.MostWithin(distance)
}

// MostWithin returns a cost that no usable trip up to the distance exceeds.
func (c *Curve) MostWithin(distance float64) float64 {
	switch c.Shape {
	case LinearShape:
		return distance
	case StepShape:
		return 0
	}
	return min(c.cost(min(distance, c.Reach)), LargestCost)
}

// Inverse returns a distance, up to Reach, past which no trip costs less than the given cost.
func (c *Curve) Inverse(cost float64) float64 {
	switch {
	case c.Shape == LinearShape:
		return min(c.Reach, cost)
	case c.Shape == StepShape || cost > LargestCost:
		return c.Reach
	}
	// Bounds rest on this distance, so the curve itself must confirm it.
	const roundingMargin, growth, shortest = 1e-9, 4, 1e-9
	distance := max(0, c.inverse(cost)) * (1 + roundingMargin)
	for ; distance < c.Reach; distance = max(growth*distance, shortest) {
		if c.cost(distance) >= cost {
			return distance
		}
	}
	return c.Reach
}
