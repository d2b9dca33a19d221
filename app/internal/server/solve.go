package server

import (
	"context"
	"net/http"
	"strconv"
	"time"

	"github.com/mediana-gis/mediana/app/internal/study"
)

// Progress goes by long polling, since the window has neither WebSockets nor streams.
const (
	longestPoll = 20 * time.Second
	// shortestPoll keeps a page that redraws from taking the solver's cores.
	shortestPoll = 150 * time.Millisecond
)

func (a *API) startScenario(w http.ResponseWriter, r *http.Request) error {
	var request scenarioRequest
	if err := readJSON(w, r, &request); err != nil {
		return err
	}
	l, err := a.findLayer(request.Layer)
	if err != nil {
		return err
	}
	if err := study.Check(l.dataset, request.Request); err != nil {
		return err
	}
	ctx, stop := context.WithCancel(a.life)
	s := newScenario(l, request, stop)
	if err := a.addScenario(s); err != nil {
		stop()
		return err
	}
	started, _ := s.snapshot()
	go func() {
		defer stop()
		var solved *study.Scenario
		err := surviving(func() (err error) {
			solved, err = a.run(ctx, l.dataset, request.Request, s.advance)
			return err
		})
		s.finish(solved, err)
	}()
	return writeJSON(w, http.StatusCreated, started)
}

func (a *API) getScenario(w http.ResponseWriter, r *http.Request) error {
	s, err := a.findScenario(r)
	if err != nil {
		return err
	}
	if r.URL.Query().Has("after") {
		after, err := strconv.Atoi(r.URL.Query().Get("after"))
		if err != nil {
			return refuse(http.StatusBadRequest, "\"after\" must be a revision number.")
		}
		s.await(r.Context(), after)
	}
	view, _ := s.snapshot()
	return writeJSON(w, http.StatusOK, view)
}

// await returns when the scenario has passed a revision or ended, or the poll is too old.
func (s *scenario) await(ctx context.Context, after int) {
	ctx, cancel := context.WithTimeout(ctx, longestPoll)
	defer cancel()
	select {
	case <-time.After(shortestPoll):
	case <-s.ended:
	}
	if view, changed := s.snapshot(); view.Revision <= after {
		select {
		case <-changed:
		case <-s.ended:
		case <-ctx.Done():
		}
	}
}

func (a *API) stopScenario(w http.ResponseWriter, r *http.Request) error {
	s, err := a.findScenario(r)
	if err != nil {
		return err
	}
	s.stop()
	w.WriteHeader(http.StatusNoContent)
	return nil
}

func (a *API) deleteScenario(w http.ResponseWriter, r *http.Request) error {
	s, err := a.findScenario(r)
	if err != nil {
		return err
	}
	a.removeScenario(s)
	w.WriteHeader(http.StatusNoContent)
	return nil
}
