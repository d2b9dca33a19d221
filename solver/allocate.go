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

// distinct drops each site that repeats an earlier one's position. Twins would
// double a tree search without offering another solution.
func (d *Distances) distinct(sites []int32) []int32 {
	if d.table != nil {
		return sites
	}
	seen := make(map[matrix.Position]bool, len(sites))
	return slices.DeleteFunc(sites, func(j int32) bool {
		repeated := seen[d.siteAt[j]]
		seen[d.siteAt[j]] = true
		return repeated
	})
}
