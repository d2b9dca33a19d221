package capacity

import (
	"math"
	"slices"
)

// dive is a Lagrangean diving heuristic: it fixes those most open on average,
// lets the multipliers adjust, and repeats. Noise makes each dive different.
func (t *task) dive(lambda []float64, known float64) []int32 {
	const (
		// The multipliers take firstSteps, and then so many steps after each batch of sites.
		firstSteps, steps = 80, 20
		// A batch is one part in batches of the sites left, with any that are open by nearlyWhole.
		batches, nearlyWhole = 5, 0.9
		// noise is the most by which chance raises a site's score.
		noise = 0.4
		// Each batch restarts with at least this step factor, and aims at least this far above its value.
		restartStepFactor, leastTarget = 0.05, 1.002
	)
	// Multipliers may rise by this fraction, which keeps the columns short.
	const rise = 0.6
	c := &core{Terms: t.Terms, scale: t.scale}
	limit := make([]float64, t.points())
	for i, l := range lambda {
		limit[i] = min(t.Unserved[i], l+rise*max(l, t.scale[i]))
	}
	c.Fixed = slices.Clone(c.Fixed)
	c.columns = filtered(t.columns, func(i, _ int32, cost float64) bool { return cost < limit[i] })
	t.work += 3 * t.columns.Entries()
	r := newRelaxation(c, limit)
	v := newVolume(r, lambda)
	climb(v, firstSteps, known, math.Inf(1), t.stopped)
	for score := make([]float64, c.sites()); c.P > 0 && !t.stopped(); {
		for j, share := range v.Share {
			score[j] = share * (1 + noise*t.random.Float64())
		}
		claimed := make([]bool, c.points())
		quota := 1 + c.P/batches
		for rank, j := range c.ranked(score)[:c.P] {
			if rank >= quota && v.Share[j] < nearlyWhole {
				break
			}
			// Rivals for the same points are each half open, but only one belongs.
			if claim(c, j, v.Lambda, claimed) {
				c.Fixed[j] = true
				c.P--
			}
		}
		v.StepFactor = max(v.StepFactor, restartStepFactor)
		v.Resume()
		climb(v, steps, max(known, v.Best*leastTarget), math.Inf(1), t.stopped)
		t.work += 100 * c.sites()
	}
	t.work += r.Work
	return c.fixedSites()
}

// claim marks the points that gain from a site, unless much of that gain is already claimed.
func claim(c *core, j int32, lambda []float64, claimed []bool) bool {
	points, costs := c.columns.Column(j)
	gain, contested := 0.0, 0.0
	for n, i := range points {
		gain += max(0, lambda[i]-costs[n])
		if claimed[i] {
			contested += max(0, lambda[i]-costs[n])
		}
	}
	if contested > 0.3*gain {
		return false
	}
	for n, i := range points {
		claimed[i] = claimed[i] || lambda[i] > costs[n]
	}
	return true
}
