package server

import (
	"context"
	"net/http"
	"reflect"
	"slices"
	"strconv"
	"time"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/app/internal/study"
)

// Changes go by long polling, since the window has neither WebSockets nor streams.
const (
	longestPoll = 20 * time.Second
	// shortestPoll keeps a page that redraws from taking the solver's cores.
	shortestPoll = 150 * time.Millisecond
)

func (a *API) getWorkspace(w http.ResponseWriter, r *http.Request) error {
	if r.URL.Query().Has("after") {
		after, err := strconv.Atoi(r.URL.Query().Get("after"))
		if err != nil {
			return refuse(http.StatusBadRequest, "\"after\" must be a revision number.")
		}
		a.await(r.Context(), after)
	}
	return writeJSON(w, http.StatusOK, a.workspace())
}

// await returns when the workspace has left a revision behind, or the poll is too old.
func (a *API) await(ctx context.Context, after int) {
	a.mu.Lock()
	current, changed, working := a.revision == after, a.changed, a.project != nil && a.project.working
	a.mu.Unlock()
	if working {
		time.Sleep(shortestPoll)
	}
	if current {
		select {
		case <-changed:
		case <-time.After(longestPoll):
		case <-ctx.Done():
		}
	}
}

type object = map[string]any

func (a *API) workspace() object {
	a.mu.Lock()
	defer a.mu.Unlock()
	view := object{
		"revision": a.revision, "window": a.window != nil, "preferences": a.preferences,
		"methods": study.Methods(), "recent": a.recent, "study": nil,
	}
	p := a.project
	if p == nil {
		return view
	}
	scenarios, undo := []object{}, ""
	for _, e := range p.entries {
		scenarios = append(scenarios, e.view(p.blocks))
	}
	if len(p.undos) > 0 {
		undo = p.undos[len(p.undos)-1].kind
	}
	view["study"] = object{
		"id": p.id, "name": p.name, "unsaved": p.unsaved && p.shelved, "blocks": p.blocks, "layers": slices.Clone(p.layers),
		"networks": p.study.Networks, "settings": p.study.Settings, "scenarios": scenarios, "undo": undo, "recovery_error": p.recoveryError,
	}
	return view
}

func (e *entry) view(b *blocks) object {
	view := object{"id": e.id, "name": e.name, "state": e.state, "request": e.request, "error": e.fault, "key": "", "summary": nil, "progress": nil, "stranded": nil}
	if e.solved != nil {
		summary := e.solved.Named(e.name)
		summary.Facilities = nil
		view["key"], view["summary"] = summary.Key, summary
	}
	if why := e.infeasible; why != nil {
		view["stranded"] = object{"blocks": append([]int{}, why.Blocks...), "skippable": why.Skippable}
	}
	if p := e.progress; p != nil {
		view["progress"] = object{"history": append([]study.Step{}, p.History...), "searches": p.Searches, "sites": append([]orb.Point{}, b.drawn(p.Sites)...), "nodes": p.Nodes}
	}
	return view
}

// preferences are kept here, since the page's own storage would be lost with each new port.
type preferences struct {
	Language string `json:"language"`
	Theme    string `json:"theme"`
	Miles    bool   `json:"miles"`
}

const preferencesFile = "preferences.json"

func (a *API) putPreferences(w http.ResponseWriter, r *http.Request) error {
	var chosen preferences
	if err := readJSON(w, r, &chosen); err != nil {
		return err
	}
	a.mu.Lock()
	defer a.mu.Unlock()
	a.preferences = chosen
	a.revise()
	if err := a.shelf.Put(preferencesFile, chosen); err != nil {
		return refuse(http.StatusInternalServerError, "The choice holds for now, but cannot be remembered: %v.", err)
	}
	return writeJSON(w, http.StatusOK, nil)
}

func (a *API) putSettings(w http.ResponseWriter, r *http.Request) error {
	var change struct {
		Study    string          `json:"study"`
		Settings *study.Settings `json:"settings"`
	}
	if err := readJSON(w, r, &change); err != nil {
		return err
	}
	return a.read(func(p *project) error {
		// The form of a study that has just been closed may still be on its way.
		if p.id == change.Study && !reflect.DeepEqual(p.study.Settings, change.Settings) {
			p.study.Settings, p.unsaved = change.Settings, true
			a.keep(p)
		}
		return writeJSON(w, http.StatusOK, nil)
	})
}
