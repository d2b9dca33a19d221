// Package server is the JSON API and the map's tiles: one http.Handler for the window and the browser.
package server

import (
	"context"
	"fmt"
	"log"
	"net/http"
	"runtime/debug"
	"sync"
	"sync/atomic"

	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/app/internal/question"
	"github.com/mediana-gis/mediana/app/internal/scenario"
	"github.com/mediana-gis/mediana/app/internal/server/basemap"
	"github.com/mediana-gis/mediana/app/internal/server/recovery"
	"github.com/mediana-gis/mediana/app/internal/studyfile"
	"github.com/mediana-gis/mediana/internal/message"
)

// Window is what a native window can do and a browser cannot. It is the only
// source of paths: no request ever names one.
type Window interface {
	// ChooseOpen and ChooseSave return "" if the user cancels.
	ChooseOpen(title string) (string, error)
	ChooseSave(title, name string) (string, error)
	// Dropped returns the files last dropped on the window, once.
	Dropped() []string
}

// API serves /api/, and holds the open study.
type API struct {
	// life ends every running solve.
	life   context.Context
	window Window
	routes *http.ServeMux
	store  recovery.Store
	// run is scenario.Run, unless a test needs a fault.
	run runFunc

	zones atomic.Pointer[keptZones]
	// disk keeps writes to the store in order. Take it before mu, and never hold mu while a file is written.
	disk sync.Mutex
	// mu guards what follows, and all that the project holds.
	mu      sync.Mutex
	project *project
	draft   *draft
	// boundary is the file last given to cut the draft with.
	boundary    *dataset.Given
	preferences preferences
	baseMap     *basemap.Source
	recent      []recovery.Label
	revision    int
	// changed is closed and replaced at each revision.
	changed chan struct{}
}

type runFunc func(
	context.Context, question.Inputs, catalog.Request, *scenario.Scenario, func(scenario.Progress),
) (*scenario.Scenario, error)

// NewAPI returns an API with nothing open. Window is nil for a browser.
func NewAPI(ctx context.Context, window Window) *API {
	a := &API{
		life:    ctx,
		window:  window,
		routes:  http.NewServeMux(),
		store:   recovery.Open(),
		run:     scenario.Run,
		changed: make(chan struct{}),
	}
	a.store.Get(preferencesFile, &a.preferences)
	a.recent = a.store.List()
	a.reopenBaseMap()
	a.handle("GET /api/workspace", a.getWorkspace)
	a.handle("GET /api/catalog", getCatalog)
	a.handle("PUT /api/preferences", a.putPreferences)

	for _, to := range targets {
		a.handle("POST /api/"+string(to), a.upload(to))
		if window != nil {
			a.handle("POST /api/"+string(to)+"/dialog", a.byDialog(to))
		}
	}
	a.handle("POST /api/boundary", a.uploadBoundary)
	a.handle("PUT /api/boundary", a.chooseBoundaryLayer)
	a.handle("POST /api/streets/{streets}/sites", a.draftSites)
	a.handle("POST /api/drafts", a.draftBlocks)
	a.handle("POST /api/drafts/{draft}/preview", a.previewDraft)
	a.handle("POST /api/drafts/{draft}", a.acceptDraft)
	a.handle("DELETE /api/drafts/{draft}", a.dropDraft)

	a.handle("POST /api/study/sample", a.openSample)
	a.handle("DELETE /api/study", a.closeStudy)
	a.handle("PUT /api/study/settings", a.putSettings)
	a.handle("POST /api/recent/{id}", a.openRecent)
	a.handle("DELETE /api/recent/{id}", a.forgetRecent)

	a.handle("GET /api/layers/{layer}/places", a.getPlaces)
	a.handle("GET /api/layers/{layer}/demand", a.getDemand)
	a.handle("GET /api/layers/{layer}/tiles/{z}/{x}/{y}", a.getTile)
	a.handle("GET /api/layers/{layer}/pixels/{z}/{x}/{y}", a.getPixels)

	a.handle("GET /api/streets/{streets}", a.getBackdrop)
	a.handle("GET /api/streets/{streets}/tiles/{z}/{x}/{y}", a.getBackdropTile)
	a.handle("PUT /api/basemap", a.putBaseMap)
	a.handle("GET /api/basemap/{id}/{z}/{x}/{y}", a.getBaseMapTile)
	a.handle("PATCH /api/sites/{label}", a.renameSite)
	a.handle("POST /api/advice", a.advise)
	a.handle("POST /api/scenarios", a.queueScenarios)
	a.handle("POST /api/scenarios/stop", a.stopAll)
	a.handle("GET /api/scenarios/{scenario}", a.getResult)
	a.handle("GET /api/scenarios/{scenario}/command", a.getCommand)
	a.handle("GET /api/scenarios/{scenario}/reach", a.getReach)
	a.handle("GET /api/scenarios/{scenario}/routes/{block}", a.getRoute)
	a.handle("GET /api/scenarios/{scenario}/journeys/{block}", a.getJourney)
	a.handle("GET /api/scenarios/{scenario}/zones", a.getZones)
	a.handle("POST /api/scenarios/{scenario}/breakdown", a.breakDown)
	a.handle("POST /api/scenarios/{scenario}/move", a.moveFacility)
	a.handle("POST /api/scenarios/{scenario}/stop", a.stopScenario)
	a.handle("POST /api/scenarios/{scenario}/prove", a.proveScenario)
	a.handle("POST /api/scenarios/{scenario}/duplicate", a.duplicateScenario)
	a.handle("PATCH /api/scenarios/{scenario}", a.renameScenario)
	a.handle("DELETE /api/scenarios/{scenario}", a.deleteScenario)
	a.handle("POST /api/undo", a.undo)

	a.handle("POST /api/files/{file}", a.makeFile)
	if window != nil {
		a.handle("POST /api/study/dropped", a.openDropped)
		a.handle("POST /api/boundary/dialog", a.withChosen(a.receiveBoundary))
	}
	a.handle("/", func(_ http.ResponseWriter, r *http.Request) error {
		return refuse(http.StatusNotFound, "server.no-route", "method", r.Method, "path", r.URL.Path)
	})
	return a
}

