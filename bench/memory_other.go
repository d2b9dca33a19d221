//go:build !linux

package main

import "os"

// Peak memory is measured on Linux only.
func peakMegabytes(*os.ProcessState) int { return 0 }

func forgetOwnPeak() {}
