package server

import (
	"net/http"
	"reflect"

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
