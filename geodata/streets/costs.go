package streets

import (
	"cmp"
	"math"
	"slices"

	"github.com/mediana-gis/mediana/geodata/streets/internal/digraph"
)

// Retimed returns the same streets, for the same mode and snap, with other
// costs. It equals opening the file again, and a Place serves both networks.
func (n *Network) Retimed(minutes bool, speed float64) (*Network, error) {
	if err := checkSpeed(speed); err != nil {
		return nil, err
	}
	retimed := *n
	retimed.Paths = slices.Clone(n.Paths)
	retimed.Messages = slices.Clone(n.Messages)
	retimed.Warnings = slices.Clone(n.Warnings)
	retimed.travel.Minutes = minutes
	retimed.travel.Speed = speed
	retimed.edges = slices.Clone(n.edges)
	retimed.price()
	return &retimed, nil
}

// price gives the edges their costs, and lists the arcs out of each junction.
func (n *Network) price() {
	first := make([]int32, n.junctions+1)
	for k := range n.edges {
		e := &n.edges[k]
		travel := n.travel
		if e.Ferry {
			travel.Speed = 0 // A ferry takes as long whoever is on it.
		}
		e.along = travel.perMetre(e.Forward)
		e.against = travel.perMetre(e.Backward)
		if e.Forward > 0 {
			first[e.from+1]++
		}
		if e.Backward > 0 {
			first[e.to+1]++
		}
	}
	for _, t := range n.turns {
		first[t.from+1]++
	}
	for j := range n.junctions {
		first[j+1] += first[j]
	}
	arcs := make([]digraph.Arc, first[n.junctions])
	n.graph = digraph.Graph{Arcs: arcs, First: first}
	next := slices.Clone(first)
	for k, t := range n.turns {
		arcs[next[t.from]] = digraph.Arc{To: t.to, Edge: int32(-1 - k)}
		next[t.from]++
	}
	for k := range n.edges {
		e := &n.edges[k]
		atFrom, atTo := e.exits()
		if e.Forward > 0 {
			arcs[next[e.from]] = digraph.Arc{To: atTo, Edge: int32(k), Cost: e.cost(0, e.length())}
			next[e.from]++
		}
		if e.Backward > 0 {
			arcs[next[e.to]] = digraph.Arc{To: atFrom, Edge: int32(k), Cost: e.cost(e.length(), 0)}
			next[e.to]++
		}
	}
}

// perMetre is +Inf for a speed of 0.
func (t Travel) perMetre(speed float64) float64 {
	switch {
	case speed == 0:
		return math.Inf(1)
	case !t.Minutes:
		return 1
	}
	return 60 / (1000 * cmp.Or(t.Speed, speed))
}

// legPerMetre prices the straight leg between a point and its street.
func (n *Network) legPerMetre() float64 { return n.travel.perMetre(n.mode.LegSpeed) }
