package server

import (
	"context"
	"log"
	"net/http"
	"runtime/debug"
	"slices"
	"sync"

	"github.com/mediana-gis/mediana/app/internal/study"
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

// API serves /api/, and holds the open layer and its scenarios.
type API struct {
	// life ends every running solve.
	life   context.Context
	window Window
	routes *http.ServeMux
	run    func(context.Context, *study.Dataset, study.Request, func(study.Progress)) (*study.Scenario, error)

	mu        sync.Mutex
	layer     *layer
	scenarios []*scenario
}

// NewAPI returns an API with nothing open. Window is nil for a browser.
func NewAPI(ctx context.Context, window Window) *API {
	a := &API{life: ctx, window: window, routes: http.NewServeMux(), run: study.Run}
	a.handle("GET /api/workspace", a.getWorkspace)
	a.handle("POST /api/layers", a.uploadLayer)
	a.handle("POST /api/layers/sample", a.openSample)
	a.handle("GET /api/layers/{layer}/centres", a.getCentres)
	a.handle("GET /api/layers/{layer}/demand", a.getDemand)
	a.handle("GET /api/layers/{layer}/tiles/{z}/{x}/{y}", a.getTile)
	a.handle("POST /api/scenarios", a.startScenario)
	a.handle("GET /api/scenarios/{scenario}", a.getScenario)
	a.handle("POST /api/scenarios/{scenario}/stop", a.stopScenario)
	a.handle("DELETE /api/scenarios/{scenario}", a.deleteScenario)
	a.handle("GET /api/scenarios/{scenario}/exports/{export}", a.downloadExport)
	if window != nil {
		a.handle("POST /api/layers/dialog", a.openByDialog)
		a.handle("POST /api/layers/dropped", a.openDropped)
		a.handle("POST /api/scenarios/{scenario}/exports/{export}", a.saveExport)
	}
	a.handle("/", func(_ http.ResponseWriter, r *http.Request) error {
		return refuse(http.StatusNotFound, "There is no route %s %s.", r.Method, r.URL.Path)
	})
	return a
}

func (a *API) ServeHTTP(w http.ResponseWriter, r *http.Request) { a.routes.ServeHTTP(w, r) }

func (a *API) handle(pattern string, handler func(http.ResponseWriter, *http.Request) error) {
	a.routes.HandleFunc(pattern, func(w http.ResponseWriter, r *http.Request) {
		if err := surviving(func() error { return handler(w, r) }); err != nil {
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
			err = refuse(http.StatusInternalServerError, "Mediana failed through a fault of its own: %v", cause)
		}
	}()
	return work()
}

func (a *API) getWorkspace(w http.ResponseWriter, _ *http.Request) error {
	a.mu.Lock()
	workspace := struct {
		Window    bool     `json:"window"`
		Layer     *layer   `json:"layer"`
		Scenarios []string `json:"scenarios"`
	}{a.window != nil, a.layer, []string{}}
	for _, s := range a.scenarios {
		workspace.Scenarios = append(workspace.Scenarios, s.id)
	}
	a.mu.Unlock()
	return writeJSON(w, http.StatusOK, workspace)
}

// replaceLayer closes the open layer and its scenarios.
func (a *API) replaceLayer(l *layer) {
	a.mu.Lock()
	defer a.mu.Unlock()
	for _, s := range a.scenarios {
		s.stop()
	}
	a.layer, a.scenarios = l, nil
}

var errLayerClosed = refuse(http.StatusNotFound, "That layer is no longer open. Reload the page.")

func (a *API) findLayer(id string) (*layer, error) {
	a.mu.Lock()
	defer a.mu.Unlock()
	if a.layer == nil || a.layer.ID != id {
		return nil, errLayerClosed
	}
	return a.layer, nil
}

func (a *API) addScenario(s *scenario) error {
	a.mu.Lock()
	defer a.mu.Unlock()
	if s.layer != a.layer {
		return errLayerClosed
	}
	a.scenarios = append(a.scenarios, s)
	return nil
}

func (a *API) findScenario(r *http.Request) (*scenario, error) {
	a.mu.Lock()
	defer a.mu.Unlock()
	for _, s := range a.scenarios {
		if s.id == r.PathValue("scenario") {
			return s, nil
		}
	}
	return nil, refuse(http.StatusNotFound, "That scenario no longer exists. Solve again, or reload the page.")
}

func (a *API) removeScenario(s *scenario) {
	a.mu.Lock()
	defer a.mu.Unlock()
	s.stop()
	a.scenarios = slices.DeleteFunc(a.scenarios, func(other *scenario) bool { return other == s })
}
