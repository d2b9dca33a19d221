package server

import (
	"cmp"
	"context"
	"net/http"
	"strconv"
	"sync"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/app/internal/scenario"
	"github.com/mediana-gis/mediana/app/internal/server/tiles"
	"github.com/mediana-gis/mediana/app/internal/travel"
	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/geodata/streets"
)

func (a *API) addNetwork(w http.ResponseWriter, d *draft, options geodata.Options) (err error) {
	var network *travel.Network
	switch d.Target {
	case asMatrix:
		network, err = travel.OpenMatrix(d.given, options)
	case asFeed:
		network, err = travel.OpenFeed(a.life, d.given)
	default:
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

func (a *API) getJourney(w http.ResponseWriter, r *http.Request) error {
	block, err := strconv.Atoi(r.PathValue("block"))
	if err != nil {
		return refuse(http.StatusBadRequest, "server.not-whole", "name", "block")
	}
	s, err := a.solved(r)
	if err != nil {
		return err
	}
	legs, err := scenario.Journey(r.Context(), s.inputs, s.Scenario, block)
	if err != nil {
		return err
	}
	for k, leg := range legs {
		legs[k].Path = append([]orb.Point{}, s.blocks.drawn(leg.Path)...)
	}
	return writeJSON(w, http.StatusOK, append([]travel.Leg{}, legs...))
}

// backdrop is some streets as the map draws them.
type backdrop struct {
	// Credit must be shown with them.
	Credit string `json:"credit"`
	tiles  *tiles.Context
}

func (a *API) findBackdrop(r *http.Request) (*backdrop, error) {
	var draw func() (*backdrop, error)
	err := a.read(func(p *project) error {
		key := r.PathValue("streets")
		network, err := p.study.Network(catalog.Request{Streets: key})
		if err == nil && p.backdrops[key] == nil {
			p.backdrops[key] = sync.OnceValues(
				func() (*backdrop, error) { return newBackdrop(a.life, network, p.blocks) },
			)
		}
		draw = p.backdrops[key]
		return err
	})
	if err != nil {
		return nil, err
	}
	return draw()
}

func newBackdrop(ctx context.Context, network *travel.Network, b *blocks) (*backdrop, error) {
	drawing, err := network.Map(ctx)
	if err != nil {
		return nil, err
	}
	return &backdrop{travel.CreditOf(drawing), tiles.NewContext(drawing.Features, b.draw)}, nil
}

func (a *API) getBackdrop(w http.ResponseWriter, r *http.Request) error {
	found, err := a.findBackdrop(r)
	if err != nil {
		return err
	}
	return writeJSON(w, http.StatusOK, found)
}

func (a *API) getBackdropTile(w http.ResponseWriter, r *http.Request) error {
	found, findErr := a.findBackdrop(r)
	tile, err := tileOf(r)
	if err := cmp.Or(findErr, err); err != nil {
		return err
	}
	shapes, err := found.tiles.Tile(tile)
	if err == nil {
		writeBody(w, http.StatusOK, "application/vnd.mapbox-vector-tile", shapes)
	}
	return err
}
