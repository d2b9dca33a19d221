package server

import (
	"net/http"

	"github.com/mediana-gis/mediana/app/internal/dataset"
)

// joinPreview says which ids would be matched, and with what result.
type joinPreview struct {
	On dataset.JoinOn `json:"on"`
	dataset.JoinReport
}

// tryJoin suggests the ids, unless the planner has chosen them.
func (a *API) tryJoin(given dataset.Given, how reading) (*joinPreview, error) {
	inputs, err := a.inputs()
	if err != nil {
		return nil, err
	}
	table, _, err := given.OpenTable(how.Options)
	if err != nil {
		return nil, err
	}
	tried := &joinPreview{On: how.On}
	if how.On == (dataset.JoinOn{}) {
		tried.On, _ = inputs.Blocks.SuggestJoin(table)
	}
	_, tried.JoinReport, err = inputs.Blocks.Join(table, tried.On)
	return tried, err
}

// join opens the study anew with more fields, and its layers and finished scenarios as they were.
func (a *API) join(w http.ResponseWriter, given dataset.Given, how reading) error {
	table, source, err := given.OpenTable(how.Options)
	if err != nil {
		return err
	}
	var next *project
	err = a.read(func(p *project) error {
		if p.working {
			return refuse(http.StatusConflict, "server.busy")
		}
		work, err := p.snapshot().Joined(table, dataset.JoinedTable{Source: source, On: how.On})
		if err == nil {
			if next, err = newProject(p.name, work); err == nil {
				next.unsaved = true
			}
		}
		return err
	})
	return a.adopt(w, next, err)
}
