//go:build !amd64 || purego

package profile

func lower(earliest []times, tiles []int32, walks []times, time uint16) {
	lowerPortable(earliest, tiles, walks, time)
}

func inTime(starts []times, tiles []int32, walks []times, time uint16, out []int32) int {
	return inTimePortable(starts, tiles, walks, time, out)
}

func lowerMedians(arrivals []times, medians *times) { lowerMediansPortable(arrivals, medians) }
