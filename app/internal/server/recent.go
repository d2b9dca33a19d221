package server

import (
	"net/http"
	"slices"

	"github.com/mediana-gis/mediana/app/internal/server/recovery"
)

// findRecent takes only an id that is on the list, so that a request cannot name another folder.
func (a *API) findRecent(r *http.Request) (recovery.Label, error) {
	a.mu.Lock()
	defer a.mu.Unlock()
	if at := slices.IndexFunc(
		a.recent, func(label recovery.Label) bool { return label.ID == r.PathValue("id") },
	); at >= 0 {
		return a.recent[at], nil
	}
	return recovery.Label{}, refuse(http.StatusNotFound, "server.not-recent")
}

// openRecent moves the study to a new place in the store, in case another Mediana still has the old one open.
func (a *API) openRecent(w http.ResponseWriter, r *http.Request) error {
	label, err := a.findRecent(r)
	if err != nil {
		return err
	}
	work, fromCopy, err := a.store.Read(label)
	if err != nil {
		return err
	}
	p, err := newProject(label.Name, work)
	if err != nil {
		return err
	}
	// If the study's own file is gone, the copy is all that there is.
	p.recoverable = true
	p.unsaved = label.Unsaved || fromCopy && label.Path != ""
	a.replace(p)
	var copied bool
	a.locked(func() { copied = p.recoveryError == nil })
	if copied && a.store.Remove(label.ID) == nil {
		a.listRecent()
	}
	return writeJSON(w, http.StatusCreated, object{"id": p.id})
}

func (a *API) forgetRecent(w http.ResponseWriter, r *http.Request) error {
	label, err := a.findRecent(r)
	if err != nil {
		return err
	}
	if err := a.store.Remove(label.ID); err != nil {
		return err
	}
	a.listRecent()
	return writeJSON(w, http.StatusOK, nil)
}
