//go:build !purego

package matrix

import (
	"math"

	"golang.org/x/sys/cpu"

	"github.com/mediana-gis/mediana/solver/internal/curve"
)

const avx2, avx512 = "avx2", "avx512"

// kernels lists the kernels that this processor can run, fastest first.
func kernels() []string {
	switch {
	case !cpu.X86.HasAVX2 || !cpu.X86.HasFMA:
		return []string{portable}
	case cpu.X86.HasAVX512F:
		return []string{avx512, avx2, portable}
	}
	return []string{avx2, portable}
}

// kernelInput is read by the assembly, through go_asm.h.
type kernelInput struct {
	x, y, z, weight, limit *float64
	site                   Position
	spans                  []span
	covering, perDiameter2 float64
	series                 *[6]float64
	growth                 float64
	exponential            *exponentialTable
}

// lanes is one number in each lane of an AVX2 vector.
type lanes [4]float64

// exponentialTable holds the constants of e^x − 1.
type exponentialTable struct {
	// Adding rounder leaves a whole number in the last bits, with the bias of a float's exponent.
	rounder, log2E, ln2High, ln2Low, one, largestExponent, largestCost lanes
	// series is that of (e^r − 1) / r, highest power first. It is exact to the last digit for |r| ≤ ln 2 / 2.
	series [13]lanes
}

var exponentialConstants = func() *exponentialTable {
	// A whole multiple of ln2High is exact.
	const ln2High, exponentBias = 0x1.62e42feep-1, 1023
	all := func(value float64) lanes { return lanes{value, value, value, value} }
	t := &exponentialTable{
		rounder: all(0x1.8p52 + exponentBias), log2E: all(math.Log2E), ln2High: all(ln2High),
		ln2Low: all(math.Ln2 - ln2High), one: all(1),
		largestExponent: all(2 * math.Log(curve.LargestCost)), largestCost: all(curve.LargestCost),
	}
	factorial := 1.0
	for power := range len(t.series) {
		factorial *= float64(power + 1)
		t.series[len(t.series)-1-power] = all(1 / factorial)
	}
	return t
}()

// vectorMetric is a way of pricing a pair that the vector kernels know.
type vectorMetric struct {
	gainAVX2, gainAVX512 func(in *kernelInput) float64
	fill                 func(in *kernelInput, out *tile) (bytes uintptr)
}

var coveringMetric = vectorMetric{gainCoveringAVX2, gainCoveringAVX512, fillCovering}

// vectorMetric returns false where only the portable kernel will do.
func (r *reach) vectorMetric() (vectorMetric, bool) {
	switch {
	case r.kernel == portable || len(r.x) == 0 || r.curve.Shape == curve.GeneralShape:
	case r.curve.Shape == curve.StepShape:
		return coveringMetric, true
	case r.withinLongest == nil:
		return r.lineMetric()
	}
	return vectorMetric{}, false
}

// lineMetric prices a pair by its length alone, as if no trip were too long.
func (r *reach) lineMetric() (vectorMetric, bool) {
	switch {
	case r.kernel == portable:
	case r.metric == Straight:
		return vectorMetric{gainStraightAVX2, gainStraightAVX512, fillStraight}, true
	case r.metric == RoundedDown:
		return vectorMetric{gainRoundedDownAVX2, gainRoundedDownAVX512, fillRoundedDown}, true
	case r.ofNode[0] <= seriesReach*seriesReach:
		return vectorMetric{gainBentAVX2, gainBentAVX512, fillBent}, true
	}
	return vectorMetric{}, false
}

// exponentialMetric has only an AVX2 kernel, and only for gains.
func (r *reach) exponentialMetric() (vectorMetric, bool) {
	switch {
	case r.kernel == portable || len(r.x) == 0 || r.ofNode[0] >= r.longest:
	case r.metric == Straight:
		return vectorMetric{gainAVX2: gainExponentialLine, gainAVX512: gainExponentialLine}, true
	case r.metric == Bent && r.ofNode[0] <= seriesReach*seriesReach:
		return vectorMetric{gainAVX2: gainExponentialArc, gainAVX512: gainExponentialArc}, true
	}
	return vectorMetric{}, false
}

func (r *reach) kernelInput(spans []span) *kernelInput {
	return &kernelInput{
		x: &r.x[0], y: &r.y[0], z: &r.z[0], weight: &r.weight[0], limit: &r.limit[0],
		spans: spans, covering: r.longest, perDiameter2: perDiameterSquared, series: &arcSeries,
		growth: r.curve.Growth, exponential: exponentialConstants,
	}
}

// gains sets out[k] to the gain of sites[k] from the points in the spans.
func (r *reach) gains(sites []int32, spans []span, out []float64) {
	metric, ok := r.vectorMetric()
	switch {
	case r.withinLongest != nil:
		metric, ok = r.lineMetric()
	case r.curve.Growth > 0:
		metric, ok = r.exponentialMetric()
	}
	if !ok || len(spans) == 0 {
		r.gainsPortable(sites, spans, out)
		return
	}
	clear(out[:len(sites)])
	in := r.kernelInput(spans)
	if r.withinLongest != nil {
		in.limit = &r.beyondLongest[0]
		r.addGains(coveringMetric, in, sites, out)
		in.limit = &r.withinLongest[0]
	}
	r.addGains(metric, in, sites, out)
}

func (r *reach) addGains(metric vectorMetric, in *kernelInput, sites []int32, out []float64) {
	gain := metric.gainAVX2
	if r.kernel == avx512 {
		gain = metric.gainAVX512
	}
	for k, j := range sites {
		in.site = r.sites[j]
		out[k] += gain(in)
	}
}

// wholeColumn sets out, which is as long as the padded points, to a site's costs.
func (g *Geometric) wholeColumn(site int32, out []float64) {
	in := kernelInput{
		x: &g.x[0], y: &g.y[0], z: &g.z[0], weight: &g.weight[0], site: g.sites[site],
		spans: []span{{0, int32(len(out))}}, perDiameter2: perDiameterSquared, series: &arcSeries,
	}
	area := g.tree[0].box
	area.include(&in.site)
	switch isVector := kernels()[0] != portable; {
	case isVector && g.metric == Straight:
		storeStraight(&in, &out[0])
	case isVector && g.metric == Bent && area.squaredDiagonal() <= seriesReach*seriesReach:
		storeBent(&in, &out[0])
	default:
		g.wholeColumnPortable(site, out)
	}
}

//go:noescape
func storeStraight(in *kernelInput, out *float64)

//go:noescape
func storeBent(in *kernelInput, out *float64)

func gainStraightAVX2(in *kernelInput) float64
func gainRoundedDownAVX2(in *kernelInput) float64
func gainBentAVX2(in *kernelInput) float64
func gainCoveringAVX2(in *kernelInput) float64
func gainExponentialLine(in *kernelInput) float64
func gainExponentialArc(in *kernelInput) float64

func gainStraightAVX512(in *kernelInput) float64
func gainRoundedDownAVX512(in *kernelInput) float64
func gainBentAVX512(in *kernelInput) float64
func gainCoveringAVX512(in *kernelInput) float64

func fillStraight(in *kernelInput, out *tile) (bytes uintptr)
func fillRoundedDown(in *kernelInput, out *tile) (bytes uintptr)
func fillBent(in *kernelInput, out *tile) (bytes uintptr)
func fillCovering(in *kernelInput, out *tile) (bytes uintptr)
