package tiles

import (
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/mvt"
	"github.com/paulmach/orb/geojson"
	"github.com/paulmach/orb/maptile"
	"github.com/paulmach/orb/project"

	"github.com/mediana-gis/mediana/geodata/cartography"
)

// firstZoom is where each kind is first drawn. Those that are not here always are.
var firstZoom = map[cartography.Kind]maptile.Zoom{
	cartography.MainRoad:  8,
	cartography.Community: 9,
	cartography.Street:    10,
	cartography.Path:      13,
}

// Context is streets, water, parks and places, ready to be cut.
type Context struct {
	source   *Source
	features []cartography.Feature
}

// NewContext takes the features, and what brings their coordinates to longitude and latitude.
func NewContext(features []cartography.Feature, toLonLat orb.Projection) *Context {
	shapes := make([]orb.Geometry, len(features))
	for k, feature := range features {
		shapes[k] = project.Geometry(orb.Clone(feature.Geometry), toLonLat)
	}
	return &Context{New(shapes), features}
}

// Tile returns a vector tile whose features have a "kind" and perhaps a "name".
func (c *Context) Tile(tile maptile.Tile) ([]byte, error) {
	layer := c.source.cut(tile, func(k int) bool { return tile.Z >= firstZoom[c.features[k].Kind] })
	for _, cut := range layer.Features {
		feature := c.features[cut.ID.(int)]
		cut.Properties = geojson.Properties{"kind": string(feature.Kind)}
		if feature.Name != "" {
			cut.Properties["name"] = feature.Name
		}
	}
	return mvt.Marshal(mvt.Layers{layer})
}
