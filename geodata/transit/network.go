package transit

import (
	"context"
	"slices"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/geodata/streets"
	"github.com/mediana-gis/mediana/geodata/transit/internal/gtfs"
	"github.com/mediana-gis/mediana/internal/message"
)

// Network is what runs during one Travel, laid over the streets. It is immutable.
// Within it, times are seconds from Travel.Depart.
type Network struct {
	// Messages tell what was assumed or left out.
	Messages []*geodata.Message

	travel  Travel
	streets *streets.Network
	// stops are those with a call, and places has each on the streets.
	stops  []stop
	places []streets.Place
	// backward is forward with time reversed.
	forward, backward *timetable
}

type stop struct {
	gtfs.Stop
	feedStop
}

// feedStop is a stop by its index in a feed.
type feedStop struct {
	feed  *Feed
	index int32
}

// run is one vehicle's journey along a trip.
type run struct {
	line  string
	calls []gtfs.Call
	shift int32
}

// mostCalls bounds the calls of all the runs that a Travel may use.
const mostCalls = 30_000_000

// New lays feeds over streets, which must be on the globe and cost minutes on foot.
func New(ctx context.Context, walking *streets.Network, feeds []*Feed, travel Travel) (*Network, error) {
	travel, err := travel.Settled()
	if err != nil {
		return nil, err
	}
	if !walking.OnGlobe {
		return nil, refuse(message.New("transit.off-globe"))
	}
	n := &Network{travel: travel, streets: walking}
	runs, err := n.gatherRuns(feeds)
	if err != nil {
		return nil, err
	}
	positions := make([]orb.Point, len(n.stops))
	for k, s := range n.stops {
		positions[k] = s.At
	}
	n.places = walking.Join(positions)
	n.checkFeeds(feeds)
	changes, err := n.changes(ctx, feeds)
	if err != nil {
		return nil, err
	}
	n.forward = newTimetable(runs, changes)
	n.backward = newTimetable(reversed(runs), transposed(changes, len(changes)))
	return n, nil
}

func (n *Network) lastStart() int32 { return 60 * int32(n.travel.Window-1) }

// gatherRuns finds the runs of the day, of earlier days that last past midnight, and of the next. It numbers the stops.
func (n *Network) gatherRuns(feeds []*Feed) (runs []run, err error) {
	today := gtfs.DayOf(n.travel.Depart)
	hour, minute, second := n.travel.Depart.Clock()
	numbers := map[feedStop]int32{}
	total := 0
	inService := slices.ContainsFunc(feeds, func(f *Feed) bool { return f.timetable.RunsOn(today) > 0 })
	for _, feed := range feeds {
		for _, trip := range feed.timetable.Trips {
			var calls []gtfs.Call
			for day := today - gtfs.LongestDays; day <= today+1; day++ {
				if !trip.Service.RunsOn(day) {
					continue
				}
				start := int32(today-day)*gtfs.DaySeconds + int32(3600*hour+60*minute+second)
				for shift := range trip.Shifts(start, start+n.lastStart()+60*longestJourney) {
					if calls == nil {
						calls = n.numberStops(feed, trip.Calls, numbers)
					}
					if total += len(calls); total > mostCalls {
						return nil, refuse(message.New("transit.many-calls", "most", mostCalls))
					}
					runs = append(runs, run{trip.Line, calls, shift - start})
					inService = inService || day < today
				}
			}
		}
	}
	if !inService {
		return nil, refuse(message.New("transit.no-service", "date", today.String(), "ranges", rangesOf(feeds...)))
	}
	return runs, nil
}

func rangesOf(feeds ...*Feed) (ranges []*message.Message) {
	for _, f := range feeds {
		first, last := f.timetable.First.String(), f.timetable.Last.String()
		ranges = append(ranges, message.New("transit.range", "feed", f.Name, "first", first, "last", last))
	}
	return ranges
}

func (n *Network) numberStops(feed *Feed, calls []gtfs.Call, numbers map[feedStop]int32) []gtfs.Call {
	calls = slices.Clone(calls)
	for k, call := range calls {
		key := feedStop{feed, call.Stop}
		if _, seen := numbers[key]; !seen {
			numbers[key] = int32(len(n.stops))
			n.stops = append(n.stops, stop{feed.timetable.Stops[call.Stop], key})
		}
		calls[k].Stop = numbers[key]
	}
	return calls
}

// checkFeeds warns of a feed that adds nothing, or that keeps another clock.
func (n *Network) checkFeeds(feeds []*Feed) {
	const nearStreet = 500 // metres
	running, reached := map[*Feed]bool{}, map[*Feed]bool{}
	for k, s := range n.stops {
		running[s.feed] = true
		reached[s.feed] = reached[s.feed] || n.places[k].Leg <= nearStreet
	}
	for _, feed := range feeds {
		n.Messages = append(n.Messages, feed.Messages...)
		if !running[feed] {
			when := n.travel.Depart.Format("2006-01-02 15:04")
			n.Messages = append(n.Messages, message.New("transit.idle", "when", when, "ranges", rangesOf(feed)))
		} else if !reached[feed] {
			n.Messages = append(n.Messages, message.New("transit.elsewhere", "metres", nearStreet).In(feed.Name))
		}
		if zone, first := feed.timetable.Zone, feeds[0].timetable.Zone; zone != first && zone != "" && first != "" {
			n.Messages = append(n.Messages, message.New("transit.zones", "zone", zone, "other", first).In(feed.Name))
		}
	}
}
