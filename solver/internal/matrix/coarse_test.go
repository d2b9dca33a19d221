package matrix

import (
	"math"
	"slices"
	"testing"

	"github.com/mediana-gis/mediana/solver/internal/curve"
)

func TestACoarseMatrixIsWithinTheToleranceOfItsPoints(t *testing.T) {
	const points = 2000
	checked := 0
	for seed := range uint64(40) {
		s := randomScene(seed, points)
		length := s.Farthest() / 8
		tolerance := make([]float64, points)
		for i := range tolerance {
			tolerance[i] = length * s.weight[i]
		}
		coarse := s.Coarsen(tolerance, 1, points/2, 2)
		if coarse == nil {
			continue
		}
		if s.Coarsen(tolerance, 1, len(coarse.Weight)-1, 2) != nil {
			t.Fatalf("seed %d: more rows than were allowed", seed)
		}
		// Only a cost that is the length itself errs by no more than the length merged.
		if s.curve.Shape != curve.LinearShape || !math.IsInf(s.curve.Reach, 1) {
			continue
		}
		checked++
		unlimited := slices.Repeat([]float64{math.Inf(1)}, points)
		for column, site := range coarse.Site {
			sums := make([]float64, len(coarse.Weight))
			for i, service := range s.plain.Nearest(unlimited, []int32{site}, 1) {
				sums[coarse.Row[i]] += service.Cost
			}
			for row, service := range coarse.Nearest(unlimited[:len(sums)], []int32{int32(column)}, 1) {
				if math.Abs(service.Cost-sums[row]) > (length+1)*coarse.Weight[row] {
					t.Fatalf(
						"seed %d: row %d costs %v at site %d, and its points %v", seed, row, service.Cost, site,
						sums[row],
					)
				}
			}
		}
	}
	if checked < 10 {
		t.Errorf("only %d scenes were merged", checked)
	}
}
