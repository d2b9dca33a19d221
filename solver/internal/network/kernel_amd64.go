//go:build !purego

package network

import "golang.org/x/sys/cpu"

func relax(from *label, arcs []arc, labels []label, horizon []float64, marks []uint64) {
	if !cpu.X86.HasAVX2 {
		relaxPortable(from, arcs, labels, horizon, marks)
	} else if len(arcs) > 0 {
		relaxAVX2(from, &arcs[0], len(arcs), &labels[0], &horizon[0], &marks[0])
	}
}

func addGains(sums, distances *label, limit, rate, reach float64) {
	if cpu.X86.HasAVX2 {
		addGainsAVX2(sums, distances, limit, rate, reach)
	} else {
		addGainsPortable(sums, distances, limit, rate, reach)
	}
}

//go:noescape
func relaxAVX2(from *label, arcs *arc, count int, labels *label, horizon *float64, marks *uint64)

//go:noescape
func addGainsAVX2(sums, distances *label, limit, rate, reach float64)
