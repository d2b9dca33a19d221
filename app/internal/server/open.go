package server

import (
	"errors"
	"io"
	"net/http"
	"path/filepath"
	"strings"

	"github.com/mediana-gis/mediana/app/internal/study"
	"github.com/mediana-gis/mediana/geodata"
)

const largestUpload = 1 << 30

// Open makes the file at a path the open layer.
func (a *API) Open(path string) error {
	_, err := a.adopt(study.Open(path, geodata.Options{}))
	return err
}

// adopt replaces the open layer only if the new one is usable.
func (a *API) adopt(dataset *study.Dataset, err error) (*layer, error) {
	if err != nil {
		return nil, err
	}
	l, err := newLayer(dataset)
	if err == nil {
		a.replaceLayer(l)
	}
	return l, err
}

func (a *API) answerOpened(w http.ResponseWriter, dataset *study.Dataset, err error) error {
	l, err := a.adopt(dataset, err)
	if err != nil {
		return err
	}
	return writeJSON(w, http.StatusCreated, l)
}

func (a *API) openSample(w http.ResponseWriter, _ *http.Request) error {
	dataset, err := study.Sample()
	return a.answerOpened(w, dataset, err)
}

func (a *API) uploadLayer(w http.ResponseWriter, r *http.Request) error {
	files, err := readUploads(w, r)
	if errors.As(err, new(*http.MaxBytesError)) {
		return refuse(http.StatusRequestEntityTooLarge, "The files are over 1 GB. Open them with `mediana FILE` instead.")
	}
	if err != nil || len(files) == 0 {
		return refuse(http.StatusBadRequest, "No file arrived whole. Send the files as multipart/form-data.")
	}
	dataset, err := study.OpenFiles(files, geodata.Options{})
	return a.answerOpened(w, dataset, err)
}

// readUploads keeps the files in memory, so that their names never reach the disk.
func readUploads(w http.ResponseWriter, r *http.Request) ([]geodata.File, error) {
	if r.ContentLength > largestUpload {
		return nil, &http.MaxBytesError{Limit: largestUpload}
	}
	r.Body = http.MaxBytesReader(w, r.Body, largestUpload)
	parts, err := r.MultipartReader()
	if err != nil {
		return nil, err
	}
	var files []geodata.File
	for {
		part, err := parts.NextPart()
		if errors.Is(err, io.EOF) {
			return files, nil
		}
		if err != nil {
			return nil, err
		}
		data, err := io.ReadAll(part)
		if err != nil {
			return nil, err
		}
		if part.FileName() != "" {
			files = append(files, geodata.File{Name: part.FileName(), Data: data})
		}
	}
}

// dialogRequest carries the dialog's title, since the page knows the language.
type dialogRequest struct {
	Title string `json:"title"`
}

func (a *API) openByDialog(w http.ResponseWriter, r *http.Request) error {
	var dialog dialogRequest
	if err := readJSON(w, r, &dialog); err != nil {
		return err
	}
	path, err := a.window.ChooseOpen(dialog.Title)
	if err != nil {
		return err
	}
	return a.openChosen(w, path)
}

func (a *API) openDropped(w http.ResponseWriter, _ *http.Request) error {
	// Any part of a shapefile finds the others, but a drop may hold strays too.
	var main, other []string
	for _, path := range a.window.Dropped() {
		switch strings.ToLower(filepath.Ext(path)) {
		case ".shp", ".zip", ".geojson", ".json":
			main = append(main, path)
		default:
			other = append(other, path)
		}
	}
	if len(main) > 1 {
		return refuse(http.StatusBadRequest, "Both %s and %s were dropped. Drop one layer at a time.", filepath.Base(main[0]), filepath.Base(main[1]))
	}
	return a.openChosen(w, append(append(main, other...), "")[0])
}

// openChosen answers null if the user chose nothing.
func (a *API) openChosen(w http.ResponseWriter, path string) error {
	if path == "" {
		return writeJSON(w, http.StatusOK, nil)
	}
	dataset, err := study.Open(path, geodata.Options{})
	return a.answerOpened(w, dataset, err)
}
