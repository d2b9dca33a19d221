// Package gtfs reads the timetable of a GTFS feed, as gtfs.org's Schedule reference defines it.
package gtfs

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/internal/message"
)

// Feed is one publisher's stops and trips.
type Feed struct {
	Stops     []Stop
	Trips     []Trip
	Transfers []Transfer
	// Runs counts the runs of each service, and First and Last bound their days.
	Runs        map[*Service]int
	First, Last Day
	Zone        string
	Warnings    []*message.Message
}

// Stop is a place to board, or a station that groups some.
type Stop struct {
	Name string
	At   orb.Point
	// Station is the index of its parent, or its own if it has none.
	Station int32
	located bool
}

// Transfer is a rule for changing from one stop or station to another.
type Transfer struct {
	From, To int32
	Kind     TransferKind
	Seconds  int32
}

// TransferKind is transfer_type.
type TransferKind int32

// The kinds, as the format numbers them.
const (
	Recommended TransferKind = iota
	Timed
	MinimumTime
	Forbidden
)

type reader struct {
	Feed
	services       map[string]*Service
	stopOf, tripOf map[string]int32
	parents        []string
	lines          map[string]string
	// These count the rows that are left out.
	strays, narrowRules int
}

// Read reads a zip. Its error is a message, or the context's.
func Read(ctx context.Context, data []byte) (*Feed, error) {
	files, err := tablesOf(data)
	if err != nil {
		return nil, err
	}
	f := &reader{
		services: map[string]*Service{}, lines: map[string]string{},
		stopOf: map[string]int32{}, tripOf: map[string]int32{},
	}
	for _, t := range []table{
		{"agency.txt", false, nil, func(r *row) { f.Zone = r.text("agency_timezone") }},
		{"calendar.txt", false, []string{"service_id", "start_date", "end_date"}, f.readWeek},
		{"calendar_dates.txt", false, []string{"service_id", "date", "exception_type"}, f.readException},
		{"stops.txt", true, []string{"stop_id", "stop_lat", "stop_lon"}, f.readStop},
		{"routes.txt", false, []string{"route_id"}, f.readRoute},
		{"trips.txt", true, []string{"trip_id", "route_id", "service_id"}, f.readTrip},
		{"stop_times.txt", true, []string{"trip_id", "stop_sequence", "stop_id"}, f.readCall},
		{"frequencies.txt", false, []string{"trip_id", "start_time", "end_time", "headway_secs"}, f.readFrequency},
		{"transfers.txt", false, []string{"transfer_type"}, f.readTransfer},
	} {
		if err := t.scan(ctx, files[t.name]); err != nil {
			return nil, err
		}
	}
	return f.finish()
}

func (f *reader) finish() (*Feed, error) {
	f.findStations()
	listed := len(f.Trips)
	usable := f.Trips[:0]
	f.Runs = map[*Service]int{}
	for _, trip := range f.Trips {
		if f.settleTimes(&trip) {
			usable = append(usable, trip)
			f.Runs[trip.Service] += trip.runs()
		}
	}
	f.Trips = slices.Clip(usable)
	if f.findRange(); f.First > f.Last {
		return nil, message.New("transit.no-trips")
	}
	if len(usable) < listed {
		f.Warnings = append(f.Warnings, message.New("transit.bad-trips", "count", listed-len(usable)))
	}
	if f.strays > 0 {
		f.Warnings = append(f.Warnings, message.New("transit.strays", "count", f.strays))
	}
	if f.narrowRules > 0 {
		f.Warnings = append(f.Warnings, message.New("transit.narrow-rules", "count", f.narrowRules))
	}
	return new(f.Feed), nil
}

func readable(text string) string { return strings.ToValidUTF8(text, "\uFFFD") }

func (f *reader) readStop(r *row) {
	number := int32(len(f.Stops))
	f.stopOf[r.text("stop_id")] = number
	f.parents = append(f.parents, r.text("parent_station"))
	f.Stops = append(f.Stops, Stop{
		Name:    readable(cmp.Or(r.text("stop_name"), r.text("stop_id"))),
		At:      orb.Point{r.within("stop_lon", -180, 180), r.within("stop_lat", -90, 90)},
		Station: number,
		located: r.text("stop_lon") != "" && r.text("stop_lat") != "",
	})
}

// findStations also puts a stop with no position at its station's.
func (f *reader) findStations() {
	for k, id := range f.parents {
		parent, known := f.stopOf[id]
		if !known || id == "" {
			continue
		}
		stop := &f.Stops[k]
		stop.Station = parent
		if !stop.located {
			stop.At, stop.located = f.Stops[parent].At, f.Stops[parent].located
		}
	}
}

func (f *reader) readRoute(r *row) {
	f.lines[r.text("route_id")] = cmp.Or(r.text("route_short_name"), r.text("route_long_name"))
}

func (f *reader) readTransfer(r *row) {
	kind := TransferKind(r.count("transfer_type"))
	narrowedBy := cmp.Or(r.text("from_route_id"), r.text("to_route_id"), r.text("from_trip_id"), r.text("to_trip_id"))
	from, knownFrom := f.stopOf[r.text("from_stop_id")]
	to, knownTo := f.stopOf[r.text("to_stop_id")]
	if kind == MinimumTime && r.text("min_transfer_time") == "" {
		kind = Recommended
	}
	switch {
	case kind > Forbidden || narrowedBy != "":
		f.narrowRules++
	case !knownFrom || !knownTo:
		f.strays++
	default:
		f.Transfers = append(f.Transfers, Transfer{from, to, kind, min(r.count("min_transfer_time"), DaySeconds)})
	}
}
