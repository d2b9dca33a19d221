package matrix

import (
	"math"

	"github.com/mediana-gis/mediana/internal/parallel"
)

// siteIndex is a k-d tree over some sites.
type siteIndex struct {
	at    []Position
	order []int32
	tree  kdTree
}

func newSiteIndex(at []Position, sites []int32, threads int) *siteIndex {
	order := kdOrder(at, sites, threads, neighbours)
	return &siteIndex{at, order, newKDTree(at, order, neighbours)}
}

// index spares sorting every site, as they are numbered in k-d order.
func (g *Geometric) index(sites []int32, threads int) *siteIndex {
	if len(sites) < len(g.sites) {
		return newSiteIndex(g.sites, sites, threads)
	}
	return &siteIndex{g.sites, sites, newKDTree(g.sites, sites, block, neighbours)}
}

// NearestSites calls found, from several threads, with the sites that are as near to each point as
// any. asNear gives the longest line that counts as equal to the shortest. There must be a site.
func NearestSites(points, at []Position, sites []int32, asNear func(line float64) float64, threads int,
	found func(point int, near []int32),
) {
	x := newSiteIndex(at, sites, threads)
	parallel.Ranges(threads, len(points), 1024, func(from, to int) {
		var near []int32
		for i := from; i < to; i++ {
			here := box{points[i], points[i]}
			nearest := Unserved(math.Inf(1))
			x.search(0, &here, &nearest, &nearest.NextCost)
			line := asNear(math.Sqrt(nearest.Cost))
			near = append(near[:0], nearest.Site)
			if nearest.NextCost <= line*line {
				near = x.within(&here, line*line, near)
			}
			found(i, near)
		}
	})
}

func (x *siteIndex) nearest(points []Position, threads int, found func(point int, site int32)) {
	parallel.Ranges(threads, len(points), 1024, func(from, to int) {
		for i := from; i < to; i++ {
			nearest := Unserved(math.Inf(1))
			x.search(0, &box{points[i], points[i]}, &nearest, &nearest.Cost)
			found(i, nearest.Site)
		}
	})
}

// search offers the sites under a node, by squared line, that may be nearer than the horizon.
func (x *siteIndex) search(node int32, here *box, nearest *Service, horizon *float64) {
	if x.tree.isLeaf(node) {
		for _, j := range x.order[x.tree[node].from:x.tree[node].to] {
			nearest.Offer(j, SquaredBetween(&here.low, &x.at[j]))
		}
		return
	}
	near := node + 1
	far := x.tree[node+1].skip
	nearGap := x.tree[near].squaredGap(here)
	farGap := x.tree[far].squaredGap(here)
	if farGap < nearGap {
		near, far = far, near
		nearGap, farGap = farGap, nearGap
	}
	if nearGap < *horizon {
		x.search(near, here, nearest, horizon)
	}
	if farGap < *horizon {
		x.search(far, here, nearest, horizon)
	}
}

// shortlist appends every site that can be among the nearest two to a position in the area.
func (x *siteIndex) shortlist(area *box, sites []int32) []int32 {
	centre := area.centre()
	nearest := Unserved(math.Inf(1))
	x.search(0, &box{centre, centre}, &nearest, &nearest.NextCost)
	horizon := math.Inf(1)
	if nearest.NextSite != None {
		horizon = max(area.squaredFarthest(&x.at[nearest.Site]), area.squaredFarthest(&x.at[nearest.NextSite]))
	}
	return x.within(area, horizon, sites)
}

// within appends the sites whose squared line to an area is at most the horizon.
func (x *siteIndex) within(area *box, horizon float64, sites []int32) []int32 {
	for node := int32(0); int(node) < len(x.tree); {
		n := &x.tree[node]
		if n.squaredGap(area) > horizon {
			node = n.skip
			continue
		}
		for k := n.from; k < n.to && x.tree.isLeaf(node); k++ {
			if at := &x.at[x.order[k]]; area.squaredGap(&box{*at, *at}) <= horizon {
				sites = append(sites, x.order[k])
			}
		}
		node++
	}
	return sites
}

// Nearest implements Costs. The points of a leaf share one walk of the sites' tree.
func (g *Geometric) Nearest(limit []float64, sites []int32, threads int) []Service {
	// A leaf that is wide for its sites would list too many of them.
	const longestShortlist = 100
	index := g.index(sites, threads)
	service := make([]Service, len(limit))
	parallel.Ranges(threads, len(limit), 32*leafSize, func(from, to int) {
		var shortlist []int32
		for i := int32(from); i < int32(to); i++ {
			if i%leafSize == 0 {
				area := emptyBox()
				for k := i; k < min(i+leafSize, int32(to)); k++ {
					area.include(&Position{g.x[k], g.y[k], g.z[k]})
				}
				shortlist = index.shortlist(&area, shortlist[:0])
			}
			at := Position{g.x[i], g.y[i], g.z[i]}
			nearest := Unserved(math.Inf(1))
			if len(shortlist) > longestShortlist {
				index.search(0, &box{at, at}, &nearest, &nearest.NextCost)
			} else {
				for _, j := range shortlist {
					nearest.Offer(j, SquaredBetween(&at, &g.sites[j]))
				}
			}
			service[i] = g.priced(i, nearest, limit[i])
		}
	})
	return service
}

// priced turns a service in squared lines into one in costs.
func (g *Geometric) priced(i int32, nearest Service, limit float64) Service {
	s := Unserved(limit)
	if nearest.Site != None {
		s.Offer(nearest.Site, g.cost(i, nearest.Cost))
	}
	if nearest.NextSite != None {
		s.Offer(nearest.NextSite, g.cost(i, nearest.NextCost))
	}
	return s
}
