package travel

import (
	"cmp"
	"context"
	"slices"
	"strconv"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/geodata/cartography"
	"github.com/mediana-gis/mediana/geodata/streets"
	"github.com/mediana-gis/mediana/solver"
)

// OSMCredit is the attribution that OpenStreetMap's licence asks for.
const OSMCredit = "© OpenStreetMap contributors, openstreetmap.org/copyright"

// CreditOf returns what must be shown with a map, or "".
func CreditOf(m *cartography.Map) string {
	if m != nil && m.OpenStreetMap {
		return OSMCredit
	}
	return ""
}

// StreetTravel returns how a request moves along streets, with its defaults spelt out.
func StreetTravel(r catalog.Request) streets.Travel {
	snap, _ := r.Snap.In(catalog.Metres, "snap") // Choose reports a wrong one.
	if r.ByTransit() {
		return streets.Travel{Mode: streets.Walk, Minutes: true, Speed: r.Speed, Snap: snap}
	}
	return streets.Travel{
		Mode: cmp.Or(r.Travel, streets.Walk), Minutes: r.Minutes || r.NamedUnit().IsTime(), Speed: r.Speed, Snap: snap,
	}
}

// modeName is the mode's own, but for two that have always been spelt otherwise in results.
func modeName(mode streets.Mode) Name {
	return cmp.Or(map[streets.Mode]Name{streets.Walk: "walking", streets.Drive: "driving"}[mode], Name(mode))
}

type alongStreets struct {
	blocks  *dataset.Dataset
	network *Network
	travel  streets.Travel
}

func chooseStreets(r *catalog.Request, blocks *dataset.Dataset, network *Network) (alongStreets, error) {
	travel := StreetTravel(*r)
	r.Travel, r.Minutes = travel.Mode, travel.Minutes
	if r.Snap != "" {
		if _, err := r.Snap.In(blocks.Unit, "snap"); err != nil {
			return alongStreets{}, err
		}
		r.Snap = catalog.Length(strconv.FormatFloat(travel.Snap, 'f', -1, 64))
	}
	return alongStreets{blocks, network, travel}, nil
}

func (s alongStreets) Name() Name { return modeName(s.travel.Mode) }

func (s alongStreets) Unit() catalog.TripUnit {
	if s.travel.Minutes {
		return catalog.Minutes
	}
	return s.blocks.Unit
}

func (s alongStreets) graph(ctx context.Context) (*streets.Network, error) {
	return s.network.Under(ctx, s.blocks, s.travel)
}

func (s alongStreets) Measure(ctx context.Context, ids []string, sites []dataset.Site) (*Trips, error) {
	return s.network.remembered(ctx, s.travel, ids, sites, func() (*Trips, error) {
		graph, err := s.graph(ctx)
		if err != nil {
			return nil, err
		}
		r := newRouter(graph, s.blocks, sites)
		t := s.describe(graph, r, ids, sites)
		t.router, t.Parts = r, r.parts(r)
		t.Distances, err = solver.Routed(len(r.blocks), len(r.sites), r)
		return t, err
	})
}

// describe returns what the streets say of some trips, without their distances.
func (s alongStreets) describe(graph *streets.Network, r *router, ids []string, sites []dataset.Site) *Trips {
	t := &Trips{Gaps: describeGaps(graph.GapsBetween(slices.Concat(r.blocks, r.sites)), s.blocks)}
	t.Warnings = streetWarnings(graph, r, ids, sites, t.Gaps)
	if graph.OpenStreetMap {
		t.Credit = OSMCredit
	}
	return t
}

func (s alongStreets) measureOnce(ctx context.Context, sites []dataset.Site) (*solver.Distances, error) {
	graph, err := s.graph(ctx)
	if err != nil {
		return nil, err
	}
	return solver.Routed(s.blocks.Blocks(), len(sites), newRouter(graph, s.blocks, sites))
}

func (s alongStreets) Reach(ctx context.Context, sites []orb.Point, radius float64) ([]orb.MultiLineString, error) {
	graph, err := s.graph(ctx)
	if err != nil {
		return nil, err
	}
	reach := make([]orb.MultiLineString, len(sites))
	for k, place := range graph.Join(sites) {
		reach[k] = graph.Reach(place, radius)
	}
	return reach, nil
}

func (s alongStreets) Route(ctx context.Context, from, to orb.Point) (orb.LineString, error) {
	graph, err := s.graph(ctx)
	if err != nil {
		return nil, err
	}
	ends := graph.Join([]orb.Point{from, to})
	route, _ := graph.Route(ends[0], ends[1])
	return route, nil
}
