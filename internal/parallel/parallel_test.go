package parallel

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
)

func TestCallersAtOnceGetEachTaskDoneOnceOnTheirThreads(t *testing.T) {
	var callers sync.WaitGroup
	for caller := range 6 {
		callers.Go(func() {
			for round := range 300 {
				var running atomic.Int64
				threads := 1 + (caller+round)%4
				runs := make([]int, round%40)
				Ranges(threads, len(runs), 3, func(from, to int) {
					if now := running.Add(1); now > int64(threads) {
						t.Errorf("%d tasks run at once on %d threads", now, threads)
					}
					Each(2, to-from, func(k int) { runs[from+k]++ })
					running.Add(-1)
				})
				if slices.ContainsFunc(runs, func(count int) bool { return count != 1 }) {
					t.Errorf("the tasks ran %v times", runs)
				}
			}
		})
	}
	callers.Wait()
}

func TestATasksPanicReachesTheCaller(t *testing.T) {
	defer func() {
		if cause := fmt.Sprint(recover()); !strings.HasPrefix(cause, "task 7") {
			t.Errorf("recovered %q", cause)
		}
	}()
	Each(3, 20, func(k int) {
		if k == 7 {
			panic("task 7")
		}
	})
}
