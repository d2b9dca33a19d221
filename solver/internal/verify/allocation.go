package verify

import (
	"cmp"
	"fmt"
	"math"
	"runtime"
	"slices"

	"github.com/mediana-gis/mediana/internal/parallel"
	"github.com/mediana-gis/mediana/solver/internal/distance"
)

// searchError is how far two ways of finding one distance may differ.
const searchError = 1e-11

func verifyAllocation(d *distance.Distances, r *Result, open []int, toNearest bool) error {
	if len(r.Allocation) != d.Points || len(r.Distance) != d.Points {
		return fmt.Errorf("the allocation does not list all %d demand points", d.Points)
	}
	isOpen := make([]bool, d.Sites)
	for _, j := range open {
		isOpen[j] = true
	}
	for i, j := range r.Allocation {
		if j != distance.Unallocated && (j < 0 || j >= d.Sites || !isOpen[j]) {
			return fmt.Errorf("demand point %d goes to site %d, which is closed", i, j)
		}
	}
	if d.Router != nil {
		return verifyRoutes(d.Router, r, open, isOpen, toNearest)
	}
	rivals := func(int) []int { return nil }
	if toNearest {
		rivals = rivalFinder(d, r, open)
	}
	const batch = 4096
	faults := make([]error, 1+d.Points/batch)
	parallel.Ranges(runtime.GOMAXPROCS(0), d.Points, batch, func(from, to int) {
		for i := from; i < to && faults[from/batch] == nil; i++ {
			faults[from/batch] = verifyTrip(d, i, r.Allocation[i], r.Distance[i], rivals(i))
		}
	})
	return cmp.Or(faults...)
}

func verifyTrip(d *distance.Distances, point, site int, trip float64, rivals []int) error {
	between := math.Inf(1)
	if site != distance.Unallocated {
		between = d.Between(point, site)
	}
	if err := verifyLength(point, trip, between); err != nil {
		return err
	}
	for _, rival := range rivals {
		if err := verifyRival(point, site, trip, rival, d.Between(point, rival)); err != nil {
			return err
		}
	}
	return nil
}

func verifyLength(point int, given, measured float64) error {
	if !(given >= measured*(1-searchError) && given <= measured*(1+searchError)) {
		return fmt.Errorf("demand point %d is %v from its site, not %v", point, measured, given)
	}
	return nil
}

func verifyRival(point, site int, trip float64, rival int, toRival float64) error {
	if toRival < trip*(1-searchError) {
		return fmt.Errorf("demand point %d goes to site %d, but site %d is nearer", point, site, rival)
	}
	return nil
}

// rivalFinder lists the open sites that might be nearer to a point than its own.
func rivalFinder(d *distance.Distances, r *Result, open []int) func(point int) []int {
	if d.Table != nil || len(open) <= 8 {
		return func(int) []int { return open }
	}
	return rivalsInSpace(d, r, open)
}

// rivalsInSpace rests on the triangle inequality: a nearer site lies within twice
// the point's straight line of its own site.
func rivalsInSpace(d *distance.Distances, r *Result, open []int) func(point int) []int {
	line := func(a, b *[3]float64) float64 {
		return math.Sqrt((a[0]-b[0])*(a[0]-b[0]) + (a[1]-b[1])*(a[1]-b[1]) + (a[2]-b[2])*(a[2]-b[2]))
	}
	reach := func(point int) float64 {
		return 2 * (1 + searchError) * line(&d.DemandAt[point], &d.SiteAt[r.Allocation[point]])
	}
	// around holds the sites near an open one, nearest first.
	type around struct {
		widest float64
		sites  []int
		lines  []float64
	}
	near := make([]around, len(open))
	slot := make([]int32, d.Sites)
	for k, j := range open {
		slot[j] = int32(k)
	}
	for i, j := range r.Allocation {
		if j != distance.Unallocated {
			near[slot[j]].widest = max(near[slot[j]].widest, reach(i))
		}
	}
	strip := stripFinder(d.SiteAt, open)
	parallel.Ranges(runtime.GOMAXPROCS(0), len(open), 64, func(from, to int) {
		for _, j := range open[from:to] {
			n := &near[slot[j]]
			apart := func(k int) float64 { return line(&d.SiteAt[j], &d.SiteAt[k]) }
			for _, k := range strip(j, n.widest) {
				if k != j && apart(k) <= n.widest {
					n.sites = append(n.sites, k)
				}
			}
			slices.SortFunc(n.sites, func(a, b int) int { return cmp.Compare(apart(a), apart(b)) })
			for _, k := range n.sites {
				n.lines = append(n.lines, apart(k))
			}
		}
	})
	return func(point int) []int {
		if r.Allocation[point] == distance.Unallocated {
			return open
		}
		n := &near[slot[r.Allocation[point]]]
		count, _ := slices.BinarySearch(n.lines, reach(point))
		return n.sites[:count]
	}
}

// stripFinder lists the open sites within a width of one, along the axis where they spread most.
func stripFinder(at [][3]float64, open []int) func(site int, width float64) []int {
	along := func(axis int) func(a, b int) int {
		return func(a, b int) int { return cmp.Compare(at[a][axis], at[b][axis]) }
	}
	axis, widest := 0, 0.0
	for a := range 3 {
		if width := at[slices.MaxFunc(open, along(a))][a] - at[slices.MinFunc(open, along(a))][a]; width > widest {
			axis, widest = a, width
		}
	}
	sorted := slices.SortedFunc(slices.Values(open), along(axis))
	firstFrom := func(v float64) int {
		k, _ := slices.BinarySearchFunc(sorted, v, func(j int, v float64) int { return cmp.Compare(at[j][axis], v) })
		return k
	}
	return func(site int, width float64) []int {
		return sorted[firstFrom(at[site][axis]-width):firstFrom(math.Nextafter(at[site][axis]+width, math.Inf(1)))]
	}
}
