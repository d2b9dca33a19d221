package study

import (
	"fmt"
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
	"github.com/paulmach/orb/planar"

	"github.com/mediana-gis/mediana/solver"
)

// Place is where a site stands, and what it came from.
type Place struct {
	// Layer is a key of Inputs, and Block a block of that layer, or −1 for a site added on the map.
	Layer string `json:"layer"`
	Block int    `json:"block"`
	// At is in the coordinates of the blocks' Positions.
	At orb.Point `json:"at"`
}

// site is a candidate or an existing facility.
type site struct {
	id string
	Place
	// xy is in the coordinates of the blocks' layer, and NaN where that has none for it.
	xy orb.Point
}

// PositionsOf returns another layer's centres in the coordinates of d.Positions.
func (d *Dataset) PositionsOf(other *Dataset) ([]orb.Point, error) {
	switch {
	case other == d:
		return d.Positions(), nil
	case d.Layer.Network != nil || other.Layer.Network != nil:
		return nil, Mistake("%s cannot be used with %s: a benchmark network has no positions", other.Layer.Name, d.Layer.Name)
	case other.Blocks() == 0:
		return nil, Mistake("%s: no feature has a geometry; open a layer of points or areas", other.Layer.Name)
	case d.OnGlobe() != other.OnGlobe():
		placed, lost := d, other
		if other.OnGlobe() {
			placed, lost = other, d
		}
		return nil, Mistake("%s has a place on the globe but %s has none, so they cannot be laid together; "+
			"give it its .prj, or name its coordinate system with --crs, --candidates-crs or --existing-crs", placed.Layer.Name, lost.Layer.Name)
	case d.OnGlobe() || d.Layer.CRS == nil || other.Layer.CRS == nil:
		return other.Positions(), nil
	}
	positions := make([]orb.Point, other.Blocks())
	for k, p := range scaled(other.Centroids, other.Layer.CRS.MetresPerUnit()/d.Layer.CRS.MetresPerUnit()) {
		positions[k] = orb.Point{p.X, p.Y}
	}
	return positions, nil
}

// sitesOf lays a layer's features over the blocks.
func (in Inputs) sitesOf(key, idField string) ([]site, error) {
	layer, err := in.Layer(key)
	if err != nil {
		return nil, err
	}
	d := in.Blocks
	positions, err := d.PositionsOf(layer)
	if err != nil {
		return nil, err
	}
	ids, err := layer.IDs(idField)
	if err != nil {
		return nil, err
	}
	if network := layer.Layer.Network; network != nil {
		ids = ids[:min(len(ids), network.Sites)]
	}
	sites := make([]site, len(ids))
	for block, id := range ids {
		xy := layer.Centroids[block]
		// Coordinates in the same system stay exact, for a block at exactly the radius.
		if layer != d && (!d.OnGlobe() || d.Layer.CRS.ToWGS84(xy) != positions[block]) {
			xy = d.coordinates(positions[block])
		}
		sites[block] = site{id, Place{key, block, positions[block]}, xy}
	}
	return sites, nil
}

// coordinates takes a position to the layer's own coordinates.
func (d *Dataset) coordinates(position orb.Point) orb.Point {
	if d.OnGlobe() {
		return d.Layer.CRS.FromWGS84(position)
	}
	return position
}

// measureTo gives the distances from the blocks to any sites. A plane that suits
// the blocks gives way to the ellipsoid if it would distort the way to a site.
func (d *Dataset) measureTo(sites []site, roundDown bool) (*solver.Distances, error) {
	positions, coordinates := make([]orb.Point, len(sites)), make([]orb.Point, len(sites))
	geodesic := d.geodesic
	for k, s := range sites {
		positions[k], coordinates[k] = s.At, s.xy
		foreign := s.Layer != "" || s.Block < 0
		geodesic = geodesic || foreign && d.OnGlobe() && !(d.Layer.CRS.ScaleError(s.xy) < largestScaleError)
	}
	switch scale := d.metresPerUnit(); {
	case geodesic && roundDown:
		return nil, Mistake("%s: only distances in a plane can be rounded down; leave out --round", d.Layer.Name)
	case geodesic:
		return solver.Geodesic(scaled(d.LonLat, 1), scaled(positions, 1))
	case roundDown:
		return solver.PlanarRoundedDown(scaled(d.Centroids, scale), scaled(coordinates, scale))
	default:
		return solver.Planar(scaled(d.Centroids, scale), scaled(coordinates, scale))
	}
}

// metresPerUnit is 1 for a plane in unknown units.
func (d *Dataset) metresPerUnit() float64 {
	if d.Layer.CRS == nil {
		return 1
	}
	return d.Layer.CRS.MetresPerUnit()
}

// apartFrom warns of a layer whose every site is farther from the blocks than
// they are wide, which usually means a wrong coordinate system. It returns "" otherwise.
func (d *Dataset) apartFrom(other *Dataset, sites []site) string {
	// A village may well be served from the next town.
	const leastMetres = 20_000
	between, unit, least := planar.Distance, "units", 0.0
	if d.OnGlobe() {
		between, unit, least = func(a, b orb.Point) float64 { return geo.DistanceHaversine(a, b) / 1000 }, "km", leastMetres/1000
	}
	box := orb.MultiPoint(d.Positions()).Bound()
	nearest := math.Inf(1)
	for _, s := range sites {
		edge := orb.Point{max(box.Left(), min(box.Right(), s.At[0])), max(box.Bottom(), min(box.Top(), s.At[1]))}
		nearest = min(nearest, between(s.At, edge))
	}
	if nearest <= max(least, between(box.Min, box.Max)) {
		return ""
	}
	return fmt.Sprintf("%s lies %.0f %s from %s; one of them probably has the wrong coordinate system (.prj)", other.Layer.Name, nearest, unit, d.Layer.Name)
}
