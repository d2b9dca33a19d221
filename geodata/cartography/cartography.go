// Package cartography reads what gives a map its context: streets by class and name and, from
// OpenStreetMap, water, parks and the names of places.
package cartography

import (
	"context"
	"path/filepath"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata"
	"github.com/mediana-gis/mediana/geodata/internal/osmpbf"
	"github.com/mediana-gis/mediana/geodata/streets"
)

// Kind says how a feature is drawn.
type Kind string

// The kinds. Streets are lines, parks are areas, water is either, and a place is a point.
const (
	Highway   Kind = "highway"
	MainRoad  Kind = "main"
	Street    Kind = "street"
	Path      Kind = "path"
	Water     Kind = "water"
	Park      Kind = "park"
	Town      Kind = "town"
	Community Kind = "neighbourhood"
)

// IsStreet is true of the four classes of street.
func (k Kind) IsStreet() bool { return k == Highway || k == MainRoad || k == Street || k == Path }

// Feature is one thing to draw.
type Feature struct {
	Kind Kind
	// Name may be "".
	Name     string
	Geometry orb.Geometry
}

// Map is the features of one file. It is immutable.
type Map struct {
	Features []Feature
	// OnGlobe says that the coordinates are WGS 84 longitude and latitude. Otherwise they are the layer's own.
	OnGlobe bool
	// OpenStreetMap says that the features come from it, and need its credit.
	OpenStreetMap bool
}

// Read takes the files that streets.OpenFiles takes.
func Read(ctx context.Context, files []geodata.File, options geodata.Options) (*Map, error) {
	if len(files) == 1 && slices.Contains(streets.Extensions(), strings.ToLower(filepath.Ext(files[0].Name))) {
		return fromExtract(ctx, files[0])
	}
	layer, err := geodata.OpenFiles(files, options)
	if err != nil {
		return nil, err
	}
	return fromLayer(layer), nil
}

// kindsByTag has OpenStreetMap's tags, as "key=value". Any other highway is not drawn.
var kindsByTag = func() map[string]Kind {
	kinds := map[string]Kind{}
	for _, row := range []struct {
		kind        Kind
		key, values string
	}{
		{Highway, "highway", "motorway trunk"},
		{MainRoad, "highway", "primary secondary motorway_link trunk_link"},
		{Street, "highway", "tertiary unclassified residential living_street pedestrian road busway"},
		{Street, "highway", "primary_link secondary_link tertiary_link"},
		{Path, "highway", "service track footway path cycleway steps bridleway"},
		{Water, "natural", "water bay coastline"},
		{Water, "waterway", "river canal riverbank"},
		{Water, "landuse", "reservoir"},
		{Park, "leisure", "park garden nature_reserve golf_course"},
		{Park, "landuse", "forest recreation_ground village_green cemetery"},
		{Park, "natural", "wood"},
		{Town, "place", "city town village"},
		{Community, "place", "borough suburb quarter neighbourhood hamlet"},
	} {
		for value := range strings.FieldsSeq(row.values) {
			kinds[row.key+"="+value] = row.kind
		}
	}
	return kinds
}()

func kindOf(tags osmpbf.Tags) Kind {
	for _, key := range []string{"highway", "natural", "waterway", "leisure", "landuse", "place"} {
		if value := tags.Get(key); value != "" && kindsByTag[key+"="+value] != "" {
			return kindsByTag[key+"="+value]
		}
	}
	return ""
}

func fromExtract(ctx context.Context, file geodata.File) (*Map, error) {
	elements, err := osmpbf.Features(ctx, file.Data, func(tags osmpbf.Tags) bool { return kindOf(tags) != "" })
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err != nil {
		return nil, &geodata.InputError{File: file.Name, Err: err}
	}
	m := &Map{OnGlobe: true, OpenStreetMap: true}
	for _, element := range elements {
		kind := kindOf(element.Tags)
		if shape := shapeOf(kind, element); shape != nil {
			m.Features = append(m.Features, Feature{kind, element.Tags.Get("name"), shape})
		}
	}
	return m, nil
}

// shapeOf returns nil for an element that is not of its kind's shape.
func shapeOf(kind Kind, element osmpbf.Feature) orb.Geometry {
	switch shape := element.Geometry.(type) {
	case orb.Point:
		if kind == Town || kind == Community {
			return shape
		}
	case orb.LineString:
		// A closed coastline is an island, with the water outside it.
		isArea := orb.Ring(shape).Closed() && element.Tags.Get("natural") != "coastline"
		if isArea && (kind == Water || kind == Park) {
			return orb.Polygon{orb.Ring(shape)}
		}
		if kind == Water || kind.IsStreet() {
			return shape
		}
	case orb.MultiPolygon:
		if kind == Water || kind == Park {
			return shape
		}
	}
	return nil
}
