package server

import (
	"cmp"
	"net/http"
	"slices"
	"strconv"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/maptile"

	"github.com/mediana-gis/mediana/app/internal/dataset"
	"github.com/mediana-gis/mediana/internal/message"

	projection "github.com/paulmach/orb/project"

	"github.com/mediana-gis/mediana/app/internal/server/tiles"
)

type layerInfo struct {
	ID string `json:"id"`
	dataset.Info
}

// blocks is the demand layer placed on the map. It never changes.
type blocks struct {
	layerInfo
	Bounds [4]float64 `json:"bounds"`
	// MapScale is the metres on the map for one unit of distance.
	MapScale float64 `json:"map_scale"`
	// A position is drawn at (position − Origin) × Stretch.
	Origin  orb.Point  `json:"origin"`
	Stretch [2]float64 `json:"stretch"`

	dataset *dataset.Dataset
	tiles   *tiles.Source
}

func newBlocks(id string, d *dataset.Dataset) (*blocks, error) {
	if d.Layer.Network != nil {
		return nil, message.New("server.no-positions", "layer", d.Layer.Name)
	}
	if _, err := d.Distances(); err != nil {
		return nil, err
	}
	b := &blocks{layerInfo: layerInfo{id, d.Info()}, MapScale: 1, Stretch: [2]float64{1, 1}, dataset: d}
	shapes := d.Shapes()
	box := orb.Collection(shapes).Bound()
	if !d.OnGlobe() {
		b.placeAtEquator(box)
		shapes = projection.Collection(orb.Collection(shapes).Clone(), b.draw)
		box = projection.Bound(box, b.draw)
	}
	b.Bounds = [4]float64{box.Left(), box.Bottom(), box.Right(), box.Top()}
	b.tiles = tiles.New(shapes)
	return b, nil
}

// placeAtEquator gives a plane that has no place on the globe a made-up one,
// the size of a town, since the map draws only longitudes and latitudes.
func (b *blocks) placeAtEquator(box orb.Bound) {
	const townMetres, metresPerDegreeEast, metresPerDegreeNorth = 8000, 111319.491, 110574.276
	scale := townMetres / cmp.Or(max(box.Right()-box.Left(), box.Top()-box.Bottom()), 1)
	b.MapScale = scale
	b.Origin = box.Center()
	b.Stretch = [2]float64{scale / metresPerDegreeEast, scale / metresPerDegreeNorth}
	if system := b.dataset.Layer.CRS; system != nil {
		b.MapScale /= system.MetresPerUnit()
	}
}

func (b *blocks) draw(p orb.Point) orb.Point {
	return orb.Point{(p[0] - b.Origin[0]) * b.Stretch[0], (p[1] - b.Origin[1]) * b.Stretch[1]}
}

func (b *blocks) drawn(positions []orb.Point) []orb.Point {
	return projection.MultiPoint(slices.Clone(positions), b.draw)
}

// findLayer returns the blocks, and the layer that the request names, which may be they.
func (a *API) findLayer(r *http.Request) (b *blocks, layer *dataset.Dataset, err error) {
	err = a.read(func(p *project) error {
		b = p.blocks
		if layer = p.study.Layers[r.PathValue("layer")]; r.PathValue("layer") == p.id {
			layer = p.study.Blocks
		}
		if layer == nil {
			return errClosed
		}
		return nil
	})
	return b, layer, err
}

type placesView struct {
	Centres []orb.Point `json:"centres"`
	IDs     []string    `json:"ids"`
	// Areas are in square metres, or the layer's own units, and empty unless the features are areas.
	Areas []float32 `json:"areas"`
}

func (a *API) getPlaces(w http.ResponseWriter, r *http.Request) error {
	b, layer, err := a.findLayer(r)
	if err != nil {
		return err
	}
	positions, err := b.dataset.PositionsOf(layer)
	if err != nil {
		return err
	}
	ids, err := layer.IDs(r.URL.Query().Get("id"), "id")
	if err != nil {
		return err
	}
	return writeJSON(w, http.StatusOK, placesView{b.drawn(positions), ids, layer.Areas()})
}

type demandView struct {
	Weight  string    `json:"weight"`
	Total   float64   `json:"total"`
	Weights []float64 `json:"weights"`
	message.Warnings
}

func (a *API) getDemand(w http.ResponseWriter, r *http.Request) error {
	_, layer, err := a.findLayer(r)
	if err != nil {
		return err
	}
	demand, err := layer.Demand(r.URL.Query().Get("weight"), "weight", r.URL.Query().Get("bad_weights") == "zero")
	if err != nil {
		return err
	}
	return writeJSON(
		w, http.StatusOK, demandView{demand.Field, demand.Total, demand.Weights, message.Warn(demand.Warnings...)},
	)
}

// findTile returns the blocks' tiles, and the one that the request names.
func (a *API) findTile(r *http.Request) (*tiles.Source, maptile.Tile, error) {
	b, _, err := a.findLayer(r)
	if err != nil {
		return nil, maptile.Tile{}, err
	}
	tile, err := tileOf(r)
	return b.tiles, tile, err
}

func tileOf(r *http.Request) (tile maptile.Tile, err error) {
	const deepestZoom = 24
	var z, x, y uint64
	for name, into := range map[string]*uint64{"z": &z, "x": &x, "y": &y} {
		if *into, err = strconv.ParseUint(r.PathValue(name), 10, 32); err != nil {
			return tile, refuse(http.StatusBadRequest, "server.not-whole", "name", name)
		}
	}
	if z > deepestZoom || max(x, y) >= 1<<z {
		return tile, refuse(http.StatusNotFound, "server.no-tile", "z", z, "x", x, "y", y)
	}
	return maptile.New(uint32(x), uint32(y), maptile.Zoom(z)), nil
}

func (a *API) getTile(w http.ResponseWriter, r *http.Request) error {
	source, tile, err := a.findTile(r)
	if err != nil {
		return err
	}
	shapes, err := source.Tile(tile)
	if err == nil {
		writeBody(w, http.StatusOK, "application/vnd.mapbox-vector-tile", shapes)
	}
	return err
}

func (a *API) getPixels(w http.ResponseWriter, r *http.Request) error {
	source, tile, err := a.findTile(r)
	if err == nil {
		writeBody(w, http.StatusOK, "application/octet-stream", source.Pixels(tile))
	}
	return err
}
