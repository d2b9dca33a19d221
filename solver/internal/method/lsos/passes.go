package lsos

import "github.com/mediana-gis/mediana/internal/parallel"

// sums is what a pass adds up over its points.
type sums [3]float64

// overPoints makes one of a volume step's passes in pieces, and adds up their sums in order.
func (v *Volume) overPoints(pass func(v *Volume, from, to int) sums) (total sums) {
	const smallestPiece, mostPieces = 1024, 16
	n := len(v.Lambda)
	if n < 4*smallestPiece {
		return pass(v, 0, n)
	}
	size := max(smallestPiece, 1+n/mostPieces)
	v.partial = resize(v.partial, (n+size-1)/size)
	parallel.Ranges(v.Threads, n, size, func(from, to int) { v.partial[from/size] = pass(v, from, to) })
	for _, part := range v.partial {
		total = sums{total[0] + part[0], total[1] + part[1], total[2] + part[2]}
	}
	return total
}

// held reports whether a multiplier is at a limit that its direction points past.
func held(lambda, limit, direction float64) bool {
	return lambda >= limit && direction > 0 || lambda <= 0 && direction < 0
}

// aim leaves the scaled direction in trial, and sums its squared length.
func (v *Volume) aim(from, to int) sums {
	lambda := v.Lambda[from:to]
	limit := v.limit[from:to]
	scale := v.Scale[from:to]
	trial := v.trial[from:to]
	norm := 0.0
	for i, d := range v.direction[from:to] {
		if held(lambda[i], limit[i], d) {
			d = 0
		}
		trial[i] = scale[i] * d
		norm += trial[i] * d
	}
	return sums{norm}
}

// advance replaces that direction by the multipliers that lie a length along it.
func (v *Volume) advance(from, to int) sums {
	limit := v.limit[from:to]
	trial := v.trial[from:to]
	length := v.length
	for i, l := range v.Lambda[from:to] {
		l += length * trial[i]
		if l > limit[i] {
			l = limit[i]
		} else if l < 0 {
			l = 0
		}
		trial[i] = l
	}
	return sums{}
}

// products sums g·g, g·d and d·d, for subgradient g and direction d.
func (v *Volume) products(from, to int) sums {
	trial := v.trial[from:to]
	limit := v.limit[from:to]
	scale := v.Scale[from:to]
	g := v.subgradient[from:to]
	var gg, gd, dd float64
	for i, d := range v.direction[from:to] {
		// A multiplier held at a limit says nothing about the direction's length.
		if !held(trial[i], limit[i], d) {
			gg += scale[i] * g[i] * g[i]
			gd += scale[i] * g[i] * d
			dd += scale[i] * d * d
		}
	}
	return sums{gg, gd, dd}
}

// mix moves the direction towards the subgradient.
func (v *Volume) mix(from, to int) sums {
	direction := v.direction[from:to]
	weight := v.weight
	for i, g := range v.subgradient[from:to] {
		direction[i] += weight * (g - direction[i])
	}
	return sums{}
}
