package transit

import (
	"cmp"
	"encoding/binary"
	"slices"
)

// timetable holds runs by pattern: RAPTOR's route, whose runs make the same calls and never overtake each other.
type timetable struct {
	// calls has each pattern's calls in turn.
	calls []call
	// lines has the name of each call's line.
	lines []string
	// arrivals and departures have each call's runs in turn, earliest first.
	arrivals, departures []int32
	// boardings lists the departures that take passengers on at each stop, earliest first.
	boardings [][]boarding
	changes   [][]walk
}

type boarding struct{ time, call, run int32 }

type call struct {
	stop int32
	// times is where its runs start in arrivals and departures.
	times, runs     int32
	alights, isLast bool
}

func newTimetable(runs []run, changes [][]walk) *timetable {
	t := &timetable{changes: changes, boardings: make([][]boarding, len(changes))}
	runs = slices.SortedStableFunc(slices.Values(runs), func(a, b run) int {
		return cmp.Compare(a.calls[0].Departure+a.shift, b.calls[0].Departure+b.shift)
	})
	var patterns [][]run
	alike := map[string][]int{}
	for _, r := range runs {
		key := r.key()
		k := slices.IndexFunc(alike[key], func(p int) bool { return r.follows(patterns[p][len(patterns[p])-1]) })
		if k < 0 {
			alike[key] = append(alike[key], len(patterns))
			patterns = append(patterns, []run{r})
		} else {
			patterns[alike[key][k]] = append(patterns[alike[key][k]], r)
		}
	}
	for _, pattern := range patterns {
		t.addPattern(pattern)
	}
	for _, list := range t.boardings {
		slices.SortFunc(list, func(a, b boarding) int {
			return cmp.Or(cmp.Compare(a.time, b.time), cmp.Compare(a.call, b.call), cmp.Compare(a.run, b.run))
		})
	}
	return t
}

func (t *timetable) addPattern(runs []run) {
	for k, c := range runs[0].calls {
		isLast := k == len(runs[0].calls)-1
		number := int32(len(t.calls))
		t.calls = append(t.calls, call{c.Stop, int32(len(t.arrivals)), int32(len(runs)), c.Alights, isLast})
		t.lines = append(t.lines, runs[0].line)
		for j, r := range runs {
			if c.Boards && !isLast {
				leaves := r.calls[k].Departure + r.shift
				t.boardings[c.Stop] = append(t.boardings[c.Stop], boarding{leaves, number, int32(j)})
			}
			t.arrivals = append(t.arrivals, r.calls[k].Arrival+r.shift)
			t.departures = append(t.departures, r.calls[k].Departure+r.shift)
		}
	}
}

// key is the same for runs of one line that make the same calls.
func (r run) key() string {
	key := binary.AppendUvarint(nil, uint64(len(r.calls)))
	for _, c := range r.calls {
		code := uint64(c.Stop) << 2
		if c.Boards {
			code |= 1
		}
		if c.Alights {
			code |= 2
		}
		key = binary.AppendUvarint(key, code)
	}
	return string(key) + r.line
}

func (r run) follows(ahead run) bool {
	for k, c := range r.calls {
		if other := ahead.calls[k]; c.Arrival+r.shift < other.Arrival+ahead.shift ||
			c.Departure+r.shift < other.Departure+ahead.shift {
			return false
		}
	}
	return true
}

// reversed negates time, so that the earliest arrival on its runs is the latest departure on the real ones.
func reversed(runs []run) []run {
	turned := make([]run, len(runs))
	for k, r := range runs {
		calls := slices.Clone(r.calls)
		slices.Reverse(calls)
		for j := range calls {
			c := &calls[j]
			c.Arrival, c.Departure = -c.Departure, -c.Arrival
			c.Boards, c.Alights = c.Alights, c.Boards
		}
		turned[k] = run{r.line, calls, -r.shift}
	}
	return turned
}
