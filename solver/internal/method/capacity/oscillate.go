package capacity

import (
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

const (
	// oscillationCooling is the last temperature, as a fraction of the first.
	oscillationCooling = 0.05
	// sweepsPerRecentring is the number of passes over the points between two moves of the sites.
	sweepsPerRecentring = 40
	// An overloaded site's penalty rises in each sweep by riseWork over the work for each point, kept
	// between the two limits: a short run must adapt sooner.
	riseWork, leastRise, mostRise = 1500, 0.03, 0.3
	// A penalty stays between these multiples of the typical cost of a unit of load.
	leastPenalty, mostPenalty = 0.05, 1e4
	// The last plan is repaired by annealing that is so many times colder, and shorter.
	repairCooling, repairShortening = 10, 8
	// The work of trying a point's move, and of each partner for an exchange.
	moveWork, partnerWork = 25, 8
)

// oscillator is simulated annealing with strategic oscillation (Glover, 1977; with a weight for each
// site, Yagiura, Ibaraki and Glover, 2004). By shifts and exchanges it minimises
//
//	Σ_i cost_i + Σ_j penalty_j × max(0, load_j − capacity_j).
//
// Where nearly every site is full, few moves keep a plan feasible, and this is the only way to get
// about. Each site's penalty rises while it is overloaded and falls while it is not, ever more slowly.
type oscillator struct {
	*layout
	penalty []float64
	// choices is the rows with only the open sites.
	choices *matrix.Sparse
}

// oscillate cools from the given temperature over the given work, and returns the best plan that it saw.
func (t *task) oscillate(start *Plan, initial float64, work int) *Plan {
	typical := matrix.Sum(t.scale) / float64(t.points())
	best := start
	usual := matrix.Sum(t.scale) / matrix.Sum(t.Load)
	if math.IsInf(usual, 1) || t.stopped() {
		return start
	}
	o := oscillator{layout: t.settle(start.Open, start.Home), penalty: slices.Repeat([]float64{usual}, t.sites())}
	rise := min(mostRise, max(leastRise, riseWork*float64(t.points())/float64(work)))
	for sweep, began := 0, t.work; t.work-began < work && !t.stopped(); sweep++ {
		if sweep%sweepsPerRecentring == 0 {
			o.moveSites()
		}
		progress := min(1, float64(t.work-began)/float64(work))
		temperature := initial * typical * math.Pow(oscillationCooling, progress)
		for i := range int32(t.points()) {
			o.try(i, temperature*t.random.ExpFloat64())
		}
		t.work += moveWork*t.points() + t.sites()
		feasible := true
		fall := 1 + rise*(1-progress)*(1-progress)
		for j, slack := range o.slack {
			if slack < 0 {
				feasible = false
				o.penalty[j] = min(o.penalty[j]*(1+rise), mostPenalty*usual)
			} else if o.isOpen[j] {
				o.penalty[j] = max(o.penalty[j]/fall, leastPenalty*usual)
			}
		}
		if feasible && matrix.Sum(o.paid) < best.Cost {
			best = o.plan()
		}
	}
	return cheaper(
		best, t.anneal(t.settle(listed(o.isOpen), o.home).plan(), initial/repairCooling, work/repairShortening),
	)
}

// moveSites recentres the clusters, whose penalties go with them.
func (o *oscillator) moveSites() {
	before := slices.Clone(o.free)
	if !o.recentre() && o.choices != nil {
		return
	}
	for k, penalty := range matrix.Gather(o.penalty, before) {
		o.penalty[o.free[k]] = penalty
	}
	o.choices = filtered(o.rows, func(j, _ int32, _ float64) bool { return o.isOpen[j] })
	o.work += 2 * o.rows.Entries()
}

// try moves a point to a near site, alone or in exchange for one of its
// points, if that costs at most the allowance.
func (o *oscillator) try(i int32, allowance float64) {
	sites, costs := o.choices.Column(i)
	from := o.home[i]
	to := int32(none)
	cost := o.Unserved[i]
	bits := o.random.Uint64()
	// The lesser of two draws favours the near sites.
	span := uint64(len(sites) + 1)
	if n := min(bits&0xffff*span>>16, bits>>16&0xffff*span>>16); n < span-1 {
		to, cost = sites[n], costs[n]
	} else if o.MustServe {
		return
	}
	if to == from {
		return
	}
	if cost-o.paid[i]+o.penaltyChange(to, o.Load[i])+o.penaltyChange(from, -o.Load[i]) <= allowance {
		o.take(i)
		o.put(i, to, cost)
		return
	}
	members := o.members[to+1]
	for k, first := 0, int(bits>>33); k < min(len(members), mostPartners); k++ {
		other := members[(first+k)%len(members)]
		o.work += partnerWork
		otherCost := o.Unserved[other]
		if from != none {
			sites, costs := o.choices.Column(other)
			n := slices.Index(sites, from)
			if n < 0 {
				continue
			}
			otherCost = costs[n]
		}
		load := o.Load[i] - o.Load[other]
		if cost-o.paid[i]+otherCost-o.paid[other]+o.penaltyChange(to, load)+o.penaltyChange(from, -load) <= allowance {
			o.take(i)
			o.take(other)
			o.put(i, to, cost)
			o.put(other, from, otherCost)
			return
		}
	}
}

// mostPartners is how many points are asked for an exchange.
const mostPartners = 4

// penaltyChange returns the change in a site's penalty if it takes on more load.
func (o *oscillator) penaltyChange(j int32, load float64) float64 {
	if j == none {
		return 0
	}
	before := -o.slack[j]
	after := load - o.slack[j]
	return o.penalty[j] * (after + math.Abs(after) - before - math.Abs(before)) / 2
}

// roundFlow allocates whole points to all the core's sites. Most points are far cheaper at one site than at any
// other, at the flow's prices. They stay there, and all the work goes to those on the borders.
func (t *task) roundFlow(f *flow, work int) *Plan {
	const borderShare, temperature = 0.2, 0.025
	open := matrix.Sequence(t.sites())
	regret, home := make([]float64, t.points()), make([]int32, t.points())
	for i, load := range t.Load {
		home[i] = none
		if k := f.largest(i); int(k) < len(open) {
			first, second := f.bestTwo(i)
			home[i], regret[i] = k, (second-first)*load
		}
	}
	most := slices.Sorted(slices.Values(regret))[int(borderShare*float64(len(regret)))]
	border := &core{Terms: Terms{Capacity: slices.Clone(t.Capacity), MustServe: true}, rows: matrix.NewSparse()}
	border.Fixed = marked(open, len(open))
	var points []int32
	for i := range int32(t.points()) {
		if regret[i] > most && !f.isSplit(int(i)) {
			border.Capacity[home[i]] -= t.Load[i]
			continue
		}
		points = append(points, i)
		first, _ := f.bestTwo(int(i))
		sites, costs := t.rows.Column(i)
		for n, j := range sites {
			if t.Load[i] == 0 || costs[n]+(f.depots[j].price-first)*t.Load[i] <= 2*most || j == home[i] {
				border.rows.Add(j, costs[n])
			}
		}
		border.rows.EndColumn()
	}
	border.Load, border.Unserved = matrix.Gather(t.Load, points), matrix.Gather(t.Unserved, points)
	border.scale = matrix.Gather(t.scale, points)
	border.columns = border.rows.Transpose(len(open))
	part := &task{core: border, random: t.random, stopped: t.stopped}
	start := part.settle(open, matrix.Gather(home, points)).plan()
	for k, j := range part.oscillate(start, temperature, work).Home {
		home[points[k]] = j
	}
	t.work += part.work
	return t.settle(open, home).plan()
}
