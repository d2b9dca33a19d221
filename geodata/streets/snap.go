package streets

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/mediana-gis/mediana/geodata/streets/internal/spatial"
	"github.com/mediana-gis/mediana/internal/message"
)

// linkFinder looks for the streets near the ends of others.
type linkFinder struct {
	*Network
	tree *spatial.Tree
	// edgesAt lists the edges that meet at each junction.
	edgesAt [][]int32
	hits    []spatial.Hit
}

func (n *Network) newLinkFinder() *linkFinder {
	f := &linkFinder{Network: n, edgesAt: make([][]int32, n.junctions)}
	// The lists share one array, each with the capacity that it needs.
	degrees := make([]int32, n.junctions)
	for k := range n.edges {
		degrees[n.edges[k].from]++
		degrees[n.edges[k].to]++
	}
	free := make([]int32, 2*len(n.edges))
	for junction, degree := range degrees {
		f.edgesAt[junction] = free[:0:degree]
		free = free[degree:]
	}
	streets := make([]int32, 0, len(n.edges))
	for k := range int32(len(n.edges)) {
		e := &n.edges[k]
		f.edgesAt[e.from] = append(f.edgesAt[e.from], k)
		f.edgesAt[e.to] = append(f.edgesAt[e.to], k)
		if !e.Ferry {
			streets = append(streets, k)
		}
	}
	f.tree = n.newSegmentTree(streets)
	return f
}

// near lists the links from a junction to each edge within a radius, shortest first,
// but for those that are hardly shorter than the way along the streets.
func (f *linkFinder) near(junction int32, radius float64) (links []link) {
	const rounding, worthwhileDetour = 1e-6, 3
	street := f.edgesAt[junction][0]
	f.hits = f.tree.Within(f.space(f.edges[street].endPoint(junction)), radius+rounding, f.hits[:0])
	for _, h := range f.hits {
		l := link{junction, street, h.Edge, f.offset(h), h.Metres()}
		if f.alongStreets(l) > worthwhileDetour*l.metres+tolerance {
			links = append(links, l)
		}
	}
	slices.SortFunc(links, func(a, b link) int {
		return cmp.Or(cmp.Compare(a.metres, b.metres), cmp.Compare(a.edge, b.edge), cmp.Compare(a.offset, b.offset))
	})
	return links
}

// alongStreets is the distance between a link's ends by way of at most one other edge, in any direction.
func (f *linkFinder) alongStreets(l link) float64 {
	target := &f.edges[l.edge]
	metres := math.Inf(1)
	via := func(junction int32, first float64) {
		if junction == target.from {
			metres = min(metres, first+l.offset)
		}
		if junction == target.to {
			metres = min(metres, first+target.length()-l.offset)
		}
	}
	via(l.from, 0)
	for _, k := range f.edgesAt[l.from] {
		via(f.edges[k].from, f.edges[k].length())
		via(f.edges[k].to, f.edges[k].length())
	}
	return metres
}

// sideLinks joins each line that ends on another, between its vertices.
func (n *Network) sideLinks(ctx context.Context) (links []link) {
	f := n.newLinkFinder()
	for junction := int32(0); junction < n.junctions && ctx.Err() == nil; junction++ {
		end := n.endings[junction]
		if !end.lineEnd || len(f.edgesAt[junction]) == 0 {
			continue
		}
		first := len(links)
		for _, l := range f.near(junction, tolerance) {
			level := n.edges[l.edge].Level
			linked := slices.ContainsFunc(links[first:], func(other link) bool { return other.edge == l.edge })
			if !linked && (level == end.Level || end.stops() && joinsSide(end.Level, level)) {
				links = append(links, l)
			}
		}
	}
	return links
}

func (f *linkFinder) isLoose(junction int32) bool {
	return len(f.edgesAt[junction]) == 1 && !f.endings[junction].deliberate
}

// looseEndAt gives the loose end that a link arrives at, or −1.
func (f *linkFinder) looseEndAt(l link) int32 {
	switch e := &f.edges[l.edge]; {
	case l.offset <= tolerance && f.isLoose(e.from):
		return e.from
	case l.offset >= e.length()-tolerance && f.isLoose(e.to):
		return e.to
	}
	return -1
}

// snapLinks joins each loose end to the other loose ends within a radius, and to
// the nearest street of each part. A wider radius keeps all the links of a narrower one.
func (n *Network) snapLinks(ctx context.Context, radius float64) (links []link) {
	const mostPerEnd = 8
	f := n.newLinkFinder()
	for junction := int32(0); junction < n.junctions && ctx.Err() == nil; junction++ {
		if !f.isLoose(junction) {
			continue
		}
		var edges []int32
		var parts [][2]int32
		for _, l := range f.near(junction, radius) {
			target := &n.edges[l.edge]
			loose := f.looseEndAt(l) >= 0
			part := [2]int32{n.part[target.from], n.part[target.to]}
			wanted := loose || !slices.Contains(parts, part) && joinsSide(n.edges[l.street].Level, target.Level)
			if wanted && len(edges) < mostPerEnd && !slices.Contains(edges, l.edge) {
				edges = append(edges, l.edge)
				parts = append(parts, part)
				links = append(links, l)
			}
		}
	}
	return f.withoutReturns(links)
}

// withoutReturns keeps one link where two loose ends found each other.
func (f *linkFinder) withoutReturns(links []link) (kept []link) {
	position := map[[2]int32]int{}
	for _, l := range links {
		other := f.looseEndAt(l)
		if k, found := position[[2]int32{other, l.from}]; !found {
			position[[2]int32{l.from, other}] = len(kept)
			kept = append(kept, l)
		} else if l.metres < kept[k].metres {
			kept[k] = l
		}
	}
	return kept
}

func (n *Network) snap(ctx context.Context) {
	unsnapped := *n
	n.unsnapped = &unsnapped
	links := n.snapLinks(ctx, n.travel.Snap)
	if len(links) == 0 {
		return
	}
	n.addLinks(links)
	n.connect()
	widest := slices.MaxFunc(links, func(a, b link) int { return cmp.Compare(a.metres, b.metres) })
	n.warn(message.New("streets.snapped", "count", len(links), "metres", widest.metres))
}
