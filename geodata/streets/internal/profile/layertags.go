package profile

import (
	"context"
	"slices"
	"strings"

	"github.com/mediana-gis/mediana/geodata"
)

// LayerTags reads a layer's fields as OSM's tags.
type LayerTags struct {
	Reader
	// fields has every field by its name in lower case, and byKey remembers which one holds a key.
	fields, byKey map[string]*geodata.Field
	oneway        onewayField
	// osm says that the classes are OpenStreetMap's.
	osm bool
	// consulted says that a key has been found in a field. Until then, one line's tags are every line's.
	consulted bool
	// common is then the rule of them all.
	common *Rule
}

// NewLayerTags looks over a layer, to tell whether its classes are OpenStreetMap's.
func NewLayerTags(ctx context.Context, layer *geodata.Layer, p *Profile) *LayerTags {
	t := &LayerTags{
		Reader: Reader{Profile: p},
		fields: map[string]*geodata.Field{},
		byKey:  map[string]*geodata.Field{},
		oneway: findOnewayField(layer),
	}
	for k := range layer.Fields {
		t.fields[strings.ToLower(layer.Fields[k].Name)] = &layer.Fields[k]
	}
	t.byKey["oneway"] = t.oneway.Field
	t.byKey["highway"] = t.field("highway", "fclass")
	t.byKey["other_tags"] = t.field("other_tags", "all_tags")
	known, given := 0, 0
	levelled := true
	for feature := 0; feature < len(layer.Features) && ctx.Err() == nil; feature++ {
		get := t.row(feature).get
		if class := classOf(get); class != "" {
			given++
			if knownClasses[items(class)[0]] {
				known++
			}
		}
		_, isLevel := parseLayer(get("layer"))
		levelled = levelled && isLevel
		if !t.consulted {
			break
		}
	}
	// A ferry or a pier among lines with no class does not make them OpenStreetMap's.
	t.osm = 2*known > given && (t.field("highway") != nil || t.field("other_tags") != nil)
	if !t.osm && !levelled {
		t.byKey["layer"] = nil // It names a layer of a drawing.
	}
	return t
}

// field finds the first of some keys.
func (t *LayerTags) field(keys ...string) *geodata.Field {
	for _, key := range keys {
		field, sought := t.byKey[key]
		if !sought {
			field = t.fieldSpelt(key)
			t.byKey[key] = field
		}
		if field != nil {
			t.consulted = true
			return field
		}
	}
	return nil
}

// fieldSpelt finds a key as it is, as GDAL spells it, or as a shapefile cuts it.
func (t *LayerTags) fieldSpelt(key string) *geodata.Field {
	const shapefileLetters = 10
	for _, name := range []string{key, key[:min(len(key), shapefileLetters)]} {
		for _, colon := range []string{":", "_", "."} {
			if field := t.fields[strings.ReplaceAll(name, ":", colon)]; field != nil {
				return field
			}
		}
	}
	return nil
}

// FromOSM says that the lines come from OpenStreetMap.
func (t *LayerTags) FromOSM() bool { return t.osm || t.field("osm_id", "osmid") != nil }

// HasOSMIDs says that the lines are OSM's own ways or OSMnx's edges, whose shared vertices are true junctions.
func (t *LayerTags) HasOSMIDs() bool {
	return t.field("osm_id", "osmid", "@id") != nil || t.field("u") != nil && t.field("v") != nil
}

// Rule reads a feature. OSMnx merges ways into one line and lists their values, and each of those binds it.
func (t *LayerTags) Rule(feature int) Rule {
	if t.common != nil {
		return *t.common
	}
	defer t.findings.endFeature()
	row := t.row(feature)
	r := t.partRule(row)
	for row.part = 1; row.part < row.parts; row.part++ {
		r = r.stricter(t.partRule(row))
	}
	if _, merged := listed(cellText(t.field("osmid"), feature)); merged && r.Frontage == NoFrontage && !r.Ferry {
		r.Frontage = PartFrontage
	}
	if !t.consulted {
		t.common = new(r)
	}
	return r
}

func (t *LayerTags) partRule(row *row) Rule {
	class := classOf(row.get)
	switch {
	case !t.osm:
		if class != "" && !knownClasses[class] {
			t.findings.note(foreignClass, class)
		}
		return t.streetRule("", t.lineSpeed, row.get)
	case class == "" && row.get.first(otherLineKeys) == "" && len(row.packed) == 0:
		t.findings.note(unknownClass, "")
	}
	return t.osmRule(row.get)
}

// otherLineKeys mark the lines of an export that are plainly not streets.
var otherLineKeys = []string{"waterway", "aerialway", "barrier", "man_made", "railway"}

// cellText gives "" for the words that Python and R write for a missing value.
func cellText(field *geodata.Field, feature int) string {
	if field == nil {
		return ""
	}
	return withoutBlanks(strings.TrimSpace(field.Text(feature)))
}

func withoutBlanks(text string) string {
	if slices.Contains([]string{"nan", "NaN", "None", "null", "NULL", "NA", "<NA>", "<Null>"}, text) {
		return ""
	}
	return text
}
