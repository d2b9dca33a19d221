package transit

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync"

	"github.com/mediana-gis/mediana/geodata/streets"
	"github.com/mediana-gis/mediana/geodata/transit/internal/profile"
)

// Router measures trips from demand points to sites, in minutes. A trip's cost is the median over the window,
// and of two middle values the lower. Goroutines may share one.
type Router struct {
	*Network
	onFoot *streets.Router
	// access has each demand point's walks to stops, and egress each site's from stops.
	access, egress    [][]walk
	searches, returns sync.Pool
}

type outwardSearch struct {
	*raptor
	*profile.Outward
	// costs has each site's median between a search and its report, and is otherwise +Inf.
	costs []float64
}

type inwardSearch struct {
	*raptor
	*profile.Inward
}

// Router takes places from the streets' Join, and numbers them as given.
func (n *Network) Router(ctx context.Context, demand, sites []streets.Place) (*Router, error) {
	access, accessErr := n.walks(ctx, demand, n.places, n.travel.MaxWalk)
	fromStops, err := n.walks(ctx, n.places, sites, n.travel.MaxWalk)
	if err := cmp.Or(accessErr, err); err != nil {
		return nil, err
	}
	r := &Router{
		Network: n, onFoot: n.streets.Router(demand, sites), access: access, egress: transposed(fromStops, len(sites)),
	}
	toSites := sync.OnceValue(func() *profile.Walks { return n.tiled(sites, r.egress) })
	fromDemand := sync.OnceValue(func() *profile.Walks { return n.tiled(demand, r.access) })
	r.searches.New = func() any {
		return &outwardSearch{
			newRaptor(n.forward, n.travel.MaxRides), profile.NewOutward(toSites(), n.travel.Window),
			slices.Repeat([]float64{math.Inf(1)}, len(sites)),
		}
	}
	r.returns.New = func() any {
		return &inwardSearch{newRaptor(n.backward, n.travel.MaxRides), profile.NewInward(fromDemand(), n.travel.Window)}
	}
	return r, nil
}

// Near calls found for every site within limit of a demand point. It rides no farther than the limit.
func (r *Router) Near(demand int, limit float64, found func(site int, minutes float64)) {
	s := r.searches.Get().(*outwardSearch)
	defer r.searches.Put(s)
	longest := int32(math.Ceil(60 * max(0, min(limit, longestJourney))))
	r.searchFrom(s, demand, longest)
	var ridden []int32
	s.Medians(longest, func(site, seconds int32) {
		if minutes := float64(seconds) / 60; minutes <= limit {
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

// searchFrom finds the trips of up to so many seconds.
func (r *Router) searchFrom(s *outwardSearch, demand int, longest int32) {
	s.Reset()
	access := slices.DeleteFunc(slices.Clone(r.access[demand]), func(w walk) bool { return w.Seconds > longest })
	if len(access) == 0 {
		return
	}
	s.reset()
	for start := r.lastStart(); start >= 0; start -= 60 {
		for _, w := range access {
			s.reach(0, w.To, start+w.Seconds)
		}
		for _, stop := range s.search(start + longest) {
			s.Alight(stop, s.earliest()[stop], start+longest)
		}
		s.EndMinute(int(start / 60))
	}
}

// To returns each demand point's cost to a site, with +Inf where there is no way.
// It searches back in time from each moment at which a ride can bring one to the site.
func (r *Router) To(site int) []float64 {
	s := r.returns.Get().(*inwardSearch)
	defer r.returns.Put(s)
	s.Reset()
	s.reset()
	for _, end := range r.endings(site) {
		s.reach(0, end.stop, -end.alights)
		for _, stop := range s.search(min(0, 60*longestJourney-end.arrives)) {
			s.Board(stop, -s.earliest()[stop], end.arrives)
		}
	}
	costs := r.onFoot.To(site)
	s.Medians(60*longestJourney, func(demand, seconds int32) {
		costs[demand] = min(costs[demand], float64(seconds)/60)
	})
	return costs
}

// ending is the last stop of a journey, with the times of alighting there and of arriving at the site.
type ending struct{ stop, alights, arrives int32 }

// endings lists a site's, earliest first.
func (r *Router) endings(site int) (all []ending) {
	for _, w := range r.egress[site] {
		for _, b := range r.backward.boardings[w.To] {
			if arrives := w.Seconds - b.time; b.time <= 0 && arrives <= r.lastStart()+60*longestJourney {
				all = append(all, ending{w.To, -b.time, arrives})
			}
		}
	}
	slices.SortFunc(all, func(a, b ending) int { return cmp.Compare(a.arrives, b.arrives) })
	return all
}

// Longest returns a cost that no trip exceeds.
func (r *Router) Longest() float64 { return max(r.onFoot.Longest(), longestJourney) }
