package streets

import (
	"context"
	"strings"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/internal/message"
)

// edge is a stretch of street between two junctions.
type edge struct {
	rule
	// along and against are what a metre costs in each direction: +Inf where barred.
	along, against float64
	from, to       int32
	line           orb.LineString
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

// arc is one direction of an edge.
type arc struct {
	to, edge int32
	cost     float64
}

// build makes the graph of a draft, closes its gaps, and indexes the streets that points may join.
func (n *Network) build(ctx context.Context, d *draft, doubts *doubts) (*Network, error) {
	misread := doubts.warnings(n.Name)
	for _, text := range misread {
		n.warn(message.Text(text))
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
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	withDoors, withoutDoors, scraps := n.sortEdges()
	if len(withDoors)+len(withoutDoors) == 0 {
		causes := strings.Join(append([]string{""}, misread...), ". ")
		return nil, refuse(n.Name,
			"it has no lines that one can %s along and come back by; open a layer of streets, or an .osm.pbf%s",
			n.travel.Mode, causes)
	}
	n.withDoors = n.newSegmentTree(withDoors)
	n.withoutDoors = n.newSegmentTree(withoutDoors)
	n.scraps = n.newSegmentTree(scraps)
	return n, nil
}

func (n *Network) connect() {
	n.price()
	n.part = n.strongParts()
}
