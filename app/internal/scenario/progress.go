package scenario

import (
	"sync"
	"time"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/app/internal/travel"
)

// Progress is the state of a running solve, in the terms of Scenario.
type Progress struct {
	Step
	Gap   *float64
	Nodes int
	// Searches counts the searches along streets. Until there is a solution, all else is zero.
	Searches int
	// History ends with Step, and Sites are the positions of the best new sites so far.
	// The receiver may keep both.
	History []Step
	Sites   []orb.Point
}

// Step is the best objective and bound at one moment of a solve.
type Step struct {
	Seconds   float64 `json:"seconds"`
	Objective float64 `json:"objective"`
	Bound     float64 `json:"bound"`
}

// withSearches adds the count of searches to each report, and reports between the solver's own until stop is called.
func withSearches(trips *travel.Trips, progress func(Progress)) (counting func(Progress), stop func()) {
	before, searched := trips.Searches()
	if !searched || progress == nil {
		return progress, func() {}
	}
	var (
		mu      sync.Mutex
		last    Progress
		ticking sync.WaitGroup
	)
	report := func(next *Progress) {
		mu.Lock()
		defer mu.Unlock()
		if next != nil {
			last = *next
		}
		searches, _ := trips.Searches()
		last.Searches = searches - before
		progress(last)
	}
	done := make(chan struct{})
	ticking.Go(func() {
		for {
			select {
			case <-time.After(200 * time.Millisecond):
				report(nil)
			case <-done:
				return
			}
		}
	})
	return func(p Progress) { report(&p) }, func() {
		close(done)
		ticking.Wait()
	}
}

// record thins a long history evenly in time, so that it keeps its shape. Earlier steps are never overwritten.
func record(history []Step, next Step) []Step {
	const longest = 400 // about as many steps as a chart has pixels
	if len(history) >= longest {
		kept := []Step{history[0]}
		for _, old := range history {
			if old.Seconds-kept[len(kept)-1].Seconds > 2*next.Seconds/longest {
				kept = append(kept, old)
			}
		}
		history = kept
	}
	return append(history, next)
}
