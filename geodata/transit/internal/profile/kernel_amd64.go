//go:build !purego

package profile

import "golang.org/x/sys/cpu"

func lower(earliest []times, tiles []int32, walks []times, time uint16) {
	if !cpu.X86.HasAVX2 || len(tiles) == 0 {
		lowerPortable(earliest, tiles, walks, time)
		return
	}
	lowerAVX2(&earliest[0], &tiles[0], &walks[0], len(tiles), int(time))
}

func inTime(starts []times, tiles []int32, walks []times, time uint16, out []int32) int {
	if !cpu.X86.HasAVX2 || len(tiles) == 0 {
		return inTimePortable(starts, tiles, walks, time, out)
	}
	return inTimeAVX2(&starts[0], &tiles[0], &walks[0], len(tiles), int(time), &out[0])
}

// lowerMedians may overwrite the arrivals.
func lowerMedians(arrivals []times, medians *times) {
	if !cpu.X86.HasAVX2 {
		lowerMediansPortable(arrivals, medians)
		return
	}
	lowerMediansAVX2(&arrivals[0], len(arrivals), medians)
}

//go:noescape
func lowerAVX2(earliest *times, tiles *int32, walks *times, count, time int)

//go:noescape
func inTimeAVX2(starts *times, tiles *int32, walks *times, count, time int, out *int32) int

//go:noescape
func lowerMediansAVX2(arrivals *times, window int, medians *times)
