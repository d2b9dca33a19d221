//go:build !amd64 || purego

package service

func (h *Huff) gainFromAll(pulls []float64) float64 { return h.gainFrom(0, pulls) }
