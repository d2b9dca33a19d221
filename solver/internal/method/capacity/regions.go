package capacity

import (
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// region is a few neighbouring clusters of a plan, as a problem of its own.
type region struct {
	// open, points and sites are in the numbers of the whole.
	open, points, sites []int32
}

// regions splits a plan into groups of up to size clusters, grown from random seeds.
func (l *layout) regions(size int) []region {
	const neighbours = 3
	open := listed(l.isOpen)
	// An unserved point goes with the nearest open site, or any.
	members := make([][]int32, l.sites())
	for i, j := range l.home {
		if sites, _ := l.rows.Column(int32(i)); j == none {
			if n := slices.IndexFunc(sites, func(j int32) bool { return l.isOpen[j] }); n >= 0 {
				j = sites[n]
			} else {
				j = open[i*len(open)/l.points()]
			}
		}
		members[j] = append(members[j], int32(i))
	}
	var all []region
	taken := make([]bool, l.sites())
	for _, k := range l.random.Perm(len(open)) {
		if taken[open[k]] {
			continue
		}
		r := region{open: []int32{open[k]}}
		taken[open[k]] = true
		for next := 0; next < len(r.open); next++ {
			r.points = append(r.points, members[r.open[next]]...)
			for _, i := range members[r.open[next]] {
				sites, _ := l.rows.Column(i)
				for n, met := 0, 0; n < len(sites) && met < neighbours; n++ {
					if j := sites[n]; !l.isOpen[j] && met < neighbours-1 {
						r.sites = append(r.sites, j)
					} else if l.isOpen[j] {
						met++
						if !taken[j] && len(r.open) < size {
							r.open = append(r.open, j)
							taken[j] = true
						}
					}
				}
			}
		}
		if 3*len(r.open) > size && len(r.points) > 0 {
			slices.Sort(r.points)
			r.sites = slices.Compact(slices.Sorted(slices.Values(append(r.sites, r.open...))))
			all = append(all, r)
		}
	}
	l.work += 5 * l.rows.Entries()
	return all
}

// cut returns the region's core, and its part of the plan.
func (r *region) cut(whole *core, plan *Plan) (*core, *Plan) {
	c := &core{Terms: whole.onSites(r.sites), rows: matrix.NewSparse(), scale: matrix.Gather(whole.scale, r.points)}
	c.Load, c.Unserved = matrix.Gather(whole.Load, r.points), matrix.Gather(whole.Unserved, r.points)
	c.P = len(r.open) - len(c.fixedSites())
	at := positions(r.sites, whole.sites())
	for _, i := range r.points {
		sites, costs := whole.rows.Column(i)
		for n, j := range sites {
			if at[j] != none {
				c.rows.Add(at[j], costs[n])
			}
		}
		c.rows.EndColumn()
	}
	c.columns = c.rows.Transpose(c.sites())
	part := &Plan{Open: r.open, Home: matrix.Gather(plan.Home, r.points), Paid: matrix.Gather(plan.Paid, r.points)}
	part.Cost = matrix.Sum(part.Paid)
	return c, part.renumber(at)
}

// paste puts the region's new plan into the whole, unless another region has
// just opened one of its sites.
func (r *region) paste(part *Plan, l *layout) {
	part = part.renumber(r.sites)
	if slices.ContainsFunc(part.Open, func(j int32) bool { return l.isOpen[j] && !slices.Contains(r.open, j) }) {
		return
	}
	for _, j := range r.open {
		l.isOpen[j] = false
	}
	for _, j := range part.Open {
		l.isOpen[j] = true
	}
	for k, i := range r.points {
		l.take(i)
		l.put(i, part.Home[k], part.Paid[k])
	}
}
