// Package region tells quickly whether points lie in any of some polygons, which may touch or overlap.
package region

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// Region is the union of some polygons.
type Region struct {
	Bound orb.Bound
	// bands lists the edges that reach each horizontal slice of Bound.
	bands [][]edge
}

// edge goes upwards. Winding is what crossing it adds to the number of polygons around a point.
type edge struct {
	low, high orb.Point
	winding   int
}

// New indexes polygons, whichever way their rings wind.
func New(polygons orb.MultiPolygon) *Region {
	var edges []edge
	for _, polygon := range polygons {
		for k, ring := range polygon {
			if len(ring) < 3 {
				continue
			}
			winding := int(ring.Orientation())
			if k > 0 {
				winding = -winding
			}
			for v, from := range ring {
				if to := ring[(v+1)%len(ring)]; from[1] < to[1] {
					edges = append(edges, edge{from, to, winding})
				} else if from[1] > to[1] {
					edges = append(edges, edge{to, from, -winding})
				}
			}
		}
	}
	r := &Region{Bound: polygons.Bound()}
	if len(edges) == 0 {
		return r
	}
	// With this many bands, an edge is listed about twice on average.
	rise := 0.0
	for _, e := range edges {
		rise += (e.high[1] - e.low[1]) / (r.Bound.Top() - r.Bound.Bottom())
	}
	r.bands = make([][]edge, 1+int(float64(len(edges))/max(1, rise)))
	for _, e := range edges {
		for band := r.band(e.low[1]); band <= r.band(e.high[1]); band++ {
			r.bands[band] = append(r.bands[band], e)
		}
	}
	return r
}

func (r *Region) band(y float64) int {
	share := (y - r.Bound.Bottom()) / (r.Bound.Top() - r.Bound.Bottom())
	return max(0, min(len(r.bands)-1, int(share*float64(len(r.bands)))))
}

// Contains gives a point on the border of two neighbours to just one of them.
func (r *Region) Contains(p orb.Point) bool {
	if len(r.bands) == 0 || !r.Bound.Contains(p) {
		return false
	}
	around := 0
	for _, e := range r.bands[r.band(p[1])] {
		isLeft := (e.high[0]-e.low[0])*(p[1]-e.low[1]) > (e.high[1]-e.low[1])*(p[0]-e.low[0])
		if e.low[1] <= p[1] && p[1] < e.high[1] && isLeft {
			around += e.winding
		}
	}
	return around != 0
}

// Projected takes polygons to another system, or is false if part of them has no place there. Long edges get more
// vertices first, since a straight line in one system is a curve in another.
func Projected(polygons orb.MultiPolygon, to orb.Projection) (orb.MultiPolygon, bool) {
	const piecesOfDiagonal = 200
	box := polygons.Bound()
	longest := planar.Distance(box.Min, box.Max) / piecesOfDiagonal
	projected := polygons.Clone()
	for _, polygon := range projected {
		for k, ring := range polygon {
			polygon[k] = densified(ring, longest)
			for v, p := range polygon[k] {
				if polygon[k][v] = to(p); math.IsNaN(polygon[k][v][0]) {
					return nil, false
				}
			}
		}
	}
	return projected, true
}

func densified(ring orb.Ring, longest float64) (dense orb.Ring) {
	for v, to := range ring {
		from := ring[max(0, v-1)]
		pieces := math.Ceil(planar.Distance(from, to) / longest)
		for piece := 1.0; piece < pieces; piece++ {
			share := piece / pieces
			dense = append(dense, orb.Point{from[0] + share*(to[0]-from[0]), from[1] + share*(to[1]-from[1])})
		}
		dense = append(dense, to)
	}
	return dense
}
