package solver

import (
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// Allocate sends each demand point to the nearest of the given sites, of which
// there must be at least one, and returns those sites and distances.
func (d *Distances) Allocate(sites []int) (allocation []int, distance []float64) {
	allocation, distance = make([]int, d.points), make([]float64, d.points)
	if d.table != nil || len(sites) <= 32 {
		sorted := slices.Sorted(slices.Values(sites))
		for i := range allocation {
			distance[i] = math.Inf(1)
			for _, j := range sorted {
				if between := d.Between(i, j); between < distance[i] {
					allocation[i], distance[i] = j, between
				}
			}
		}
		return allocation, distance
	}
	listed := make([]int32, len(sites))
	for k, j := range sites {
		listed[k] = int32(j)
	}
	geometry := matrix.Geometry{Demand: d.demandAt, Sites: d.siteAt, Weights: slices.Repeat([]float64{1}, d.points)}
	lines, points, order := matrix.NewGeometric(geometry, matrix.Sequence(d.points), listed)
	unlimited := slices.Repeat([]float64{math.Inf(1)}, d.points)
	for row, s := range lines.Nearest(unlimited, matrix.Sequence(len(sites)), 1) {
		i, j := int(points[row]), int(order[s.Site])
		allocation[i], distance[i] = j, d.Between(i, j)
	}
	return allocation, distance
}

// distinct keeps one site at each position: the cheapest, if there are costs.
// Twins would double a tree search without offering another solution.
func (d *Distances) distinct(sites []int32, opening []float64) []int32 {
	if d.table != nil {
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
