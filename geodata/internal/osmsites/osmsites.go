// Package osmsites finds the facilities in an OpenStreetMap extract by their tags, one site for each.
package osmsites

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"github.com/mediana-gis/mediana/geodata/internal/osmpbf"
)

// Site is a facility.
type Site struct {
	// ID is as in the addresses of openstreetmap.org, such as "way/42".
	ID       string
	Geometry orb.Geometry
	Tags     osmpbf.Tags
}

// Kind counts the sites with a tag, such as "amenity=school".
type Kind struct {
	Tag   string
	Sites int
}

// listedTags say which kinds are offered. Any other tag may still be asked for.
const listedTags Query = "amenity=*,healthcare=*,social_facility=*,emergency=*,leisure=*,shop=*,office=*,tourism=*," +
	"railway=station,halt,tram_stop,public_transport=station,highway=bus_stop"

// Query is "key=value", with "," between alternatives: "amenity=clinic,hospital,healthcare=centre".
// A key alone, or with "*", takes any value.
type Query string

// condition has no value if any will do.
type condition struct{ key, value string }

func (q Query) conditions() (all []condition) {
	key := ""
	for item := range strings.SplitSeq(string(q), ",") {
		left, value, hasKey := strings.Cut(item, "=")
		if hasKey || key == "" {
			key = strings.TrimSpace(left)
		} else {
			value = left
		}
		all = append(all, condition{key, strings.Trim(value, " *")})
	}
	return all
}

// matches returns the tags that meet some conditions. One tag may list several values, as in "school;kindergarten".
func matches(tags osmpbf.Tags, conditions []condition) (found []string) {
	for _, c := range conditions {
		for value := range strings.SplitSeq(tags.Get(c.key), ";") {
			value = strings.TrimSpace(value)
			if value != "" && (value == c.value || c.value == "" && value != "no") {
				found = append(found, c.key+"="+value)
			}
		}
	}
	slices.Sort(found)
	return slices.Compact(found)
}

// Result is what an extract holds.
type Result struct {
	// Sites are those asked for. Merged counts the further elements that stood for one of them.
	Sites  []Site
	Merged int
	// Kinds are those on offer, commonest first.
	Kinds []Kind
}

// Read reads an .osm.pbf or an .osm file.
func Read(ctx context.Context, file []byte, query Query) (Result, error) {
	asked, listed := query.conditions(), listedTags.conditions()
	either := slices.Concat(asked, listed)
	features, err := osmpbf.Features(ctx, file, func(tags osmpbf.Tags) bool { return matches(tags, either) != nil })
	if err != nil {
		return Result{}, err
	}
	var elements []Site
	ofKind := map[string][]Site{}
	for _, feature := range features {
		site := siteOf(feature)
		if matches(site.Tags, asked) != nil {
			elements = append(elements, site)
		}
		for _, tag := range matches(site.Tags, listed) {
			ofKind[tag] = append(ofKind[tag], site)
		}
	}
	result := Result{Sites: merged(elements)}
	result.Merged = len(elements) - len(result.Sites)
	for _, tag := range slices.Sorted(maps.Keys(ofKind)) {
		result.Kinds = append(result.Kinds, Kind{tag, len(merged(ofKind[tag]))})
	}
	slices.SortStableFunc(result.Kinds, func(a, b Kind) int { return cmp.Compare(b.Sites, a.Sites) })
	return result, nil
}

func siteOf(feature osmpbf.Feature) Site {
	site := Site{ID: "node/", Geometry: feature.Geometry, Tags: feature.Tags}
	switch shape := feature.Geometry.(type) {
	case orb.LineString:
		site.ID = "way/"
		if orb.Ring(shape).Closed() {
			site.Geometry = orb.Polygon{orb.Ring(shape)}
		}
	case orb.MultiPolygon:
		site.ID = "relation/"
	}
	site.ID += strconv.FormatInt(feature.ID, 10)
	return site
}
