package transit

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync"

	"github.com/mediana-gis/mediana/geodata/streets"
)

// Router measures trips from demand points to sites, in minutes. A trip's cost is the median over the window,
// and of two middle values the lower. Goroutines may share one.
type Router struct {
	*Network
	onFoot *streets.Router
	// access has the walks from each demand point to stops, and egress those from each stop to sites.
	access, egress [][]walk
	// The same walks, by where they end.
	accessByStop, egressBySite func() [][]walk
	searches, returns          sync.Pool
}

type rangeSearch struct {
	*raptor
	*profiles
	// costs has each site's median between a search and its report, and is otherwise +Inf.
	costs []float64
}

// Router takes places from the streets' Join, and numbers them as given.
func (n *Network) Router(ctx context.Context, demand, sites []streets.Place) (*Router, error) {
	access, accessErr := n.walks(ctx, demand, n.places, n.travel.MaxWalk)
	egress, err := n.walks(ctx, n.places, sites, n.travel.MaxWalk)
	if err := cmp.Or(accessErr, err); err != nil {
		return nil, err
	}
	r := &Router{
		Network: n, onFoot: n.streets.Router(demand, sites),
		access: access, egress: egress,
		accessByStop: sync.OnceValue(func() [][]walk { return transposed(access, len(n.stops)) }),
		egressBySite: sync.OnceValue(func() [][]walk { return transposed(egress, len(sites)) }),
	}
	r.searches.New = func() any { return n.newRangeSearch(n.forward, len(sites)) }
	r.returns.New = func() any { return n.newRangeSearch(n.backward, len(demand)) }
	return r, nil
}

func (n *Network) newRangeSearch(t *timetable, places int) *rangeSearch {
	return &rangeSearch{
		newRaptor(t, n.travel.MaxRides), newProfiles(places, n.travel.Window),
		slices.Repeat([]float64{math.Inf(1)}, places),
	}
}

// Near calls found for every site within limit of a demand point. It rides no farther than the limit.
func (r *Router) Near(demand int, limit float64, found func(site int, minutes float64)) {
	s := r.searches.Get().(*rangeSearch)
	defer r.searches.Put(s)
	r.searchFrom(s, demand, limit)
	var ridden []int32
	s.drain(func(site int32, minutes float64) {
		if minutes <= limit {
			s.costs[site] = minutes
			ridden = append(ridden, site)
		}
	})
	r.onFoot.EachNear(demand, limit, func(site int, minutes float64) {
		if math.IsInf(s.costs[site], 1) {
			found(site, minutes)
		} else {
			s.costs[site] = min(s.costs[site], minutes)
		}
	})
	for _, site := range ridden {
		found(int(site), s.costs[site])
		s.costs[site] = math.Inf(1)
	}
}

func (r *Router) searchFrom(s *rangeSearch, demand int, limit float64) {
	longest := int32(math.Ceil(60 * max(0, min(limit, longestJourney))))
	s.reset()
	for start := r.lastStart(); start >= 0; start -= 60 {
		for _, w := range r.access[demand] {
			s.reach(0, w.to, start+w.seconds)
		}
		best, earliest := s.best, s.earliest()
		for _, stop := range s.search(start + longest) {
			alights := earliest[stop]
			for _, w := range r.egress[stop] {
				if arrival := alights + w.seconds; arrival < best[w.to] {
					s.improve(w.to, arrival, start/60, arrival)
				}
			}
		}
	}
}

// To returns each demand point's cost to a site, with +Inf where there is no way.
// It searches back in time from each moment at which a ride can bring one to the site.
func (r *Router) To(site int) []float64 {
	s := r.returns.Get().(*rangeSearch)
	defer r.returns.Put(s)
	s.reset()
	access := r.accessByStop()
	for _, end := range r.endings(site) {
		s.reach(0, end.stop, -end.alights)
		for _, stop := range s.search(min(0, 60*longestJourney-end.arrives)) {
			for _, w := range access[stop] {
				if label := s.earliest()[stop] + w.seconds; label <= 0 && label < s.best[w.to] {
					s.improve(w.to, label, min(-label, r.lastStart())/60, end.arrives)
				}
			}
		}
	}
	costs := r.onFoot.To(site)
	s.drain(func(demand int32, minutes float64) { costs[demand] = min(costs[demand], minutes) })
	return costs
}

// ending is the last stop of a journey, with the times of alighting there and of arriving at the site.
type ending struct{ stop, alights, arrives int32 }

// endings lists a site's, earliest first.
func (r *Router) endings(site int) (all []ending) {
	for _, w := range r.egressBySite()[site] {
		for _, b := range r.backward.boardings[w.to] {
			if arrives := w.seconds - b.time; b.time <= 0 && arrives <= r.lastStart()+60*longestJourney {
				all = append(all, ending{w.to, -b.time, arrives})
			}
		}
	}
	slices.SortFunc(all, func(a, b ending) int { return cmp.Compare(a.arrives, b.arrives) })
	return all
}

// Longest returns a cost that no trip exceeds.
func (r *Router) Longest() float64 { return max(r.onFoot.Longest(), longestJourney) }
