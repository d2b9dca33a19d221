package server

import (
	"bytes"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"path/filepath"
	"strings"

	"github.com/mediana-gis/mediana/app/internal/study"
)

var exportWriters = map[string]func(io.Writer, *study.Dataset, ...*study.Scenario) error{
	"facilities.geojson":  study.WriteFacilities,
	"allocations.geojson": study.WriteAllocations,
}

type export struct {
	name    string
	dataset *study.Dataset
	write   func(io.Writer) error
}

func (a *API) findExport(r *http.Request) (*export, error) {
	s, err := a.findScenario(r)
	if err != nil {
		return nil, err
	}
	kind := r.PathValue("export")
	write, known := exportWriters[kind]
	if !known {
		return nil, refuse(http.StatusNotFound, "There is no export %q. Ask for facilities.geojson or allocations.geojson.", kind)
	}
	view, _ := s.snapshot()
	if view.Result == nil {
		return nil, refuse(http.StatusConflict, "This scenario has no result to export.")
	}
	solved, dataset := view.Result.Scenario, s.layer.dataset
	stem := strings.TrimSuffix(filepath.Base(s.layer.Name), filepath.Ext(s.layer.Name))
	return &export{
		name:    fmt.Sprintf("%s-%s-%d-%s", stem, solved.Model, solved.P, kind),
		dataset: dataset,
		write:   func(w io.Writer) error { return write(w, dataset, solved) },
	}, nil
}

func (a *API) downloadExport(w http.ResponseWriter, r *http.Request) error {
	e, err := a.findExport(r)
	if err != nil {
		return err
	}
	// Buffered, so that a failure is an error rather than half a file.
	var body bytes.Buffer
	if err := e.write(&body); err != nil {
		return err
	}
	w.Header().Set("Content-Disposition", "attachment; filename*=UTF-8''"+strings.ReplaceAll(url.QueryEscape(e.name), "+", "%20"))
	writeBody(w, http.StatusOK, "application/geo+json", body.Bytes())
	return nil
}

func (a *API) saveExport(w http.ResponseWriter, r *http.Request) error {
	var dialog dialogRequest
	if err := readJSON(w, r, &dialog); err != nil {
		return err
	}
	e, err := a.findExport(r)
	if err != nil {
		return err
	}
	path, err := a.window.ChooseSave(dialog.Title, e.name)
	if err == nil && path != "" {
		err = e.dataset.Save(path, e.write)
	}
	if err != nil {
		return err
	}
	return writeJSON(w, http.StatusOK, map[string]string{"path": path})
}
