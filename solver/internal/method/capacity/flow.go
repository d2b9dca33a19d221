package capacity

import (
	"math"
	"slices"

	"github.com/mediana-gis/mediana/internal/minheap"
	"github.com/mediana-gis/mediana/solver/internal/costmodel"
	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// flow solves the transportation problem that is left when the sites are chosen
// and points may be split. Every point starts at its nearest site, and overloads
// move along successive shortest paths (Ahuja, Magnanti and Orlin, 1993) in the graph of sites,
// which is small however many the points. Leaving a point unserved is one more site, with no limit.
type flow struct {
	// options lists each point's sites, from first[i] on.
	options []option
	first   []int
	depots  []depot
	queue   minheap.Heap[int32]
	reached []int32
	work    int
	// unloadedCost is what the points with no load pay, outside the flow.
	unloadedCost float64
}

type option struct {
	point, depot int32
	// rate is the cost of a unit of load.
	rate, amount float64
}

type depot struct {
	slack, price float64
	links        []link
	// arrivals are the options that have got load and are not yet in links.
	arrivals []int32
	distance float64
	via      shift
	settled  bool
}

// link holds the ways to pass load on to another depot, cheapest first.
type link struct {
	to     int32
	shifts minheap.Heap[shift]
}

// shift moves load between two options of a point.
type shift struct{ from, to int32 }

func newFlow(c *core, open []int32) *flow {
	f := &flow{depots: make([]depot, len(open)+1), first: make([]int, 1, c.points()+1), work: c.rows.Entries()}
	for k := range f.depots {
		f.depots[k] = (depot{slack: math.Inf(1), distance: math.Inf(1)})
		if k < len(open) {
			f.depots[k].slack = c.Capacity[open[k]]
		}
	}
	at := positions(open, c.sites())
	pairs := c.points()
	for _, j := range open {
		pairs += c.columns.Length(j)
	}
	f.options = make([]option, 0, pairs)
	for i, load := range c.Load {
		sites, costs := c.rows.Column(int32(i))
		nearest := c.Unserved[i]
		for n, j := range sites {
			if at[j] != none && load == 0 {
				nearest = min(nearest, costs[n])
			} else if at[j] != none && load <= c.Capacity[j] {
				f.options = append(f.options, option{point: int32(i), depot: at[j], rate: costs[n] / load})
			}
		}
		if load == 0 {
			f.unloadedCost += nearest
		}
		f.options = append(f.options, option{point: int32(i), depot: int32(len(open)), rate: c.Unserved[i] / load})
		f.add(int32(f.first[i]), load)
		f.first = append(f.first, len(f.options))
	}
	return f
}

func (f *flow) add(index int32, amount float64) {
	o := &f.options[index]
	d := &f.depots[o.depot]
	if o.amount == 0 && amount > 0 {
		d.arrivals = append(d.arrivals, index)
	}
	o.amount, d.slack = o.amount+amount, d.slack-amount
}

// balance removes every overload, unless it is stopped.
func (f *flow) balance(stopped func() bool) {
	// Rounding can leave crumbs of load that would circle for ever.
	paths := 20*len(f.first) + 100
	for k := range int32(len(f.depots)) {
		for ; f.depots[k].slack < 0 && paths > 0; paths-- {
			end := f.shortestPath(k)
			if end == none || stopped() {
				break
			}
			amount := min(-f.depots[k].slack, f.depots[end].slack)
			for d := end; d != k; d = f.options[f.depots[d].via.from].depot {
				amount = min(amount, f.options[f.depots[d].via.from].amount)
			}
			for d := end; d != k; d = f.options[f.depots[d].via.from].depot {
				f.add(f.depots[d].via.to, amount)
				f.add(f.depots[d].via.from, -amount)
			}
		}
		if stopped() {
			return
		}
	}
}

// shortestPath finds the nearest depot with slack, and raises the prices of
// those before it so that no shift has a negative reduced cost.
func (f *flow) shortestPath(start int32) int32 {
	for _, k := range f.reached {
		f.depots[k].distance, f.depots[k].settled = math.Inf(1), false
	}
	f.reached = append(f.reached[:0], start)
	f.queue = f.queue[:0]
	f.depots[start].distance = 0
	f.queue.Push(0, start)
	for len(f.queue) > 0 {
		k := f.queue.Pop().Value
		d := &f.depots[k]
		if d.settled {
			continue
		}
		if d.slack > crumb*f.options[d.via.from].amount {
			for _, before := range f.reached {
				f.depots[before].price += max(0, d.distance-f.depots[before].distance)
			}
			return k
		}
		d.settled = true
		f.linkArrivals(d)
		f.work += 20 + 10*len(d.links)
		for n := range d.links {
			l := &d.links[n]
			for len(l.shifts) > 0 && f.options[l.shifts[0].Value.from].amount <= 0 {
				l.shifts.Pop()
			}
			if next := &f.depots[l.to]; len(l.shifts) > 0 && !next.settled {
				if distance := d.distance + max(0, l.shifts[0].Key+next.price-d.price); distance < next.distance {
					if math.IsInf(next.distance, 1) {
						f.reached = append(f.reached, l.to)
					}
					next.distance, next.via = distance, l.shifts[0].Value
					f.queue.Push(distance, l.to)
				}
			}
		}
	}
	return none
}

// crumb is the fraction of a load below which slack is only rounding error.
const crumb = 1e-9

func (f *flow) linkArrivals(d *depot) {
	for _, from := range d.arrivals {
		o := f.options[from]
		for to := f.first[o.point]; to < f.first[o.point+1]; to++ {
			if other := f.options[to]; other.depot != o.depot {
				n := slices.IndexFunc(d.links, func(l link) bool { return l.to == other.depot })
				if n < 0 {
					n = len(d.links)
					d.links = append(d.links, link{to: other.depot})
				}
				d.links[n].shifts.Push(other.rate-o.rate, shift{from, int32(to)})
				f.work += 20 + n
			}
		}
	}
	d.arrivals = d.arrivals[:0]
}

// largest returns the depot that holds most of a point.
func (f *flow) largest(i int) int32 {
	best := f.options[f.first[i]]
	for _, o := range f.options[f.first[i]:f.first[i+1]] {
		if o.amount > best.amount {
			best = o
		}
	}
	return best.depot
}

// strands reports whether some load goes to no site.
func (f *flow) strands() bool {
	return slices.ContainsFunc(f.first[1:], func(end int) bool { return f.options[end-1].amount > 0 })
}

// isSplit reports whether a point's load is at more than one depot.
func (f *flow) isSplit(i int) bool {
	depots := 0
	for _, o := range f.options[f.first[i]:f.first[i+1]] {
		if o.amount > 0 {
			depots++
		}
	}
	return depots > 1
}

// bestTwo returns the two least costs for a unit of a point's load, prices included.
func (f *flow) bestTwo(i int) (first, second float64) {
	first, second = math.Inf(1), math.Inf(1)
	for _, o := range f.options[f.first[i]:f.first[i+1]] {
		rate := o.rate + f.depots[o.depot].price
		first, second = min(first, rate), min(second, max(first, rate))
	}
	return first, second
}

// Shipment shares out the points among sites that are all open.
type Shipment struct {
	// Cost is +Inf if the run was stopped. Bound is what the sites' prices prove.
	Cost, Bound float64
	Loads       []Load
	// Unserved lists the points of which some share has no site.
	Unserved []int32
	// Marginal is each point's least cost, with the price of the capacity that it takes.
	Marginal []float64
	// Loss is the least that closing each site would cost, by the same prices.
	Loss []float64
}

// Load is a share of a point, at a site.
type Load struct {
	Point, Site int32
	// Cost is that of the whole point.
	Share, Cost float64
}

// Transport solves the problem in which points may be split, given each open site's costs.
func Transport(run *costmodel.Run, terms Terms, costs *matrix.Sparse) *Shipment {
	// A site can take a part of a point that is too large for it.
	c := &core{Terms: terms, columns: costs}
	c.rows = sortedRows(c)
	c.Capacity = make([]float64, terms.sites())
	for k := range c.Capacity {
		c.Capacity[k] = math.Inf(1)
	}
	f := newFlow(c, matrix.Sequence(terms.sites()))
	for k, capacity := range terms.Capacity {
		f.depots[k].slack = capacity
	}
	for _, o := range f.options {
		f.depots[o.depot].slack -= o.amount
	}
	f.balance(run.Stopped)
	run.Spend(f.work + 8*len(f.options))

	s := &Shipment{Loss: make([]float64, terms.sites())}
	for i := range int32(terms.points()) {
		s.add(f, c, i)
	}
	for k, capacity := range terms.Capacity {
		s.Bound -= f.depots[k].price * capacity
		s.Loss[k] += f.depots[k].price * capacity
		if f.depots[k].slack < -1e-12*capacity {
			s.Cost = math.Inf(1)
		}
	}
	// Prices and flows agree at the optimum, but for the rounding of their sums.
	if doubt := costmodel.RoundingError(terms.points()) * matrix.Sum(s.Marginal); s.Cost-s.Bound <= doubt {
		s.Bound = s.Cost
	} else {
		s.Bound -= doubt
	}
	return s
}

func (s *Shipment) add(f *flow, c *core, point int32) {
	load := c.Load[point]
	served := matrix.Unserved(c.Unserved[point])
	sites, costs := c.rows.Column(point)
	for n, k := range sites {
		served.Offer(k, costs[n]+f.depots[k].price*load)
	}
	s.Marginal = append(s.Marginal, served.Cost)
	s.Bound += served.Cost
	if served.Site != none {
		s.Loss[served.Site] += served.NextCost - served.Cost
	}
	record := func(site int32, share, cost float64) {
		s.Cost += share * cost
		if site == none || int(site) == c.sites() {
			s.Unserved = append(s.Unserved, point)
		} else {
			s.Loads = append(s.Loads, Load{point, site, share, cost})
		}
	}
	if load == 0 {
		record(served.Site, 1, served.Cost)
		return
	}
	options := f.options[f.first[point]:f.first[point+1]]
	shipped := 0.0
	for _, o := range options {
		if o.amount > leastShare*load {
			shipped += o.amount
		}
	}
	for _, o := range options {
		if o.amount > leastShare*load {
			record(o.depot, o.amount/shipped, o.rate*load)
		}
	}
}

// leastShare is the part of a point below which a load is only rounding error.
const leastShare = 1e-11
