package server

import (
	"net/http"
	"strconv"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/app/internal/scenario"
	"github.com/mediana-gis/mediana/app/internal/travel"
	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/geodata/streets"
)

func (a *API) addNetwork(w http.ResponseWriter, d *draft, options geodata.Options) (err error) {
	var network *travel.Network
	if d.Target == asMatrix {
		network, err = travel.OpenMatrix(d.given, options)
	} else {
		network, err = travel.OpenStreets(a.life, d.given, options, streets.Travel{Mode: streets.Walk})
	}
	if err != nil {
		return err
	}
	return a.edit(w, func(p *project) (any, error) {
		if network.Kind == travel.StreetsKind {
			if _, err := network.Under(a.life, p.study.Blocks, streets.Travel{Mode: streets.Walk}); err != nil {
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
	reach, err := scenario.Reach(r.Context(), s.inputs, s.Scenario)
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
		return refuse(http.StatusBadRequest, "server.not-whole", "name", "block")
	}
	s, err := a.solved(r)
	if err != nil {
		return err
	}
	route, err := scenario.Route(r.Context(), s.inputs, s.Scenario, block)
	if err != nil {
		return err
	}
	return writeJSON(w, http.StatusOK, append([]orb.Point{}, s.blocks.drawn(route)...))
}
