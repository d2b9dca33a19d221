package transit

import "math"

const never = math.MaxInt32

// raptor is range RAPTOR (Delling, Pajor and Werneck, 2012). Round k finds the earliest arrivals with k+1 rides.
// Starts are searched latest first and keep their labels, so each does only the work that it improves.
type raptor struct {
	*timetable
	rounds []round
	// marked has the stops to board at in the next round, alighted those that this round improved,
	// and improved those that any round of this search did.
	marked, alighted, improved stopSet
}

// round's labels are never worse than those of the round before.
type round struct {
	// ready and arrival are the earliest times to board and to alight at each stop.
	ready, arrival []int32
	// caught is the earliest run that is ridden out of each call. A scan ends where it cannot better that.
	caught []int32
	// untried counts the boardings of each stop that are earlier than any tried so far.
	untried []int32
	// rides and changedFrom say how arrival and ready came about. They are nil unless a journey is traced.
	rides       []ride
	changedFrom []int32
}

// ride is on one run of a pattern, between two calls.
type ride struct{ from, to, run int32 }

type stopSet struct {
	list []int32
	has  []bool
}

func (s *stopSet) add(stop int32) {
	if !s.has[stop] {
		s.has[stop] = true
		s.list = append(s.list, stop)
	}
}

// drain empties the set. The list that it returns lasts until the next add.
func (s *stopSet) drain() []int32 {
	list := s.list
	for _, stop := range list {
		s.has[stop] = false
	}
	s.list = list[:0]
	return list
}

func newRaptor(t *timetable, rides int) *raptor {
	stops := len(t.boardings)
	r := &raptor{timetable: t}
	for _, set := range []*stopSet{&r.marked, &r.alighted, &r.improved} {
		set.has = make([]bool, stops)
	}
	for range rides {
		r.rounds = append(r.rounds, round{
			ready: make([]int32, stops), arrival: make([]int32, stops), caught: make([]int32, len(t.calls)),
			untried: make([]int32, stops),
		})
	}
	return r
}

func (r *raptor) reset() {
	first := &r.rounds[0]
	for stop := range first.ready {
		first.ready[stop], first.arrival[stop] = never, never
		first.untried[stop] = int32(len(r.boardings[stop]))
	}
	for k := range r.calls {
		first.caught[k] = r.calls[k].runs
	}
	for _, later := range r.rounds[1:] {
		copy(later.ready, first.ready)
		copy(later.arrival, first.arrival)
		copy(later.untried, first.untried)
		copy(later.caught, first.caught)
	}
}

// reach records a time at which a stop can be boarded in a round.
func (r *raptor) reach(k int, stop, time int32) {
	for ; k < len(r.rounds) && time < r.rounds[k].ready[stop]; k++ {
		r.rounds[k].ready[stop] = time
		r.marked.add(stop)
	}
}

// search rides from the stops that were reached, and returns those whose earliest arrival it improved.
// The deadline must not rise until the next reset.
func (r *raptor) search(deadline int32) []int32 {
	for k := range r.rounds {
		for _, stop := range r.marked.drain() {
			r.board(k, stop, deadline)
		}
		alighted := r.alighted.drain()
		if k+1 < len(r.rounds) {
			r.change(k, alighted)
		}
	}
	return r.improved.drain()
}

func (r *raptor) earliest() []int32 { return r.rounds[len(r.rounds)-1].arrival }

// board tries the departures from a stop that no later start could catch.
func (r *raptor) board(k int, stop, deadline int32) {
	labels := &r.rounds[k]
	untried := r.boardings[stop][:labels.untried[stop]]
	first := firstFrom(untried, labels.ready[stop])
	for _, b := range untried[first:] {
		if b.time > deadline {
			break
		}
		if b.run < labels.caught[b.call] {
			r.scan(k, b.call, b.run, deadline)
		}
	}
	if labels.rides != nil {
		return
	}
	// To be here any time after the last missed departure gains nothing, so it need not mark the stop.
	tooLate := int32(-never)
	if first > 0 {
		tooLate = untried[first-1].time + 1
	}
	for j := k; j < len(r.rounds); j++ {
		later := &r.rounds[j]
		later.ready[stop] = min(later.ready[stop], tooLate)
		later.untried[stop] = min(later.untried[stop], int32(first))
	}
}

// firstFrom finds the first boarding at or after a time. That is mostly among the last, so it looks from the end.
func firstFrom(boardings []boarding, time int32) int {
	const stride = 16
	first := len(boardings)
	for first >= stride && boardings[first-stride].time >= time {
		first -= stride
	}
	for first > 0 && boardings[first-1].time >= time {
		first--
	}
	return first
}

// scan rides a run from a call.
func (r *raptor) scan(k int, from, run, deadline int32) {
	rounds := r.rounds[k:]
	for c := from; !r.calls[c].isLast && run < rounds[0].caught[c]; c++ {
		for j := range rounds {
			rounds[j].caught[c] = min(rounds[j].caught[c], run)
		}
		next := &r.calls[c+1]
		time := r.arrivals[next.times+run]
		if time > deadline {
			return
		}
		if !next.alights || time >= rounds[0].arrival[next.stop] {
			continue
		}
		r.alighted.add(next.stop)
		if time < r.earliest()[next.stop] {
			r.improved.add(next.stop)
		}
		for j := range rounds {
			rounds[j].arrival[next.stop] = min(rounds[j].arrival[next.stop], time)
		}
		if rounds[0].rides != nil {
			rounds[0].rides[next.stop] = ride{from, c + 1, run}
		}
	}
}

func (r *raptor) change(k int, alighted []int32) {
	ready, changedFrom := r.rounds[k+1].ready, r.rounds[k+1].changedFrom
	for _, stop := range alighted {
		arrival := r.rounds[k].arrival[stop]
		for _, w := range r.changes[stop] {
			if arrival+w.Seconds >= ready[w.To] {
				continue
			}
			r.reach(k+1, w.To, arrival+w.Seconds)
			if changedFrom != nil {
				changedFrom[w.To] = stop
			}
		}
	}
}
