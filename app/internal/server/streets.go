package server

import (
	"net/http"
	"strconv"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/app/internal/study"
	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/geodata/streets"
)

func (a *API) addNetwork(w http.ResponseWriter, d *draft, options geodata.Options) (err error) {
	var network *study.Network
	if d.Target == asMatrix {
		network, err = d.given.OpenMatrix(options)
	} else {
		network, err = d.given.OpenStreets(a.life, options, streets.Travel{Mode: streets.Walk})
	}
	if err != nil {
		return err
	}
	return a.edit(w, func(p *project) (any, error) {
		if network.Kind == study.StreetsKind {
			if _, err := p.study.Blocks.Streets(a.life, network, streets.Travel{Mode: streets.Walk}); err != nil {
				return nil, err
			}
		}
		return object{"id": p.study.AddNetwork(network)}, nil
	})
}

// getReach answers with each facility's streets, as the map draws them.
func (a *API) getReach(w http.ResponseWriter, r *http.Request) error {
	s, err := a.solved(r)
	if err != nil {
		return err
	}
	reach, err := s.inputs.Reach(s.Scenario)
	if err != nil {
		return err
	}
	drawn := make([][][]orb.Point, len(reach))
	for k, lines := range reach {
		drawn[k] = [][]orb.Point{}
		for _, line := range lines {
			drawn[k] = append(drawn[k], s.blocks.drawn(line))
		}
	}
	return writeJSON(w, http.StatusOK, drawn)
}

func (a *API) getRoute(w http.ResponseWriter, r *http.Request) error {
	block, err := strconv.Atoi(r.PathValue("block"))
	if err != nil {
		return refuse(http.StatusBadRequest, "A block's index must be a whole number.")
	}
	s, err := a.solved(r)
	if err != nil {
		return err
	}
	route, err := s.inputs.Route(s.Scenario, block)
	if err != nil {
		return err
	}
	return writeJSON(w, http.StatusOK, append([]orb.Point{}, s.blocks.drawn(route)...))
}
