package profile

import "slices"

// lowerPortable brings each listed tile's earliest times down to a time plus its walks.
func lowerPortable(earliest []times, tiles []int32, walks []times, time uint16) {
	for k, tile := range tiles {
		to := &earliest[tile]
		for lane, walk := range &walks[k] {
			if arrival := uint32(time) + uint32(walk); arrival < uint32(to[lane]) {
				to[lane] = uint16(arrival)
			}
		}
	}
}

// inTimePortable puts in out the index of each listed tile in which some start plus its walk is within a time.
func inTimePortable(starts []times, tiles []int32, walks []times, time uint16, out []int32) (count int) {
	for k, tile := range tiles {
		for lane, start := range &starts[tile] {
			if uint32(start)+uint32(walks[k][lane]) <= uint32(time) {
				out[count] = int32(k)
				count++
				break
			}
		}
	}
	return count
}

// lowerMediansPortable takes the arrivals from each minute, and finds the median durations, up to Longest.
func lowerMediansPortable(arrivals []times, medians *times) {
	durations := make([]uint16, len(arrivals))
	for lane := range medians {
		for minute := range durations {
			durations[minute] = min(Longest, arrivals[minute][lane]-uint16(60*minute))
		}
		slices.Sort(durations)
		medians[lane] = durations[(len(durations)-1)/2]
	}
}
