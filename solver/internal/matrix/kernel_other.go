//go:build !amd64 || purego

package matrix

func kernels() []string { return []string{portable} }

func (r *reach) gains(sites []int32, spans []span, out []float64) { r.gainsPortable(sites, spans, out) }

func (g *Geometric) wholeColumn(site int32, out []float64) { g.wholeColumnPortable(site, out) }

// Packed returns the columns in the form that is quickest to read, which here is as they are.
func Packed(columns *Sparse, _, _ int) Stored { return columns }
