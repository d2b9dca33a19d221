package server

import (
	"context"
	"crypto/rand"
	"errors"
	"net/http"
	"slices"

	"github.com/mediana-gis/mediana/app/internal/study"
)

func (a *API) inputs() (inputs study.Inputs, err error) {
	err = a.read(func(p *project) error {
		inputs = p.study.Inputs
		return nil
	})
	return inputs, err
}

func (a *API) advise(w http.ResponseWriter, r *http.Request) error {
	var request study.Request
	if err := readJSON(w, r, &request); err != nil {
		return err
	}
	inputs, err := a.inputs()
	if err != nil {
		return err
	}
	advice, err := inputs.Check(r.Context(), request)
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
			Name    string        `json:"name"`
			Request study.Request `json:"request"`
		} `json:"scenarios"`
	}
	if err := readJSON(w, r, &sweep); err != nil {
		return err
	}
	if n := len(sweep.Scenarios); n == 0 || n > longestSweep {
		return refuse(http.StatusBadRequest, "That makes %d scenarios; ask for 1 to %d at a time.", n, longestSweep)
	}
	inputs, err := a.inputs()
	if err != nil {
		return err
	}
	for k, asked := range sweep.Scenarios {
		if sweep.Scenarios[k].Name, err = cleanName(asked.Name); err != nil {
			return err
		}
		if _, err := inputs.Check(r.Context(), asked.Request); err != nil {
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
			last = &entry{id: rand.Text(), name: p.freeName(asked.Name), state: queued, request: asked.Request, neighbour: last}
			p.entries, ids = append(p.entries, last), append(ids, last.id)
		}
		a.advance(p)
		return map[string]any{"ids": ids}, nil
	})
}

func (a *API) proveScenario(w http.ResponseWriter, r *http.Request) error {
	return a.editEntry(w, r, func(p *project, e *entry) (any, error) {
		if e.state != done {
			return nil, refuse(http.StatusConflict, "Only a finished scenario can be proven.")
		}
		e.state, e.fault = queued, ""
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
	e, inputs := p.entries[at], p.study.Inputs
	ctx, stop := context.WithCancel(a.life)
	p.working, e.state, e.stop = true, running, stop
	request, earlier := e.request, e.solved
	var neighbour *study.Scenario
	if e.neighbour != nil {
		neighbour = e.neighbour.solved
	}
	report := func(progress study.Progress) {
		a.mu.Lock()
		defer a.mu.Unlock()
		e.progress = &progress
		a.revise()
	}
	go func() {
		defer stop()
		var solved *study.Scenario
		err := surviving(func() (err error) {
			if earlier != nil {
				solved, err = inputs.Prove(ctx, earlier, report)
			} else {
				solved, err = a.run(inputs, ctx, request, neighbour, report)
			}
			return err
		})
		a.finish(p, e, solved, err)
	}()
}

func (a *API) finish(p *project, e *entry, solved *study.Scenario, err error) {
	a.locked(func() {
		e.arriving = solved
		p.touch()
	})
	a.keep(p)
	a.mu.Lock()
	defer a.mu.Unlock()
	p.working = false
	e.state = done
	e.arriving, e.progress, e.neighbour = nil, nil, nil
	if err == nil {
		e.solved, e.request = solved, solved.Request
	} else if e.fault = err.Error(); e.solved == nil {
		e.state = failed
		e.unsolved, _ = errors.AsType[*study.Unsolved](err)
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
