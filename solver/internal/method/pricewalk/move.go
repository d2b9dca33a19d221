package pricewalk

import (
	"cmp"
	"math"
	"slices"

	"github.com/mediana-gis/mediana/solver/internal/matrix"
)

// Each site is offered so many replacements in a sweep, of which one in farEvery is anywhere on the map.
const replacements, farEvery = 12, 4

// Sweep tries to move each site once, and then adjusts the prices. The
// temperature is a fraction of the sum of the scales of a facility's points.
func (w *Walk) Sweep(temperature float64) {
	for place := range int32(len(w.Open)) {
		if !w.Fixed[w.Open[place]] {
			w.tryMoving(place, temperature)
		}
	}
	w.Reprice(1)
}

func (w *Walk) tryMoving(place int32, temperature float64) {
	site := w.Open[place]
	loss := w.vacate(place)
	allowance := temperature * w.facilities[place+1].size * w.random.ExpFloat64()
	near := w.neighboursOf(site)
	for trial := range replacements {
		j, u := int32(w.random.IntN(len(w.isOpen))), w.random.Float64()
		if trial%farEvery > 0 && len(near) > 0 {
			j = near[int(u*u*u*float64(len(near)))]
		} else if w.FarMoves == 0 {
			continue
		}
		if !w.isOpen[j] && w.gainsAtLeast(place, j, loss-allowance) {
			if !slices.Contains(near, j) {
				w.FarMoves--
			}
			w.move(place, j)
			return
		}
	}
	for _, i := range w.members {
		w.paid[i] = w.Service[i].Cost
	}
}

// vacate lists a facility's points, has them pay their second cost, and returns what closing it loses.
func (w *Walk) vacate(place int32) (loss float64) {
	site := w.Open[place]
	points, _ := w.Columns.Column(site)
	w.members = w.members[:0]
	for _, i := range points {
		if s := &w.Service[i]; s.Site == place {
			w.members = append(w.members, i)
			w.paid[i] = s.NextCost
			loss += s.NextCost - s.Cost
		}
	}
	w.Work += 2*len(points) + 50
	return loss + w.Price[place]*w.Capacity[site] - w.imbalance(place, w.facilities[place+1].excess)
}

// gainsAtLeast reports whether a site in a vacated place gains so much, less the imbalance that it causes.
// If so, it leaves the site's price in the packing.
func (w *Walk) gainsAtLeast(place, site int32, least float64) bool {
	points, costs := w.Columns.Column(site)
	// Any price bounds the gain, and the old site's is nearly right.
	price, twice := w.Price[place], 0.0
	paid, load := w.paid, w.Load[:len(w.paid)]
	for n, i := range points {
		profit := paid[i] - costs[n] - price*load[i]
		twice += profit + math.Abs(profit)
	}
	w.Work += len(points) + 20
	if twice/2+price*w.Capacity[site] <= least {
		return false
	}
	w.knapsack.Work = 0
	w.knapsack.Pack(&w.packing, points, costs, w.paid, w.Load, w.Capacity[site], math.Inf(1))
	w.Work += w.knapsack.Work
	return w.packing.Gain > least && w.packing.Gain-w.addedImbalance(place) > least
}

// addedImbalance is that of the other facilities, once the packing replaces the one in a place.
func (w *Walk) addedImbalance(place int32) (added float64) {
	shift := func(to int32, load float64) {
		if w.facilities[to+1].change == 0 {
			w.touched = append(w.touched, to)
		}
		w.facilities[to+1].change += load
	}
	take := func(i int32, part float64) {
		if s := &w.Service[i]; s.Site == place {
			shift(s.NextSite, -part*w.Load[i])
		} else {
			shift(s.Site, -part*w.Load[i])
		}
	}
	for _, i := range w.members {
		shift(w.Service[i].NextSite, w.Load[i])
	}
	for _, i := range w.packing.Whole {
		take(i, 1)
	}
	if w.packing.Part > 0 {
		take(w.packing.Split, w.packing.Part)
	}
	for _, other := range w.touched {
		f := &w.facilities[other+1]
		if other != matrix.None {
			added += w.imbalance(other, f.excess+f.change) - w.imbalance(other, f.excess)
		}
		f.change = 0
	}
	w.touched = w.touched[:0]
	w.Work += 3 * (len(w.members) + len(w.packing.Whole))
	return added
}

// move puts a site in a place, at the packing's price.
func (w *Walk) move(place, site int32) {
	old := w.Open[place]
	left, _ := w.Columns.Column(old)
	for _, i := range left {
		options := w.options[i]
		last := len(options) - 1
		options[slices.IndexFunc(options, func(o option) bool { return o.place == place })] = options[last]
		w.options[i] = options[:last]
	}
	w.isOpen[old] = false
	w.addOptions(place, site)
	w.Open[place], w.Price[place] = site, w.packing.Price
	w.facilities[place+1].excess += w.Capacity[old] - w.Capacity[site]
	reallocate := func(i int32) {
		w.facilities[w.Service[i].Site+1].excess -= w.Load[i]
		w.serve(i)
		w.facilities[w.Service[i].Site+1].excess += w.Load[i]
	}
	for _, i := range left {
		if s := &w.Service[i]; s.Site == place || s.NextSite == place {
			reallocate(i)
		}
	}
	points, costs := w.Columns.Column(site)
	for n, i := range points {
		if s := &w.Service[i]; s.Site != place && s.NextSite != place && costs[n] < s.NextCost {
			reallocate(i)
		}
	}
	w.Work += 16 * (len(left) + len(points))
}

// neighboursOf lists the columns that are nearest to a site's points, from its nearest point outwards.
func (w *Walk) neighboursOf(site int32) []int32 {
	if w.neighbours[site] != nil {
		return w.neighbours[site]
	}
	type neighbour struct {
		distance float64
		site     int32
	}
	var all []neighbour
	points, costs := w.Columns.Column(site)
	for n, i := range points {
		if costs[n] < w.Scale[i] && w.Rate[i] > 0 && w.closest[i] != matrix.None && w.closest[i] != site {
			distance := costs[n] / w.Rate[i]
			// Points are in spatial order, so a column's points tend to come together.
			if last := len(all) - 1; last >= 0 && all[last].site == w.closest[i] {
				all[last].distance = min(all[last].distance, distance)
			} else {
				all = append(all, neighbour{distance, w.closest[i]})
			}
		}
	}
	slices.SortFunc(all, func(a, b neighbour) int { return cmp.Compare(a.distance, b.distance) })
	list := []int32{}
	for _, n := range all {
		if !slices.Contains(list, n.site) {
			list = append(list, n.site)
		}
	}
	w.Work += 3*len(points) + 60*len(all)
	w.neighbours[site] = list
	return list
}
