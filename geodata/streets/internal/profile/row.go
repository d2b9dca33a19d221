package profile

import (
	"regexp"
	"slices"
	"strings"
)

// row is one feature of a layer. Where its values are lists, get gives the items at one position.
type row struct {
	layer   *LayerTags
	feature int
	packed  map[string]string
	// part is that position, and parts the length of the longest list read so far.
	part, parts int
	get         Tags
}

func (t *LayerTags) row(feature int) *row {
	r := &row{layer: t, feature: feature}
	r.get = r.tag
	r.packed = unpack(r.cell("other_tags"))
	return r
}

// cell is the only way that a row reads its layer, so that a memo knows which fields matter.
func (r *row) cell(key string) string {
	field := r.layer.field(key)
	if field != nil && !slices.Contains(r.layer.consulted, field) {
		r.layer.consulted = append(r.layer.consulted, field)
	}
	return cellText(field, r.feature)
}

var swapDirections = strings.NewReplacer(":forward", ":backward", ":backward", ":forward")

func (r *row) tag(key string) string {
	// OSMnx draws each edge the way that it is travelled, but keeps the tags of the way that it came from.
	if strings.HasSuffix(key, "ward") && r.isReversed() {
		key = swapDirections.Replace(key)
	}
	value := r.cell(key)
	if value == "" {
		value = r.packed[key]
	}
	if list, isList := listed(value); isList {
		r.parts = max(r.parts, len(list))
		value = list[r.part%len(list)]
	}
	switch {
	case key == "highway":
		return osmClass(value)
	case key == "oneway" && strings.EqualFold(value, "n"):
		return r.codeN(value)
	}
	return value
}

func (r *row) isReversed() bool {
	text := r.cell("reversed")
	return strings.EqualFold(text, "true") || text == "1"
}

func (r *row) codeN(value string) string {
	code, plain := r.layer.oneway.meaningOfN()
	switch {
	case code == "closed":
		r.layer.findings.note(nIsClosed, value)
	case !plain:
		r.layer.findings.note(nIsTwoWay, value)
	}
	return code
}

// osmClass undoes Geofabrik's names.
func osmClass(class string) string {
	switch class = strings.ToLower(class); {
	case strings.HasPrefix(class, "track_grade"):
		return "track"
	case class == "unknown":
		return "road"
	}
	return class
}

// GDAL writes a list into a text field as (2:a,b).
var gdalList = regexp.MustCompile(`^\(\d+:(.*)\)$`)

// listed reads a list as Python, JSON or GDAL writes it. It has at least one item.
func listed(text string) (list []string, isList bool) {
	switch {
	case strings.HasPrefix(text, "[") && strings.HasSuffix(text, "]"):
		text = text[1 : len(text)-1]
	case strings.HasPrefix(text, "(") && gdalList.MatchString(text):
		text = gdalList.FindStringSubmatch(text)[1]
	default:
		return nil, false
	}
	for item := range strings.SplitSeq(text, ",") {
		if item = withoutBlanks(strings.Trim(item, " \t\r\n'\"")); item != "" {
			list = append(list, item)
		}
	}
	if list == nil {
		return []string{""}, true
	}
	return list, true
}

// unpack reads the tags that GDAL has no field for: "key"=>"value" pairs, or a JSON object.
func unpack(text string) map[string]string {
	if text == "" {
		return nil
	}
	// Unescaped quotes enclose a key and a value in turn. A shapefile may cut the text short.
	packed := map[string]string{}
	var quoted []string
	start := -1
	for at := 0; at < len(text); at++ {
		switch {
		case text[at] == '\\':
			at++
		case text[at] == '"' && start < 0:
			start = at + 1
		case text[at] == '"':
			quoted = append(quoted, text[start:at])
			start = -1
		}
	}
	for k := 0; k+1 < len(quoted); k += 2 {
		packed[quoted[k]] = quoted[k+1]
	}
	return packed
}
