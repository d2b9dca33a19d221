package streets

import (
	"context"
	"math"

	"github.com/mediana-gis/mediana/geodata/streets/internal/profile"
	"github.com/mediana-gis/mediana/geodata/streets/internal/spatial"
)

// tolerance is how close two lines must come to meet, in metres.
const tolerance = 0.5

// member is a vertex, by its first position on a way.
type member struct{ vertex, way, position int32 }

// linkNearVertices adds a short two-way link for each pair of the chosen vertices that meet.
// trueNodes says that lines share a point only where the streets do.
func (n *Network) linkNearVertices(ctx context.Context, d *draft, chosen func(vertex) bool, trueNodes bool) error {
	cells := map[cell][]member{}
	placed := make([]bool, len(d.vertices))
	// Real streets have a few near pairs for each vertex. Degrees taken for metres have thousands.
	const basePairs, pairsPerVertex = 100_000, 50
	pairsLeft := basePairs + pairsPerVertex*len(d.vertices)
	var links []way
	for k, w := range d.ways {
		if err := ctx.Err(); err != nil {
			return err
		}
		for position, vertex := range w.vertices {
			if placed[vertex] || !chosen(d.vertices[vertex]) {
				continue
			}
			placed[vertex] = true
			here := member{vertex, int32(k), int32(position)}
			at := n.space(d.vertices[vertex].at)
			var buffer [8]cell
			own, around := cellsAround(at, buffer[:0])
			for _, near := range around {
				others := cells[near]
				if pairsLeft -= len(others); pairsLeft < 0 {
					return refuse(n.Name, "streets.too-dense")
				}
				for _, other := range others {
					if at.To(n.space(d.vertices[other.vertex].at)) <= tolerance && d.meet(other, here, trueNodes) {
						links = append(links, way{n.linkRule(w.Rule), []int32{other.vertex, vertex}})
					}
				}
			}
			cells[own] = append(cells[own], here)
		}
	}
	d.ways = append(d.ways, links...)
	return nil
}

type cell [3]int64

// cellsAround gives a point's cell, and appends the one to eight cells that come within the tolerance of it.
func cellsAround(at spatial.Vector, around []cell) (cell, []cell) {
	// Cells are set off from round coordinates, so that a plane lies in one layer of them.
	index := func(value float64) int64 { return int64(math.Floor(value/(4*tolerance) + 0.5)) }
	for x := index(at[0] - tolerance); x <= index(at[0]+tolerance); x++ {
		for y := index(at[1] - tolerance); y <= index(at[1]+tolerance); y++ {
			for z := index(at[2] - tolerance); z <= index(at[2]+tolerance); z++ {
				around = append(around, cell{x, y, z})
			}
		}
	}
	return cell{index(at[0]), index(at[1]), index(at[2])}, around
}

// meet decides for two near vertices, in the order that they were read.
func (d *draft) meet(first, second member, trueNodes bool) bool {
	a, b := d.vertices[first.vertex], d.vertices[second.vertex]
	switch {
	case first.way == second.way:
		// A line may close a loop, but a link between its neighbours would undo its direction.
		return (a.lineEnd || b.lineEnd) && second.position-first.position > 1
	case a.Level == b.Level:
		return true
	case trueNodes && a.source == b.source:
		return a.lineEnd || b.lineEnd
	case a.stops() && b.midLine:
		return joinsSide(a.Level, b.Level)
	case b.stops() && a.midLine:
		return joinsSide(b.Level, a.Level)
	}
	return a.stops() || b.stops()
}

// linkRule is for a link across a gap at the end of a street.
func (n *Network) linkRule(street profile.Rule) profile.Rule {
	speed := max(street.Forward, street.Backward)
	if street.Ferry {
		speed = n.mode.LegSpeed
	}
	return profile.Rule{Forward: speed, Backward: speed, Level: street.Level, Frontage: profile.NeverJoined}
}

// joinsSide reports whether a line that stops at one level can join the side of a
// line at another: a bridge comes down to a street, but a street does not climb to a bridge above its end.
func joinsSide(end, side int8) bool { return min(0, end) <= side && side <= max(0, end) }
