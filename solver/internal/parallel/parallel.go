// Package parallel spreads independent tasks over cores.
package parallel

import (
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// Each runs task(0) to task(tasks-1) on up to threads goroutines. A task's
// panic is raised again in the caller, where it can be recovered.
func Each(threads, tasks int, task func(k int)) {
	threads = min(threads, tasks)
	if threads <= 1 {
		for k := range tasks {
			task(k)
		}
		return
	}
	var (
		next    atomic.Int64
		failure atomic.Value
		group   sync.WaitGroup
	)
	work := func() {
		defer func() {
			if cause := recover(); cause != nil {
				failure.Store(fmt.Sprintf("%v\n%s", cause, debug.Stack()))
			}
		}()
		for k := int(next.Add(1)) - 1; k < tasks; k = int(next.Add(1)) - 1 {
			task(k)
		}
	}
	for range threads - 1 {
		group.Go(work)
	}
	work()
	group.Wait()
	if cause := failure.Load(); cause != nil {
		panic(cause)
	}
}

// Ranges splits 0..count into ranges of the given size, and runs them as tasks.
// The split does not depend on threads, so neither do the results.
func Ranges(threads, count, size int, task func(from, to int)) {
	Each(threads, (count+size-1)/size, func(k int) {
		task(k*size, min(count, (k+1)*size))
	})
}
