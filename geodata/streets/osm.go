package streets

import (
	"context"
	"fmt"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/geodata/internal/limit"
	"github.com/mediana-gis/mediana/geodata/internal/osmpbf"
)

// fromOSM reads the ways, and then only the nodes that they use.
func fromOSM(ctx context.Context, file geodata.File, travel Travel) (*Network, error) {
	n, err := newNetwork(file.Name, travel)
	if err != nil {
		return nil, err
	}
	n.OpenStreetMap = true
	n.reopen = func(other Travel) (*Network, error) { return fromOSM(context.WithoutCancel(ctx), file, other) }
	var ways []way
	vertexOf, uses := map[int64]int32{}, 0
	err = osmpbf.Scan(ctx, file.Data, osmpbf.Visitor{Way: func(nodes []int64, tags osmpbf.Tags) {
		w := way{rule: n.travel.osmRule(tags.Get)}
		if !w.usable() {
			return
		}
		if uses += len(nodes); uses > limit.Vertices {
			return
		}
		for _, id := range nodes {
			vertex, seen := vertexOf[id]
			if !seen {
				vertex = int32(len(vertexOf))
				vertexOf[id] = vertex
			}
			w.vertices = append(w.vertices, vertex)
		}
		ways = append(ways, w)
	}})
	if uses > limit.Vertices {
		return nil, refuse(n.Name, "there are over %d vertices, the most that can be read; cut a smaller extract", limit.Vertices)
	}
	points, found, blocked := make([]orb.Point, len(vertexOf)), make([]bool, len(vertexOf)), make([]bool, len(vertexOf))
	if err == nil {
		err = osmpbf.Scan(ctx, file.Data, osmpbf.Visitor{Node: func(id int64, lon, lat float64, tags osmpbf.Tags) {
			if vertex, used := vertexOf[id]; used {
				points[vertex], found[vertex], blocked[vertex] = orb.Point{lon, lat}, true, n.travel.blocks(tags.Get)
			}
		}})
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err != nil {
		return nil, refuse(n.Name, "%w", err)
	}
	ways, points, clipped := cutWays(ways, points, found, blocked)
	if clipped > 0 {
		n.Warnings = append(n.Warnings, fmt.Sprintf("%s: streets that run out of the extract end at its edge (%d of them)", n.Name, clipped))
	}
	return n.build(ways, points)
}

// cutWays ends ways at missing nodes, and at barriers, where each side gets a vertex of its own.
func cutWays(ways []way, points []orb.Point, found, blocked []bool) (pieces []way, allPoints []orb.Point, clipped int) {
	twin := func(vertex int32) int32 {
		points = append(points, points[vertex])
		return int32(len(points) - 1)
	}
	for _, w := range ways {
		piece, whole := way{rule: w.rule}, true
		for _, vertex := range w.vertices {
			switch {
			case !found[vertex]:
				pieces, piece, whole = append(pieces, piece), way{rule: w.rule}, false
			case blocked[vertex]:
				piece.vertices = append(piece.vertices, twin(vertex))
				pieces, piece = append(pieces, piece), way{w.rule, []int32{twin(vertex)}}
			default:
				piece.vertices = append(piece.vertices, vertex)
			}
		}
		if pieces = append(pieces, piece); !whole {
			clipped++
		}
	}
	return pieces, points, clipped
}
