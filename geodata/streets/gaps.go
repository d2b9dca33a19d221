package streets

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/paulmach/orb"
)

// Gap is where two separate parts of a network nearly touch.
type Gap struct {
	// At is a loose end of a street.
	At     orb.Point
	Metres float64
}

// crossing leads to another part: over a gap, or along a one-way street, with a Gap of zero.
type crossing struct {
	to int32
	Gap
}

// GapsBetween finds where the separate parts that hold these places nearly
// touch: one gap for each pair of parts, narrowest first. A Travel.Snap of at
// least Metres unites the pair. Where that takes several gaps, by way of streets
// that hold no place, the widest is given. It looks 25 m far, or twice the snap.
func (n *Network) GapsBetween(places []Place) (gaps []Gap) {
	const usualReach = 25
	held := map[int32]bool{}
	for _, p := range places {
		held[int32(p.Part)] = true
	}
	if len(held) < 2 {
		return nil
	}
	crossings := n.crossings(min(max(usualReach, 2*n.travel.Snap), widestSnap))
	widest := map[int32]map[int32]Gap{}
	for part := range held {
		widest[part] = bottlenecks(part, crossings, held)
	}
	for from, reached := range widest {
		for to, there := range reached {
			if back, returns := widest[to][from]; returns && from < to {
				gaps = append(gaps, slices.MaxFunc([]Gap{there, back}, compareGaps))
			}
		}
	}
	slices.SortFunc(gaps, compareGaps)
	return slices.Compact(gaps)
}

func compareGaps(a, b Gap) int {
	return cmp.Or(cmp.Compare(a.Metres, b.Metres), slices.Compare(a.At[:], b.At[:]))
}

// crossings lists the ways out of each part, if gaps up to a radius were closed.
func (n *Network) crossings(radius float64) map[int32][]crossing {
	out := map[int32][]crossing{}
	add := func(from, to int32, gap Gap) {
		if n.part[from] != n.part[to] {
			out[n.part[from]] = append(out[n.part[from]], crossing{n.part[to], gap})
		}
	}
	for junction := range n.junctions {
		for _, a := range n.graph.From(junction) {
			add(junction, a.To, Gap{})
		}
	}
	// The links are those that a wider snap would make of the file's own streets.
	raw := cmp.Or(n.unsnapped, n)
	for _, l := range raw.snapLinks(context.Background(), radius) {
		target := &raw.edges[l.edge]
		gap := Gap{raw.edges[l.street].endPoint(l.from), l.metres}
		atStart, atEnd := l.offset == 0, l.offset == target.length()
		if target.Forward > 0 || atEnd {
			add(l.from, target.to, gap)
		}
		if target.Forward > 0 || atStart {
			add(target.from, l.from, gap)
		}
		if target.Backward > 0 || atStart {
			add(l.from, target.from, gap)
		}
		if target.Backward > 0 || atEnd {
			add(target.to, l.from, gap)
		}
	}
	return out
}

// bottlenecks gives, for each held part that can be reached without passing
// through another, the widest gap on the route where that is narrowest.
func bottlenecks(start int32, crossings map[int32][]crossing, held map[int32]bool) map[int32]Gap {
	widest := map[int32]Gap{start: {}}
	for queue := []int32{start}; len(queue) > 0; queue = queue[1:] {
		for _, c := range crossings[queue[0]] {
			gap := widest[queue[0]]
			if c.Metres > gap.Metres {
				gap = c.Gap
			}
			if old, seen := widest[c.to]; seen && old.Metres <= gap.Metres {
				continue
			}
			widest[c.to] = gap
			if !held[c.to] {
				queue = append(queue, c.to)
			}
		}
	}
	maps.DeleteFunc(widest, func(part int32, _ Gap) bool { return !held[part] })
	return widest
}
