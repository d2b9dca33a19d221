package streets

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// Route returns the cheapest route between two places, legs included, and its
// cost: nil and +Inf if there is none.
func (n *Network) Route(from, to Place) (orb.LineString, float64) {
	if from.Point == to.Point {
		return orb.LineString{from.Point, to.Point}, 0
	}
	s := newSearch(n.graph)
	starts := n.departures(from)
	s.run(starts, math.Inf(1))
	cost := n.direct(from, to)
	last := -1
	lastEdge := &n.edges[to.edge]
	for side, end := range n.arrivals(to) {
		if through := s.cost[end.junction] + end.cost; through < cost {
			cost, last = through, side
		}
	}
	if math.IsInf(cost, 1) {
		return nil, cost
	}
	// The stretches are gathered from the end of the trip back to its start.
	stretches := []orb.LineString{{to.Point}}
	if last < 0 {
		stretches = append(stretches, n.stretch(lastEdge, from.offset, to.offset))
	} else {
		stretches = append(stretches, n.stretch(lastEdge, float64(last)*lastEdge.length(), to.offset))
		junction := n.arrivals(to)[last].junction
		for s.via[junction] >= 0 {
			k := n.graph.Arcs[s.via[junction]].Edge
			if k < 0 {
				junction = n.turns[-1-k].from
				continue
			}
			e := &n.edges[k]
			if _, atTo := e.exits(); junction == atTo {
				stretches = append(stretches, e.line)
				junction = e.from
			} else {
				stretches = append(stretches, n.stretch(e, e.length(), 0))
				junction = e.to
			}
		}
		first := &n.edges[from.edge]
		exit := 0.0
		if (visit{junction, s.cost[junction]}) != starts[0] {
			exit = first.length()
		}
		stretches = append(stretches, n.stretch(first, from.offset, exit))
	}
	stretches = append(stretches, orb.LineString{from.Point})
	slices.Reverse(stretches)
	return slices.Compact(slices.Concat(stretches...)), cost
}

// Reach returns the streets from which a site is reached at a cost up to limit.
func (n *Network) Reach(site Place, limit float64) (lines orb.MultiLineString) {
	// Trips run towards the site, so search from it with every street turned round.
	s := newSearch(n.graph.Reversed())
	s.run(n.arrivals(site), limit)
	for k := range n.edges {
		e := &n.edges[k]
		if e.isCopy {
			continue
		}
		var spans [][2]float64
		towards := func(offset, spare float64) {
			if spare > 0 {
				spans = append(spans, [2]float64{
					max(0, offset-metres(spare, e.along)), min(e.length(), offset+metres(spare, e.against)),
				})
			}
		}
		atFrom, atTo := e.exits()
		towards(0, limit-s.cost[atFrom])
		if int32(k) == site.edge {
			towards(site.offset, limit-n.legCost(site))
		}
		towards(e.length(), limit-s.cost[atTo])
		for _, span := range merged(spans) {
			lines = append(lines, n.stretch(e, span[0], span[1]))
		}
	}
	return lines
}

func metres(cost, perMetre float64) float64 {
	if math.IsInf(perMetre, 1) {
		return 0
	}
	return cost / perMetre
}

// merged takes spans that each hold a point, in the order of those points.
func merged(spans [][2]float64) (result [][2]float64) {
	for _, span := range spans {
		for len(result) > 0 && span[0] <= result[len(result)-1][1] {
			before := result[len(result)-1]
			span = [2]float64{min(span[0], before[0]), max(span[1], before[1])}
			result = result[:len(result)-1]
		}
		if span[0] < span[1] {
			result = append(result, span)
		}
	}
	return result
}

// stretch returns an edge from one offset to another, in either direction.
func (n *Network) stretch(e *edge, from, to float64) orb.LineString {
	low := min(from, to)
	high := max(from, to)
	line := orb.LineString{n.pointAt(e, low)}
	for k, offset := range e.offsets {
		if low < offset && offset < high {
			line = append(line, e.line[k])
		}
	}
	if line = append(line, n.pointAt(e, high)); from > to {
		line.Reverse()
	}
	return line
}

func (n *Network) pointAt(e *edge, offset float64) orb.Point {
	k, exact := slices.BinarySearch(e.offsets, offset)
	if exact {
		return e.line[k]
	}
	return n.between(e.line[k-1], e.line[k], (offset-e.offsets[k-1])/(e.offsets[k]-e.offsets[k-1]))
}

// Lines yields the streets, from junction to junction. They must not be changed.
func (n *Network) Lines(yield func(orb.LineString) bool) {
	for k := range n.edges {
		if e := &n.edges[k]; !e.isCopy && !yield(e.line) {
			return
		}
	}
}
