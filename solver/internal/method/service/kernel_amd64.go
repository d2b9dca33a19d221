//go:build !purego

package service

import "golang.org/x/sys/cpu"

// gainFromAll is the gain of a site that has a pull for every point.
func (h *Huff) gainFromAll(pulls []float64) float64 {
	const lanes = 4
	whole := len(pulls) / lanes * lanes
	if !cpu.X86.HasAVX2 || whole == 0 {
		return h.gainFrom(0, pulls)
	}
	gain := huffGainAVX2(whole, &pulls[0], &h.at[0], &h.slope[0], &h.intercept[0], &h.Weight[0], &h.Rivals[0])
	return gain + h.gainFrom(whole, pulls)
}

//go:noescape
func huffGainAVX2(count int, pulls, at, slope, intercept, weight, rivals *float64) float64
