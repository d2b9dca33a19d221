package server

import (
	"cmp"
	"net/http"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/app/internal/question"
	"github.com/mediana-gis/mediana/app/internal/scenario"
	"github.com/mediana-gis/mediana/app/internal/studyfile"
)

// solvedView is a finished scenario and what it stands on, none of which changes.
type solvedView struct {
	*scenario.Scenario
	inputs question.Inputs
	blocks *blocks
}

func (a *API) solved(r *http.Request) (view solvedView, err error) {
	err = a.read(func(p *project) (err error) {
		view.inputs = p.study.Inputs
		view.blocks = p.blocks
		view.Scenario, err = p.findSolved(r.PathValue("scenario"))
		return err
	})
	return view, err
}

type resultView struct {
	*scenario.Scenario
	Sites           []orb.Point     `json:"sites"`
	Steps           []scenario.Step `json:"history"`
	BlockIDs        []string        `json:"ids"`
	BlockWeights    []float64       `json:"weights"`
	BlockAllocation []int           `json:"allocation"`
	BlockDistances  scenario.Trips  `json:"distances"`
}

// getResult answers with the command line's JSON, and what the map needs for each block.
func (a *API) getResult(w http.ResponseWriter, r *http.Request) error {
	s, err := a.solved(r)
	if err != nil {
		return err
	}
	sites := make([]orb.Point, len(s.Facilities))
	for k, facility := range s.Facilities {
		sites[k] = facility.At
	}
	return writeJSON(
		w, http.StatusOK,
		resultView{s.Scenario, s.blocks.drawn(sites), s.History, s.IDs, s.Weights, s.Allocation, s.Distance},
	)
}

func (a *API) moveFacility(w http.ResponseWriter, r *http.Request) error {
	var move struct {
		Facility int       `json:"facility"`
		To       orb.Point `json:"to"`
	}
	if err := readJSON(w, r, &move); err != nil {
		return err
	}
	s, err := a.solved(r)
	if err != nil {
		return err
	}
	figures, err := scenario.Move(r.Context(), s.inputs, s.Scenario, move.Facility, move.To)
	if err != nil {
		return err
	}
	return writeJSON(w, http.StatusOK, figures)
}

func (a *API) getCommand(w http.ResponseWriter, r *http.Request) error {
	return a.read(func(p *project) error {
		s, err := p.findSolved(r.PathValue("scenario"))
		if err != nil {
			return err
		}
		args, throughStudy := p.study.Command(s, cmp.Or(p.study.StudyPath, "./"+p.stem()+studyfile.Extension))
		return writeJSON(
			w, http.StatusOK,
			map[string]any{"command": catalog.CommandLine(args), "needs_save": throughStudy && p.unsaved},
		)
	})
}
