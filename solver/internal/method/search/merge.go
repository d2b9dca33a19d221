package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// region is a group of sites on which two solutions differ, and which can be
// taken from either without regard to the other groups.
type region struct {
	// What changes when the region is taken from the second solution.
	cost  float64
	count int
	sites []int32
}

// merge returns the sites of a, with the regions where b does better taken from
// b, or nil if there are none. It is partition crossover (Whitley, Hains and Howe, 2009).
// With many facilities, a solution that is worse
// overall is nearly always better somewhere.
func merge(p *costmodel.Problem, a, b *costmodel.Solution) []int32 {
	chosen := chooseRegions(regions(p, a, b), p.MaxSites()-len(a.Sites))
	if len(chosen) == 0 {
		return nil
	}
	open := make([]bool, p.Sites())
	for _, j := range a.Sites {
		open[j] = true
	}
	for _, r := range chosen {
		for _, j := range r.sites {
			open[j] = !open[j]
		}
	}
	return slices.DeleteFunc(matrix.Sequence(p.Sites()), func(j int32) bool { return !open[j] })
}

// regions links two differing sites when a point goes to one in a and to the other in b.
func regions(p *costmodel.Problem, a, b *costmodel.Solution) []region {
	change := make([]int8, p.Sites())
	for _, j := range a.Sites {
		change[j]--
	}
	for _, j := range b.Sites {
		change[j]++
	}
	differs := func(j int32) bool { return j != matrix.None && change[j] != 0 }
	parent := matrix.Sequence(p.Sites())
	root := func(j int32) int32 {
		for ; parent[j] != j; j = parent[j] {
			parent[j] = parent[parent[j]]
		}
		return j
	}
	cost := make([]float64, p.Sites())
	for i := range a.Service {
		from, to := a.Service[i].Site, b.Service[i].Site
		if differs(from) && differs(to) {
			parent[root(from)] = root(to)
		} else if differs(from) {
			to = from
		}
		if differs(to) {
			cost[to] += b.Service[i].Cost - a.Service[i].Cost
		}
	}
	var found []region
	index := map[int32]int{}
	for j := range int32(p.Sites()) {
		if !differs(j) {
			continue
		}
		k, known := index[root(j)]
		if !known {
			k = len(found)
			found = append(found, region{})
			index[root(j)] = k
		}
		found[k].cost += cost[j] + float64(change[j])*p.Opening[j]
		found[k].count += int(change[j])
		found[k].sites = append(found[k].sites, j)
	}
	return found
}

// chooseRegions picks the regions that save most while adding at most spare
// sites: a knapsack, solved over a window of running counts.
func chooseRegions(all []region, spare int) []region {
	const window = 32
	var chosen, growing, shrinking []region
	for _, r := range all {
		switch {
		case r.cost < 0 && r.count <= 0 || r.cost < 0 && spare > len(all)*window && r.count < window:
			chosen = append(chosen, r)
			spare -= r.count
		case r.cost < 0:
			growing = append(growing, r)
		case r.count < 0:
			shrinking = append(shrinking, r)
		}
	}
	// Alternating the best of each kind keeps the running count inside the window.
	perSite := func(a, b region) int {
		return cmp.Compare(a.cost/math.Abs(float64(a.count)), b.cost/math.Abs(float64(b.count)))
	}
	slices.SortStableFunc(growing, perSite)
	slices.SortStableFunc(shrinking, perSite)
	for len(growing) > 0 && spare-growing[0].count > window/2 {
		chosen = append(chosen, growing[0])
		spare -= growing[0].count
		growing = growing[1:]
	}
	var items []region
	for balance := 0; len(growing)+len(shrinking) > 0; balance += items[len(items)-1].count {
		if len(shrinking) == 0 || balance <= 0 && len(growing) > 0 {
			items = append(items, growing[0])
			growing = growing[1:]
		} else {
			items = append(items, shrinking[0])
			shrinking = shrinking[1:]
		}
	}
	var best [2*window + 1]float64
	for slot := range best {
		best[slot] = math.Inf(1)
	}
	best[window] = 0
	taken := make([][len(best)]bool, len(items))
	for k, r := range items {
		before := best
		for slot := max(0, r.count); slot < len(best)+min(0, r.count); slot++ {
			if cost := before[slot-r.count] + r.cost; cost < best[slot] {
				best[slot], taken[k][slot] = cost, true
			}
		}
	}
	allowed := best[:window+min(window, spare)+1]
	slot := slices.Index(allowed, slices.Min(allowed))
	for k := len(items) - 1; k >= 0; k-- {
		if taken[k][slot] {
			chosen = append(chosen, items[k])
			slot -= items[k].count
		}
	}
	return chosen
}
