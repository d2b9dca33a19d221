package streets

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// Gap is a place where two separate parts of a network nearly touch.
type Gap struct {
	At     orb.Point
	Metres float64
}

// GapsBetween finds where the separate parts that hold these places come
// within 25 m: the narrowest gap for each pair of parts, narrowest first.
func (n *Network) GapsBetween(places []Place) (gaps []Gap) {
	edgesOf := map[int32][]int32{}
	for k, e := range n.edges {
		if slices.ContainsFunc(places, func(p Place) bool { return p.Part == int(n.part[e.from]) }) {
			edgesOf[n.part[e.from]] = append(edgesOf[n.part[e.from]], int32(k))
		}
	}
	for part, edges := range edgesOf {
		tree := n.newSegmentTree(edges)
		for other, others := range edgesOf {
			if other <= part {
				continue
			}
			best, gap := hit{distance2: 25 * 25}, Gap{}
			for _, k := range others {
				for _, p := range n.edges[k].line {
					before := best.distance2
					if tree.nearest(n.space(p), &best); best.distance2 < before {
						gap = Gap{p, math.Sqrt(best.distance2)}
					}
				}
			}
			if gap.Metres > 0 {
				gaps = append(gaps, gap)
			}
		}
	}
	slices.SortFunc(gaps, func(a, b Gap) int { return cmp.Compare(a.Metres, b.Metres) })
	return gaps
}
