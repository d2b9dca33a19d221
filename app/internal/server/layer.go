package server

import (
	"cmp"
	"crypto/rand"
	"net/http"
	"strconv"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/maptile"
	"github.com/paulmach/orb/project"

	"github.com/mediana-gis/mediana/app/internal/server/tiles"
	"github.com/mediana-gis/mediana/app/internal/study"
)

// layer is a dataset placed on the map. It never changes.
type layer struct {
	ID string `json:"id"`
	study.Info
	Bounds [4]float64 `json:"bounds"`
	// MapScale is the metres on the map for one unit of distance.
	MapScale float64 `json:"map_scale"`

	dataset *study.Dataset
	centres []orb.Point
	tiles   *tiles.Source
}

func newLayer(d *study.Dataset) (*layer, error) {
	if _, err := d.Distances(); err != nil {
		return nil, err
	}
	l := &layer{ID: rand.Text(), Info: d.Info(), MapScale: 1, dataset: d, centres: d.Positions()}
	shapes := d.Shapes()
	box := orb.Collection(shapes).Bound()
	if !d.OnGlobe() {
		place := l.placeAtEquator(box)
		shapes = project.Collection(orb.Collection(shapes).Clone(), place)
		l.centres = project.MultiPoint(orb.MultiPoint(l.centres).Clone(), place)
		box = project.Bound(box, place)
	}
	l.Bounds = [4]float64{box.Left(), box.Bottom(), box.Right(), box.Top()}
	l.tiles = tiles.New(shapes)
	return l, nil
}

// placeAtEquator gives a plane that has no place on the globe a made-up one,
// the size of a town, since the map draws only longitudes and latitudes.
func (l *layer) placeAtEquator(box orb.Bound) orb.Projection {
	const townMetres, metresPerDegreeEast, metresPerDegreeNorth = 8000, 111319.491, 110574.276
	scale := townMetres / cmp.Or(max(box.Right()-box.Left(), box.Top()-box.Bottom()), 1)
	l.MapScale = scale
	if system := l.dataset.Layer.CRS; system != nil {
		l.MapScale /= system.MetresPerUnit()
	}
	middle := box.Center()
	return func(p orb.Point) orb.Point {
		return orb.Point{(p[0] - middle[0]) * scale / metresPerDegreeEast, (p[1] - middle[1]) * scale / metresPerDegreeNorth}
	}
}

func (a *API) getCentres(w http.ResponseWriter, r *http.Request) error {
	l, err := a.findLayer(r.PathValue("layer"))
	if err != nil {
		return err
	}
	return writeJSON(w, http.StatusOK, l.centres)
}

func (a *API) getDemand(w http.ResponseWriter, r *http.Request) error {
	l, err := a.findLayer(r.PathValue("layer"))
	if err != nil {
		return err
	}
	demand, err := l.dataset.Demand(r.URL.Query().Get("weight"), false)
	if err != nil {
		return err
	}
	return writeJSON(w, http.StatusOK, map[string]any{
		"weight": demand.Field, "total": demand.Total, "weights": demand.Weights, "warnings": append([]string{}, demand.Warnings...),
	})
}

func (a *API) getTile(w http.ResponseWriter, r *http.Request) error {
	l, err := a.findLayer(r.PathValue("layer"))
	if err != nil {
		return err
	}
	const deepestZoom = 24
	var z, x, y uint64
	for name, into := range map[string]*uint64{"z": &z, "x": &x, "y": &y} {
		if *into, err = strconv.ParseUint(r.PathValue(name), 10, 32); err != nil {
			return refuse(http.StatusBadRequest, "A tile's %s must be a whole number.", name)
		}
	}
	if z > deepestZoom || max(x, y) >= 1<<z {
		return refuse(http.StatusNotFound, "There is no tile %d/%d/%d.", z, x, y)
	}
	tile, err := l.tiles.Tile(maptile.New(uint32(x), uint32(y), maptile.Zoom(z)))
	if err != nil {
		return err
	}
	writeBody(w, http.StatusOK, "application/vnd.mapbox-vector-tile", tile)
	return nil
}
