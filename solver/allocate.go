package solver

import (
	"math"
	"runtime"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// Unallocated stands for the site of a demand point that can reach none. Its distance is +Inf.
const Unallocated = -1

// Allocate sends each demand point to the nearest of the given sites, and
// returns those sites and distances.
func (d *Distances) Allocate(sites []int) (allocation []int, distance []float64) {
	allocation, distance = slices.Repeat([]int{Unallocated}, d.points), slices.Repeat([]float64{math.Inf(1)}, d.points)
	sorted := slices.Compact(slices.Sorted(slices.Values(sites)))
	if d.table != nil || len(sorted) <= 8 {
		for _, j := range sorted {
			for i := range allocation {
				if between := d.Between(i, j); between < distance[i] {
					allocation[i], distance[i] = j, between
				}
			}
		}
		return allocation, distance
	}
	listed := make([]int32, len(sorted))
	for k, j := range sorted {
		listed[k] = int32(j)
	}
	threads := runtime.GOMAXPROCS(0)
	if d.trips == nil {
		matrix.NearestSites(d.demandAt, d.siteAt, listed, threads, func(i int, j int32) { allocation[i], distance[i] = int(j), d.Between(i, int(j)) })
		return allocation, distance
	}
	routes := d.matrix(pricing{weights: slices.Repeat([]float64{1}, d.points), longest: math.Inf(1)}, matrix.Sequence(d.points), listed)
	for i, s := range routes.Nearest(distance, matrix.Sequence(len(listed)), threads) {
		if s.Site != matrix.None {
			allocation[i], distance[i] = sorted[s.Site], s.Cost
		}
	}
	return allocation, distance
}

// distinct keeps one site at each position: the cheapest, if there are costs.
// Twins would double a tree search without offering another solution.
func (d *Distances) distinct(sites []int32, opening []float64) []int32 {
	if d.siteAt == nil {
		return sites
	}
	kept := make(map[matrix.Position]int32, len(sites))
	for _, j := range sites {
		if twin, seen := kept[d.siteAt[j]]; !seen || opening != nil && opening[j] < opening[twin] {
			kept[d.siteAt[j]] = j
		}
	}
	return slices.DeleteFunc(sites, func(j int32) bool { return kept[d.siteAt[j]] != j })
}
