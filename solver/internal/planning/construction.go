package planning

import (
	"math"
	"slices"

	"github.com/mediana-gis/mediana/internal/minheap"
	"github.com/mediana-gis/mediana/solver/internal/distance"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/method/constrained"
	"github.com/mediana-gis/mediana/solver/internal/model"
)

// mostConstructedSites keeps a construction to a fraction of a second.
func mostConstructedSites(p *model.Instance) int {
	const mostTrips = 5_000_000
	return mostTrips / p.Distances.Points
}

// construction is farthest-point insertion (Gonzalez, 1985) under rules and capacities: open the allowed site
// nearest to the worst-served point, and give it the nearest points that have no site, while they fit.
type construction struct {
	*model.Instance
	// site gives each column's index in the instance, in ascending order.
	site  []int32
	tally *constrained.Tally
	near  func(point int, limit float64, found func(site int, trip float64))
	// reach is the longest trip that serves a point.
	reach  float64
	isOpen []bool
	open   []int32
	// unserved lists the points that still need a site.
	unserved []int
	// allocation and trips are those of the served points, and nearest is each point's trip to any open site.
	allocation     []int
	trips, nearest []float64
	// sitesToShare, while positive, is the number of sites among which the unserved load is divided evenly.
	sitesToShare int
}

// construct returns a valid plan however poor, or nil. With capacities, it is for the models that serve all.
func construct(p *model.Instance) *plan {
	least, _ := p.NewSiteRange()
	if least+p.Count(model.Existing) > mostConstructedSites(p) {
		return nil
	}
	if p.Capacities != nil && least > 0 {
		if even := newConstruction(p).build(least + p.Count(model.Existing) - p.Close); even != nil {
			return even
		}
	}
	return newConstruction(p).build(0)
}

// mustServe reports whether a plan is invalid if it leaves demand without a site in reach.
func mustServe(p *model.Instance) bool { return p.ServesAll() || p.MaxDistance > 0 }

func newConstruction(p *model.Instance) *construction {
	points := p.Distances.Points
	c := &construction{
		Instance:   p,
		site:       p.SitesIn(model.Existing, model.Pinned, model.Free),
		near:       p.Distances.Neighbours(),
		reach:      min(p.TripCurve().Reach, distance.LargestInput),
		allocation: slices.Repeat([]int{distance.Unallocated}, points),
		trips:      make([]float64, points),
		nearest:    slices.Repeat([]float64{math.Inf(1)}, points),
	}
	rules := rulesOf(p, c.site, 0)
	c.tally = rules.Tally(nil)
	c.isOpen = make([]bool, len(c.site))
	for i := range points {
		if mustServe(p) && p.NeedsSite(i) {
			c.unserved = append(c.unserved, i)
		}
	}
	return c
}

func (c *construction) build(sitesToShare int) *plan {
	c.sitesToShare = sitesToShare
	for _, k := range c.tally.Fixed {
		c.add(k)
	}
	for k, j := range c.site {
		if c.Roles[j] == model.Existing && c.mayAdd(int32(k)) {
			c.add(int32(k))
		}
	}
	for len(c.unserved) > 0 || c.tally.IsShort() {
		k := c.next()
		if k == matrix.None || len(c.open) >= mostConstructedSites(c.Instance) {
			return nil
		}
		c.add(k)
	}
	slices.Sort(c.open)
	if !c.tally.Rules.Allows(c.open) {
		return nil
	}
	return c.plan()
}

func (c *construction) mayAdd(k int32) bool { return !c.isOpen[k] && c.tally.MayAdd(k) }

// next prefers the site that helps most of the rows that are short, and then the nearest to the worst-served point.
func (c *construction) next() (best int32) {
	point, reach := c.worstServed()
	possible := 0
	for k := range int32(len(c.site)) {
		possible = max(possible, c.tally.ShortRowsOf(k))
	}
	// A near site will mostly do, and is far quicker to find.
	for _, limit := range []float64{0, c.nearest[point] / 8, reach} {
		var rows int
		if best, rows = c.bestWithin(point, min(limit, reach)); rows == possible {
			break
		}
	}
	return best
}

func (c *construction) bestWithin(point int, limit float64) (best int32, mostRows int) {
	best, mostRows = matrix.None, -1
	shortest := math.Inf(1)
	c.near(point, limit, func(site int, trip float64) {
		k, isUsable := slices.BinarySearch(c.site, int32(site))
		if !isUsable {
			return
		}
		rows := c.tally.ShortRowsOf(int32(k))
		isBetter := rows > mostRows || rows == mostRows && trip < shortest
		if isBetter && c.mayAdd(int32(k)) {
			best, mostRows, shortest = int32(k), rows, trip
		}
	})
	return best, mostRows
}

// worstServed returns a point, and how far from it the next site may be.
func (c *construction) worstServed() (point int, reach float64) {
	if len(c.unserved) > 0 {
		point = c.unserved[0]
		for _, i := range c.unserved {
			if c.nearest[i] > c.nearest[point] {
				point = i
			}
		}
		return point, c.reach
	}
	for i, trip := range c.nearest {
		if c.Weight(i)*trip > c.Weight(point)*c.nearest[point] {
			point = i
		}
	}
	return point, math.Inf(1)
}

func (c *construction) add(k int32) {
	c.isOpen[k] = true
	c.open = append(c.open, k)
	c.tally.Make(k, matrix.None)
	site := int(c.site[k])
	trips := c.Distances.Column(site)
	for i, trip := range trips {
		c.nearest[i] = min(c.nearest[i], trip)
	}
	inReach := func(i int) bool { return trips[i] <= c.reach }
	if c.Capacities == nil {
		c.unserved = slices.DeleteFunc(c.unserved, inReach)
		return
	}
	var queue minheap.Heap[int]
	unservedLoad := 0.0
	for _, i := range c.unserved {
		unservedLoad += c.Load(i)
		if inReach(i) {
			queue.Push(trips[i], i)
		}
	}
	c.fill(site, queue, unservedLoad)
	c.unserved = slices.DeleteFunc(c.unserved, func(i int) bool { return c.allocation[i] == site })
}

// fill gives a site the nearest points of a queue, until it has its share or too many have not fitted.
func (c *construction) fill(site int, queue minheap.Heap[int], unservedLoad float64) {
	const mostMisfits = 100
	share := math.Inf(1)
	if c.sitesToShare > 1 {
		share = unservedLoad / float64(c.sitesToShare)
	}
	c.sitesToShare--
	load := 0.0
	for misfits := 0; len(queue) > 0 && load < share && misfits < mostMisfits; {
		next := queue.Pop()
		i := next.Value
		if load+c.Load(i) > c.Capacities[site] {
			misfits++
			continue
		}
		load += c.Load(i)
		c.allocation[i], c.trips[i] = site, next.Key
	}
}

func (c *construction) plan() *plan {
	sites, closed := newAndClosed(c.Instance, c.site, c.open)
	x := nearestPlan(c.Instance, sites, closed)
	for i, site := range c.allocation {
		if site != distance.Unallocated {
			x.allocation[i], x.trips[i] = site, c.trips[i]
		}
	}
	return x
}
