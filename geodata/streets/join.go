package streets

import (
	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata/streets/internal/profile"
	"github.com/mediana-gis/mediana/geodata/streets/internal/spatial"
)

// Place is a point, joined to the nearest position on a street that it may use.
type Place struct {
	Point orb.Point
	// Leg is the straight distance to the street, in metres. It counts in every trip.
	Leg float64
	// Part is the same for places that can reach each other, both ways.
	Part int
	// OffFragment says that the nearest street is a fragment, which nothing joins,
	// and that the point was moved to a street materially farther away.
	OffFragment bool

	edge   int32
	offset float64
}

// In metres.
const (
	// A street with frontage is preferred to one without, though it is this much farther.
	farPreference, nearPreference = 500, 75
	// onTheLine is how near a point is when it was put on a line on purpose.
	onTheLine = 2
	// materialMove is how much farther than a fragment a street must be for the move to matter.
	materialMove = 50
)

// Join puts points on the network. They must be finite.
func (n *Network) Join(points []orb.Point) []Place {
	places := make([]Place, len(points))
	for k, p := range points {
		at := n.space(p)
		best := n.fronted.Nearest(at)
		if other := n.unfronted.Nearest(at); other.Metres()+n.preference(other) < best.Metres() {
			best = other
		}
		part, _ := n.partOf(&n.edges[best.Edge])
		places[k] = Place{
			Point:       p,
			Leg:         best.Metres(),
			Part:        int(part),
			OffFragment: n.fragments.Nearest(at).Metres()+materialMove < best.Metres(),
			edge:        best.Edge,
			offset:      n.offset(best),
		}
	}
	return places
}

// preference is small where the line may well be an ordinary street at this
// spot: a layer flags a whole line for a bridge or tunnel on a part of it.
func (n *Network) preference(h spatial.Hit) float64 {
	e := &n.edges[h.Edge]
	if e.Frontage == profile.PartFrontage || n.fromLayer && e.Level != 0 && h.Metres() <= onTheLine {
		return nearPreference
	}
	return farPreference
}

// A fragment is a part with under this many metres of street, and under this share
// of the largest part: a car park or a courtyard that the map leaves unconnected.
const fragmentMetres, fragmentShare = 2000, 0.1

// sortEdges lists the edges that a trip may start or end on, with frontage and
// without, and the fragments: those in a tiny part, or that never lead back to themselves.
func (n *Network) sortEdges() (fronted, unfronted, fragments []int32) {
	metres := make([]float64, len(n.part))
	largest := 0.0
	for k := range n.edges {
		e := &n.edges[k]
		if part, leadsBack := n.partOf(e); leadsBack && !e.Ferry && !e.isCopy {
			metres[part] += e.length()
			largest = max(largest, metres[part])
		}
	}
	for k := range n.edges {
		e := &n.edges[k]
		part, leadsBack := n.partOf(e)
		fragment := !leadsBack || metres[part] < min(fragmentMetres, fragmentShare*largest)
		switch {
		case e.Frontage == profile.FullFrontage && fragment:
			fragments = append(fragments, int32(k))
		case e.Frontage == profile.FullFrontage:
			fronted = append(fronted, int32(k))
		case e.Frontage != profile.NeverJoined && !fragment:
			unfronted = append(unfronted, int32(k))
		}
	}
	return fronted, unfronted, fragments
}

// partOf returns an edge's part, if one can go along it and come back.
func (n *Network) partOf(e *edge) (part int32, leadsBack bool) {
	atFrom, atTo := e.exits()
	if n.part[e.from] == n.part[atTo] {
		return n.part[e.from], true
	}
	if n.part[e.to] == n.part[atFrom] {
		return n.part[e.to], true
	}
	if e.turning != nil {
		// Every way into the edge may be the beginning of a banned path.
		for _, k := range e.turning.copies {
			if part, leadsBack := n.partOf(&n.edges[k]); leadsBack {
				return part, true
			}
		}
	}
	return n.part[e.to], false
}
