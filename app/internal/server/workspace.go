package server

import (
	"context"
	"errors"
	"net/http"
	"slices"
	"strconv"
	"time"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/app/internal/question"
	"github.com/mediana-gis/mediana/app/internal/scenario"
	"github.com/mediana-gis/mediana/app/internal/server/basemap"
	"github.com/mediana-gis/mediana/app/internal/server/recovery"
	"github.com/mediana-gis/mediana/app/internal/studyfile"
	"github.com/mediana-gis/mediana/app/internal/travel"
	"github.com/mediana-gis/mediana/internal/message"
	"github.com/mediana-gis/mediana/solver"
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
			return refuse(http.StatusBadRequest, "server.not-whole", "name", "after")
		}
		a.await(r.Context(), after)
	}
	return writeJSON(w, http.StatusOK, a.workspace())
}

// await returns when the workspace has left a revision behind, or the poll is too old.
func (a *API) await(ctx context.Context, after int) {
	a.mu.Lock()
	current := a.revision == after
	changed := a.changed
	working := a.project != nil && a.project.working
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

type workspaceView struct {
	Revision    int                              `json:"revision"`
	Window      bool                             `json:"window"`
	Preferences preferences                      `json:"preferences"`
	Methods     map[solver.Model][]solver.Method `json:"methods"`
	Recent      []recovery.Label                 `json:"recent"`
	Study       *studyView                       `json:"study"`
	// Draft is the file named at the start, while it waits for a choice.
	Draft   *draft               `json:"draft"`
	BaseMap *basemap.Description `json:"base_map"`
}

type studyView struct {
	ID        string                     `json:"id"`
	Name      string                     `json:"name"`
	Unsaved   bool                       `json:"unsaved"`
	Blocks    blocks                     `json:"blocks"`
	Layers    []layerInfo                `json:"layers"`
	Networks  map[string]*travel.Network `json:"networks"`
	Settings  *studyfile.Settings        `json:"settings"`
	Scenarios []entryView                `json:"scenarios"`
	Undo      string                     `json:"undo"`
	// SiteNames has the names that the planner gave, by label.
	SiteNames     map[string]string `json:"site_names"`
	RecoveryError string            `json:"recovery_error"`
	RecoveryFault *message.Message  `json:"recovery_fault"`
}

func (a *API) workspace() workspaceView {
	a.mu.Lock()
	defer a.mu.Unlock()
	view := workspaceView{a.revision, a.window != nil, a.preferences, methods(), a.recent, nil, nil, nil}
	if a.baseMap != nil {
		view.BaseMap = &a.baseMap.Description
	}
	if a.draft != nil && a.draft.fromStart {
		view.Draft = a.draft
	}
	p := a.project
	if p == nil {
		return view
	}
	view.Study = &studyView{
		ID:            p.id,
		Name:          p.name,
		Unsaved:       p.unsaved && p.recoverable,
		Blocks:        *p.blocks,
		Layers:        slices.Clone(p.layers),
		Networks:      p.study.Networks,
		Settings:      p.study.Settings,
		Scenarios:     []entryView{},
		RecoveryError: english(p.recoveryError),
		RecoveryFault: p.recoveryError,
	}
	view.Study.SiteNames = map[string]string{}
	for _, site := range p.study.Sites {
		if site.Name != "" {
			view.Study.SiteNames[site.Label] = site.Name
		}
	}
	for _, e := range p.entries {
		view.Study.Scenarios = append(view.Study.Scenarios, e.view(p.blocks))
	}
	if len(p.undos) > 0 {
		view.Study.Undo = p.undos[len(p.undos)-1].kind
	}
	return view
}

type entryView struct {
	ID       string             `json:"id"`
	Name     string             `json:"name"`
	State    state              `json:"state"`
	Request  catalog.Request    `json:"request"`
	Error    string             `json:"error"`
	Fault    *message.Message   `json:"fault"`
	Key      string             `json:"key"`
	Summary  *scenario.Scenario `json:"summary"`
	Progress *progressView      `json:"progress"`
	Stranded *strandedView      `json:"stranded"`
}

func english(m *message.Message) string {
	if m == nil {
		return ""
	}
	return m.Error()
}

type progressView struct {
	History  []scenario.Step `json:"history"`
	Sites    []orb.Point     `json:"sites"`
	Nodes    int             `json:"nodes"`
	Searches int             `json:"searches"`
}

type strandedView struct {
	Blocks    []int `json:"blocks"`
	Skippable bool  `json:"skippable"`
	message.Warnings
}

func (e *entry) view(b *blocks) entryView {
	view := entryView{
		ID:      e.id,
		Name:    e.name,
		State:   e.state,
		Request: e.request,
		Error:   english(e.fault),
		Fault:   e.fault,
	}
	if e.solved != nil {
		view.Key = e.solved.Key
		view.Summary = e.solved.Named(e.name)
		view.Summary.Facilities = []scenario.Facility{} // The result's own route has them.
		view.Summary.Breakdown = scenario.Breakdown{}
	}
	if e.unsolved != nil {
		if why, ok := errors.AsType[*question.InfeasibleError](e.unsolved); ok {
			view.Stranded = &strandedView{
				append([]int{}, why.Blocks...),
				why.Skippable,
				message.Warn(e.unsolved.Warnings...),
			}
		}
	}
	if p := e.progress; p != nil {
		view.Progress = &progressView{
			append([]scenario.Step{}, p.History...),
			append([]orb.Point{}, b.drawn(p.Sites)...),
			p.Nodes,
			p.Searches,
		}
	}
	return view
}
