package reader

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/mediana-gis/mediana/geodata/crs"
	"github.com/mediana-gis/mediana/geodata/internal/attribute"
	"github.com/mediana-gis/mediana/geodata/internal/osmsites"
	"github.com/mediana-gis/mediana/internal/message"
)

// OSM reads the sites of an OpenStreetMap extract that have the tag that names the layer.
func OSM(layer *Layer, from Source) error {
	file, err := from.Main.Read()
	if err != nil {
		return err
	}
	found, err := osmsites.Read(context.Background(), file, osmsites.Query(from.Inner))
	if err != nil {
		return message.Of(err).In(layer.Name)
	}
	for _, kind := range found.Kinds {
		layer.Siblings = append(layer.Siblings, kind.Tag)
		layer.SiblingSizes = append(layer.SiblingSizes, kind.Sites)
	}
	layer.Siblings = from.innerNames(layer.Siblings)
	switch {
	case len(found.Sites) > 0:
	case len(found.Kinds) == 0:
		return layer.refuse("layer.no-sites")
	default:
		return &SeveralLayersError{
			File: layer.Name, Layers: layer.Siblings, Sizes: layer.SiblingSizes, Missing: from.Inner,
		}
	}
	layer.Name += " (" + from.Inner + ")"
	if found.Merged > 0 {
		layer.warn("layer.merged-sites", "count", found.Merged)
	}
	layer.addSites(found.Sites)
	if from.OwnCRS {
		layer.CRS = crs.WGS84()
	}
	return nil
}

// addSites makes fields of the id, the name and the commonest other tags.
func (l *Layer) addSites(sites []osmsites.Site) {
	const idField, mostTags = "osm_id", 100
	uses := map[string]int{"name": len(sites) + 1}
	for _, site := range sites {
		l.Geometries = append(l.Geometries, site.Geometry)
		for pair := range slices.Chunk(site.Tags, 2) {
			uses[pair[0]]++
		}
	}
	delete(uses, idField)
	keys := slices.SortedFunc(maps.Keys(uses), func(a, b string) int {
		return cmp.Or(uses[b]-uses[a], cmp.Compare(a, b))
	})
	id := func(feature int) (string, bool) { return sites[feature].ID, true }
	l.Fields = append(l.Fields, attribute.NewField(idField, attribute.Text, id))
	for _, key := range keys[:min(len(keys), mostTags)] {
		l.Fields = append(l.Fields, attribute.NewField(key, attribute.Text, func(feature int) (string, bool) {
			value := sites[feature].Tags.Get(key)
			return value, value != ""
		}))
	}
}
