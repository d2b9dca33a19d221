// Package pricewalk looks for good sites under capacities, where each site serves many points. It proves nothing.
//
// With the sites chosen and points split, allocation is a transportation problem. Its cost is the most of
//
//	Σ_i min_j (c_ij + π_j load_i) − Σ_j π_j capacity_j
//
// over prices π ≥ 0. Simulated annealing moves one site at a time, and judges the move at the current prices, with an
// augmented Lagrangean's quadratic term (Rockafellar, 1973) for what it will cost to even the loads out again. That
// takes one column rather than a flow. Between moves, the prices follow the loads.
package pricewalk

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
	"github.com/mediana-gis/mediana/solver/internal/method/knapsack"
)

// Problem is a core of sites, with the costs of the points that are near each.
type Problem struct {
	Columns *matrix.Sparse
	// These are by point. Rate is the cost of a unit of distance, Scale about the cost at
	// the second site, and Outside the cost of going to a site that the columns leave out.
	Load, Rate, Scale, Outside []float64
	// These are by site.
	Capacity []float64
	Fixed    []bool
}

// Walk is a set of open sites with their prices.
type Walk struct {
	*Problem
	// Open lists the open columns, and Price what a unit of load pays at each.
	Open  []int32
	Price []float64
	// Service holds each point's two best places in Open, at costs that include the prices.
	Service []matrix.Service
	// FarMoves is how many more times a site may move to anywhere on the map.
	FarMoves int
	// Work counts the entries read.
	Work int

	random *rand.Rand
	isOpen []bool
	// options lists each point's open sites.
	options [][]option
	// paid is each point's cost in Service, or its second while its site is on trial.
	paid []float64
	// facilities is by place in Open, after one entry for the outside.
	facilities []facility
	// closest is each point's nearest column, and neighbours lists those of each column's points, nearest first.
	closest    []int32
	neighbours [][]int32

	members, touched []int32
	knapsack         knapsack.Solver
	packing          knapsack.Packing
}

type option struct {
	cost  float64
	place int32
}

type facility struct {
	// excess is the load less the capacity, and change what the move on trial adds to it.
	excess, change float64
	// size is the sum of its points' scales, and elasticity the load that a unit of price drives away.
	size, elasticity float64
	// damping shortens the steps of a price that swings, and lastExcess shows when it does.
	damping, lastExcess float64
	// step is the last change in the price.
	step float64
}

// New starts from open columns and their prices, and takes over both slices.
func New(p *Problem, open []int32, price []float64, random *rand.Rand) *Walk {
	points := len(p.Load)
	w := &Walk{
		Problem: p, Open: open, Price: price, Service: make([]matrix.Service, points), random: random,
		isOpen: make([]bool, len(p.Capacity)), options: make([][]option, points), paid: make([]float64, points),
		facilities: slices.Repeat([]facility{{damping: mostDamping}}, len(open)+1),
		closest:    make([]int32, points), neighbours: make([][]int32, len(p.Capacity)),
	}
	const usualOptions = 6
	storage := make([]option, usualOptions*points)
	for i, s := range p.Columns.Nearest(p.Outside, matrix.Sequence(len(p.Capacity)), 1) {
		w.closest[i] = s.Site
		w.options[i] = storage[usualOptions*i:][:0:usualOptions]
	}
	for place, j := range open {
		w.addOptions(int32(place), j)
	}
	w.Work += 2 * p.Columns.Entries()
	w.allocate()
	return w
}

func (w *Walk) addOptions(place, site int32) {
	w.isOpen[site] = true
	points, costs := w.Columns.Column(site)
	for n, i := range points {
		w.options[i] = append(w.options[i], option{costs[n], place})
	}
}

func (w *Walk) serve(i int32) {
	s, load := matrix.Unserved(w.Outside[i]), w.Load[i]
	for _, o := range w.options[i] {
		s.Offer(o.place, o.cost+w.Price[o.place]*load)
	}
	w.Service[i], w.paid[i] = s, s.Cost
}

// allocate sends every point to its best site at the current prices, and measures the facilities.
func (w *Walk) allocate() {
	for k := range w.facilities {
		w.facilities[k].excess, w.facilities[k].size = 0, 0
	}
	for i := range int32(len(w.Load)) {
		w.serve(i)
		f := &w.facilities[w.Service[i].Site+1]
		f.excess += w.Load[i]
		f.size += w.Scale[i]
	}
	usual := matrix.Sum(w.Load) / matrix.Sum(w.Scale)
	for place, j := range w.Open {
		f := &w.facilities[place+1]
		loadPerCost := usual
		if f.excess > 0 && f.size > 0 {
			loadPerCost = f.excess / f.size
		}
		f.elasticity = responsiveness * max(w.Capacity[j], f.excess, math.SmallestNonzeroFloat32) * loadPerCost
		f.excess -= w.Capacity[j]
	}
	w.Work += 16 * len(w.Load)
}

// A price takes between these fractions of the step that would remove its site's excess.
const leastDamping, mostDamping = 0.05, 0.5

const (
	// momentum is the part of a price's last step that the next repeats. It lets a whole district's prices move.
	momentum = 0.6
	// In the plane, a price of about half its points' cost at their second site would empty a facility.
	responsiveness = 2
)

// Reprice takes so many steps of the prices towards those at which the loads fit.
func (w *Walk) Reprice(steps int) {
	const shorter, longer = 0.7, 1.2
	for range steps {
		for place := range w.Open {
			f := &w.facilities[place+1]
			if f.excess*f.lastExcess < 0 {
				f.damping = max(leastDamping, shorter*f.damping)
			} else {
				f.damping = min(mostDamping, longer*f.damping)
			}
			f.lastExcess = f.excess
			f.step = max(-w.Price[place], momentum*f.step+f.damping*f.excess/f.elasticity)
			w.Price[place] += f.step
		}
		w.allocate()
	}
}

// imbalance is what the cost would rise by if one price alone were set to remove an excess.
func (w *Walk) imbalance(place int32, excess float64) float64 {
	elasticity := w.facilities[place+1].elasticity
	step := max(-w.Price[place], excess/elasticity)
	return step * (excess - step*elasticity/2)
}
