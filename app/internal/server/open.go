package server

import (
	"net/http"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/app/internal/server/basemap"
	"github.com/mediana-gis/mediana/app/internal/server/recovery"
	"github.com/mediana-gis/mediana/app/internal/studyfile"
	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/geodata/streets"
)

// Open opens the study, or starts one on the layer, at a path. If the file needs a choice, the page will ask for it.
func (a *API) Open(path string) error {
	given := dataset.Given{Path: path}
	p, err := projectFrom(given, geodata.Options{})
	switch {
	case needsChoice(err):
		a.keepDraft(&draft{Target: asStudy, given: given, fromStart: true})
	case err != nil:
		return err
	default:
		a.replace(p)
	}
	return nil
}

func projectFrom(given dataset.Given, options geodata.Options) (*project, error) {
	var work *studyfile.Study
	var err error
	switch {
	case len(given.Files) > 1 || !studyfile.IsStudy(given.Name()):
		return projectOf(given.Open(options))
	case given.Path != "":
		work, err = studyfile.Open(given.Path)
	default:
		work, err = studyfile.Read(given.Files[0])
	}
	if err != nil {
		return nil, err
	}
	return newProject(given.Name(), work)
}

func projectOf(blocks *dataset.Dataset, source dataset.Source, err error) (*project, error) {
	if err != nil {
		return nil, err
	}
	return newProject(blocks.Layer.Name, studyfile.New(blocks, source))
}

// replace closes the open project, whose finished scenarios stay in the store. The next may be nil.
func (a *API) replace(next *project) {
	a.locked(func() {
		if a.project != nil {
			a.project.haltAll()
		}
		a.project = next
	})
	if next != nil {
		a.keep(next)
	}
	a.listRecent()
}

// listRecent leaves out the open project. Do not hold the lock.
func (a *API) listRecent() {
	a.disk.Lock()
	defer a.disk.Unlock()
	labels := a.store.List()
	a.locked(func() {
		a.recent = slices.DeleteFunc(
			labels, func(label recovery.Label) bool { return a.project != nil && label.ID == a.project.id },
		)
		a.revise()
	})
}

// adopt replaces the open project only if the new one is usable.
func (a *API) adopt(w http.ResponseWriter, p *project, err error) error {
	if err != nil {
		return err
	}
	a.replace(p)
	return writeJSON(w, http.StatusCreated, object{"id": p.id})
}

func (a *API) closeStudy(w http.ResponseWriter, _ *http.Request) error {
	a.replace(nil)
	return writeJSON(w, http.StatusOK, nil)
}

func (a *API) openSample(w http.ResponseWriter, _ *http.Request) error {
	p, err := projectOf(dataset.Sample())
	return a.adopt(w, p, err)
}

func (a *API) upload(to target) handler {
	return func(w http.ResponseWriter, r *http.Request) error {
		files, err := readUploads(w, r)
		if err != nil {
			return err
		}
		return a.receive(w, to, dataset.Given{Files: files})
	}
}

func (a *API) addLayer(w http.ResponseWriter, layer *dataset.Dataset, source dataset.Source) error {
	info := layer.Info()
	return a.edit(w, func(p *project) (any, error) {
		key, err := p.study.AddLayer(layer, source)
		if err == nil {
			p.layers = append(p.layers, layerInfo{key, info})
		}
		return object{"id": key}, err
	})
}

// dialogRequest carries the dialog's title, since the page knows the language.
type dialogRequest struct {
	Title string `json:"title"`
}

func (a *API) byDialog(to target) handler {
	return a.withChosen(func(w http.ResponseWriter, given dataset.Given) error { return a.receive(w, to, given) })
}

// withChosen answers null if the user chose nothing.
func (a *API) withChosen(use func(http.ResponseWriter, dataset.Given) error) handler {
	return func(w http.ResponseWriter, r *http.Request) error {
		var dialog dialogRequest
		if err := readJSON(w, r, &dialog); err != nil {
			return err
		}
		path, err := a.window.ChooseOpen(dialog.Title)
		switch {
		case err != nil:
			return err
		case path == "":
			return writeJSON(w, http.StatusOK, nil)
		}
		return use(w, dataset.Given{Path: path})
	}
}

func (a *API) openDropped(w http.ResponseWriter, _ *http.Request) error {
	// Any part of a shapefile finds the others, but a drop may hold strays too.
	dropped := a.window.Dropped()
	extensions, _ := Extensions()
	layers := slices.DeleteFunc(slices.Clone(dropped), func(path string) bool {
		extension := strings.ToLower(filepath.Ext(path))
		return !slices.Contains(extensions, extension) || extension == ".txt" // more often a note than a table
	})
	switch {
	case len(dropped) == 0:
		return writeJSON(w, http.StatusOK, nil)
	case len(layers) > 1:
		return refuse(
			http.StatusBadRequest, "server.two-dropped", "first", filepath.Base(layers[0]), "second",
			filepath.Base(layers[1]),
		)
	}
	return a.receive(w, asStudy, dataset.Given{Path: append(layers, dropped...)[0]})
}

// Extensions lists those of the files that the app opens, commonest first. A companion, such as a .dbf, opens too.
func Extensions() (layers, companions []string) {
	layers = []string{studyfile.Extension}
	for _, format := range geodata.Formats() {
		layers = append(layers, format.Extensions...)
		companions = append(companions, format.Companions...)
	}
	for _, extension := range slices.Concat(streets.Extensions(), basemap.Extensions()) {
		if !slices.Contains(layers, extension) {
			layers = append(layers, extension)
		}
	}
	return layers, companions
}
