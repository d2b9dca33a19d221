package server

import (
	"context"
	"crypto/rand"
	"errors"
	"net/http"
	"slices"

	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/app/internal/question"
	"github.com/mediana-gis/mediana/app/internal/scenario"
	"github.com/mediana-gis/mediana/internal/message"
)

func (a *API) inputs() (inputs question.Inputs, err error) {
	err = a.read(func(p *project) error {
		inputs = p.study.Inputs
		return nil
	})
	return inputs, err
}

func (a *API) advise(w http.ResponseWriter, r *http.Request) error {
	var request catalog.Request
	if err := readJSON(w, r, &request); err != nil {
		return err
	}
	inputs, err := a.inputs()
	if err != nil {
		return err
	}
	advice, err := scenario.Check(r.Context(), inputs, request)
	if err != nil {
		return err
	}
	return writeJSON(w, http.StatusOK, advice)
}

// queueScenarios takes all of a sweep or, if one request is wrong, none.
func (a *API) queueScenarios(w http.ResponseWriter, r *http.Request) error {
	const longestSweep = 500
	var sweep struct {
		Study     string `json:"study"`
		Scenarios []struct {
			Name    string          `json:"name"`
			Request catalog.Request `json:"request"`
		} `json:"scenarios"`
	}
	if err := readJSON(w, r, &sweep); err != nil {
		return err
	}
	if n := len(sweep.Scenarios); n == 0 || n > longestSweep {
		return refuse(http.StatusBadRequest, "server.sweep-size", "count", n, "most", longestSweep)
	}
	inputs, err := a.inputs()
	if err != nil {
		return err
	}
	for k, asked := range sweep.Scenarios {
		if sweep.Scenarios[k].Name, err = cleanName(asked.Name); err != nil {
			return err
		}
		if _, err := scenario.Check(r.Context(), inputs, asked.Request); err != nil {
			return err
		}
	}
	return a.edit(w, func(p *project) (any, error) {
		if p.id != sweep.Study {
			return nil, errClosed
		}
		if err := inputs.CheckSweep(len(p.entries) + len(sweep.Scenarios)); err != nil {
			return nil, err
		}
		var ids []string
		var last *entry
		for _, asked := range sweep.Scenarios {
			last = &entry{
				id:        rand.Text(),
				name:      p.freeName(asked.Name),
				state:     queued,
				request:   asked.Request,
				neighbour: last,
			}
			p.entries = append(p.entries, last)
			ids = append(ids, last.id)
		}
		a.advance(p)
		return map[string]any{"ids": ids}, nil
	})
}

func (a *API) proveScenario(w http.ResponseWriter, r *http.Request) error {
	return a.editEntry(w, r, func(p *project, e *entry) (any, error) {
		if e.state != done {
			return nil, refuse(http.StatusConflict, "server.not-finished")
		}
		e.state = queued
		e.fault = nil
		a.advance(p)
		return nil, nil
	})
}

// advance starts the first queued entry, unless one is running: each solve uses every core. Hold the lock.
func (a *API) advance(p *project) {
	at := slices.IndexFunc(p.entries, func(e *entry) bool { return e.state == queued })
	if p.working || at < 0 || a.life.Err() != nil {
		return
	}
	e := p.entries[at]
	inputs := p.study.Inputs
	ctx, stop := context.WithCancel(a.life)
	p.working = true
	e.state = running
	e.stop = stop
	request, earlier := e.request, e.solved
	var neighbour *scenario.Scenario
	if e.neighbour != nil {
		neighbour = e.neighbour.solved
	}
	report := func(progress scenario.Progress) {
		a.mu.Lock()
		defer a.mu.Unlock()
		e.progress = &progress
		a.revise()
	}
	go func() {
		defer stop()
		var solved *scenario.Scenario
		err := surviving(func() (err error) {
			if earlier != nil {
				solved, err = scenario.Prove(ctx, inputs, earlier, report)
			} else {
				solved, err = a.run(ctx, inputs, request, neighbour, report)
			}
			return err
		})
		a.finish(p, e, solved, err)
	}()
}

func (a *API) finish(p *project, e *entry, solved *scenario.Scenario, err error) {
	a.locked(func() {
		e.arriving = solved
		if solved != nil {
			p.study.Sites = p.study.Sites.Admit(p.study.Blocks, solved)
		}
		p.touch()
	})
	a.keep(p)
	a.mu.Lock()
	defer a.mu.Unlock()
	p.working = false
	e.state = done
	e.arriving = nil
	e.progress = nil
	e.neighbour = nil
	if err == nil {
		e.solved, e.request = solved, solved.Request
	} else if e.fault = message.Of(err); e.solved == nil {
		e.state = failed
		e.unsolved, _ = errors.AsType[*scenario.Unsolved](err)
	}
	a.advance(p)
	a.revise()
}

// halt ends a running entry with its best so far, and takes a waiting one off the queue.
func (p *project) halt(e *entry) {
	switch {
	case e.state == running:
		e.stop()
	case e.state == queued && e.solved != nil:
		e.state = done
	case e.state == queued:
		p.remove(e)
	}
}

func (p *project) haltAll() {
	for _, e := range slices.Clone(p.entries) {
		p.halt(e)
	}
}

func (a *API) stopScenario(w http.ResponseWriter, r *http.Request) error {
	return a.editEntry(w, r, func(p *project, e *entry) (any, error) {
		p.halt(e)
		return nil, nil
	})
}

func (a *API) stopAll(w http.ResponseWriter, _ *http.Request) error {
	return a.edit(w, func(p *project) (any, error) {
		p.haltAll()
		return nil, nil
	})
}
