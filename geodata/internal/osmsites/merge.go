package osmsites

import (
	"cmp"
	"slices"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
	"github.com/paulmach/orb/planar"
	"github.com/paulmach/orb/quadtree"

	"github.com/mediana-gis/mediana/geodata/internal/attribute"
)

// besideMetres is how far outside its grounds an element of the same name may stand, as one at the gate does.
const besideMetres = 50

type element struct {
	Site
	centre orb.Point
	area   float64
	merged bool
}

func (e *element) Point() orb.Point { return e.centre }

// merged joins to each area the smaller elements that map the same facility, and keeps the order of the rest.
func merged(sites []Site) (distinct []Site) {
	elements := make([]*element, len(sites))
	tree := quadtree.New(orb.Bound{Min: orb.Point{-180, -90}, Max: orb.Point{180, 90}})
	for k, site := range sites {
		elements[k] = &element{Site: site, centre: site.Geometry.Bound().Center(), area: geo.Area(site.Geometry)}
		_ = tree.Add(elements[k]) // Every position is on the globe.
	}
	largestFirst := slices.SortedStableFunc(slices.Values(elements), func(a, b *element) int {
		return cmp.Compare(b.area, a.area)
	})
	for _, grounds := range largestFirst {
		if grounds.merged || grounds.area == 0 {
			continue
		}
		for _, found := range tree.InBound(nil, geo.BoundPad(grounds.Geometry.Bound(), besideMetres)) {
			if part := found.(*element); part != grounds && !part.merged && grounds.isSameAs(part) {
				grounds.absorb(part)
			}
		}
	}
	for _, e := range elements {
		if !e.merged {
			distinct = append(distinct, e.Site)
		}
	}
	return distinct
}

// isSameAs keeps apart two schools that share their grounds, going by their names.
func (e *element) isSameAs(part *element) bool {
	ours, theirs := nameWords(e.Tags.Get("name")), nameWords(part.Tags.Get("name"))
	switch {
	case part.area > e.area:
		return false
	case len(ours) > 0 && slices.Equal(ours, theirs):
		return true
	}
	return e.holds(part.centre) && (hasAll(ours, theirs) || hasAll(theirs, ours))
}

// holds counts a courtyard as part of the grounds.
func (e *element) holds(p orb.Point) bool {
	parts, isMulti := e.Geometry.(orb.MultiPolygon)
	if !isMulti {
		parts = orb.MultiPolygon{e.Geometry.(orb.Polygon)}
	}
	return slices.ContainsFunc(parts, func(part orb.Polygon) bool { return planar.RingContains(part[0], p) })
}

// absorb takes the tags that only the part has, such as the name.
func (e *element) absorb(part *element) {
	part.merged = true
	for pair := range slices.Chunk(part.Tags, 2) {
		if e.Tags.Get(pair[0]) == "" {
			e.Tags = slices.Concat(e.Tags, pair)
		}
	}
}

// nameWords drops case, accents and punctuation.
func nameWords(name string) (words []string) {
	for word := range strings.FieldsSeq(name) {
		if bare := attribute.BareName(word); bare != "" {
			words = append(words, bare)
		}
	}
	return words
}

func hasAll(words, wanted []string) bool {
	return !slices.ContainsFunc(wanted, func(word string) bool { return !slices.Contains(words, word) })
}
