package distance

import (
	"cmp"
	"slices"
	"sort"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// Column returns every point's distance to a site, in a new slice. A router is asked afresh, so nothing is kept.
func (d *Distances) Column(site int) []float64 {
	if d.Router != nil {
		return slices.Clone(d.Router.To(site))
	}
	column := make([]float64, d.Points)
	for i := range column {
		column[i] = d.Between(i, site)
	}
	return column
}

// Neighbours returns a search for the sites within a distance of a point, which goroutines may share.
func (d *Distances) Neighbours() func(point int, limit float64, found func(site int, distance float64)) {
	switch {
	case d.Router != nil:
		return d.Router.Near
	case d.Table != nil:
		return func(point int, limit float64, found func(int, float64)) {
			for site, distance := range d.Table[point*d.Sites:][:d.Sites] {
				if distance <= min(limit, LargestInput) {
					found(site, distance)
				}
			}
		}
	}
	type placed struct {
		at   matrix.Position
		site int
	}
	axis := matrix.WidestAxis(d.SiteAt)
	sorted := make([]placed, d.Sites)
	for site, at := range d.SiteAt {
		sorted[site] = placed{at, site}
	}
	slices.SortFunc(sorted, func(a, b placed) int { return cmp.Compare(a.at[axis], b.at[axis]) })
	return func(point int, limit float64, found func(int, float64)) {
		// No metric is shorter than the straight line, but for rounding down.
		line := Reach(limit)
		if d.metric == matrix.RoundedDown {
			line++
		}
		from := d.DemandAt[point]
		first := sort.Search(len(sorted), func(k int) bool { return sorted[k].at[axis] >= from[axis]-line })
		for k := first; k < len(sorted) && sorted[k].at[axis] <= from[axis]+line; k++ {
			to := &sorted[k]
			dx, dy, dz := to.at[0]-from[0], to.at[1]-from[1], to.at[2]-from[2]
			if dx*dx+dy*dy+dz*dz > line*line {
				continue
			}
			if distance := d.Between(point, to.site); distance <= limit {
				found(to.site, distance)
			}
		}
	}
}
