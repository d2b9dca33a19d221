//go:build !amd64 || purego

package network

func relax(from *label, arcs []arc, labels []label, horizon []float64, marks []uint64) {
	relaxPortable(from, arcs, labels, horizon, marks)
}

func addGains(sums, distances *label, limit, rate, reach float64) {
	addGainsPortable(sums, distances, limit, rate, reach)
}
