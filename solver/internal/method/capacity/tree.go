package capacity

import (
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/method/lsos"
)

const (
	// The volume algorithm takes so many steps at the root, and at a child, which starts from its parent's.
	rootSteps, childSteps = 300, 50
	// mostHeld limits the memory of a dive, in pairs. A point or site of a node counts as pairsPerItem.
	mostHeld, pairsPerItem = 5_000_000, 10
	// Setting up a node takes this much work for each pair, and for each point or site.
	pairWork, itemWork = 6, 40
	// Annealing from relaxed solutions gets one part in searchPart of the work, and nodeAnnealing for each
	// point at a time.
	searchPart, nodeAnnealing = 4, 5000
	// Branching prefers a site that is a little more than half open, as closing it gains more.
	openBias = 1.5
	// A site that is open by less than nearlyClosed, or more than nearlyOpen, is not in doubt.
	nearlyClosed, nearlyOpen = 0.03, 0.97
	// A point that the relaxation already serves once counts for this little in branching.
	settledWeight = 1e-6
)

// tree is depth-first branch and bound on the knapsack relaxation, after Holmberg, Rönnqvist and
// Yuan (1999). It branches on sites, and once they are settled on whether a point goes to a site.
type tree struct {
	*task
	best *Plan
	// cutoff gives the bound that prunes, for the best plan's cost.
	cutoff func(cost float64) float64
	// limit is the work at which to give up, and searched the part spent on finding plans.
	limit, searched int
	nodes           int
	// held counts the pairs of the nodes above the current one.
	held int
}

// node is a core with some decisions made. A closed site has no pairs. A point
// whose place is settled has none either, and its cost is in the offset.
type node struct {
	core
	offset float64
	home   []int32
	lambda []float64
}

func (c *core) root(lambda []float64) node {
	return node{core: *c, home: slices.Repeat([]int32{none}, c.points()), lambda: lambda}
}

// branchAndBound returns the best plan found within the work, and a bound for the task's core.
func (t *task) branchAndBound(
	start *Plan, lambda []float64, cutoff func(float64) float64, work int,
) (best *Plan, bound float64, nodes int) {
	b := &tree{task: t, best: start, cutoff: cutoff, limit: t.work + work, searched: t.work / searchPart}
	bound = b.explore(t.root(lambda), 0, rootSteps)
	return b.best, min(bound, b.best.Cost), b.nodes
}

// explore returns a bound on the node's plans, given one that is already known.
func (b *tree) explore(n node, known float64, steps int) float64 {
	if known >= b.cutoff(b.best.Cost) || b.work >= b.limit || b.held > mostHeld || b.stopped() {
		return known
	}
	b.nodes++
	b.work += pairWork*n.columns.Entries() + itemWork*(n.points()+n.sites())
	n.dropUnservable()
	r := newRelaxation(&n.core, n.Unserved)
	r.offset = n.offset
	v := newVolume(r, n.lambda)
	climb(v, steps, b.best.Cost, b.cutoff(b.best.Cost), b.stopped)
	value, _, _ := r.Evaluate(v.Lambda)
	b.work += r.Work
	n.lambda = v.Lambda
	known = max(known, value)
	if known < b.cutoff(b.best.Cost) || n.columns.Entries() == 0 {
		b.complete(&n, r)
	}
	if n.columns.Entries() == 0 {
		return max(known, n.offset)
	}
	if known >= b.cutoff(b.best.Cost) {
		return known
	}
	bound := n.reduce(r, value, b.cutoff(b.best.Cost))
	b.held += n.columns.Entries() + pairsPerItem*(n.points()+n.sites())
	for _, child := range n.children(r, v) {
		bound = min(bound, b.explore(child(), known, childSteps))
	}
	b.held -= n.columns.Entries() + pairsPerItem*(n.points()+n.sites())
	return max(known, bound)
}

// dropUnservable settles the points that have no pair left.
func (n *node) dropUnservable() {
	paired := marked(n.columns.Row, n.points())
	n.Unserved = slices.Clone(n.Unserved)
	for i, cost := range n.Unserved {
		if !paired[i] {
			n.offset += cost
			n.Unserved[i] = 0
		}
	}
}

