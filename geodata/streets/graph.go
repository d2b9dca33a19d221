package streets

import (
	"context"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/geodata/streets/internal/profile"
	"github.com/mediana-gis/mediana/internal/message"
)

// edge is a stretch of street between two junctions.
type edge struct {
	profile.Rule
	// along and against are what a metre costs in each direction: +Inf where barred.
	along, against float64
	from, to       int32
	// turning is nil unless a turn at one end is restricted. isCopy marks an edge that such a turn has added.
	turning *turning
	isCopy  bool
	line    orb.LineString
	// offsets are the metres from the start to each vertex.
	offsets []float64
}

func (e *edge) length() float64 { return e.offsets[len(e.offsets)-1] }

// cost is that of going along the edge from one offset to another.
func (e *edge) cost(from, to float64) float64 {
	switch {
	case to > from:
		return (to - from) * e.along
	case to < from:
		return (from - to) * e.against
	}
	return 0
}

// build makes the graph of a draft, closes its gaps, and indexes the streets that points may join.
func (n *Network) build(ctx context.Context, d *draft, misread []*message.Message) (*Network, error) {
	for _, m := range misread {
		n.warn(m)
	}
	if err := n.splitWays(ctx, d); err != nil {
		return nil, err
	}
	if n.fromLayer {
		n.addLinks(n.sideLinks(ctx))
	}
	n.connect()
	if n.travel.Snap > 0 {
		n.snap(ctx)
	}
	n.restrictTurns(d.restrictions)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	fronted, unfronted, fragments := n.sortEdges()
	if len(fronted)+len(unfronted) == 0 {
		none := message.New("streets.none", "verb", n.mode.Verb)
		for _, m := range misread {
			none = message.New("streets.and-also", "cause", none, "note", m.In(n.Name))
		}
		return nil, &geodata.InputError{File: n.Name, Err: none}
	}
	n.fronted = n.newSegmentTree(fronted)
	n.unfronted = n.newSegmentTree(unfronted)
	n.fragments = n.newSegmentTree(fragments)
	return n, nil
}

func (n *Network) connect() {
	n.price()
	n.part = n.graph.StrongComponents()
}
