package service

import (
	"math"
	"math/rand/v2"
	"slices"
)

// Stage is a stretch of simulated annealing at one temperature.
type Stage struct {
	Temperature float64
	// It ends once each site has been moved Sweeps times, or after so much Work.
	Sweeps int
	Work   int64
	Random *rand.Rand
}

func (x *interchanger) anneal(stage Stage) []int32 {
	end := x.Run.Spent() + stage.Work
	for move := 0; move < stage.Sweeps*len(x.open) && x.Run.Spent() < end && !x.Run.Stopped(); move++ {
		x.redraw(move%len(x.open), stage)
	}
	return x.openSites()
}

// redraw is a heat-bath move: it lifts one open site, and puts it down at any allowed one with a probability
// proportional to e^(saving / temperature). That is the site with the highest saving plus Gumbel noise.
func (x *interchanger) redraw(position int, stage Stage) {
	// Noise hardly ever makes up for mostNoise temperatures.
	const mostNoise, siteWork = 8, 4
	leaving := x.open[position]
	rest := slices.Delete(slices.Clone(x.open), position, position+1)
	level, _ := x.evaluate(rest)
	x.book(level)
	saving := func(k int32) float64 { return x.savings[k] - x.Opening[x.sites[k]] }
	noise := func() float64 { return -stage.Temperature * math.Log(stage.Random.ExpFloat64()) }
	entering := leaving
	highest := saving(leaving) + noise()
	for k := range int32(len(x.sites)) {
		if saving(k)+mostNoise*stage.Temperature < highest {
			continue
		}
		drawn := saving(k) + noise()
		if drawn > highest && !slices.Contains(x.open, k) && x.moves.Allows(x.sites[k], x.sites[leaving]) {
			entering, highest = k, drawn
		}
	}
	x.Run.Spend(siteWork * len(x.sites))
	if entering != leaving {
		x.moves.Make(x.sites[entering], x.sites[leaving])
		x.open[position] = entering
	}
}
