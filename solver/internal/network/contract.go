package network

import (
	"math"
	"slices"

	"github.com/mediana-gis/mediana/internal/minheap"
)

// mostSettled ends a search for a witness. Giving up adds a needless shortcut, and loses no path.
const mostSettled = 1000

// contraction removes junctions one by one, and adds the shortcuts that keep the distances between
// the others. A removed junction keeps its arcs, all of which are with junctions that are removed later.
type contraction struct {
	out, in [][]shortcut
	// twoWay is set if every arc has a twin in the other direction, which halves the searches for witnesses.
	twoWay bool
	// depth is the longest chain of removed junctions below each.
	depth []int32
	// needed holds the shortcuts that the junction weighed last would leave.
	needed []pending

	distance []float64
	reached  []int32
	queue    minheap.Heap[int32]
	// via is the cost, through the junction being weighed, of each target that has no witness yet, or −1.
	via []float64
}

// shortcut stands for a path of so many hops, to or from the other junction.
type shortcut struct {
	cost        float64
	other, hops int32
}

type pending struct {
	from int32
	shortcut
}

func newContraction(junctions int) *contraction {
	return &contraction{
		out: make([][]shortcut, junctions), in: make([][]shortcut, junctions), depth: make([]int32, junctions),
		distance: slices.Repeat([]float64{math.Inf(1)}, junctions), via: slices.Repeat([]float64{-1}, junctions),
	}
}

func (c *contraction) add(from int32, s shortcut) {
	if from != s.other {
		c.out[from] = withCheaper(c.out[from], s)
		c.in[s.other] = withCheaper(c.in[s.other], shortcut{s.cost, from, s.hops})
	}
}

func withCheaper(list []shortcut, s shortcut) []shortcut {
	for k := range list {
		if list[k].other == s.other {
			if s.cost < list[k].cost {
				list[k] = s
			}
			return list
		}
	}
	return append(list, s)
}

// run removes every junction, least important first. It reports false if it was stopped.
func (c *contraction) run(stopped func() bool) bool {
	c.twoWay = c.isTwoWay()
	var order minheap.Heap[int32]
	for junction := range int32(len(c.out)) {
		if junction%64 == 0 && stopped() {
			return false
		}
		order.Push(c.weigh(junction), junction)
	}
	for step := 0; len(order) > 0; step++ {
		if step%16 == 0 && stopped() {
			return false
		}
		junction := order.Pop().Value
		// Importance is brought up to date only when a junction's turn seems to have come.
		const tolerance = 0.5
		if importance := c.weigh(junction); len(order) > 0 && importance > order[0].Key+tolerance {
			order.Push(importance, junction)
		} else {
			c.remove(junction)
		}
	}
	return true
}

// isTwoWay forgives the error of adding up a street in the other direction.
func (c *contraction) isTwoWay() bool {
	const rounding = 1e-14
	for junction, leaving := range c.out {
		for _, s := range leaving {
			isTwin := func(t shortcut) bool { return t.other == s.other && math.Abs(t.cost-s.cost) <= rounding*s.cost }
			if !slices.ContainsFunc(c.in[junction], isTwin) {
				return false
			}
		}
	}
	return true
}

// weigh lists the shortcuts that removing a junction needs, and returns its importance.
func (c *contraction) weigh(junction int32) float64 {
	const depthWeight = 0.12
	c.needed = c.needed[:0]
	removedHops, addedHops := 1.0, 0.0
	for _, s := range c.out[junction] {
		removedHops += float64(s.hops)
	}
	for _, arriving := range c.in[junction] {
		removedHops += float64(arriving.hops)
		c.findWitnesses(junction, arriving)
		for _, leaving := range c.out[junction] {
			if cost := c.via[leaving.other]; cost >= 0 {
				hops := arriving.hops + leaving.hops
				c.needed = append(c.needed, pending{arriving.other, shortcut{cost, leaving.other, hops}})
				if c.twoWay {
					c.needed = append(c.needed, pending{leaving.other, shortcut{cost, arriving.other, hops}})
				}
			}
			c.via[leaving.other] = -1
		}
	}
	for _, p := range c.needed {
		addedHops += float64(p.hops)
	}
	removed := float64(1 + len(c.in[junction]) + len(c.out[junction]))
	return depthWeight*float64(c.depth[junction]) + 2*float64(len(c.needed))/removed + addedHops/removedHops
}

// findWitnesses leaves in via the trips through a junction, from one neighbour, that no path round it matches.
func (c *contraction) findWitnesses(junction int32, arriving shortcut) {
	targets := 0
	for _, leaving := range c.out[junction] {
		if leaving.other > arriving.other || leaving.other < arriving.other && !c.twoWay {
			c.via[leaving.other] = arriving.cost + leaving.cost
			targets++
		}
	}
	horizon := c.dearestTarget(junction)
	c.reached = append(c.reached[:0], arriving.other, junction)
	c.distance[arriving.other], c.distance[junction] = 0, -1
	c.queue = append(c.queue[:0], minheap.Entry[int32]{Value: arriving.other})
	for settled := 0; targets > 0 && len(c.queue) > 0 && c.queue[0].Key <= horizon && settled < mostSettled; {
		next := c.queue.Pop()
		if next.Key > c.distance[next.Value] {
			continue
		}
		settled++
		if c.via[next.Value] >= 0 {
			targets-- // It was reached too late to have a witness.
		}
		for _, s := range c.out[next.Value] {
			through := next.Key + s.cost
			if through >= c.distance[s.other] || through > horizon {
				continue
			}
			c.distance[s.other] = through
			c.reached = append(c.reached, s.other)
			c.queue.Push(through, s.other)
			if through <= c.via[s.other] {
				c.via[s.other] = -1
				targets--
				horizon = c.dearestTarget(junction)
			}
		}
	}
	for _, node := range c.reached {
		c.distance[node] = math.Inf(1)
	}
}

func (c *contraction) dearestTarget(junction int32) (cost float64) {
	for _, leaving := range c.out[junction] {
		if c.via[leaving.other] > cost {
			cost = c.via[leaving.other]
		}
	}
	return cost
}

// remove takes out the junction that was weighed last.
func (c *contraction) remove(junction int32) {
	detach := func(neighbours []shortcut, lists [][]shortcut) {
		for _, s := range neighbours {
			lists[s.other] = slices.DeleteFunc(lists[s.other], func(s shortcut) bool { return s.other == junction })
			c.depth[s.other] = max(c.depth[s.other], c.depth[junction]+1)
		}
	}
	detach(c.out[junction], c.in)
	detach(c.in[junction], c.out)
	for _, p := range c.needed {
		c.add(p.from, p.shortcut)
	}
}
