package verify

import (
	"cmp"
	"math"
	"runtime"

	"github.com/mediana-gis/mediana/internal/parallel"
	"github.com/mediana-gis/mediana/solver/internal/distance"
)

// verifyRoutes measures every trip with searches of its own. One from a site covers the whole
// network, and one from a point about a site's share of it, which says which way is less work.
func verifyRoutes(router distance.Router, r *Result, open []int, isOpen []bool, toNearest bool) error {
	threads := runtime.GOMAXPROCS(0)
	measured := make([]float64, len(r.Distance))
	for i := range measured {
		measured[i] = math.Inf(1)
	}
	check := func(point, site int, trip float64) error {
		if site == r.Allocation[point] {
			measured[point] = trip
		} else if toNearest && isOpen[site] {
			return verifyRival(point, r.Allocation[point], r.Distance[point], site, trip)
		}
		return nil
	}
	faults := make([]error, max(len(open), len(measured)))
	if len(open)*len(open) <= len(measured) {
		parallel.Each(threads, len(open), func(k int) {
			for i, trip := range router.To(open[k]) {
				faults[k] = cmp.Or(faults[k], check(i, open[k], trip))
			}
		})
	} else {
		parallel.Each(threads, len(measured), func(i int) {
			if toNearest || r.Allocation[i] != distance.Unallocated {
				router.Near(i, r.Distance[i]*(1+searchError), func(site int, trip float64) {
					faults[i] = cmp.Or(faults[i], check(i, site, trip))
				})
			}
		})
	}
	for i, trip := range measured {
		if err := verifyLength(i, r.Distance[i], trip); err != nil {
			return err
		}
	}
	return cmp.Or(faults...)
}
