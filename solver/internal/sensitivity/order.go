package sensitivity

import (
	"math"
	"runtime"
	"slices"

	"github.com/mediana-gis/mediana/internal/parallel"
	"github.com/mediana-gis/mediana/solver/internal/model"
)

// Addition is a site, and what it adds to those before it: NaN while some demand has no site at all.
type Addition struct {
	Site int
	Gain float64
}

// offer is a site that is still to be built, with the points that it would serve better than they are served now.
type offer struct {
	site   int
	points []int32
	costs  []float64
	// reached is the demand that would get its first site, and saved the fall in cost. longest is Minimax's objective.
	reached, saved, longest float64
}

// Order is the greedy addition of Kuehn and Hamburger (1963), among the given sites only. Each point goes to its
// nearest site, whatever the capacities and the longest trip allowed, which only the whole plan need meet.
func Order(p *model.Instance, sites []int) []Addition {
	price := pricesOf(p)
	switch p.Form {
	case model.Maximin:
		return nil
	case model.Capture, model.DoubleCovering:
		return newJoint(p).order(sites)
	case model.MaxBenefit:
		price = prices{p.Curve, p.Benefit}
	case model.MinSum:
		price.curve.Reach = math.Inf(1)
	}
	_, current := p.Distances.Allocate(p.Existing)
	for i, distance := range current {
		current[i] = price.of(distance)
	}
	offers := parallel.Map(len(sites), func(k int) *offer { return newOffer(p, &price, sites[k], current) })

	order := make([]Addition, 0, len(sites))
	before := total(p, current)
	for len(offers) > 0 {
		farthest := farthestPoint(p, current)
		parallel.Each(runtime.GOMAXPROCS(0), len(offers), func(k int) { offers[k].update(p, current, farthest) })
		best := 0
		for k, o := range offers {
			if o.beats(offers[best]) {
				best = k
			}
		}
		taken := offers[best]
		offers = slices.Delete(offers, best, best+1)
		taken.apply(current)
		after := total(p, current)
		gain := math.NaN()
		if !math.IsInf(before, 1) {
			gain = saving(p, before, after) - opening(p, taken.site)
		}
		order = append(order, Addition{taken.site, gain})
		before = after
	}
	return order
}

func newOffer(p *model.Instance, price *prices, site int, current []float64) *offer {
	// The costs take the place of the distances that have been read.
	column := p.Distances.Column(site)
	o := &offer{site: site, points: make([]int32, 0, len(column)), costs: column[:0]}
	for i, distance := range column {
		if cost := price.of(distance); cost < current[i] && p.Weight(i) > 0 {
			o.points = append(o.points, int32(i))
			o.costs = append(o.costs, cost)
		}
	}
	return o
}

// update drops the points that are now served as well, which keeps all the rounds to about n p ln p steps.
func (o *offer) update(p *model.Instance, current []float64, farthest int) {
	var reached, saved float64
	kept := 0
	for k, i := range o.points {
		cost := o.costs[k]
		switch w := p.Weight(int(i)); {
		case cost >= current[i]:
			continue
		case math.IsInf(current[i], 1):
			reached += w
			saved -= w * cost
		default:
			saved += w * (current[i] - cost)
		}
		o.points[kept] = i
		o.costs[kept] = cost
		kept++
	}
	o.points = o.points[:kept]
	o.costs = o.costs[:kept]
	o.reached = reached
	o.saved = p.Rate*saved - opening(p, o.site)
	if farthest < 0 {
		return
	}
	o.longest = current[farthest]
	if _, helps := slices.BinarySearch(o.points, int32(farthest)); helps {
		after := slices.Clone(current)
		o.apply(after)
		o.longest = total(p, after)
	}
}

func (o *offer) apply(current []float64) {
	for k, i := range o.points {
		current[i] = o.costs[k]
	}
}

func (o *offer) beats(other *offer) bool {
	// Sums of the same weights differ in their last digits.
	const rounding = 1e-12
	switch {
	case o.longest != other.longest:
		return o.longest < other.longest
	case math.Abs(o.reached-other.reached) > rounding*o.reached:
		return o.reached > other.reached
	}
	return o.saved > other.saved
}

// farthestPoint returns −1 unless the form is Minimax and there is demand.
func farthestPoint(p *model.Instance, current []float64) int {
	farthest := -1
	for i := 0; p.Form == model.Minimax && i < len(current); i++ {
		if p.Weight(i) > 0 && (farthest < 0 || current[i] > current[farthest]) {
			farthest = i
		}
	}
	return farthest
}

func total(p *model.Instance, costs []float64) float64 {
	if farthest := farthestPoint(p, costs); farthest >= 0 {
		return costs[farthest]
	}
	sum := 0.0
	for i, cost := range costs {
		if w := p.Weight(i); w > 0 {
			sum += w * cost
		}
	}
	return p.Rate * sum
}
