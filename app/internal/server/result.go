package server

import (
	"cmp"
	"context"
	"net/http"
	"slices"
	"strconv"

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
	TodaysDistances scenario.Trips  `json:"today,omitempty"`
	HasZones        bool            `json:"has_zones"`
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
		resultView{
			s.Scenario, s.blocks.drawn(sites), s.History, s.IDs, s.Weights, s.Allocation, s.Distance, s.Today,
			s.HasZones(),
		},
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

// zonesView has, for each candidate in some zone, the facility that loses least by moving there.
type zonesView struct {
	// Steps are the losses to shade by.
	Steps []float64  `json:"steps"`
	Zones []zoneView `json:"zones"`
}

type zoneView struct {
	Facility int     `json:"facility"`
	Loss     float64 `json:"loss"`
	// Block is −1 for a candidate that is not one of the blocks.
	Block int       `json:"block"`
	At    orb.Point `json:"at"`
}

// getZones keeps to one facility if the query names one.
func (a *API) getZones(w http.ResponseWriter, r *http.Request) error {
	s, err := a.solved(r)
	if err != nil {
		return err
	}
	zones, err := a.zonesOf(r.Context(), s)
	if err != nil {
		return err
	}
	only := r.URL.Query().Get("facility")
	view := zonesView{scenario.ZoneLosses, []zoneView{}}
	isOther := func(zone scenario.Alternative) bool { return only != "" && strconv.Itoa(zone.Facility) != only }
	for _, zone := range scenario.Least(slices.DeleteFunc(slices.Clone(zones), isOther)) {
		block := -1
		if zone.Site.IsBlock() {
			block = zone.Site.Block
		}
		view.Zones = append(view.Zones, zoneView{zone.Facility, zone.Loss, block, s.blocks.draw(zone.Site.At)})
	}
	return writeJSON(w, http.StatusOK, view)
}

// keptZones are those of the scenario last asked about, whose facilities are then looked at one by one.
type keptZones struct {
	key   string
	zones []scenario.Alternative
}

func (a *API) zonesOf(ctx context.Context, s solvedView) ([]scenario.Alternative, error) {
	if kept := a.zones.Load(); kept != nil && kept.key == s.Key {
		return kept.zones, nil
	}
	zones, err := scenario.Zones(ctx, s.inputs, s.Scenario)
	if err == nil {
		a.zones.Store(&keptZones{s.Key, zones})
	}
	return zones, err
}

// subsets names the groups and the field of areas to break results down by.
type subsets struct {
	Groups []string `json:"groups"`
	By     string   `json:"by"`
}

func (a *API) breakDown(w http.ResponseWriter, r *http.Request) error {
	var asked subsets
	if err := readJSON(w, r, &asked); err != nil {
		return err
	}
	s, err := a.solved(r)
	if err != nil {
		return err
	}
	broken, err := s.BrokenDown(s.inputs, asked.Groups, asked.By)
	if err != nil {
		return err
	}
	return writeJSON(w, http.StatusOK, broken.Breakdown)
}
