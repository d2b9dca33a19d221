// Package tiles cuts a layer into map tiles as they are asked for.
package tiles

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"
	"github.com/paulmach/orb/encoding/mvt"
	"github.com/paulmach/orb/geojson"
	"github.com/paulmach/orb/maptile"
	"github.com/paulmach/orb/project"
	"github.com/paulmach/orb/simplify"
)

const (
	// LayerName is the one layer in each tile.
	LayerName = "features"
	extent    = mvt.DefaultExtent
	// margin keeps cut edges, and their outlines, off the screen.
	margin = 64
	// tolerance is a quarter of a pixel when a tile is drawn 512 wide.
	tolerance = 2
	// maxLatitude is where the Web Mercator square ends.
	maxLatitude = 85.0511287798
)

// Source is a layer ready to be cut. Any number of goroutines may share one.
type Source struct {
	// Both are in Web Mercator, scaled so that the world is the unit square.
	shapes []orb.Geometry
	bounds []orb.Bound
	// spacing is how far apart the shapes would be, if spread evenly.
	spacing float64
}

// New takes shapes in longitude and latitude. In the tiles, a shape's id is its
// index and it has no properties: the page colours it by id, so that a new
// result needs no new tiles.
func New(shapes []orb.Geometry) *Source {
	s := &Source{shapes: make([]orb.Geometry, len(shapes)), bounds: make([]orb.Bound, len(shapes))}
	for i, shape := range shapes {
		if shape != nil {
			s.shapes[i] = project.Geometry(orb.Clone(shape), toWorld)
			s.bounds[i] = s.shapes[i].Bound()
		}
	}
	all := orb.Collection(s.shapes).Bound()
	s.spacing = math.Sqrt((all.Right() - all.Left()) * (all.Top() - all.Bottom()) / float64(max(1, len(shapes))))
	return s
}

func toWorld(p orb.Point) orb.Point {
	latitude := max(-maxLatitude, min(maxLatitude, p.Lat())) * math.Pi / 180
	return orb.Point{p.Lon()/360 + 0.5, 0.5 - math.Asinh(math.Tan(latitude))/(2*math.Pi)}
}

// Tile returns one tile in the Mapbox Vector Tile format.
func (s *Source) Tile(tile maptile.Tile) ([]byte, error) {
	return mvt.Marshal(mvt.Layers{s.cut(tile, func(int) bool { return true })})
}

// cut clips and simplifies the shapes that are wanted.
func (s *Source) cut(tile maptile.Tile, wanted func(shape int) bool) *mvt.Layer {
	scale := math.Exp2(float64(tile.Z))
	toTile := func(p orb.Point) orb.Point {
		return orb.Point{
			math.Round((p[0]*scale - float64(tile.X)) * extent),
			math.Round((p[1]*scale - float64(tile.Y)) * extent),
		}
	}
	frame := orb.Bound{Max: orb.Point{extent, extent}}.Pad(margin)
	simplifier := simplify.DouglasPeucker(tolerance)
	layer := &mvt.Layer{Name: LayerName, Version: 2, Extent: extent}
	for i, shape := range s.shapes {
		box := orb.Bound{Min: toTile(s.bounds[i].Min), Max: toTile(s.bounds[i].Max)}
		if shape == nil || !frame.Intersects(box) || !wanted(i) {
			continue
		}
		cut := clip.Geometry(frame, project.Geometry(orb.Clone(shape), toTile))
		if cut == nil {
			continue
		}
		if cut = drawable(simplifier.Simplify(cut)); cut != nil {
			layer.Features = append(layer.Features, &geojson.Feature{ID: i, Geometry: cut})
		}
	}
	return layer
}

// drawable drops rings that have shrunk to nothing, and winds the rest as the
// format demands: winding is all that tells a hole from an island.
func drawable(shape orb.Geometry) orb.Geometry {
	var parts orb.MultiPolygon
	switch shape := shape.(type) {
	case orb.Polygon:
		parts = orb.MultiPolygon{shape}
	case orb.MultiPolygon:
		parts = shape
	default:
		return shape
	}
	var kept orb.MultiPolygon
	for _, part := range parts {
		if len(part) == 0 || !wind(part[0], orb.CCW) {
			continue
		}
		rings := orb.Polygon{part[0]}
		for _, hole := range part[1:] {
			if wind(hole, orb.CW) {
				rings = append(rings, hole)
			}
		}
		kept = append(kept, rings)
	}
	if kept == nil {
		return nil
	}
	return kept
}

// wind turns a ring the given way, and reports whether it has any area.
func wind(ring orb.Ring, way orb.Orientation) bool {
	if len(ring) < 4 {
		return false
	}
	turn := ring.Orientation()
	if turn == -way {
		ring.Reverse()
	}
	return turn != 0
}
