package matrix

import (
	"cmp"
	"math"
	"slices"
	"sync"

	lru "github.com/hashicorp/golang-lru/v2"

	"github.com/mediana-gis/mediana/internal/parallel"
)

// Trips remembers the distances that searches have found, for any number of
// problems and goroutines.
type Trips struct {
	near func(point int, limit float64, found func(site int, distance float64))
	to   func(site int) []float64
	rows []tripRow
	// columns holds the distances to the sites asked for lately.
	columns *lru.Cache[int32, []float64]
}

// List is every site within Radius of a point, nearest first. It is never changed.
type List struct {
	Radius    float64
	Sites     []int32
	Distances []float64
}

type tripRow struct {
	sync.Mutex
	List
}

// FewSites is the number of open sites up to which one search from each costs
// less than growing every point's list until it holds them.
const FewSites = 64

// The columns of several solutions are kept at once, but past FewSites only while they hold mostDistances.
const mostColumns, mostDistances = 8 * FewSites, 4_000_000

// NewTrips takes a search from one point up to a limit, and a search from every point to one site.
func NewTrips(
	points int, near func(point int, limit float64, found func(site int, distance float64)),
	to func(site int) []float64,
) *Trips {
	kept := min(mostColumns, max(FewSites, mostDistances/points))
	columns, _ := lru.New[int32, []float64](kept) // only a size under 1 fails
	t := &Trips{near: near, to: to, rows: make([]tripRow, points), columns: columns}
	for i := range t.rows {
		t.rows[i].Radius = -1
	}
	return t
}

// Within returns a point's list, after searching if it does not reach the
// radius. A search goes a margin farther, as the radius tends to creep up.
func (t *Trips) Within(point int32, radius, margin float64) List {
	row := &t.rows[point]
	row.Lock()
	defer row.Unlock()
	if radius <= row.Radius {
		return row.List
	}
	trips := make([]trip, 0, 2*len(row.Sites))
	t.near(int(point), radius*(1+margin), func(site int, distance float64) {
		if distance <= math.MaxFloat64 {
			trips = append(trips, trip{int32(site), distance})
		}
	})
	trips = nearestFirst(trips)
	row.List = List{
		Radius:    radius * (1 + margin),
		Sites:     make([]int32, len(trips)),
		Distances: make([]float64, len(trips)),
	}
	for k, trip := range trips {
		row.Sites[k], row.Distances[k] = trip.site, trip.distance
	}
	return row.List
}

type trip struct {
	site     int32
	distance float64
}

// nearestFirst is a bucket sort, since a list may hold thousands of sites.
func nearestFirst(trips []trip) []trip {
	farthest := 1e-300
	for _, t := range trips {
		farthest = max(farthest, t.distance)
	}
	bucket := func(t trip) int { return int(max(0, t.distance) / farthest * float64(len(trips))) }
	next := make([]int, len(trips)+2)
	for _, t := range trips {
		next[bucket(t)+1]++
	}
	for k := 1; k < len(next); k++ {
		next[k] += next[k-1]
	}
	sorted := make([]trip, len(trips))
	for _, t := range trips {
		sorted[next[bucket(t)]] = t
		next[bucket(t)]++
	}
	from := 0
	for _, to := range next {
		if to-from > 1 {
			slices.SortFunc(sorted[from:to], func(a, b trip) int {
				return cmp.Or(cmp.Compare(a.distance, b.distance), int(a.site-b.site))
			})
		}
		from = to
	}
	return sorted
}

// Known returns a point's list as it stands.
func (t *Trips) Known(point int32) List { return t.Within(point, -1, 0) }

// Closest returns up to count of the wanted sites within a radius of a point,
// nearest first. It widens the search until it has them.
func (t *Trips) Closest(
	point int32, count int, radius float64, wanted func(site int32) bool,
) (sites [2]int32, distances [2]float64) {
	// Past this many doublings with nothing new, the point is probably cut off.
	const mostIdle = 14
	for list, idle := t.Known(point), 0; ; {
		sites = [2]int32{None, None}
		distances = [2]float64{math.Inf(1), math.Inf(1)}
		found := 0
		for k := 0; k < len(list.Sites) && list.Distances[k] <= radius && found < count; k++ {
			if wanted(list.Sites[k]) {
				sites[found], distances[found] = list.Sites[k], list.Distances[k]
				found++
			}
		}
		if found == count || list.Radius >= radius {
			return sites, distances
		}
		next := min(radius, max(1, 1.6*list.Radius))
		before := len(list.Sites)
		if idle >= mostIdle {
			next = radius
		}
		list = t.Within(point, next, 0)
		idle++
		if len(list.Sites) > before {
			idle = 0
		}
	}
}

// Column returns every point's distance to a site.
func (t *Trips) Column(site int32) []float64 {
	column, known := t.columns.Get(site)
	if !known {
		column = t.to(int(site))
		t.columns.Add(site, column)
	}
	return column
}

// Columns returns each site's Column. Stopped, if set, leaves nil for the sites that come after a stop.
func (t *Trips) Columns(sites []int32, threads int, stopped func() bool) [][]float64 {
	columns := make([][]float64, len(sites))
	parallel.Each(threads, len(sites), func(k int) {
		if stopped == nil || !stopped() {
			columns[k] = t.Column(sites[k])
		}
	})
	return columns
}
