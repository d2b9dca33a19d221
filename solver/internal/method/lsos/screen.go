package lsos

import (
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// Screening pays from screenFrom active sites, if there are screenRatio for each facility.
const screenFrom, screenRatio = 50_000, 200

// relax solves the relaxed problem over every active site.
func (d *Dual) relax(lambda []float64) *Relaxed {
	run := d.run
	if screener, ok := run.Costs.(matrix.Screener); ok &&
		len(d.Active) >= max(screenFrom, screenRatio*len(run.Best.Sites)) {
		return d.screen(screener, lambda)
	}
	return d.relaxExactly(lambda)
}

func (d *Dual) relaxExactly(lambda []float64) *Relaxed {
	gains := make([]float64, len(d.Active))
	d.run.Spend(d.run.Costs.Gains(lambda, d.Active, gains, d.run.Threads) / 2)
	return d.pick(gains, lambda)
}

func (d *Dual) pick(gains, lambda []float64) *Relaxed {
	r := &Relaxed{Reduced: slices.Clone(gains)}
	r.Pick(&d.run.Terms, matrix.Gather(d.run.Opening, d.Active), lambda)
	d.run.Spend(30 * len(gains))
	return r
}

// screen gives most sites only an upper bound on their gain, which keeps the value a
// bound. The best are priced exactly until the rest cost it little of the gap.
func (d *Dual) screen(screener matrix.Screener, lambda []float64) *Relaxed {
	run := d.run
	gains := make([]float64, len(d.Active))
	run.Spend(screener.GainBounds(lambda, d.Active, gains, run.Threads) / 2)
	// exact holds the gains that are known, and 0 for the others.
	exact := make([]float64, len(gains))
	known := make([]bool, len(gains))
	r := d.pick(gains, lambda)
	for count := 1 + len(gains)/128; ; count *= 2 {
		threshold := smallest(slices.Clone(r.Reduced), min(count, len(gains)-1))
		doubtful := slices.DeleteFunc(matrix.Sequence(len(gains)), func(k int32) bool {
			return known[k] || r.Reduced[k] > threshold
		})
		priced := make([]float64, len(doubtful))
		run.Spend(run.Costs.Gains(lambda, matrix.Gather(d.Active, doubtful), priced, run.Threads) / 2)
		for n, k := range doubtful {
			gains[k] = priced[n]
			exact[k] = priced[n]
			known[k] = true
		}
		r = d.pick(gains, lambda)
		most := d.pick(exact, lambda).Value
		if most-r.Value <= 0.2*max(0, run.Best.Cost-most) || count >= len(gains) || run.Stopped() {
			return r
		}
	}
}

// sampleStride is the number of neighbouring sites that one stands for in a sample.
const sampleStride = 32

// samples reports whether there are enough sites to screen, but the matrix cannot.
func (d *Dual) samples() bool {
	_, screens := d.run.Costs.(matrix.Screener)
	return !screens && len(d.Active) >= max(screenFrom, screenRatio*len(d.run.Best.Sites))
}

// priceSample prices a few of the active sites, and those open on average, to choose the next core. Its value is
// no bound. It also returns about the work of pricing every site.
func (d *Dual) priceSample(lambda []float64) (value float64, fullWork int64) {
	run := d.run
	offset := run.Random(run.Iterations).IntN(sampleStride)
	sample := slices.DeleteFunc(matrix.Sequence(len(d.Active)), func(k int32) bool {
		return int(k)%sampleStride != offset && d.Share[d.Active[k]] <= keepShare
	})
	priced := make([]float64, len(sample))
	work := run.Costs.Gains(lambda, matrix.Gather(d.Active, sample), priced, run.Threads) / 2
	run.Spend(work)
	gains := make([]float64, len(d.Active))
	for n, k := range sample {
		gains[k] = priced[n]
	}
	d.priced = d.pick(gains, lambda)
	return d.priced.Value, int64(work) * int64(len(gains)) / int64(len(sample))
}

// iterateOnSamples takes more rounds before a costly pricing of every site: for as long as
// that will take, or until a sample says that it will meet the goal with some to spare.
func (a *Ascent) iterateOnSamples() {
	const spare = 0.25
	run := a.run
	for began := run.Spent(); a.samples() && !run.Done(); a.iterate() {
		value, fullWork := a.priceSample(a.volume.Lambda)
		if run.Spent()-began >= fullWork || value >= run.Cutoff()+spare*(run.Best.Cost-run.Cutoff()) {
			return
		}
	}
}
