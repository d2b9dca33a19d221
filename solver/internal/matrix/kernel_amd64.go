//go:build !purego

package matrix

import "golang.org/x/sys/cpu"

// kernels lists the kernels that this processor can run, fastest first.
func kernels() []string {
	if cpu.X86.HasAVX2 && cpu.X86.HasFMA {
		return []string{"avx2", portable}
	}
	return []string{portable}
}

// kernelInput is read by the assembly, through go_asm.h.
type kernelInput struct {
	x, y, z, weight, limit *float64
	site                   Position
	spans                  []span
	covering, perDiameter2 float64
	series                 *[6]float64
}

//go:noescape
func gainStraightAVX2(in *kernelInput) float64

//go:noescape
func gainRoundedDownAVX2(in *kernelInput) float64

//go:noescape
func gainBentAVX2(in *kernelInput) float64

//go:noescape
func gainCoveringAVX2(in *kernelInput) float64

func (r *reach) gain(site *Position, spans []span) float64 {
	if r.kernel == portable || len(spans) == 0 {
		return r.gainPortable(site, spans)
	}
	in := kernelInput{
		x: &r.x[0], y: &r.y[0], z: &r.z[0], weight: &r.weight[0], limit: &r.limit[0],
		site: *site, spans: spans, covering: r.longest, perDiameter2: perDiameterSquared, series: &arcSeries,
	}
	switch {
	case r.covering:
		return gainCoveringAVX2(&in)
	case r.ofNode[0] >= r.longest:
		// Only the portable kernel knows of a longest trip.
	case r.metric == Straight:
		return gainStraightAVX2(&in)
	case r.metric == RoundedDown:
		return gainRoundedDownAVX2(&in)
	case r.ofNode[0] <= seriesReach*seriesReach:
		return gainBentAVX2(&in)
	}
	return r.gainPortable(site, spans)
}
