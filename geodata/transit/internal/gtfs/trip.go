package gtfs

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"github.com/paulmach/orb/geo"
)

// Trip is a vehicle's calls, which it runs once or at some frequencies.
type Trip struct {
	Line    string
	Service *Service
	Calls   []Call

	frequencies []frequency
}

// Call is a trip's visit to a stop, in seconds from the start of its day of service.
type Call struct {
	Stop               int32
	Arrival, Departure int32
	Boards, Alights    bool

	sequence int32
	// along is shape_dist_traveled.
	along float32
}

const blank = -1

type frequency struct{ start, end, headway int32 }

func (f *reader) readTrip(r *row) {
	f.tripOf[r.text("trip_id")] = int32(len(f.Trips))
	route := r.text("route_id")
	f.Trips = append(f.Trips, Trip{Line: readable(cmp.Or(f.lines[route], route, "?")), Service: f.service(r)})
}

func (f *reader) readCall(r *row) {
	const notAvailable = 1
	trip, knownTrip := f.tripOf[r.text("trip_id")]
	stop, knownStop := f.stopOf[r.text("stop_id")]
	if !knownTrip || !knownStop {
		f.strays++
		return
	}
	call := Call{
		Stop: stop, Arrival: r.clock("arrival_time"), Departure: r.clock("departure_time"),
		Boards: r.count("pickup_type") != notAvailable, Alights: r.count("drop_off_type") != notAvailable,
		sequence: r.count("stop_sequence"), along: float32(r.within("shape_dist_traveled", -1e30, 1e30)),
	}
	if call.Arrival == blank {
		call.Arrival = call.Departure
	}
	if call.Departure == blank {
		call.Departure = call.Arrival
	}
	f.Trips[trip].Calls = append(f.Trips[trip].Calls, call)
}

func (f *reader) readFrequency(r *row) {
	period := frequency{r.clock("start_time"), r.clock("end_time"), min(r.count("headway_secs"), DaySeconds)}
	trip, known := f.tripOf[r.text("trip_id")]
	switch {
	case period.start == blank:
		r.refuse("start_time")
	case period.end == blank:
		r.refuse("end_time")
	case period.headway == 0:
		r.refuse("headway_secs")
	case !known:
		f.strays++
	default:
		if period.end < period.start {
			period.end += DaySeconds
		}
		f.Trips[trip].frequencies = append(f.Trips[trip].frequencies, period)
	}
}

// settleTimes orders a trip's calls and fills in their blank times. It reports whether the trip can be ridden.
func (f *reader) settleTimes(t *Trip) bool {
	t.Calls = slices.DeleteFunc(t.Calls, func(c Call) bool { return !f.Stops[c.Stop].located })
	calls := t.Calls
	slices.SortStableFunc(calls, func(a, b Call) int { return cmp.Compare(a.sequence, b.sequence) })
	if len(calls) < 2 || calls[0].Arrival == blank || calls[len(calls)-1].Arrival == blank {
		return false
	}
	timed := 0
	for k := range calls {
		c := &calls[k]
		if c.Arrival == blank {
			continue
		}
		if k > 0 {
			c.Arrival = pastMidnight(c.Arrival, calls[timed].Departure)
		}
		c.Departure = pastMidnight(c.Departure, c.Arrival)
		isBackward := c.Departure < c.Arrival || k > 0 && c.Arrival < calls[timed].Departure
		if isBackward || c.Departure >= LongestDays*DaySeconds {
			return false
		}
		if k > timed+1 {
			f.interpolate(calls[timed : k+1])
		}
		timed = k
	}
	return true
}

// pastMidnight mends a feed that writes 00:10 for 24:10.
func pastMidnight(clock, previous int32) int32 {
	if previous-clock > DaySeconds/2 {
		return clock + DaySeconds
	}
	return clock
}

// interpolate times the calls between the first and the last, at a steady speed.
func (f *reader) interpolate(calls []Call) {
	last := len(calls) - 1
	byShape := calls[last].along > calls[0].along &&
		slices.IsSortedFunc(calls, func(a, b Call) int { return cmp.Compare(a.along, b.along) })
	along := make([]float64, len(calls))
	for k := 1; k <= last; k++ {
		step := float64(calls[k].along - calls[k-1].along)
		if !byShape {
			step = geo.Distance(f.Stops[calls[k-1].Stop].At, f.Stops[calls[k].Stop].At)
		}
		along[k] = along[k-1] + step
	}
	seconds := float64(calls[last].Arrival - calls[0].Departure)
	for k := 1; k < last; k++ {
		share := float64(k) / float64(last)
		if along[last] > 0 {
			share = along[k] / along[last]
		}
		calls[k].Arrival = calls[0].Departure + int32(math.Round(share*seconds))
		calls[k].Departure = calls[k].Arrival
	}
}

func (t *Trip) runs() (runs int) {
	if t.frequencies == nil {
		return 1
	}
	for _, f := range t.frequencies {
		runs += int(max(0, f.end-f.start+f.headway-1) / f.headway)
	}
	return runs
}

// Shifts yields what to add to the calls' times, for each run that is under way between two times of its day.
func (t *Trip) Shifts(from, to int32) iter.Seq[int32] {
	start, end := t.Calls[0].Departure, t.Calls[len(t.Calls)-1].Arrival
	periods := t.frequencies
	if periods == nil {
		periods = []frequency{{start, start + 1, 1}}
	}
	return func(yield func(int32) bool) {
		for _, f := range periods {
			finished := max(0, from-(end-start)-f.start+f.headway-1) / f.headway
			for leaves := f.start + finished*f.headway; leaves < f.end && leaves <= to; leaves += f.headway {
				if !yield(leaves - start) {
					return
				}
			}
		}
	}
}
