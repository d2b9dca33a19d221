package transit

import (
	"context"
	"math"
	"runtime"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"github.com/mediana-gis/mediana/geodata/streets"
	"github.com/mediana-gis/mediana/geodata/transit/internal/gtfs"
	"github.com/mediana-gis/mediana/geodata/transit/internal/profile"
	"github.com/mediana-gis/mediana/internal/parallel"
)

// walk leads to a stop, a site or a demand point.
type walk = profile.Walk

// longestChange bounds a walk between stops that no feed lists, in minutes.
const longestChange = 8

// walks lists, for each of some places, the others that are within so many minutes.
func (n *Network) walks(ctx context.Context, from, to []streets.Place, minutes float64) ([][]walk, error) {
	router := n.streets.Router(from, to)
	lists := make([][]walk, len(from))
	parallel.Ranges(runtime.GOMAXPROCS(0), len(from), 64, func(first, end int) {
		var list []walk
		for k := first; k < end && ctx.Err() == nil; k++ {
			list = list[:0]
			router.EachNear(k, minutes, func(place int, cost float64) {
				list = append(list, walk{To: int32(place), Seconds: int32(math.Round(60 * cost))})
			})
			lists[k] = slices.Clone(list)
		}
	})
	return lists, ctx.Err()
}

// transposed lists the same walks by where they end.
func transposed(lists [][]walk, ends int) [][]walk {
	turned := make([][]walk, ends)
	for from, list := range lists {
		for _, w := range list {
			turned[w.To] = append(turned[w.To], walk{To: int32(from), Seconds: w.Seconds})
		}
	}
	return turned
}

// tiled arranges some places' walks for a search to carry its times along.
func (n *Network) tiled(places []streets.Place, walks [][]walk) *profile.Walks {
	positions := make([]orb.Point, len(places))
	for k, place := range places {
		positions[k] = place.Point
	}
	return profile.NewWalks(positions, walks, len(n.stops))
}

// changes lists where one may board after alighting at each stop, that stop included, and how soon.
func (n *Network) changes(ctx context.Context, feeds []*Feed) ([][]walk, error) {
	changes, err := n.walks(ctx, n.places, n.places, min(n.travel.MaxWalk, longestChange))
	if err != nil {
		return nil, err
	}
	// members has each stop under its own index, and under its station's.
	members := map[feedStop][]int32{}
	for k, s := range n.stops {
		members[s.feedStop] = append(members[s.feedStop], int32(k))
		if station := (feedStop{s.feed, s.Station}); station != s.feedStop {
			members[station] = append(members[station], int32(k))
		}
	}
	for from, s := range n.stops {
		for _, to := range members[feedStop{s.feed, s.Station}] {
			changes[from] = n.ruled(changes[from], int32(from), to, gtfs.Transfer{Kind: gtfs.Recommended})
		}
	}
	for _, feed := range feeds {
		for _, rule := range broadestFirst(feed.timetable) {
			for _, from := range members[feedStop{feed, rule.From}] {
				for _, to := range members[feedStop{feed, rule.To}] {
					changes[from] = n.ruled(changes[from], from, to, rule)
				}
			}
		}
	}
	return changes, nil
}

// broadestFirst orders the rules so that one for a stop outranks one for its station.
func broadestFirst(feed *gtfs.Feed) []gtfs.Transfer {
	isStation := make([]int, len(feed.Stops))
	for k, s := range feed.Stops {
		if s.Station != int32(k) {
			isStation[s.Station] = 1
		}
	}
	return slices.SortedStableFunc(slices.Values(feed.Transfers), func(a, b gtfs.Transfer) int {
		return isStation[b.From] + isStation[b.To] - isStation[a.From] - isStation[a.To]
	})
}

// ruled applies a rule to the changes from one stop.
func (n *Network) ruled(changes []walk, from, to int32, rule gtfs.Transfer) []walk {
	// A station's passages are seldom on the map, so they are taken as straight, and slow for their stairs.
	const metresPerSecond = 1
	seconds := int32(geo.Distance(n.stops[from].At, n.stops[to].At) / metresPerSecond)
	if k := slices.IndexFunc(changes, func(w walk) bool { return w.To == to }); k >= 0 {
		seconds = min(seconds, changes[k].Seconds)
		changes = slices.Delete(changes, k, k+1)
	}
	switch rule.Kind {
	case gtfs.Forbidden:
		return changes
	case gtfs.Timed:
		seconds = 0
	case gtfs.MinimumTime:
		seconds = rule.Seconds
	case gtfs.Recommended:
	}
	return append(changes, walk{To: to, Seconds: seconds})
}
