package profile

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/mediana-gis/mediana/geodata"
)

// LayerTags reads a layer's fields as OSM's tags.
type LayerTags struct {
	Reader
	// fields has every field by its name in lower case, and byKey remembers which one holds a key.
	fields, byKey map[string]*geodata.Field
	oneway        onewayField
	endLevels     [][2]*geodata.Field
	// osm says that the classes are OpenStreetMap's.
	osm bool
	// consulted lists the fields from which a tag has been read.
	consulted []*geodata.Field
	rules     memo[ruling]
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
	t.findEndLevels()
	t.byKey["oneway"] = t.oneway.Field
	t.byKey["highway"] = t.field("highway", "fclass")
	t.byKey["other_tags"] = t.field("other_tags", "all_tags")
	known, given := 0, 0
	levelled := true
	var kinds memo[lineKind]
	for feature := 0; feature < len(layer.Features) && ctx.Err() == nil; feature++ {
		line := kinds.of(t, feature, kindOf)
		if line.hasClass {
			given++
		}
		if line.knownClass {
			known++
		}
		levelled = levelled && line.isLevel
	}
	// A ferry or a pier among lines with no class does not make them OpenStreetMap's.
	t.osm = 2*known > given && (t.field("highway") != nil || t.field("other_tags") != nil)
	if !t.osm && !levelled {
		t.byKey["layer"] = nil // It names a layer of a drawing.
	}
	return t
}

// lineKind is what a line says about whether its layer follows OpenStreetMap.
type lineKind struct{ hasClass, knownClass, isLevel bool }

func kindOf(r *row) lineKind {
	class := classOf(r.get)
	_, isLevel := parseLayer(r.get("layer"))
	return lineKind{hasClass: class != "", knownClass: knownClasses[items(class)[0]], isLevel: isLevel}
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

// Rule reads a feature.
func (t *LayerTags) Rule(feature int) Rule {
	read := t.rules.of(t, feature, t.rulingOf)
	t.findings.current = append(t.findings.current[:0], read.findings...)
	t.findings.endFeature()
	r := read.Rule
	if r.Frontage == NoFrontage && !r.Ferry {
		if _, merged := listed(cellText(t.field("osmid"), feature)); merged {
			r.Frontage = PartFrontage
		}
	}
	return r
}

// ruling is a rule, and what was not understood on the way to it.
type ruling struct {
	Rule
	findings []finding
}

// rulingOf takes the strictest of a line's parts, since OSMnx merges ways into one line and lists their values.
func (t *LayerTags) rulingOf(row *row) ruling {
	r := t.partRule(row)
	for row.part = 1; row.part < row.parts; row.part++ {
		r = r.stricter(t.partRule(row))
	}
	return ruling{r, slices.Clone(t.findings.current)}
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

// cellText gives a number as OSM writes it, and "" for the words that Python and R write for a missing value.
func cellText(field *geodata.Field, feature int) string {
	if field == nil {
		return ""
	}
	text := strings.TrimSpace(field.Text(feature))
	if field.Numeric() && strings.ContainsAny(text, ",eE") {
		if value, _, err := field.Number(feature); err == nil {
			return strconv.FormatFloat(value, 'f', -1, 64)
		}
	}
	return withoutBlanks(text)
}

func withoutBlanks(text string) string {
	if slices.Contains([]string{"nan", "NaN", "None", "null", "NULL", "NA", "<NA>", "<Null>"}, text) {
		return ""
	}
	return text
}
