package capacity

import (
	"cmp"
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// annealer is simulated annealing by ruin and recreate (Schrimpf and others, 2000): perhaps move a site,
// lift some points near it, and put each back at the nearest site with slack.
type annealer struct {
	*layout
	lifted   []lifted
	isLifted []bool
}

type lifted struct {
	point, home int32
	// from is the index in the point's row of its nearest open site.
	from        int
	paid, order float64
}

// anneal cools from the given temperature, a fraction of a point's typical cost, over
// the given work. It returns the best plan that it saw.
func (t *task) anneal(start *Plan, initial float64, work int) *Plan {
	// The last temperature is cooling times the first. It is updated every movesPerLook moves.
	const cooling, movesPerLook = 0.03, 16
	a := annealer{layout: t.settle(start.Open, start.Home), isLifted: make([]bool, t.points())}
	best := cheaper(start, a.plan())
	typical := matrix.Sum(t.scale) / float64(t.points())
	cost := matrix.Sum(a.paid)
	began := t.work
	saved := t.work
	for t.work-began < work && best.Cost > 0 && !t.stopped() {
		temperature := initial * typical * math.Pow(cooling, float64(t.work-began)/float64(work))
		if t.MustServe && len(a.members[0]) > 0 {
			// Until everyone has a place, spare capacity must wander to where it is needed.
			temperature = typical
		}
		for range movesPerLook {
			change := a.move(temperature * t.random.ExpFloat64())
			cost += change
			if change < -1e3*typical {
				// A penalty has swamped the running sum's digits.
				cost = matrix.Sum(a.paid)
			}
			// Copying a plan is spaced out so that it never dominates.
			if cost < best.Cost-1e-9*typical && t.work-saved > 4*t.points() {
				best = cheaper(best, a.plan())
				saved = t.work
				cost = matrix.Sum(a.paid)
			}
		}
	}
	return cheaper(best, a.plan())
}

// move tries one change, keeps it if it costs at most the allowance, and returns what it cost.
func (a *annealer) move(allowance float64) float64 {
	a.lifted = a.lifted[:0]
	a.work += 60
	seed := int32(a.random.IntN(a.points()))
	if unserved := a.members[0]; len(unserved) > 0 && a.random.IntN(3) == 0 {
		seed = unserved[a.random.IntN(len(unserved))]
	}
	slot, opened := a.chooseSwap(seed)
	closed := int32(none)
	a.lift(seed)
	if opened != none {
		closed = a.free[slot]
		a.attract(opened, math.MaxInt)
		for len(a.members[closed+1]) > 0 {
			a.lift(a.members[closed+1][0])
		}
		a.isOpen[closed] = false
		a.isOpen[opened] = true
		a.free[slot] = opened
	}
	if opened == none || a.random.IntN(2) == 0 {
		a.ruin(seed)
	}
	change, placed := a.recreate(allowance)
	for _, l := range a.lifted {
		a.isLifted[l.point] = false
	}
	if change <= allowance {
		return change
	}
	for _, l := range a.lifted[:placed] {
		a.take(l.point)
	}
	if opened != none {
		a.isOpen[closed] = true
		a.isOpen[opened] = false
		a.free[slot] = closed
	}
	for _, l := range a.lifted {
		a.put(l.point, l.home, l.paid)
	}
	return 0
}

// chooseSwap may pick a site near the seed to open, and the slot of one to close.
func (a *annealer) chooseSwap(seed int32) (slot int, opened int32) {
	sites, _ := a.rows.Column(seed)
	// Swaps get rarer as clusters grow, and with them the work of each.
	if len(a.free) == 0 || len(sites) == 0 || a.random.IntN(2+a.points()/(16*len(a.free))) > 0 {
		return 0, none
	}
	reach := min(len(sites), 1+a.sites()/len(a.free))
	if a.random.IntN(8) == 0 {
		reach = len(sites)
	}
	opened = sites[a.random.IntN(reach)]
	if a.isOpen[opened] {
		return 0, none
	}
	if skip := a.random.IntN(8); skip < 6 {
		skip /= 4
		for _, j := range sites {
			if a.isOpen[j] && !a.Fixed[j] {
				skip--
				if skip < 0 {
					a.work += len(a.free) / 8
					return slices.Index(a.free, j), opened
				}
			}
		}
	}
	return a.random.IntN(len(a.free)), opened
}

func (a *annealer) lift(i int32) {
	if !a.isLifted[i] {
		a.isLifted[i] = true
		a.lifted = append(a.lifted, lifted{point: i, home: a.home[i], paid: a.paid[i]})
		a.take(i)
	}
}

// attract lifts up to count of the points that would rather be at the site.
func (a *annealer) attract(j int32, count int) {
	const window = 256
	points, costs := a.columns.Column(j)
	if len(points) > window && count < len(points) {
		from := a.random.IntN(len(points) - window + 1)
		points, costs = points[from:from+window], costs[from:from+window]
	}
	a.work += len(points)
	if len(points) == 0 {
		return
	}
	start := a.random.IntN(len(points))
	for _, part := range [2][2]int{{start, len(points)}, {0, start}} {
		for n := part[0]; n < part[1]; n++ {
			if costs[n] < a.paid[points[n]] {
				a.lift(points[n])
				if count == 1 {
					return
				}
				count--
			}
		}
	}
}

// ruin lifts a few points from each of the open sites nearest the seed,
// preferring those on the edge of their cluster.
func (a *annealer) ruin(seed int32) {
	sites, _ := a.rows.Column(seed)
	left := 2 + a.random.IntN(3)
	most := 1 + a.random.IntN(4)
	for _, j := range sites {
		if !a.isOpen[j] {
			continue
		}
		for count := 1 + a.random.IntN(most); count > 0 && len(a.members[j+1]) > 0; count-- {
			members := a.members[j+1]
			pick := members[a.random.IntN(len(members))]
			for range min(4, len(members)/4) {
				other := members[a.random.IntN(len(members))]
				if a.paid[other]*a.scale[pick] > a.paid[pick]*a.scale[other] {
					pick = other
				}
			}
			a.lift(pick)
		}
		if a.random.IntN(2) == 0 {
			a.attract(j, most)
		}
		left--
		if left == 0 {
			return
		}
	}
}

// recreate places the lifted points, and gives up once they must cost more
// than the allowance. It returns the change in cost and how many it placed.
func (a *annealer) recreate(allowance float64) (change float64, placed int) {
	a.work += 25 * len(a.lifted)
	// The change starts as if each point got its nearest site.
	for k := range a.lifted {
		l := &a.lifted[k]
		sites, costs := a.rows.Column(l.point)
		l.from = a.nextOpen(sites, 0)
		change += a.costAt(l.point, costs, l.from) - l.paid
	}
	if change > allowance {
		return change, 0
	}
	a.arrange()
	for k, l := range a.lifted {
		_, costs := a.rows.Column(l.point)
		from := l.from
		if k == 0 && a.random.IntN(4) == 0 {
			from = min(from+1, len(costs))
		}
		j, cost := a.nearestWithSlack(l.point, from)
		a.put(l.point, j, cost)
		change += cost - a.costAt(l.point, costs, l.from)
		if change > allowance {
			return change, k + 1
		}
	}
	return change, len(a.lifted)
}

// arrange orders the lifted points at random, by load, or by what a unit of
// their load loses at its second site.
func (a *annealer) arrange() {
	a.work += 30 * len(a.lifted)
	rule := a.random.IntN(4)
	for k := range a.lifted {
		l := &a.lifted[k]
		switch l.order = 1 + a.random.Float64(); rule {
		case 0:
		case 1:
			l.order *= a.Load[l.point]
		default:
			sites, costs := a.rows.Column(l.point)
			l.order *= a.costAt(l.point, costs, a.nextOpen(sites, l.from+1)) - a.costAt(l.point, costs, l.from)
			if rule == 2 && l.order > 0 {
				l.order /= a.Load[l.point]
			}
		}
	}
	slices.SortFunc(a.lifted, func(x, y lifted) int { return cmp.Compare(y.order, x.order) })
}

func (a *annealer) nextOpen(sites []int32, from int) int {
	n := min(from, len(sites))
	for n < len(sites) && !a.isOpen[sites[n]] {
		n++
	}
	a.work += n - from + 1
	return n
}

func (a *annealer) costAt(i int32, costs []float64, n int) float64 {
	if n < len(costs) {
		return costs[n]
	}
	return a.Unserved[i]
}
