// Package parallel spreads independent tasks over cores.
//
// It does not use x/sync's errgroup, in which a task's panic ends the program rather than reach the
// caller, and each call must wake its goroutines: the solver makes thousands of calls a second.
package parallel

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"sync/atomic"
	"time"
)

// linger is how long a goroutine with nothing to do stays awake. Waking a core
// takes longer than many of the jobs, which come in quick succession.
const linger = 300 * time.Microsecond

// job is one call of Each.
type job struct {
	task  func(k int)
	tasks int64
	// seats is how many more helpers may join.
	seats, next, finished atomic.Int64
	failure               atomic.Value
	done                  chan struct{}
}

var (
	// posted is the latest job. One that loses its place here is only slower.
	posted atomic.Pointer[job]
	// awake counts the helpers that are looking for a job.
	awake atomic.Int64
)

// Each runs task(0) to task(tasks-1) on up to threads goroutines. A task's
// panic is raised again in the caller, where it can be recovered.
func Each(threads, tasks int, task func(k int)) {
	helpers := int64(min(threads, tasks) - 1)
	if helpers <= 0 {
		for k := range tasks {
			task(k)
		}
		return
	}
	j := &job{task: task, tasks: int64(tasks), done: make(chan struct{})}
	j.seats.Store(helpers)
	posted.Store(j)
	for range helpers - awake.Load() {
		awake.Add(1)
		go help(j)
	}
	j.work()
	posted.CompareAndSwap(j, nil)
	if !spin(func() bool { return j.finished.Load() == j.tasks }) {
		<-j.done
	}
	if cause := j.failure.Load(); cause != nil {
		panic(cause)
	}
}

// help works on a job, and then on those that are posted soon after.
func help(j *job) {
	seated := func() bool { return j != nil && j.seats.Load() > 0 && j.seats.Add(-1) >= 0 }
	for seated() || spin(func() bool { j = posted.Load(); return seated() }) {
		awake.Add(-1)
		j.work()
		awake.Add(1)
		j = nil
	}
	awake.Add(-1)
}

// spin reports whether something happens within the time to linger.
func spin(happened func() bool) bool {
	for start := time.Now(); time.Since(start) < linger; runtime.Gosched() {
		for range 2000 {
			if happened() {
				return true
			}
		}
	}
	return false
}

func (j *job) work() {
	for k := j.next.Add(1) - 1; k < j.tasks; k = j.next.Add(1) - 1 {
		j.run(int(k))
	}
}

func (j *job) run(k int) {
	defer func() {
		if cause := recover(); cause != nil {
			j.failure.Store(fmt.Sprintf("%v\n%s", cause, debug.Stack()))
		}
		if j.finished.Add(1) == j.tasks {
			close(j.done)
		}
	}()
	j.task(k)
}

// Ranges splits 0..count into ranges of the given size, and runs them as tasks.
// The split does not depend on threads, so neither do the results.
func Ranges(threads, count, size int, task func(from, to int)) {
	Each(threads, (count+size-1)/size, func(k int) {
		task(k*size, min(count, (k+1)*size))
	})
}

// Both runs two tasks, at once if there is a core for each.
func Both(first, second func()) {
	Each(runtime.GOMAXPROCS(0), 2, func(k int) { [...]func(){first, second}[k]() })
}

// Map returns of(0) to of(count-1), made on every core. It suits light work on many items.
func Map[T any](count int, of func(k int) T) []T {
	const itemsPerTask = 512
	values := make([]T, count)
	Ranges(runtime.GOMAXPROCS(0), count, itemsPerTask, func(from, to int) {
		for k := from; k < to; k++ {
			values[k] = of(k)
		}
	})
	return values
}

// Beside runs a task on the caller's goroutine, and another beside it. Unlike Both, it suits long tasks
// that have parallel steps of their own. A panic of the other is raised again in the caller.
func Beside(task, other func()) {
	j := &job{task: func(int) { other() }, tasks: 1, done: make(chan struct{})}
	go j.work()
	task()
	<-j.done
	if cause := j.failure.Load(); cause != nil {
		panic(cause)
	}
}
