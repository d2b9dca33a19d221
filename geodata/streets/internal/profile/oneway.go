package profile

import (
	"slices"
	"strings"

	"github.com/mediana-gis/mediana/geodata"
)

// directions says which ways along a line are barred.
type directions uint8

const (
	twoWay     directions = 0
	noForward  directions = 1
	noBackward directions = 2
)

// onewayCodes has OSM's values, and those of GIS layers, where F is "from" the first vertex and T "to" it.
var onewayCodes = func() map[string]directions {
	codes := map[string]directions{}
	with(codes, twoWay, "no", "n", "false", "0", "0.0", "alternating",
		"b", "both", "tw", "two-way", "two way", "twoway", "double sens")
	with(codes, noBackward, "yes", "y", "true", "1", "1.0",
		"f", "ft", "from-to", "forward", "one-way", "one way", "oneway", "sens direct")
	with(codes, noForward, "-1", "-1.0", "reverse", "t", "tf", "to-from", "backward", "sens inverse")
	// A reversible street's direction depends on the hour.
	return with(codes, noForward|noBackward, "reversible", "closed", "nv")
}()

func (t *Reader) barredDirections(class string, get Tags) (barred directions) {
	value := get.first(t.onewayKeys)
	if value == "" && get.hasAny(t.contraflow) {
		return twoWay
	}
	if value == "" && (t.followsOneway || isFerry(class)) {
		value = get("oneway")
	}
	if value == "" {
		return t.impliedDirections(class, get)
	}
	for _, item := range items(value) {
		code, known := onewayCodes[strings.ToLower(item)]
		if !known {
			t.findings.note(unknownOneway, item)
			code = t.impliedDirections(class, get)
		}
		barred |= code
	}
	return barred
}

func (p *Profile) impliedDirections(class string, get Tags) directions {
	if p.followsOneway && (class == "motorway" || get("junction") == "roundabout" || get("junction") == "circular") {
		return noBackward
	}
	return twoWay
}

// The names of a layer's one-way field, in letters only. The vague ones often hold a compass point.
var (
	onewayFields = []string{
		"oneway", "onewaydir", "onewaycode", "onewaycd", "isoneway", "dirtravel", "diroftravel", "diroftrav",
		"traveldir", "traveldirection", "trafdir", "trafficdir", "trafficdi", "trafficdirection",
	}
	vagueOnewayFields = []string{"direction", "dir", "sens"}
)

// onewayField is the field that gives a layer's directions.
type onewayField struct {
	*geodata.Field
	// counts has the number of lines with each code, in lower case.
	counts map[string]int
}

// findOnewayField prefers a field that says something to one that is blank. Its Field is nil if there is none.
func findOnewayField(layer *geodata.Layer) onewayField {
	for _, name := range slices.Concat(onewayFields, vagueOnewayFields) {
		for k := range layer.Fields {
			if onlyLetters.Replace(strings.ToLower(layer.Fields[k].Name)) != name {
				continue
			}
			f := onewayField{&layer.Fields[k], map[string]int{}}
			for feature := range layer.Features {
				f.counts[strings.ToLower(cellText(f.Field, feature))]++
			}
			if f.counts[""] < len(layer.Features) && (slices.Contains(onewayFields, name) || f.plainlyCodes()) {
				return f
			}
		}
	}
	return onewayField{}
}

var onlyLetters = strings.NewReplacer("_", "", " ", "", "-", "")

func (f onewayField) plainlyCodes() bool {
	var barred directions
	for text := range f.counts {
		code, known := onewayCodes[text]
		if !known && text != "" {
			return false
		}
		barred |= code
	}
	return barred != twoWay
}

// meaningOfN settles a code that is "no" beside Y, but "no travel" beside FT and
// TF, unless the field has no other code for two-way streets.
func (f onewayField) meaningOfN() (code string, plain bool) {
	has := func(codes ...string) bool {
		return slices.ContainsFunc(codes, func(code string) bool { return f.counts[code] > 0 })
	}
	switch otherTwoWay := has("", "b", "both", "tw"); {
	case has("y", "yes"):
		return "no", true
	case has("ft", "tf") && otherTwoWay:
		return "closed", false
	default:
		return "no", !otherTwoWay && !has("ft", "tf")
	}
}
