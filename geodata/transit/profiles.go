package transit

import "slices"

// profiles gathers, for each place that a range search finds, the earliest arrival from each minute of the window.
type profiles struct {
	window int
	// best is each place's label, on the clock of the timetable that is searched.
	best []int32
	// found lists the places, and row is where each starts in arrivals.
	found    []int32
	row      []int
	arrivals []int32
	// blank is a row with no arrival.
	blank []int32
}

func newProfiles(places, window int) *profiles {
	return &profiles{
		window: window, row: make([]int, places),
		best: slices.Repeat([]int32{never}, places), blank: slices.Repeat([]int32{never}, window),
	}
}

// improve takes a better label for a place, from a journey that can start at a minute or before.
func (p *profiles) improve(place, label, minute, arrival int32) {
	if p.best[place] == never {
		p.found = append(p.found, place)
		p.row[place] = len(p.arrivals)
		p.arrivals = append(p.arrivals, p.blank...)
	}
	p.best[place] = label
	at := p.row[place] + int(minute)
	p.arrivals[at] = min(p.arrivals[at], arrival)
}

// durations turns a place's row into the seconds that a trip takes from each minute. It serves once.
func (p *profiles) durations(place int32) []int32 {
	row := p.arrivals[p.row[place]:][:p.window]
	arrival := int32(never)
	for minute := p.window - 1; minute >= 0; minute-- {
		arrival = min(arrival, row[minute])
		row[minute] = arrival - 60*int32(minute)
	}
	return row
}

// drain reports each place's median, in minutes, if it is within longestJourney, and forgets them all.
func (p *profiles) drain(report func(place int32, minutes float64)) {
	for _, place := range p.found {
		if seconds := lowerMedian(p.durations(place)); seconds <= 60*longestJourney {
			report(place, float64(seconds)/60)
		}
		p.best[place] = never
	}
	p.found, p.arrivals = p.found[:0], p.arrivals[:0]
}

// lowerMedian is Hoare's selection. It reorders the values.
func lowerMedian(values []int32) int32 {
	middle := (len(values) - 1) / 2
	for low, high := 0, len(values)-1; low < high; {
		pivot := values[middle]
		left, right := low, high
		for left <= right {
			for values[left] < pivot {
				left++
			}
			for values[right] > pivot {
				right--
			}
			if left <= right {
				values[left], values[right] = values[right], values[left]
				left++
				right--
			}
		}
		if right < middle {
			low = left
		}
		if middle < left {
			high = right
		}
	}
	return values[middle]
}
