package profile

import "slices"

// profiles holds the earliest arrival from each minute of a window, for the tiles that a search has found.
// Times are seconds from the window's start.
type profiles struct {
	*Walks
	window int
	// found lists the tiles, and row is where each starts in arrivals, or none.
	found    []int32
	row      []int
	arrivals []times
	blank    []times
}

const none = -1

func newProfiles(walks *Walks, window int) profiles {
	return profiles{
		Walks: walks, window: window, row: slices.Repeat([]int{none}, tilesFor(len(walks.places))),
		blank: slices.Repeat([]times{filled(never)}, window),
	}
}

func (p *profiles) find(tile int32) {
	if p.row[tile] == none {
		p.found = append(p.found, tile)
		p.row[tile] = len(p.arrivals)
		p.arrivals = append(p.arrivals, p.blank...)
	}
}

func (p *profiles) forget() {
	for _, tile := range p.found {
		p.row[tile] = none
	}
	p.found = p.found[:0]
	p.arrivals = p.arrivals[:0]
}

// Medians reports each place whose median trip takes at most so many seconds, which must be under Longest.
// Of two middle values it takes the lower. It serves once for each search.
func (p *profiles) Medians(most int32, report func(place, seconds int32)) {
	for _, tile := range p.found {
		var medians times
		lowerMedians(p.arrivals[p.row[tile]:][:p.window], &medians)
		for lane, place := range p.placesOf(tile) {
			if seconds := int32(medians[lane]); seconds <= most {
				report(place, seconds)
			}
		}
	}
}

// Outward is the profile of the trips from one origin to every place. Its minutes come latest first.
type Outward struct {
	profiles
	// earliest is by tile, and known counts the tiles of each stop that have been found.
	earliest []times
	known    []int
}

// NewOutward returns a profile for one goroutine.
func NewOutward(walks *Walks, window int) *Outward {
	p := &Outward{profiles: newProfiles(walks, window), known: make([]int, len(walks.byStop))}
	p.earliest = slices.Repeat([]times{filled(never)}, len(p.row))
	return p
}

// Reset begins a search.
func (p *Outward) Reset() {
	for _, tile := range p.found {
		p.earliest[tile] = p.blank[0]
	}
	clear(p.known)
	p.forget()
}

// Alight walks on from a stop. It may pass over the places that it would reach after the deadline.
func (p *Outward) Alight(stop, time, deadline int32) {
	walks := &p.byStop[stop]
	count := walks.within(deadline - time)
	for ; p.known[stop] < count; p.known[stop]++ {
		p.find(walks.tiles[p.known[stop]])
	}
	lower(p.earliest, walks.tiles[:count], walks.seconds, uint16(time))
}

// EndMinute records the arrivals so far as those from a minute.
func (p *Outward) EndMinute(minute int) {
	for _, tile := range p.found {
		p.arrivals[p.row[tile]+minute] = p.earliest[tile]
	}
}

// Durations returns the seconds to a place from each minute, up to Longest. It must come before Medians.
func (p *Outward) Durations(place int32) []int32 {
	durations := slices.Repeat([]int32{Longest}, p.window)
	at := slices.Index(p.places, place)
	if row := p.row[at/lanes]; row != none {
		for minute := range durations {
			durations[minute] = min(Longest, int32(p.arrivals[row+minute][at%lanes])-60*int32(minute))
		}
	}
	return durations
}

// Inward is the profile of the trips from every place to one destination. Its arrivals come earliest first.
type Inward struct {
	profiles
	// unserved is by tile: the first start for which a place has no arrival yet, or never.
	unserved []times
	served   []int32
	// spent marks the stops whose places have an arrival for every start.
	spent []bool
}

// NewInward returns a profile for one goroutine.
func NewInward(walks *Walks, window int) *Inward {
	p := &Inward{profiles: newProfiles(walks, window), spent: make([]bool, len(walks.byStop))}
	p.unserved = make([]times, len(p.row))
	p.served = make([]int32, len(p.row))
	return p
}

// Reset begins a search.
func (p *Inward) Reset() {
	clear(p.unserved)
	clear(p.spent)
	p.forget()
}

// Board gives an arrival to each start that has none yet, and from which a stop is reached by a time.
func (p *Inward) Board(stop, time, arrival int32) {
	if p.spent[stop] {
		return
	}
	walks := &p.byStop[stop]
	p.spent[stop] = time-walks.longest >= int32(60*(p.window-1))
	count := inTime(p.unserved, walks.tiles, walks.seconds, uint16(time), p.served)
	for _, k := range p.served[:count] {
		tile := walks.tiles[k]
		p.find(tile)
		arrivals := p.arrivals[p.row[tile]:][:p.window]
		unserved := &p.unserved[tile]
		for lane, walk := range &walks.seconds[k] {
			leave := time - int32(walk)
			if leave < int32(unserved[lane]) {
				continue
			}
			minute := int(unserved[lane] / 60)
			for ; minute < p.window && int32(60*minute) <= leave; minute++ {
				arrivals[minute][lane] = uint16(arrival)
			}
			unserved[lane] = uint16(60 * minute)
			if minute == p.window {
				unserved[lane] = never
			}
		}
	}
}
