package main

import (
	"log"
	"os"
	"runtime/debug"
	"syscall"
)

func peakMegabytes(process *os.ProcessState) int {
	if usage, ok := process.SysUsage().(*syscall.Rusage); ok {
		return int(usage.Maxrss * 1024 / 1e6)
	}
	return 0
}

// forgetOwnPeak keeps this program's memory out of the next child's peak, which Linux starts from its parent's.
func forgetOwnPeak() {
	const resetPeak = "5"
	debug.FreeOSMemory()
	if err := os.WriteFile("/proc/self/clear_refs", []byte(resetPeak), 0); err != nil {
		log.Print("a peak of memory may be this program's own: ", err)
	}
}
