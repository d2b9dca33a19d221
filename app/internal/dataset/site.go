package dataset

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
	"github.com/paulmach/orb/planar"

	"github.com/mediana-gis/mediana/app/internal/catalog"
	"github.com/mediana-gis/mediana/internal/message"
)

// Place is where a site stands, and what it came from.
type Place struct {
	// Layer is a key of Inputs, and Block a block of that layer, or −1 for a site added on the map.
	Layer string `json:"layer"`
	Block int    `json:"block"`
	// At is in the coordinates of the blocks' Positions.
	At orb.Point `json:"at"`
}

// IsBlock reports whether the place is one of the blocks themselves.
func (p Place) IsBlock() bool { return p.Layer == "" && p.Block >= 0 }

// Site is a candidate or an existing facility.
type Site struct {
	ID string
	Place
	// XY is in the coordinates of the blocks' layer, and NaN where that has none for it.
	XY orb.Point
}

// ExistingPrefix goes before the id of an existing facility that has none, or that shares one with a candidate.
const ExistingPrefix = "existing-"

// PositionsOf returns where some sites stand.
func PositionsOf(sites []Site) []orb.Point {
	positions := make([]orb.Point, len(sites))
	for j, site := range sites {
		positions[j] = site.At
	}
	return positions
}

// SiteAt makes a site of a position on the map.
func (d *Dataset) SiteAt(id string, at orb.Point) (Site, error) {
	if d.Layer.Network != nil {
		return Site{}, d.say("dataset.no-positions")
	}
	if d.OnGlobe() && !(math.Abs(at[0]) <= 180 && math.Abs(at[1]) <= 90) {
		return Site{}, message.New("dataset.site-off-globe", "id", id, "x", at[0], "y", at[1])
	}
	return Site{id, Place{Block: -1, At: at}, d.Coordinates(at)}, nil
}

// PositionsOf returns another layer's centres in the coordinates of d.Positions.
func (d *Dataset) PositionsOf(other *Dataset) ([]orb.Point, error) {
	switch {
	case other == d:
		return d.Positions(), nil
	case d.Layer.Network != nil || other.Layer.Network != nil:
		return nil, message.New("dataset.benchmark-with-layer", "other", other.Layer.Name, "layer", d.Layer.Name)
	case other.Blocks() == 0:
		return nil, other.say("dataset.no-geometry")
	case d.OnGlobe() != other.OnGlobe():
		placed, lost := d, other
		if other.OnGlobe() {
			placed, lost = other, d
		}
		return nil, message.New("dataset.one-on-globe", "placed", placed.Layer.Name, "lost", lost.Layer.Name)
	case d.OnGlobe() || d.Layer.CRS == nil || other.Layer.CRS == nil:
		return other.Positions(), nil
	}
	positions := make([]orb.Point, other.Blocks())
	for k, p := range scaled(other.Centroids, other.Layer.CRS.MetresPerUnit()/d.Layer.CRS.MetresPerUnit()) {
		positions[k] = orb.Point{p.X, p.Y}
	}
	return positions, nil
}

// SitesOf lays a layer's features over the blocks. The option names its id field.
func (d *Dataset) SitesOf(layer *Dataset, key, idField string, option message.Option) ([]Site, error) {
	positions, err := d.PositionsOf(layer)
	if err != nil {
		return nil, err
	}
	ids, err := layer.IDs(idField, option)
	if err != nil {
		return nil, err
	}
	if network := layer.Layer.Network; network != nil {
		ids = ids[:min(len(ids), network.Sites)]
	}
	sites := make([]Site, len(ids))
	for block, id := range ids {
		xy := layer.Centroids[block]
		// Coordinates in the same system stay exact, for a block at exactly the radius.
		if layer != d && (!d.OnGlobe() || d.Layer.CRS.ToWGS84(xy) != positions[block]) {
			xy = d.Coordinates(positions[block])
		}
		sites[block] = Site{id, Place{key, block, positions[block]}, xy}
	}
	return sites, nil
}

// Coordinates takes a position to the layer's own coordinates.
func (d *Dataset) Coordinates(position orb.Point) orb.Point {
	if d.OnGlobe() {
		return d.Layer.CRS.FromWGS84(position)
	}
	return position
}

// MetresPerUnit is 1 for a plane in unknown units.
func (d *Dataset) MetresPerUnit() float64 {
	if d.Layer.CRS == nil {
		return 1
	}
	return d.Layer.CRS.MetresPerUnit()
}

// ApartFrom warns of a layer whose every site is farther from the blocks than
// they are wide, which usually means a wrong coordinate system. It returns nil otherwise.
func (d *Dataset) ApartFrom(other *Dataset, sites []Site) *message.Message {
	// A village may well be served from the next town.
	const leastMetres = 20_000
	between := planar.Distance
	unit := catalog.UnknownUnits.Symbol()
	least := 0.0
	if d.OnGlobe() {
		between = func(a, b orb.Point) float64 { return geo.DistanceHaversine(a, b) / 1000 }
		unit = message.Text("km")
		least = leastMetres / 1000
	}
	box := orb.MultiPoint(d.Positions()).Bound()
	nearest := math.Inf(1)
	for _, s := range sites {
		edge := orb.Point{max(box.Left(), min(box.Right(), s.At[0])), max(box.Bottom(), min(box.Top(), s.At[1]))}
		nearest = min(nearest, between(s.At, edge))
	}
	if nearest <= max(least, between(box.Min, box.Max)) {
		return nil
	}
	return message.New(
		"dataset.far-apart", "other", other.Layer.Name, "distance", nearest, "unit", unit, "layer", d.Layer.Name,
	)
}
