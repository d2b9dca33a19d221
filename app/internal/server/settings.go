package server

import (
	"crypto/rand"
	"net/http"
	"path/filepath"
	"reflect"

	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/app/internal/server/basemap"
	"github.com/mediana-gis/mediana/app/internal/studyfile"
)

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
	a.disk.Lock()
	defer a.disk.Unlock()
	a.locked(func() {
		a.preferences = chosen
		a.revise()
	})
	if err := a.store.Put(preferencesFile, chosen); err != nil {
		return refuse(http.StatusInternalServerError, "server.not-remembered", "cause", err)
	}
	return writeJSON(w, http.StatusOK, nil)
}

func (a *API) putSettings(w http.ResponseWriter, r *http.Request) error {
	var change struct {
		Study    string              `json:"study"`
		Settings *studyfile.Settings `json:"settings"`
	}
	if err := readJSON(w, r, &change); err != nil {
		return err
	}
	var changed *project
	err := a.read(func(p *project) error {
		// The form of a study that has just been closed may still be on its way.
		if p.id == change.Study && !reflect.DeepEqual(p.study.Settings, change.Settings) {
			p.study.Settings = change.Settings
			p.touch()
			changed = p
		}
		return nil
	})
	if err != nil {
		return err
	}
	if changed != nil {
		a.keep(changed)
	}
	return writeJSON(w, http.StatusOK, nil)
}

// The base map's places in the store. A browser's upload is copied there, since it has no path.
const (
	baseMapFile   = "basemap.json"
	baseMapCopies = "basemaps"
	tileCache     = "tiles"
)

func (a *API) reopenBaseMap() {
	var choice basemap.Choice
	if a.store.Get(baseMapFile, &choice) {
		a.baseMap, _ = basemap.Open(choice, a.store.Path(tileCache)) // A file that is gone leaves none.
	}
}

// putBaseMap takes a server's URL template, or "" for no base map.
func (a *API) putBaseMap(w http.ResponseWriter, r *http.Request) error {
	var online struct {
		URL         string `json:"url"`
		Attribution string `json:"attribution"`
	}
	if err := readJSON(w, r, &online); err != nil {
		return err
	}
	return a.chooseBaseMap(w, basemap.Choice{URL: online.URL, Attribution: online.Attribution})
}

func (a *API) openBaseMap(w http.ResponseWriter, given dataset.Given) error {
	choice := basemap.Choice{Path: given.Path, Name: given.Name()}
	if given.Path == "" {
		name := filepath.Join(baseMapCopies, rand.Text())
		if err := a.store.PutBytes(name, given.Files[0].Data); err != nil {
			return err
		}
		choice.Path = a.store.Path(name)
	}
	return a.chooseBaseMap(w, choice)
}

func (a *API) chooseBaseMap(w http.ResponseWriter, choice basemap.Choice) error {
	source, err := basemap.Open(choice, a.store.Path(tileCache))
	if err != nil {
		return err
	}
	a.disk.Lock()
	defer a.disk.Unlock()
	a.locked(func() {
		source, a.baseMap = a.baseMap, source
		a.revise()
	})
	if source != nil {
		_ = source.Close() // It was only read.
	}
	a.store.RemoveOthers(baseMapCopies, choice.Path)
	if err := a.store.Put(baseMapFile, choice); err != nil {
		return refuse(http.StatusInternalServerError, "server.not-remembered", "cause", err)
	}
	return writeJSON(w, http.StatusOK, nil)
}

func (a *API) getBaseMapTile(w http.ResponseWriter, r *http.Request) error {
	var source *basemap.Source
	a.locked(func() { source = a.baseMap })
	tile, err := tileOf(r)
	if err != nil {
		return err
	}
	if source == nil || source.ID != r.PathValue("id") {
		return refuse(http.StatusNotFound, "server.no-tile", "z", tile.Z, "x", tile.X, "y", tile.Y)
	}
	data, err := source.Tile(r.Context(), tile)
	switch {
	case err != nil:
		return refuse(http.StatusBadGateway, "server.basemap-failed", "cause", err)
	case data == nil:
		return refuse(http.StatusNotFound, "server.no-tile", "z", tile.Z, "x", tile.X, "y", tile.Y)
	}
	writeBody(w, http.StatusOK, "application/octet-stream", data)
	return nil
}