// complete makes a plan of the relaxed solution, and searches from it while
// that takes a small part of the work.
func (b *tree) complete(n *node, r *relaxation) {
	relaxed := r.plan()
	for i, j := range n.home {
		if j != none {
			relaxed.Home[i] = j
		}
	}
	plan := b.settle(relaxed.Open, relaxed.Home).plan()
	if before := b.work; b.searched < b.work/searchPart {
		plan = b.anneal(plan, lowTemperature, nodeAnnealing*b.points())
		b.searched += b.work - before
	}
	b.best = cheaper(b.best, plan)
}

// reduce fixes the sites and drops the pairs whose other choice would lift the
// value to the cutoff. It returns a bound on the plans that this leaves out.
func (n *node) reduce(r *relaxation, value, cutoff float64) float64 {
	isOpen := marked(r.open, n.sites())
	runnerUp := 0.0
	left := math.Inf(1)
	for j, p := range r.packings {
		if !isOpen[j] {
			runnerUp = max(runnerUp, p.Gain)
		}
	}
	prunes := func(bound float64) bool {
		if bound >= cutoff {
			left = min(left, bound)
		}
		return bound >= cutoff
	}
	n.columns = filtered(n.columns, func(i, j int32, cost float64) bool {
		bound := value + max(0, cost-n.lambda[i])
		if !isOpen[j] {
			bound += max(0, r.last-r.packings[j].Gain)
		}
		return n.Load[i] <= n.Capacity[j] && !prunes(bound)
	})
	n.Fixed = slices.Clone(n.Fixed)
	for _, j := range r.open {
		if !n.Fixed[j] && prunes(value+r.packings[j].Gain-runnerUp) {
			n.Fixed[j] = true
			n.P--
		}
	}
	return left
}

// children splits the node, the likelier half first.
func (n *node) children(r *relaxation, v *lsos.Volume) []func() node {
	site, undecided := int32(none), int32(none)
	// The tiny term lets the shares decide among sites that gain nothing.
	doubt := func(j int32) float64 { return min(v.Share[j], openBias*(1-v.Share[j])) * (r.packings[j].Gain + 1e-300) }
	for j := range int32(n.sites()) {
		if !n.Fixed[j] && n.columns.Length(j) > 0 && n.P > 0 {
			if site == none || doubt(j) > doubt(site) {
				site = j
			}
			if undecided == none || v.Share[j] > v.Share[undecided] {
				undecided = j
			}
		}
	}
	if site != none {
		if share := v.Share[site]; share < nearlyClosed || share > nearlyOpen {
			site = undecided
		}
		return []func() node{func() node { return n.opening(site) }, func() node {
			return n.keeping(func(_, j int32, _ float64) bool { return j != site })
		}}
	}
	point, site, cost := n.contested(r)
	if point == none {
		return []func() node{func() node { return n.keeping(func(_, _ int32, _ float64) bool { return false }) }}
	}
	return []func() node{func() node { return n.sending(point, site, cost) }, func() node {
		return n.keeping(func(i, j int32, _ float64) bool { return i != point || j != site })
	}}
}

// contested returns the cheapest pair of the largest point that the relaxed
// solution does not serve once, or failing that of any point.
func (n *node) contested(r *relaxation) (point, site int32, cost float64) {
	point, site = none, none
	best := -1.0
	for _, j := range n.fixedSites() {
		points, costs := n.columns.Column(j)
		for k, i := range points {
			score := n.Load[i]
			if g := r.subgradient[i]; g == 0 || g == 1 && n.lambda[i] >= n.Unserved[i] {
				score *= settledWeight
			}
			if score > best || i == point && costs[k] < cost {
				point = i
				site = j
				cost = costs[k]
				best = score
			}
		}
	}
	return point, site, cost
}

func (n *node) keeping(keep func(i, j int32, cost float64) bool) node {
	child := *n
	child.columns = filtered(n.columns, keep)
	return child
}

func (n *node) opening(site int32) node {
	child := *n
	child.Fixed = slices.Clone(n.Fixed)
	child.P = n.P - 1
	child.Fixed[site] = true
	return child
}

func (n *node) sending(point, site int32, cost float64) node {
	child := n.keeping(func(i, _ int32, _ float64) bool { return i != point })
	child.Capacity = slices.Clone(n.Capacity)
	child.Unserved = slices.Clone(n.Unserved)
	child.home = slices.Clone(n.home)
	child.Capacity[site] -= n.Load[point]
	child.Unserved[point], child.home[point] = cost, site
	return child
}