func (a *API) ServeHTTP(w http.ResponseWriter, r *http.Request) { a.routes.ServeHTTP(w, r) }

type handler func(http.ResponseWriter, *http.Request) error

func (a *API) handle(pattern string, serve handler) {
	a.routes.HandleFunc(pattern, func(w http.ResponseWriter, r *http.Request) {
		if err := surviving(func() error { return serve(w, r) }); err != nil {
			writeError(w, err)
		}
	})
}

// surviving turns a panic into an error, so that a fault fails one request or
// one scenario. The window, unlike net/http, would otherwise die of it.
func surviving(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			log.Printf("panic: %v\n%s", cause, debug.Stack())
			err = refuse(http.StatusInternalServerError, "server.fault", "cause", fmt.Sprint(cause))
		}
	}()
	return work()
}

var errClosed = refuse(http.StatusNotFound, "server.closed")

// read runs a function on the open project, under the lock.
func (a *API) read(look func(*project) error) error {
	a.mu.Lock()
	defer a.mu.Unlock()
	if a.project == nil {
		return errClosed
	}
	return look(a.project)
}

// edit is read for a change that belongs in the study. The answer is what the change returns.
func (a *API) edit(w http.ResponseWriter, change func(*project) (any, error)) error {
	var answer any
	var changed *project
	err := a.read(func(p *project) (err error) {
		if answer, err = change(p); err == nil {
			p.touch()
			changed = p
		}
		return err
	})
	if err != nil {
		return err
	}
	a.keep(changed)
	return writeJSON(w, http.StatusOK, answer)
}

// revise tells the pages that the workspace has changed. Hold the lock.
func (a *API) revise() {
	a.revision++
	close(a.changed)
	a.changed = make(chan struct{})
}

func (a *API) locked(do func()) {
	a.mu.Lock()
	defer a.mu.Unlock()
	do()
}

// keep brings a project's recovery copy up to date, and then tells the pages. Do not hold the lock.
func (a *API) keep(p *project) {
	a.disk.Lock()
	defer a.disk.Unlock()
	var work *studyfile.Study
	var label recovery.Label
	var wanted bool
	a.locked(func() {
		work = p.snapshot()
		label = recovery.Label{ID: p.id, Name: p.name, Unsaved: p.unsaved}
		// A layer that was only looked at is no work to restore.
		p.recoverable = p.recoverable || len(work.Scenarios) > 0
		wanted = p.recoverable
	})
	var fault *message.Message
	if wanted {
		if err := a.store.Keep(label, work); err != nil {
			fault = message.Of(err)
		}
	}
	a.locked(func() {
		p.recoveryError = fault
		a.revise()
	})
}
