package server

import "net/http"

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
	if err := a.shelf.Put(preferencesFile, chosen); err != nil {
		return refuse(http.StatusInternalServerError, "The choice holds for now, but cannot be remembered: %v.", err)
	}
	return writeJSON(w, http.StatusOK, nil)
}
