package transit

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata/streets"
)

// Leg is a walk or a ride. Any time between two legs is spent waiting.
type Leg struct {
	// Line is "" for a walk.
	Line string
	// From and To name stops, and are "" at the journey's two ends.
	From, To   string
	Start, End time.Time
	// Path follows the streets on foot, and goes from stop to stop on a ride.
	Path orb.LineString
}

// Journey returns a journey that takes the median time, with as few rides as that allows, or nil if there is no way.
func (n *Network) Journey(ctx context.Context, from, to streets.Place) ([]Leg, error) {
	r, err := n.Router(ctx, []streets.Place{from}, []streets.Place{to})
	if err != nil {
		return nil, err
	}
	s := r.searches.Get().(*outwardSearch)
	r.searchFrom(s, 0, 60*longestJourney)
	path, onFoot := n.streets.Route(from, to)
	durations := s.Durations(0)
	median := slices.Sorted(slices.Values(durations))[(len(durations)-1)/2]
	if median <= 60*longestJourney && float64(median)/60 < onFoot {
		start := 60 * int32(slices.Index(durations, median))
		return r.trace(s.raptor, from, to, start, start+median), nil
	}
	if path == nil {
		return nil, nil
	}
	return []Leg{{Start: n.clock(0), End: n.clock(int32(math.Round(60 * onFoot))), Path: path}}, nil
}

func (n *Network) clock(seconds int32) time.Time {
	return n.travel.Depart.Add(time.Duration(seconds) * time.Second)
}

// trace finds the legs of a journey whose start and end are known, from the last back to the first.
func (r *Router) trace(s *raptor, from, to streets.Place, start, end int32) []Leg {
	s.reset()
	for k := range s.rounds {
		s.rounds[k].rides = make([]ride, len(r.stops))
		s.rounds[k].changedFrom = make([]int32, len(r.stops))
	}
	for _, w := range r.access[0] {
		s.reach(0, w.To, start+w.Seconds)
	}
	s.search(end)
	k, stop := r.lastRide(s, end)
	var legs []Leg
	next, nextName, walkEnd := to, "", end
	addWalk := func(place streets.Place, name string, walkStart int32) {
		path, _ := r.streets.Route(place, next)
		legs = append(legs, Leg{From: name, To: nextName, Start: r.clock(walkStart), End: r.clock(walkEnd), Path: path})
	}
	for ; k >= 0; k-- {
		taken := s.rounds[k].rides[stop]
		addWalk(r.places[stop], r.stops[stop].Name, s.rounds[k].arrival[stop])
		legs = append(legs, r.legOf(taken))
		boarded := s.calls[taken.from].stop
		next, nextName, walkEnd = r.places[boarded], r.stops[boarded].Name, s.rounds[k].ready[boarded]
		stop = s.rounds[k].changedFrom[boarded]
	}
	addWalk(from, "", start)
	slices.Reverse(legs)
	return slices.DeleteFunc(legs, func(leg Leg) bool { return leg.Line == "" && leg.Start.Equal(leg.End) })
}

// lastRide finds the first round, and its stop, from which the site is reached in time.
func (r *Router) lastRide(s *raptor, end int32) (k int, stop int32) {
	for k, labels := range s.rounds {
		for _, w := range r.egress[0] {
			if labels.arrival[w.To] <= end-w.Seconds {
				return k, w.To
			}
		}
	}
	panic("transit: the search for one start disagrees with the range search")
}

func (n *Network) legOf(taken ride) Leg {
	t := n.forward
	first, last := t.calls[taken.from], t.calls[taken.to]
	leg := Leg{
		Line: t.lines[taken.from], From: n.stops[first.stop].Name, To: n.stops[last.stop].Name,
		Start: n.clock(t.departures[first.times+taken.run]), End: n.clock(t.arrivals[last.times+taken.run]),
	}
	for _, c := range t.calls[taken.from : taken.to+1] {
		leg.Path = append(leg.Path, n.stops[c.stop].At)
	}
	return leg
}
