package server

import (
	"cmp"
	"context"
	"crypto/rand"
	"fmt"
	"net/http"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/app/internal/scenario"
	"github.com/mediana-gis/mediana/app/internal/studyfile"
	"github.com/mediana-gis/mediana/internal/message"
)

// project is an open study, with the scenarios that are still to be solved.
type project struct {
	id, name string
	study    *studyfile.Study
	blocks   *blocks
	// layers describe the study's other layers.
	layers    []layerInfo
	backdrops map[string]func() (*backdrop, error)
	entries   []*entry
	undos     []undoStep
	// working is true while a goroutine takes entries from the queue.
	working              bool
	unsaved, recoverable bool
	// saving keeps an earlier save from ending after a later one.
	saving sync.Mutex
	// edits counts the changes, so that a save knows of those made while it wrote.
	edits         int
	recoveryError *message.Message
}

type state string

const (
	queued  state = "queued"
	running state = "running"
	done    state = "done"
	failed  state = "failed"
)

// entry is a scenario in the list, solved or not.
type entry struct {
	id, name string
	state    state
	request  catalog.Request
	// solved stays while a proof is sought.
	solved *scenario.Scenario
	// neighbour is the entry before it in a sweep.
	neighbour *entry
	progress  *scenario.Progress
	stop      context.CancelFunc
	fault     *message.Message
	// unsolved is the fault, where the request was sound.
	unsolved *scenario.Unsolved
	// arriving is a result that no page may see until the recovery copy has it.
	arriving *scenario.Scenario
}

func newProject(name string, work *studyfile.Study) (*project, error) {
	p := &project{id: rand.Text(), name: name, study: work, layers: []layerInfo{}, recoverable: studyfile.IsStudy(name)}
	p.backdrops = map[string]func() (*backdrop, error){}
	var err error
	if p.blocks, err = newBlocks(p.id, work.Blocks); err != nil {
		return nil, err
	}
	for _, key := range work.Keys() {
		p.layers = append(p.layers, layerInfo{key, work.Layers[key].Info()})
	}
	for _, s := range work.Scenarios {
		work.Sites = work.Sites.Admit(work.Blocks, s)
		p.entries = append(
			p.entries, &entry{id: rand.Text(), name: p.freeName(s.Name), state: done, request: s.Request, solved: s},
		)
	}
	return p, nil
}

// snapshot returns the study, with the scenarios that have a result. It may be used without the lock.
func (p *project) snapshot() *studyfile.Study {
	work := *p.study
	work.Scenarios = nil
	for _, e := range p.entries {
		if result := cmp.Or(e.arriving, e.solved); result != nil {
			work.Scenarios = append(work.Scenarios, result.Named(e.name))
		}
	}
	return &work
}

// touch notes a change that the study's file does not have.
func (p *project) touch() {
	p.unsaved = true
	p.edits++
}

func (p *project) stem() string { return strings.TrimSuffix(p.name, filepath.Ext(p.name)) }

func (p *project) find(id string) (*entry, error) {
	if at := slices.IndexFunc(p.entries, func(e *entry) bool { return e.id == id }); at >= 0 {
		return p.entries[at], nil
	}
	return nil, refuse(http.StatusNotFound, "server.no-scenario")
}

func (p *project) findSolved(id string) (*scenario.Scenario, error) {
	e, err := p.find(id)
	if err != nil {
		return nil, err
	}
	if e.solved == nil {
		return nil, refuse(http.StatusConflict, "server.no-result", "name", e.name)
	}
	return p.study.Sites.Apply(e.solved.Named(e.name)), nil
}

func (p *project) remove(e *entry) {
	p.entries = slices.DeleteFunc(p.entries, func(other *entry) bool { return other == e })
}

func (p *project) hasName(name string) bool {
	return slices.ContainsFunc(p.entries, func(e *entry) bool { return e.name == name })
}

// freeName numbers a name that is taken, since exports and commands tell scenarios apart by name.
func (p *project) freeName(wanted string) string {
	name := wanted
	for n := 2; p.hasName(name); n++ {
		name = fmt.Sprintf("%s (%d)", wanted, n)
	}
	return name
}
