package main

import (
	"os"
	"syscall"
)

func peakMegabytes(process *os.ProcessState) int {
	if usage, ok := process.SysUsage().(*syscall.Rusage); ok {
		return int(usage.Maxrss * 1024 / 1e6)
	}
	return 0
}
