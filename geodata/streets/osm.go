package streets

import (
	"context"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/geodata/internal/limit"
	"github.com/mediana-gis/mediana/geodata/internal/osmpbf"
	"github.com/mediana-gis/mediana/geodata/streets/internal/profile"
	"github.com/mediana-gis/mediana/geodata/streets/internal/restriction"
	"github.com/mediana-gis/mediana/internal/message"
)

// extractReader gathers the ways that a mode can use, and then only their nodes.
type extractReader struct {
	tags *profile.Reader
	draft
	vertexOf map[int64]int32
	uses     int
	// closedEnds are the end nodes of the streets that the mode cannot use.
	closedEnds []int64
	barriers   map[int32]bool
}

func fromOSM(ctx context.Context, file geodata.File, travel Travel) (*Network, error) {
	n, err := newNetwork(file.Name, travel)
	if err != nil {
		return nil, err
	}
	n.OpenStreetMap = true
	r := extractReader{
		tags:     profile.NewReader(n.mode),
		vertexOf: map[int64]int32{},
		barriers: map[int32]bool{},
	}
	err = osmpbf.Scan(ctx, file.Data, osmpbf.Visitor{Way: r.readWay})
	if r.uses > limit.Vertices {
		return nil, n.tooLarge()
	}
	if err == nil {
		err = osmpbf.Scan(ctx, file.Data, osmpbf.Visitor{Node: r.readNode, Relation: r.readRelation})
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err != nil {
		return nil, &geodata.InputError{File: n.Name, Err: err}
	}
	for _, id := range r.closedEnds {
		if vertex, used := r.vertexOf[id]; used {
			r.vertices[vertex].deliberate = true
		}
	}
	if clipped := r.cutWays(n); clipped > 0 {
		n.warn(message.New("streets.clipped", "count", clipped))
	}
	// OSM cuts a way at 180°, and gives each side a node of its own.
	onAntimeridian := func(v vertex) bool { return math.Abs(v.at[0]) > 180-1e-6 && !v.deliberate }
	if err := n.linkNearVertices(ctx, &r.draft, onAntimeridian, true); err != nil {
		return nil, err
	}
	return n.build(ctx, &r.draft, r.tags.Warnings())
}

func (r *extractReader) readWay(id int64, nodes []int64, positions []orb.Point, tags osmpbf.Tags) {
	w := way{Rule: r.tags.Way(tags.Get)}
	if !w.Usable() {
		if len(nodes) > 0 && tags.Get("highway") != "" {
			r.closedEnds = append(r.closedEnds, nodes[0], nodes[len(nodes)-1])
		}
		return
	}
	if r.uses += len(nodes); r.uses > limit.Vertices {
		return
	}
	w.Way = id
	w.vertices = make([]int32, len(nodes))
	for k, id := range nodes {
		number, seen := r.vertexOf[id]
		if !seen {
			number = r.addVertex(vertex{at: orb.Point{math.NaN(), math.NaN()}})
			r.vertexOf[id] = number
		}
		if len(positions) > 0 {
			r.vertices[number].at = positions[k]
		}
		w.vertices[k] = number
	}
	w.vertices = slices.Compact(w.vertices)
	r.ways = append(r.ways, w)
}

func (r *extractReader) readNode(id int64, lon, lat float64, tags osmpbf.Tags) {
	vertex, used := r.vertexOf[id]
	if !used {
		return
	}
	r.vertices[vertex].at = orb.Point{lon, lat}
	if len(tags) == 0 {
		return
	}
	if r.tags.Blocks(tags.Get) {
		r.barriers[vertex] = true
	}
	r.vertices[vertex].deliberate = r.barriers[vertex] || tags.Get("noexit") == "yes"
}

// readRelation keeps a turn restriction.
func (r *extractReader) readRelation(_ int64, members []osmpbf.Member, tags osmpbf.Tags) {
	binds, only := r.tags.Turn(tags.Get)
	if !binds {
		return
	}
	found := restriction.Restriction{Only: only}
	hasVia := false
	for _, m := range members {
		switch {
		case m.Role == "via" && m.Kind == osmpbf.NodeMember:
			found.Junction, hasVia = r.vertexOf[m.ID]
		case m.Role == "via" && m.Kind == osmpbf.WayMember:
			found.Along = append(found.Along, m.ID)
		case m.Role == "from" && m.Kind == osmpbf.WayMember:
			found.From = append(found.From, m.ID)
		case m.Role == "to" && m.Kind == osmpbf.WayMember:
			found.To = append(found.To, m.ID)
		}
	}
	if hasVia || found.Along != nil {
		r.restrictions = append(r.restrictions, found)
	}
}

// cutWays ends ways at missing nodes, and at barriers, where each side gets a vertex of its own.
func (r *extractReader) cutWays(n *Network) (clipped int) {
	missing := func(vertex int32) bool { return math.IsNaN(r.vertices[vertex].at[0]) }
	cut := func(vertex int32) bool { return missing(vertex) || r.barriers[vertex] }
	pieces := make([]way, 0, len(r.ways))
	for _, w := range r.ways {
		first := len(pieces)
		if slices.ContainsFunc(w.vertices, cut) {
			pieces = append(pieces, r.cutWay(w, missing)...)
		} else {
			pieces = append(pieces, w)
		}
		if slices.ContainsFunc(w.vertices, missing) {
			clipped++
		}
		n.timeFerry(&r.draft, pieces[first:])
	}
	r.ways = pieces
	return clipped
}

func (r *extractReader) cutWay(w way, missing func(vertex int32) bool) (pieces []way) {
	piece := way{Rule: w.Rule}
	for _, vertex := range w.vertices {
		switch {
		case missing(vertex):
			pieces = append(pieces, piece)
			piece = way{Rule: w.Rule}
		case r.barriers[vertex]:
			piece.vertices = append(piece.vertices, r.addVertex(r.vertices[vertex]))
			pieces = append(pieces, piece)
			piece = way{w.Rule, []int32{r.addVertex(r.vertices[vertex])}}
		default:
			piece.vertices = append(piece.vertices, vertex)
		}
	}
	return append(pieces, piece)
}
