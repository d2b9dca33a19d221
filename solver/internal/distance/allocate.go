package distance

import (
	"math"
	"runtime"
	"slices"

	"github.com/mediana-gis/mediana/internal/parallel"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// Unallocated stands for the site of a demand point that can reach none. Its distance is +Inf.
const Unallocated = -1

// tie is the share by which two distances may differ and count as equal. It is
// above the error of adding up in another order, and below what Verify allows.
const tie = 4e-12

// fewToScan is the number of sites up to which trying each is quicker than a k-d tree.
const fewToScan = 8

// Allocate sends each demand point to the nearest of the given sites, and returns
// those sites and distances. Of several that are equally near, it takes the lowest-numbered.
func (d *Distances) Allocate(sites []int) (allocation []int, distance []float64) {
	allocation = slices.Repeat([]int{Unallocated}, d.Points)
	distance = slices.Repeat([]float64{math.Inf(1)}, d.Points)
	// Offered from the last site to the first, a point ends at the first that is as near as any.
	offer := func(i, j int, between float64) {
		if between <= distance[i]*(1+tie) && !math.IsInf(between, 1) {
			allocation[i] = j
			distance[i] = min(distance[i], between)
		}
	}
	sorted := slices.Compact(slices.Sorted(slices.Values(sites)))
	switch {
	case d.Network != nil:
		nearest, trips := d.Network.Allocate(sorted, tie)
		for i, j := range nearest {
			offer(i, int(j), trips[i])
		}
	case d.Trips != nil && len(sorted) <= matrix.FewSites:
		columns := d.Trips.Columns(matrix.Convert[int32](sorted), runtime.GOMAXPROCS(0), nil)
		for k, j := range slices.Backward(sorted) {
			for i, between := range columns[k] {
				offer(i, j, between)
			}
		}
	case d.Trips != nil:
		d.offerRoutes(sorted, offer)
	case d.Table != nil || len(sorted) <= fewToScan:
		for _, j := range slices.Backward(sorted) {
			for i := range allocation {
				offer(i, j, d.Between(i, j))
			}
		}
	default:
		d.offerLines(sorted, offer)
	}
	return allocation, distance
}

// offerLines offers each point the sites that are about as near as any, last first.
func (d *Distances) offerLines(sites []int, offer func(point, site int, distance float64)) {
	listed := matrix.Convert[int32](sites)
	asNear := func(line float64) float64 { return line * (1 + 2*tie) }
	if d.metric == matrix.RoundedDown {
		asNear = func(line float64) float64 { return math.Floor(line) + 1 }
	}
	matrix.NearestSites(d.DemandAt, d.SiteAt, listed, asNear, runtime.GOMAXPROCS(0), func(i int, near []int32) {
		slices.Sort(near)
		for _, j := range slices.Backward(near) {
			offer(i, int(j), d.Between(i, int(j)))
		}
	})
}

// offerRoutes does the same along a router's trips.
func (d *Distances) offerRoutes(sites []int, offer func(point, site int, distance float64)) {
	isListed := make([]bool, d.Sites)
	for _, j := range sites {
		isListed[j] = true
	}
	parallel.Ranges(runtime.GOMAXPROCS(0), d.Points, 64, func(from, to int) {
		for i := from; i < to; i++ {
			closest, least := d.Trips.Closest(int32(i), 1, math.Inf(1), func(j int32) bool { return isListed[j] })
			if closest[0] == matrix.None {
				continue
			}
			first := closest[0]
			asNear := least[0] * (1 + tie)
			list := d.Trips.Within(int32(i), asNear, 0)
			for k := 0; k < len(list.Sites) && list.Distances[k] <= asNear; k++ {
				if isListed[list.Sites[k]] {
					first = min(first, list.Sites[k])
				}
			}
			offer(i, int(first), least[0])
		}
	})
}
