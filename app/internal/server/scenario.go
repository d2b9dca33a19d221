package server

import (
	"context"
	"crypto/rand"
	"sync"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/app/internal/study"
)

// scenario is one solve, from its start to its result.
type scenario struct {
	id    string
	layer *layer
	stop  context.CancelFunc
	// ended is closed once the state is no longer "running".
	ended chan struct{}

	mu   sync.Mutex
	view scenarioView
	// changed is closed and replaced at each revision.
	changed chan struct{}
}

// scenarioView is a scenario at one moment. What its slices hold never changes.
type scenarioView struct {
	ID       string          `json:"id"`
	Revision int             `json:"revision"`
	State    string          `json:"state"`
	Request  scenarioRequest `json:"request"`
	History  []step          `json:"history"`
	Sites    []orb.Point     `json:"sites"`
	Result   *result         `json:"result"`
	Error    string          `json:"error"`
}

type scenarioRequest struct {
	Layer string `json:"layer"`
	study.Request
}

type step struct {
	Seconds   float64 `json:"seconds"`
	Objective float64 `json:"objective"`
	Bound     float64 `json:"bound"`
}

// result is the command line's JSON, and what the map needs for each block.
type result struct {
	*study.Scenario
	BlockIDs        []string  `json:"ids"`
	BlockAllocation []int     `json:"allocation"`
	BlockDistances  []float64 `json:"distances"`
}

func newScenario(l *layer, request scenarioRequest, stop context.CancelFunc) *scenario {
	id := rand.Text()
	return &scenario{
		id: id, layer: l, stop: stop, ended: make(chan struct{}), changed: make(chan struct{}),
		view: scenarioView{ID: id, State: "running", Request: request, History: []step{}, Sites: []orb.Point{}},
	}
}

func (s *scenario) snapshot() (scenarioView, <-chan struct{}) {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.view, s.changed
}

func (s *scenario) revise(change func(*scenarioView)) {
	s.mu.Lock()
	defer s.mu.Unlock()
	change(&s.view)
	s.view.Revision++
	close(s.changed)
	s.changed = make(chan struct{})
}

func (s *scenario) advance(p study.Progress) {
	s.revise(func(v *scenarioView) {
		v.record(step{p.Seconds, p.Objective, p.Bound})
		v.Sites = make([]orb.Point, len(p.Sites))
		for k, block := range p.Sites {
			v.Sites[k] = s.layer.centres[block]
		}
	})
}

func (s *scenario) finish(solved *study.Scenario, err error) {
	defer close(s.ended)
	s.revise(func(v *scenarioView) {
		if err != nil {
			v.State, v.Error = "failed", err.Error()
			return
		}
		v.State, v.Result = "done", &result{solved, solved.IDs, solved.Allocation, solved.Distance}
		v.record(step{solved.Seconds, solved.Objective, solved.Bound})
		v.Sites = make([]orb.Point, len(solved.Facilities))
		for k, facility := range solved.Facilities {
			v.Sites[k] = s.layer.centres[facility.Block]
		}
	})
}

// longestHistory is about as many steps as the chart has pixels.
const longestHistory = 400

// record thins a long history evenly in time, so that it keeps its shape.
func (v *scenarioView) record(next step) {
	if len(v.History) >= longestHistory {
		kept := []step{v.History[0]}
		for _, old := range v.History {
			if old.Seconds-kept[len(kept)-1].Seconds > 2*next.Seconds/longestHistory {
				kept = append(kept, old)
			}
		}
		v.History = kept
	}
	v.History = append(v.History, next)
}
