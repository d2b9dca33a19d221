package lsos

// Surrogate searches for the multiplier t that maximises the concave function
// L(tλ), which evaluate returns with its slope. It looks between low and high,
// starts from t = 1, and never returns a worse t than that.
func Surrogate(low, high float64, evaluations int, evaluate func(t float64) (value, slope float64)) float64 {
	best, t := 1.0, 1.0
	bestValue, slope := evaluate(t)
	for range evaluations {
		if slope > 0 {
			low = t
		} else {
			high = t
		}
		if slope == 0 || low >= high {
			break
		}
		t = (low + high) / 2
		var value float64
		value, slope = evaluate(t)
		if value > bestValue {
			best, bestValue = t, value
		}
	}
	return best
}

// rescale replaces lambda by the best multiple of it, and returns that multiple.
func (e *evaluator) rescale(lambda []float64, low, high float64, evaluations int) float64 {
	scaled := make([]float64, len(lambda))
	apply := func(t float64) {
		for i, l := range lambda {
			scaled[i] = min(t*l, e.terms.Penalty[i])
		}
	}
	t := Surrogate(low, high, evaluations, func(t float64) (value, slope float64) {
		apply(t)
		e.Evaluate(scaled)
		for i, l := range lambda {
			if scaled[i] < e.terms.Penalty[i] {
				slope += l * e.subgradient[i]
			}
		}
		return e.Value, slope
	})
	apply(t)
	copy(lambda, scaled)
	return t
}
