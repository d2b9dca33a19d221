// Package spatial finds the segments near a point, in three dimensions.
package spatial

import "math"

// Vector is a position in metres: from the Earth's centre, or in a plane.
type Vector [3]float64

// Minus returns v − w.
func (v Vector) Minus(w Vector) Vector { return Vector{v[0] - w[0], v[1] - w[1], v[2] - w[2]} }

// Dot returns the scalar product.
func (v Vector) Dot(w Vector) float64 { return v[0]*w[0] + v[1]*w[1] + v[2]*w[2] }

// To returns the distance to w.
func (v Vector) To(w Vector) float64 { return math.Sqrt(v.Minus(w).Dot(v.Minus(w))) }

type box struct{ low, high Vector }

// boxAround compares rather than calling min and max, whose care for NaN is slow.
func boxAround(segments []Segment) (b box) {
	for axis := range b.low {
		low, high := math.Inf(1), math.Inf(-1)
		for k := range segments {
			start, end := segments[k].A[axis], segments[k].B[axis]
			if start < low || end < low {
				low = min(start, end)
			}
			if start > high || end > high {
				high = max(start, end)
			}
		}
		b.low[axis], b.high[axis] = low, high
	}
	return b
}

// mayMeet is false if two points lie beyond the same side of the box.
func (b *box) mayMeet(p, q *Vector) bool {
	for axis := range p {
		if p[axis] < b.low[axis] && q[axis] < b.low[axis] || p[axis] > b.high[axis] && q[axis] > b.high[axis] {
			return false
		}

	}
	return true
}
