package town

import (
	"math"
	"math/rand/v2"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// plots cuts the district's grid by its avenues and the river. The rings are open.
func (d district) plots(random *rand.Rand) (plots []orb.Ring) {
	sin, cos := math.Sincos(d.bearing * math.Pi / 180)
	at := func(u, v float64) orb.Point {
		return orb.Point{d.centre[0] + u*cos - v*sin, d.centre[1] + u*sin + v*cos}
	}
	along, across := streets(d.long, random), streets(d.short, random)
	for i := 1; i < len(along); i++ {
		for j := 1; j < len(across); j++ {
			u0, u1, v0, v1 := along[i-1], along[i]-streetWidth, across[j-1], across[j]-streetWidth
			plot := d.withinAvenues(orb.Ring{at(u0, v0), at(u1, v0), at(u1, v1), at(u0, v1)})
			for _, bank := range []float64{1, -1} {
				if dry := keep(plot, func(p orb.Point) float64 { return pastRiver(p, bank) }); len(dry) > 2 {
					plots = append(plots, dry)
				}
			}
		}
	}
	return plots
}

// streets returns the offsets of parallel streets, a little unevenly spaced.
func streets(spacing float64, random *rand.Rand) (offsets []float64) {
	const reach = 2000
	for offset := -float64(reach); offset < reach; offset += spacing * (0.85 + 0.3*random.Float64()) {
		offsets = append(offsets, offset)
	}
	return offsets
}

func (d district) withinAvenues(plot orb.Ring) orb.Ring {
	for _, other := range districts {
		if other.name == d.name {
			continue
		}
		apart := planar.Distance(d.centre, other.centre)
		plot = keep(plot, func(p orb.Point) float64 {
			difference := planar.DistanceSquared(p, other.centre) - planar.DistanceSquared(p, d.centre)
			return difference/(2*apart) - avenueWidth/2
		})
	}
	return plot
}

// pastRiver is about how far a point lies inland of the north (1) or south (−1) bank.
func pastRiver(p orb.Point, bank float64) float64 {
	course := func(x float64) float64 { return -150 + 0.12*x + 260*math.Sin(x/640+2.6) + 70*math.Sin(x/270) }
	slope, halfWidth := course(p[0]+0.5)-course(p[0]-0.5), 85+p[0]/150
	return bank*(p[1]-course(p[0]))/math.Hypot(1, slope) - halfWidth
}

// keep cuts an open ring down to where a smooth function is positive.
func keep(ring orb.Ring, inside func(orb.Point) float64) (kept orb.Ring) {
	for k, p := range ring {
		next := ring[(k+1)%len(ring)]
		here, there := inside(p), inside(next)
		if here > 0 {
			kept = append(kept, p)
		}
		if (here > 0) != (there > 0) {
			t := here / (here - there)
			kept = append(kept, orb.Point{p[0] + t*(next[0]-p[0]), p[1] + t*(next[1]-p[1])})
		}
	}
	return kept
}
